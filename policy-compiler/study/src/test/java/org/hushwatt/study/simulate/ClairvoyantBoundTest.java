package org.hushwatt.study.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.hushwatt.compiler.Scenario;
import org.hushwatt.compiler.scenario.Supply;
import org.hushwatt.compiler.slots.BatchMeans;
import org.hushwatt.compiler.slots.Slot;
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

  @ParameterizedTest
  @CsvSource({"0, 0.05, 1.005", "0, 0.6, 1.005", "2, 0, 1.06", "1, 0.1, 1.1"})
  void allowsForAFixedCostAndForSelfDischarge(int circuit, double lost, double looseness) {
    SimulatedNode node =
        Scenarios.node(
            Scenarios.PLAIN
                .with("battery.capacity", 12)
                .with("radio.circuit_power", circuit)
                .with("battery.self_discharge", lost));
    double best = bestPlan(node, 8);

    assertThat(bound(node, false)).isBetween(best, looseness * best);
    assertThat(bound(node, true)).isBetween(0.9 * best, bound(node, false));
  }

  private static double bound(SimulatedNode node, boolean wholeQuanta) {
    ClairvoyantBound bound = new ClairvoyantBound(node, SLOTS, wholeQuanta, true);
    SlotDraws.toScore(node, 3, SLOTS).next(SLOTS).forEach(bound::play);
    return bound.score(new BatchMeans(SLOTS)).rate().value();
  }

  /** Energy is counted in quanta over {@code parts}. */
  private static double bestPlan(SimulatedNode node, int parts) {
    Supply.Quanta supply = node.supply();
    List<Slot> slots = SlotDraws.toScore(node, 3, SLOTS).next(SLOTS);
    int full = supply.capacity() * parts;
    int idle = (int) Math.round(supply.idleQuanta() * parts);
    int circuit = (int) (supply.hardware().circuit() * parts);
    double[] ahead = new double[full + 1];
    double[] rates = new double[supply.maxSpend() * parts + 1];
    for (int t = SLOTS - 1; t >= 0; t--) {
      Slot slot = slots.get(t);
      Arrays.setAll(
          rates,
          x ->
              Math.log(
                      (parts + slot.gains().receiver()[0] * x)
                          / (parts + slot.gains().eavesdropper()[0] * x))
                  / Math.log(2));
      double[] now = new double[full + 1];
      for (int level = 0; level <= full; level++) {
        int spare = Math.max(0, level - idle);
        int most = Math.min(rates.length - 1, Math.max(0, spare - supply.reserve() * parts));
        for (int x = 0; x <= most; x++) {
          int left = level - idle - x;
          double kept = left > 0 ? left * supply.hardware().keep() : left;
          double next = Math.max(0, Math.min(full, kept + slot.harvest() * parts));
          double value =
              ahead[(int) next] + next % 1 * (ahead[(int) Math.ceil(next)] - ahead[(int) next]);
          now[level] = Math.max(now[level], (x > circuit ? rates[x - circuit] : 0) + value);
        }
      }
      ahead = now;
    }
    return ahead[(int) (node.newBattery(SLOTS).level() * parts)] / SLOTS;
  }
}
