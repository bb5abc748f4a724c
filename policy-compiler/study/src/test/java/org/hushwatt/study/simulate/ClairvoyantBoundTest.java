package org.hushwatt.study.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.hushwatt.compiler.Scenario;
import org.hushwatt.compiler.scenario.Supply;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The bound against a plain dynamic programme over every plan for one sub-carrier. */
class ClairvoyantBoundTest {
  private static final int SLOTS = 600;

  @ParameterizedTest
  @CsvSource({"1, 1", "8, 8", "8, 2", "25, 25"})
  void isTheBestPlanInWholeQuanta(int capacity, int maxSpend) {
    SimulatedNode node =
        Scenarios.node(
            Scenarios.PLAIN.with("battery.capacity", capacity).with("radio.max_spend", maxSpend));

    assertThat(bound(node, true)).isCloseTo(bestPlan(node, 1), within(1e-8));
  }

  @Test
  void liesJustAboveTheBestPlanInPartsOfAQuantum() {
    SimulatedNode node = Scenarios.node(Scenarios.PLAIN.with("radio.max_spend", 3));
    double best = bestPlan(node, 16);

    assertThat(best).isGreaterThan(bound(node, true));
    assertThat(bound(node, false)).isBetween(best, 1.003 * best);
  }

  @ParameterizedTest
  @CsvSource({
    "1 mW, 0 mJ, 1.25",
    "4 mW, 0 mJ, 2",
    "6 mW, 0 mJ, 3.5",
    "2 mW, 8 mJ, 1.25",
    "0 mW, 12 mJ, 1.01"
  })
  void allowsForPlansThatDodgeTheIdleDraw(String idle, String reserve, double looseness) {
    Scenario scenario =
        Scenarios.WITH_UNITS.with("node.idle_power", idle).with("battery.reserve", reserve);
    SimulatedNode node = Scenarios.node(scenario);
    double best = bestPlan(node, 4);

    assertThat(bound(node, false)).isBetween(best, looseness * best);
  }

  private static double bound(SimulatedNode node, boolean wholeQuanta) {
    return Scenarios.play(new ClairvoyantBound(node, SLOTS, wholeQuanta, true), node, 3, SLOTS)
        .rate()
        .value();
  }

  /** Energy is counted in quanta over {@code parts}. */
  private static double bestPlan(SimulatedNode node, int parts) {
    Supply.Quanta supply = node.supply();
    List<Slot> slots = SlotDraws.toScore(node, 3, SLOTS).next(SLOTS);
    int full = supply.capacity() * parts;
    int idle = (int) Math.round(supply.idleQuanta() * parts);
    double[] ahead = new double[full + 1];
    double[] rates = new double[supply.maxSpend() * parts + 1];
    for (int t = SLOTS - 1; t >= 0; t--) {
      Slot slot = slots.get(t);
      Arrays.setAll(
          rates,
          x ->
              Math.log((parts + slot.receiver()[0] * x) / (parts + slot.eavesdropper()[0] * x))
                  / Math.log(2));
      double[] now = new double[full + 1];
      for (int level = 0; level <= full; level++) {
        int spare = Math.max(0, level - idle);
        int most = Math.min(rates.length - 1, Math.max(0, spare - supply.reserve() * parts));
        for (int x = 0; x <= most; x++) {
          int next = Math.max(0, Math.min(full, level - idle - x + slot.harvest() * parts));
          now[level] = Math.max(now[level], rates[x] + ahead[next]);
        }
      }
      ahead = now;
    }
    return ahead[node.startingCharge(SLOTS) * parts] / SLOTS;
  }
}
