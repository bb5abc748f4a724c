package org.hushwatt.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Instant;
import org.hushwatt.compiler.Scenario;
import org.junit.jupiter.api.Test;

/** The World is the judge of every other bench test, so here it is told lies. */
class WorldTest {
  /** At power 1 the receiver's capacity is 3 and the eavesdropper's 1, on both sub-carriers. */
  private static final Scenario STEADY =
      Scenario.parse(
          """
          battery = { capacity = 4 }
          harvest = { model = "deterministic", mean = 1 }
          radio = { subcarriers = 2, csi = "full" }
          channel.receiver = { model = "discrete", gains = [7.0], probabilities = [1.0] }
          channel.eavesdropper = { model = "discrete", gains = [1.0], probabilities = [1.0] }
          """);

  private World world = new World(STEADY.problem(), 1, Instant.EPOCH);

  private WorldTotals slot(double[] powers, double... codeRates) {
    WorldTotals before = world.account();
    world.fade();
    world.transmit(0, powers, codeRates.length == 0 ? null : codeRates, 0);
    world.settle(1);
    return world.account().since(before);
  }

  @Test
  void aCodewordEarnsItsRateLessTheEavesdroppersCapacity() {
    assertThat(slot(new double[] {1, 1}, 3, 2.5).secrecy()).isCloseTo(2 + 1.5, within(1e-12));
    assertThat(slot(new double[] {1, 0}, 0.5, 0).secrecy()).isZero();
    assertThat(world.stored()).isEqualTo(3);
  }

  @Test
  void anUndecodableCodeRateCostsItsEnergyAndEarnsNothing() {
    WorldTotals slot = slot(new double[] {1, 1}, 3.001, 3);
    assertThat(slot.undecodable()).isEqualTo(1);
    assertThat(slot.secrecy()).isCloseTo(2, within(1e-12));
    assertThat(slot.spent()).isEqualTo(2);
  }

  @Test
  void anOverdraftIsCountedEmptiesTheBatteryAndEarnsNothing() {
    WorldTotals slot = slot(new double[] {2, 2.01});
    assertThat(slot.overdrafts()).isEqualTo(1);
    assertThat(slot.secrecy()).isZero();
    assertThat(world.stored()).as("the harvest alone").isEqualTo(1);
  }

  @Test
  void aWholeBatterySplitInFloatsIsNoOverdraftAndLeavesWholeQuanta() {
    assertThat(slot(new double[] {(float) (4 / 3.0), (float) (8 / 3.0)}).overdrafts()).isZero();
    assertThat(world.stored()).isEqualTo(1);
  }

  @Test
  void aFullBatteryWastesTheHarvest() {
    assertThat(slot(new double[] {0, 0}).wasted()).isEqualTo(1);
  }

  @Test
  void theIdleDrawComesFirstAndWhatGoesUnservedIsDowntime() {
    Scenario hungry =
        STEADY
            .with("node.slot", "1 s")
            .with("node.idle_power", "2 W")
            .with("battery.capacity", "4 J")
            .with("harvest.quantum", "1 J")
            .with("radio.max_power", "2 W")
            .with("radio.efficiency", 0.5)
            .with("channel.reference_power", "1 W");
    world = new World(hungry.problem(), 1, Instant.EPOCH);
    WorldTotals first = slot(new double[] {1, 0});
    assertThat(first.spent()).isEqualTo(2);
    assertThat(first.secrecy()).isCloseTo(2, within(1e-12));
    assertThat(slot(new double[] {0.5, 0}).overdrafts()).isEqualTo(1);
    assertThat(slot(new double[] {0, 0}).downtime()).isEqualTo(0.5);
  }
}
