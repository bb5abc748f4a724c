package org.hushwatt.console.audit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.hushwatt.compiler.Scenario;
import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.files.InputException;
import org.hushwatt.table.Coding;
import org.hushwatt.table.LinkModel;
import org.hushwatt.table.Regime;
import org.hushwatt.table.Split;

/** Gives a drawn scenario a real radio, a store that loses energy, or both. */
final class AuditHardware {
  private final SplittableRandom random;
  private final Problem problem;
  private Scenario scenario;

  private AuditHardware(Scenario scenario, SplittableRandom random) {
    this.scenario = scenario;
    this.random = random;
    problem = scenario.problem();
  }

  static Scenario add(Scenario drawn, SplittableRandom random) {
    AuditHardware hardware = new AuditHardware(drawn, random);
    if (random.nextDouble() < 0.45) {
      hardware.store();
    }
    if (random.nextDouble() < 0.8) {
      hardware.radio();
    }
    try {
      hardware.scenario.problem();
      return hardware.scenario;
    } catch (InputException tooSmall) {
      assertThat(tooSmall.getMessage())
          .containsAnyOf(
              "cannot pay for one transmission",
              "weakest transmission",
              "that a slot may spend",
              "use a smaller quantum");
      return drawn;
    }
  }

  private void store() {
    if (random.nextDouble() < 0.75) {
      String time = problem.hasWeather() ? "/day" : problem.units().isPresent() ? "/s" : "";
      set("battery.self_discharge", between(0.1, 25) + "%" + time);
    }
    if (random.nextBoolean()) {
      set("battery.charge_efficiency", random.nextBoolean() ? 0.75 : random.nextDouble(0.5, 1));
    }
  }

  private void radio() {
    if (problem.units().isEmpty()) {
      set("radio.circuit_power", (int) between(1, 5));
      return;
    }
    // Such a scenario has slots of 1 s, and an efficiency of a quarter.
    double airtime = random.nextBoolean() ? 1 : between(0.05, 1);
    double most = problem.units().get().maxWatts() / airtime;
    double circuit = between(0.001, 0.02) / airtime;
    Regime regime = problem.regime();
    set("radio.airtime", airtime + " s");
    if (random.nextBoolean()
        || (regime.split() == Split.WHOLE && regime.subcarriers() > 1)
        || regime.subcarriers() > 64) {
      set("radio.max_power", most + " W");
      set("radio.circuit_power", (random.nextDouble() < 0.2 ? 0 : circuit) + " W");
      return;
    }
    scenario =
        scenario.without("radio.max_power").without("radio.efficiency").without("radio.power_step");
    List<List<String>> levels = new ArrayList<>();
    for (int level = random.nextInt(1, 7); level > 0; level--) {
      levels.add(List.of(most + " W", (circuit + most * random.nextDouble(2, 4)) + " W"));
      most /= between(1.3, 4);
    }
    set("radio.power_levels", levels);
    if (regime.subcarriers() == 1 && regime.coding() == Coding.VARIABLE && random.nextBoolean()) {
      List<List<String>> rates = new ArrayList<>();
      double ratio = 3 * problem.channel().receiver().mean(0) * most / problem.referencePower();
      for (int rate = random.nextInt(1, 6); rate > 0; rate--) {
        rates.add(
            List.of(
                1000 * random.nextDouble(0.6, 0.9) * LinkModel.capacity(ratio, 1) + " bit/s",
                10 * Math.log10(ratio) + " dB"));
        ratio *= between(1.5, 4);
      }
      set("radio.bandwidth", "1 kHz");
      set("radio.bit_rates", rates);
    }
  }

  private double between(double low, double high) {
    return low * Math.pow(high / low, random.nextDouble());
  }

  private void set(String key, Object value) {
    scenario = scenario.with(key, value);
  }
}
