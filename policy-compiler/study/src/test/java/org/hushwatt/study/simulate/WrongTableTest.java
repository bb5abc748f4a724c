package org.hushwatt.study.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.hushwatt.study.simulate.Scenarios.PLAIN;
import static org.hushwatt.study.simulate.Scenarios.WITH_UNITS;
import static org.hushwatt.study.simulate.Scenarios.table;

import java.util.Optional;
import org.hushwatt.compiler.Scenario;
import org.hushwatt.study.Study;
import org.hushwatt.study.TableCompatibility;
import org.junit.jupiter.api.Test;

class WrongTableTest {
  @Test
  void aStrongerEavesdropperTurnsAConstantRateTableToALoss() {
    Scenario assumed = PLAIN.with("radio.csi", "partial").with("radio.coding", "constant");
    Study study =
        Scenarios.study(assumed.with("channel.eavesdropper.mean", "10 dB"), table(assumed), 4000);

    assertThat(study.main().score("table").rate().high()).isNegative();
    assertThat(study.main().score("recompiled").overTable().low()).isPositive();
    assertThat(String.join(" ", study.findings())).contains("which costs", "not all be secret");
  }

  @Test
  void anotherReferencePowerIsTheSameModel() {
    Scenario restated =
        WITH_UNITS
            .with("channel.reference_power", "4 mW")
            .with("channel.receiver.mean", 4)
            .with("channel.eavesdropper.mean", 4);
    Comparison comparison = Scenarios.study(WITH_UNITS, table(restated), 1000).main();

    assertThat(comparison.score("recompiled").overTable().value()).isCloseTo(0, within(1e-9));
  }

  @Test
  void aTableThatAsksTooMuchIsCutBackAndStaysUnderTheBound() {
    Scenario rich = WITH_UNITS.with("harvest.mean", 4).with("radio.efficiency", "50%");
    Scenario weak = WITH_UNITS.with("radio.max_spend", 1).with("battery.reserve", "75%");
    Study study = Scenarios.study(weak, table(rich), 1000);

    assertThat(study.notes()).anyMatch(note -> note.contains("scaled down"));
    assertThat(study.main().score("clairvoyant").overTable().value()).isPositive();
  }

  @Test
  void aTableThatCannotRunIsToldFromOneThatCan() {
    Scenario partial = PLAIN.with("radio.csi", "partial");
    Scenario two = PLAIN.with("radio.subcarriers", 2).with("channel.levels", 2);

    assertThat(misfit(partial, PLAIN)).isEmpty();
    assertThat(misfit(PLAIN.with("battery.capacity", 3), PLAIN)).isEmpty();
    assertThat(misfit(PLAIN, partial)).get().asString().contains("radio.csi = full");
    assertThat(misfit(PLAIN, two)).get().asString().contains("radio.subcarriers = 1", "has 2");
    assertThat(misfit(PLAIN, WITH_UNITS)).get().asString().contains("real units");
    assertThat(misfit(two, two.with("radio.split", "whole"))).get().asString().contains("split");
    assertThat(misfit(partial, partial.with("radio.coding", "constant")))
        .get()
        .asString()
        .contains("radio.coding");
  }

  private static Optional<String> misfit(Scenario compiledFor, Scenario runOn) {
    return TableCompatibility.of(table(compiledFor), runOn.problem());
  }
}
