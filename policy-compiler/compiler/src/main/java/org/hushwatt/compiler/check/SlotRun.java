package org.hushwatt.compiler.check;

import java.util.Arrays;
import java.util.List;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.compiler.scenario.Supply;
import org.hushwatt.compiler.slots.RateEstimate;
import org.hushwatt.compiler.slots.Slot;
import org.hushwatt.compiler.slots.SlotBattery;
import org.hushwatt.compiler.slots.SlotLoop;
import org.hushwatt.compiler.solve.Evaluation;
import org.hushwatt.table.PriceList;

/** Measures a policy by running it slot by slot on the scenario's battery. */
public final class SlotRun {
  /**
   * So many runs go side by side. The number is fixed, so the result is the same on any machine.
   */
  private static final int LANES = 2;

  /** Each run is cut into so many batches, and so is a capture. */
  private static final int BATCHES = 8;

  /** A policy with its own stream of slots. */
  public record Runner(Supplier<Slot> slots, SlotLoop.Player player) {}

  private final Supply.Quanta supply;
  private final long slots;
  private final int packets;
  private final double startLevel;

  /** About what one more quantum earns; NaN if only the run can tell. */
  private final double price;

  /** What a run earned, by the batch of the run and by the part of the capture. */
  private record Lane(double[] byTime, double[] byPacket, double downSlots, double[] levels) {}

  /**
   * Runs of at least so many slots, in whole passes through a capture.
   *
   * @param modelled what the solver expects of a list of prices; runs start at its mean level
   */
  public SlotRun(Problem problem, PriceList list, Evaluation modelled, double leastSlots) {
    supply = problem.quanta();
    packets = problem.channel().replayedPackets(problem.regime());
    slots = wholePasses(leastSlots);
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

  /**
   * The same from a full battery, for prices of which the solver expects nothing. What a run takes
   * out of the battery is taken off at the run's own yield.
   */
  SlotRun(Problem problem, double leastSlots) {
    supply = problem.quanta();
    packets = problem.channel().replayedPackets(problem.regime());
    slots = wholePasses(leastSlots);
    startLevel = supply.size();
    price = Double.NaN;
  }

  private long wholePasses(double leastSlots) {
    int pass = Math.max(1, packets);
    return pass * (long) Math.ceil(leastSlots / pass);
  }

  /** Runs the runners of some seeds, none of which simulate or emulate uses by default. */
  public Evaluation measure(LongFunction<Runner> runners) {
    List<Lane> lanes =
        IntStream.range(0, LANES)
            .parallel()
            .mapToObj(lane -> run(runners.apply(-1L - lane)))
            .toList();
    double total = (double) LANES * slots;
    double[] byTime =
        lanes.stream()
            .flatMapToDouble(lane -> Arrays.stream(lane.byTime))
            .map(sum -> sum * BATCHES / slots)
            .toArray();
    if (packets > 0
        && lanes.stream()
            .flatMapToDouble(lane -> Arrays.stream(lane.byPacket))
            .allMatch(sum -> sum == 0)) {
      // No pass through the capture earned anything, so only the noise of priced energy is left.
      Arrays.fill(byTime, 0);
    }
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
      halfWidth = Math.max(halfWidth, RateEstimate.ofMeans(byPacket).halfWidth());
    }
    double[] levels = new double[supply.capacity() + 1];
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

  private Lane run(Runner runner) {
    SlotBattery battery = new SlotBattery(supply, startLevel);
    SlotLoop node = new SlotLoop(battery);
    double[] byTime = new double[BATCHES];
    double[] byPacket = new double[BATCHES];
    double[] levels = new double[supply.capacity() + 1];
    double meanHarvest = supply.arrivals().mean();
    double worth = Double.isNaN(price) ? 0 : price;
    for (long slot = 0; slot < slots; slot++) {
      SlotLoop.Step step = node.play(runner.slots.get(), runner.player);
      levels[(int) (step.battery() + SlotBattery.ROUNDING)]++;
      // Energy that is stored, or that arrives by chance, is counted at its price. That has a
      // long-run mean of 0, and takes out the start's charge and most of the harvest's noise.
      double luck = supply.hardware().chargeEfficiency() * (step.harvest() - meanHarvest);
      byTime[(int) (slot * BATCHES / slots)] +=
          step.rate() + worth * (battery.level() - step.battery() - luck);
      byPacket[packets == 0 ? 0 : (int) (slot % packets * BATCHES / packets)] += step.rate();
    }
    if (Double.isNaN(price) && node.spent() > 0) {
      double sustained = Math.max(0, 1 - (startLevel - battery.level()) / node.spent());
      Arrays.setAll(byTime, batch -> sustained * byTime[batch]);
    }
    return new Lane(byTime, byPacket, battery.downSlots(), levels);
  }
}
