package org.hushwatt.compiler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.hushwatt.files.InputException;
import org.hushwatt.table.Decider;
import org.hushwatt.table.Table;
import org.hushwatt.table.TableException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A radio whose steps of power are larger than the 1 mW that a quantum buys. */
class PowerStepTest {
  private static final double[] RECEIVER = {3, 3, 3, 3};
  private static final double[] EAVESDROPPER = {1, 1, 1, 1};
  private static final Scenario NODE =
      Scenario.parse(
          """
          node = {slot = "1 s", idle_power = "0 W"}
          battery = {capacity = "40 mJ"}
          harvest = {model = "deterministic", mean = 1, quantum = "1 mJ"}
          radio = {subcarriers = 4, csi = "full", max_power = "20 mW", efficiency = 1}
          [channel]
          reference_power = "1 mW"
          receiver = {model = "discrete", gains = [3], probabilities = [1]}
          eavesdropper = {model = "discrete", gains = [1], probabilities = [1]}
          """);

  @ParameterizedTest
  @CsvSource({
    "full, optimal, 2",
    "full, whole, 3",
    "partial, uniform, 2",
    "statistical, optimal, 4"
  })
  void thePromiseIsWhatTheStepsEarn(String csi, String split, int step) throws TableException {
    Compilation result =
        Compiler.compile(
            NODE.with("radio.csi", csi)
                .with("radio.split", split)
                .with("radio.power_step", step + " mW"));
    Decider decider = Table.read(result.table().bytes()).newDecider();

    // The rate is concave, so every quantum is best spent in single steps.
    assertThat(result.secrecyRate()).isCloseTo(rate(step) / step, within(1e-8));
    assertThat(result.notes()).isEmpty();
    double[] powers = new double[4];
    double joules = 0;
    double earned = 0;
    for (int slot = 0; slot < 10_000; slot++) {
      double spend = decider.decide(joules, 0, RECEIVER, EAVESDROPPER, powers);
      joules = Math.min(0.04, joules - spend + 0.001);
      for (double watts : powers) {
        earned += rate(1000 * watts) / 10_000;
      }
    }
    assertThat(earned).isCloseTo(result.secrecyRate(), withinPercentage(1));
  }

  @Test
  void whatBuysNoWholeStepStaysInTheBattery() {
    Compilation result =
        Compiler.compile(NODE.with("radio.subcarriers", 1).with("radio.power_step", "2.5 mW"));

    assertThat(result.secrecyRate()).isCloseTo(rate(2.5) / 2.5, within(1e-8));
    assertThat(result.notes()).isEmpty();
  }

  @Test
  void aStepThatNoSlotCanAffordIsRefused() {
    Scenario uniform = NODE.with("radio.split", "uniform").with("radio.power_step", "6 mW");

    assertThatThrownBy(() -> Compiler.compile(uniform))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("radio.power_step", "20 quanta");
  }

  private static double rate(double milliwatts) {
    return Math.log((1 + 3 * milliwatts) / (1 + milliwatts)) / Math.log(2);
  }
}
