package org.hushwatt.compiler.check;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.compiler.scenario.Supply;
import org.hushwatt.compiler.slots.DecisionCost;
import org.hushwatt.compiler.slots.RateEstimate;
import org.hushwatt.compiler.slots.Sender;
import org.hushwatt.compiler.slots.SlotBattery;
import org.hushwatt.compiler.slots.SlotSource;
import org.hushwatt.compiler.solve.Evaluation;
import org.hushwatt.table.Decider;
import org.hushwatt.table.Table;
import org.hushwatt.table.policy.PriceList;

/** Measures a price list by running it slot by slot, through the decider that a node uses. */
final class TableRun {
  /**
   * So many runs go side by side. The number is fixed, so the result is the same on any machine.
   */
  private static final int LANES = 2;

  /** Each run is cut into so many batches, and so is a capture. */
  private static final int BATCHES = 8;

  private static final double WORK_A_LANE = 1.5e9;
  private static final int FEWEST_SLOTS = 8000;

  private final Problem problem;
  private final Table table;
  private final long slots;
  private final int packets;
  private final double startLevel;

  /** About what one more quantum earns. */
  private final double price;

  /** What a run earned, by the batch of the run and by the part of the capture. */
  private record Lane(double[] byTime, double[] byPacket, double downSlots, double[] levels) {}

  private TableRun(Problem problem, Table table, Evaluation modelled) {
    this.problem = problem;
    this.table = table;
    Supply.Quanta supply = problem.quanta();
    PriceList list = table.policy().priceList().orElseThrow();
    packets = problem.channel().replayedPackets(problem.regime());
    double affordable =
        Math.max(FEWEST_SLOTS, WORK_A_LANE / DecisionCost.of(problem, table.model(), list.steps()));
    int pass = Math.max(1, packets);
    slots = pass * (long) Math.ceil(affordable / pass);
    // The model's battery may be smaller than the true one.
    int level =
        modelled.meanLevel() + (supply.capacity() + 1 - modelled.batteryDistribution().length) / 2;
    startLevel = supply.size() - (supply.capacity() - level);
    boolean forgetsItsLevel = supply.capacity() - supply.reserve() <= 2 * supply.arrivals().max();
    double meanWorth =
        modelled.rate() / Math.max(supply.spareHarvest(), 0.1 * supply.arrivals().mean());
    price =
        forgetsItsLevel || !(meanWorth > 0)
            ? 0
            : Math.min(meanWorth, list.prices()[Math.max(0, level - 1)]);
  }

  /** The run starts at the mean level of the solver's own evaluation. */
  static Evaluation of(Problem problem, Table table, Evaluation modelled) {
    return new TableRun(problem, table, modelled).measure();
  }

  private Evaluation measure() {
    List<Lane> lanes = IntStream.range(0, LANES).parallel().mapToObj(this::run).toList();
    double total = (double) LANES * slots;
    double[] byTime =
        lanes.stream()
            .flatMapToDouble(lane -> Arrays.stream(lane.byTime))
            .map(sum -> sum * BATCHES / slots)
            .toArray();
    RateEstimate rate = RateEstimate.ofMeans(byTime);
    double halfWidth = rate.halfWidth();
    if (packets >= BATCHES) {
      // Repeating a capture adds no evidence, so the interval comes from how its parts differ.
      double[] byPacket = new double[BATCHES];
      for (int part = 0; part < BATCHES; part++) {
        int size = firstPacket(part + 1) - firstPacket(part);
        for (Lane lane : lanes) {
          byPacket[part] += lane.byPacket[part] / total * packets / size;
        }
      }
      halfWidth = RateEstimate.ofMeans(byPacket).halfWidth();
    }
    double[] levels = new double[problem.quanta().capacity() + 1];
    Arrays.setAll(
        levels, level -> lanes.stream().mapToDouble(lane -> lane.levels[level]).sum() / total);
    return new Evaluation(
        rate.value(),
        halfWidth,
        true,
        lanes.stream().mapToDouble(Lane::downSlots).sum() / total,
        levels);
  }

  private int firstPacket(int part) {
    return (part * packets + BATCHES - 1) / BATCHES;
  }

  private Lane run(int lane) {
    Supply.Quanta supply = problem.quanta();
    // These seeds are none that simulate or emulate uses by default.
    SlotSource source = new SlotSource(problem, -1L - lane);
    SlotBattery battery = new SlotBattery(supply, startLevel);
    Decider decider = table.newDecider();
    Sender sender = new Sender(table.model());
    double[] powers = new double[problem.regime().subcarriers()];
    double[] byTime = new double[BATCHES];
    double[] byPacket = new double[BATCHES];
    double[] levels = new double[supply.capacity() + 1];
    double quantum = problem.quantumEnergy();
    double reference = problem.referencePower();
    double meanHarvest = supply.arrivals().mean();
    for (long slot = 0; slot < slots; slot++) {
      source.next();
      double level = battery.level();
      levels[(int) (level + SlotBattery.ROUNDING)]++;
      double spend =
          decider.decide(
              level * quantum, Decider.NO_CLOCK, source.receiver(), source.eavesdropper(), powers);
      for (int i = 0; i < powers.length; i++) {
        powers[i] /= reference;
      }
      double earned = sender.send(source.gains(), powers);
      int harvest = source.harvest();
      battery.finish(SlotBattery.nearWhole(spend / quantum), harvest);
      // Energy that is stored, or that arrives by chance, is counted at its price. That has a
      // long-run mean of 0, and takes out the start's charge and most of the harvest's noise.
      byTime[(int) (slot * BATCHES / slots)] +=
          earned + price * (battery.level() - level - harvest + meanHarvest);
      byPacket[packets == 0 ? 0 : (int) (slot % packets * BATCHES / packets)] += earned;
    }
    return new Lane(byTime, byPacket, battery.downSlots(), levels);
  }
}
