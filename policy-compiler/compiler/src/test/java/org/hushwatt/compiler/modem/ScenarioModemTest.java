package org.hushwatt.compiler.modem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.DoubleStream;
import org.hushwatt.compiler.Scenario;
import org.hushwatt.compiler.scenario.ModemKeys;
import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.compiler.slots.SlotSource;
import org.hushwatt.modem.ModemProfile;
import org.hushwatt.table.LinkModel;
import org.hushwatt.testing.Needs;
import org.junit.jupiter.api.Test;

class ScenarioModemTest {
  private static final Scenario MEASURED =
      Scenario.parse(
          """
          battery = { capacity = 4 }
          harvest = { model = "deterministic", mean = 4 }
          radio = { subcarriers = 52, csi = "full" }
          channel.receiver = { model = "nakagami", mean = "27 dB" }
          channel.eavesdropper = { model = "discrete", gains = [10, 100], transitions = [[0.9, 0.1], [0.1, 0.9]] }
          [modem]
          """);

  @Test
  void theSolversEavesdropperHasTheGainsThatTheModemReportsAndKeepsHerMemory() {
    Problem problem = MEASURED.problem();
    ModemProfile modem = ScenarioModem.profile(problem);
    assertThat(modem.handicap()).as("PAM's and the code's gaps, and the order").isBetween(1.4, 2.0);
    double factor = modem.handicap() * Math.pow(10, 0.05) * 160 / 128;
    SlotSource written = new SlotSource(problem.withoutModem(problem.channel()), 1);
    SlotSource reported = new SlotSource(ScenarioModem.asReported(problem), 1);
    for (int slot = 0; slot < 20; slot++) {
      written.next();
      reported.next();
      assertThat(reported.receiver()).isEqualTo(written.receiver());
      assertThat(reported.eavesdropper()[3])
          .isCloseTo(factor * written.eavesdropper()[3], within(1e-9));
    }
  }

  @Test
  void multipathKeepsEachSlotsMeanGainAndMostOfItsFading() {
    Problem problem = MEASURED.problem();
    SlotSource slots = new SlotSource(problem.withoutModem(problem.channel()), 1);
    ModemChannel channel = new ModemChannel(problem, ScenarioModem.profile(problem), 1);
    double drawn = 0;
    double fitted = 0;
    for (int slot = 0; slot < 50; slot++) {
      slots.next();
      channel.fade(slots.receiver(), slots.eavesdropper());
      assertThat(DoubleStream.of(channel.receiverGains()).sum())
          .isCloseTo(DoubleStream.of(slots.receiver()).sum(), withinPercentage(1e-6));
      drawn += DoubleStream.of(slots.receiver()).map(gain -> LinkModel.capacity(gain, 0.08)).sum();
      fitted +=
          DoubleStream.of(channel.receiverGains())
              .map(gain -> LinkModel.capacity(gain, 0.08))
              .sum();
    }
    assertThat(fitted).isCloseTo(drawn, withinPercentage(1));
  }

  @Test
  void withABandwidthAFrameFillsItsSlotAndMayNotOutlastIt() {
    Scenario live = Scenario.load(Needs.checkout("examples/modem-live.toml"));
    ModemKeys keys = ScenarioModem.keys(live.problem());
    assertThat(keys.sampleRate()).isCloseTo(250_000, within(1e-6));
    assertThat(keys.layout().samples()).isBetween(50_000 - 2 * 160, 50_000);
    assertThatThrownBy(live.with("modem.symbols", keys.layout().symbols() + 1L)::problem)
        .hasMessageContainingAll("modem.symbols", "at most " + keys.layout().symbols());
    assertThatThrownBy(live.with("node.slot", "20 ms").with("radio.max_power", "1 W")::problem)
        .hasMessageContainingAll("node.slot", "shortest frame");
  }
}
