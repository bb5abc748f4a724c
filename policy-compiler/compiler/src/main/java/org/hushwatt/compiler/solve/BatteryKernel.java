package org.hushwatt.compiler.solve;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.hushwatt.compiler.harvest.Arrivals;
import org.hushwatt.compiler.scenario.Supply;
import org.hushwatt.compiler.slots.SlotBattery;

/**
 * {@link SlotBattery}'s rule on a lattice of levels, so many steps to a quantum and counted down
 * from full. An idle draw or a spend that falls between two steps is the one below or above, with
 * the right mean; {@link #isExact} says whether any does.
 */
public final class BatteryKernel {
  /** Receives one way in which a slot can follow another. */
  interface Move {
    /** The next slot starts at the step {@code charged}, and so many quanta went unserved. */
    void accept(double probability, int charged, double unserved);
  }

  private static final int MOST_STEPS = 100;

  /** The most multiplications that factoring a fine lattice's chain may take. */
  private static final double MOST_WORK = 2e7;

  private final Supply.Quanta supply;
  private final IntToDoubleFunction cost;
  private final int steps;
  private final int top;

  /** The harvests that can occur, with all that fill the battery as one, and their chances. */
  private final int[] harvests;

  private final double[] probabilities;

  private BatteryKernel(
      Supply.Quanta supply, Arrivals arrivals, IntToDoubleFunction cost, int steps) {
    this.supply = supply;
    this.cost = cost;
    this.steps = steps;
    top = (int) (supply.size() * steps + SlotBattery.ROUNDING);

    int filling = (int) Math.ceil(supply.size() + supply.idleQuanta());
    double[] law = new double[Math.min(arrivals.max(), filling) + 1];
    for (int quanta = 0; quanta <= arrivals.max(); quanta++) {
      law[Math.min(quanta, filling)] += arrivals.probability(quanta);
    }
    int[] possible = new int[law.length];
    int count = 0;
    for (int quanta = 0; quanta < law.length; quanta++) {
      if (law[quanta] > 0) {
        law[count] = law[quanta];
        possible[count++] = quanta;
      }
    }
    harvests = Arrays.copyOf(possible, count);
    probabilities = Arrays.copyOf(law, count);
  }

  /** A step to a quantum, and spends that cost what they count. */
  public static BatteryKernel inWholeQuanta(Supply.Quanta supply) {
    return new BatteryKernel(supply, supply.arrivals(), spend -> spend, 1);
  }

  /**
   * The coarsest lattice that is exact, or else the finest that is affordable.
   *
   * @param cost the quanta that the radio draws for a spend, which is at most the spend
   * @param reach the largest spend
   */
  public static BatteryKernel of(
      Supply.Quanta supply, IntToDoubleFunction cost, int reach, int contexts) {
    int finest =
        (int)
            Math.max(
                1, Math.min(MOST_STEPS, Math.cbrt(MOST_WORK / work(supply, reach)) / contexts));
    int steps = 1;
    while (steps < finest && !isExact(supply, cost, steps)) {
      steps++;
    }
    return new BatteryKernel(supply, supply.arrivals(), cost, steps);
  }

  /** The same lattice under another harvest. */
  BatteryKernel with(Arrivals harvest) {
    return new BatteryKernel(supply, harvest, cost, steps);
  }

  /** About the multiplications that one round takes with a step to a quantum and one context. */
  public static double work(Supply.Quanta supply, int reach) {
    double size = supply.size();
    return size
        * Math.min(size, reach + supply.idleQuanta())
        * Math.min(size, supply.arrivals().max() + 1);
  }

  /** True if every level that the battery can reach from full lies on the lattice. */
  public boolean isExact() {
    return isExact(supply, cost, steps);
  }

  private static boolean isExact(Supply.Quanta supply, IntToDoubleFunction cost, int steps) {
    // Without an idle draw the battery never runs flat, so 0 need not be a step.
    boolean exact =
        supply.idleQuanta() == 0
            || (isWhole(supply.idleQuanta() * steps) && isWhole(supply.size() * steps));
    for (int spend = 1; exact && spend <= supply.maxSpend(); spend++) {
      exact = isWhole(cost.applyAsDouble(spend) * steps);
    }
    return exact;
  }

  private static boolean isWhole(double count) {
    return Math.abs(count - Math.rint(count)) < SlotBattery.ROUNDING;
  }

  /** True if this is the paper's battery, on which the best list of prices is the best policy. */
  public boolean isPlain() {
    return supply.idleQuanta() == 0 && isWhole();
  }

  /** True if {@link #inWholeQuanta} would be no coarser. */
  boolean isWhole() {
    boolean whole = steps == 1;
    for (int spend = 1; whole && spend <= supply.maxSpend(); spend++) {
      whole = cost.applyAsDouble(spend) == spend;
    }
    return whole;
  }

  public Supply.Quanta supply() {
    return supply;
  }

  int steps() {
    return steps;
  }

  /** The step of a full battery. */
  int top() {
    return top;
  }

  /** The most whole quanta that a policy ever sees above the reserve. */
  public int usable() {
    return stored(top);
  }

  /** A step's level, in quanta. */
  double level(int step) {
    return supply.size() - (double) (top - step) / steps;
  }

  /** The whole quanta that a policy sees at a step, beyond the idle draw and the reserve. */
  int stored(int step) {
    return Math.max(
        0, (int) (level(step) - supply.idleQuanta() + SlotBattery.ROUNDING) - supply.reserve());
  }

  /** The quanta that a spend draws. */
  public double cost(int spend) {
    return cost.applyAsDouble(spend);
  }

  /** The same in steps; a whole number where it is one but for rounding. */
  double costSteps(int spend) {
    return inSteps(cost(spend));
  }

  private double inSteps(double quanta) {
    return SlotBattery.nearWhole(quanta * steps);
  }

  /** In steps. */
  int largestHarvest() {
    return steps * harvests[harvests.length - 1];
  }

  /** Every move from a slot whose spend left the battery at this step. */
  void movesFrom(int left, Move move) {
    double idle = inSteps(supply.idleQuanta());
    double extra = idle - (int) idle;
    for (int i = 0; i < harvests.length; i++) {
      int next = left + steps * harvests[i] - (int) idle;
      double unserved = supply.idleQuanta() - level(left) - harvests[i];
      unserved = unserved > SlotBattery.ROUNDING ? unserved : 0;
      move.accept(probabilities[i] * (1 - extra), Math.max(0, Math.min(next, top)), unserved);
      if (extra > 0) {
        move.accept(probabilities[i] * extra, Math.max(0, Math.min(next - 1, top)), unserved);
      }
    }
  }
}
