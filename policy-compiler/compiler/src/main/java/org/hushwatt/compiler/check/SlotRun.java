package org.hushwatt.compiler.check;

import java.util.Arrays;
import java.util.List;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.compiler.scenario.Supply;
import org.hushwatt.compiler.slots.RateEstimate;
import org.hushwatt.compiler.slots.SlotBattery;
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
  public interface Player {
    /** Decides the next slot, and returns what that earns. */
    double play(SlotBattery battery);

    /** The quanta that the last decision draws. */
    double spent();

    /** Draws the quanta that arrive at the end of the slot. */
    int harvest();
  }

  private final Supply.Quanta supply;
  private final long slots;
  private final int packets;
  private final double startLevel;

  /** About what one more quantum earns. */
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
    int pass = Math.max(1, packets);
    slots = pass * (long) Math.ceil(leastSlots / pass);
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

  /** Runs the players of some seeds, none of which simulate or emulate uses by default. */
  public Evaluation measure(LongFunction<Player> players) {
    List<Lane> lanes =
        IntStream.range(0, LANES)
            .parallel()
            .mapToObj(lane -> run(players.apply(-1L - lane)))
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

  private Lane run(Player player) {
    SlotBattery battery = new SlotBattery(supply, startLevel);
    double[] byTime = new double[BATCHES];
    double[] byPacket = new double[BATCHES];
    double[] levels = new double[supply.capacity() + 1];
    double meanHarvest = supply.arrivals().mean();
    for (long slot = 0; slot < slots; slot++) {
      double level = battery.level();
      levels[(int) (level + SlotBattery.ROUNDING)]++;
      double earned = player.play(battery);
      int harvest = player.harvest();
      battery.finish(player.spent(), harvest);
      // Energy that is stored, or that arrives by chance, is counted at its price. That has a
      // long-run mean of 0, and takes out the start's charge and most of the harvest's noise.
      byTime[(int) (slot * BATCHES / slots)] +=
          earned + price * (battery.level() - level - harvest + meanHarvest);
      byPacket[packets == 0 ? 0 : (int) (slot % packets * BATCHES / packets)] += earned;
    }
    return new Lane(byTime, byPacket, battery.downSlots(), levels);
  }
}
