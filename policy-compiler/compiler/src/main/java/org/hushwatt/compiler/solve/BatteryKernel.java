package org.hushwatt.compiler.solve;

import java.util.Arrays;
import org.hushwatt.compiler.harvest.Arrivals;
import org.hushwatt.compiler.scenario.Supply;
import org.hushwatt.compiler.slots.SlotBattery;
import org.hushwatt.table.Hardware;
import org.hushwatt.table.Menu;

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
  private final Menu menu;

  /** True if a choice draws what it is priced as, as policy iteration needs. */
  private final boolean asPriced;

  private final int steps;
  private final int top;

  /** The harvests that can occur, with all that fill the battery as one, and their chances. */
  private final int[] harvests;

  private final double[] probabilities;

  private BatteryKernel(
      Supply.Quanta supply, Arrivals arrivals, Menu menu, boolean asPriced, int steps) {
    this.supply = supply;
    this.menu = menu;
    this.asPriced = asPriced;
    this.steps = steps;
    top = (int) (supply.size() * steps + SlotBattery.ROUNDING);

    int filling =
        (int)
            Math.ceil((supply.size() + supply.idleQuanta()) / supply.hardware().chargeEfficiency());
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

  /** A step to a quantum, and choices that draw what they are priced as. */
  BatteryKernel inWholeQuanta() {
    return inWholeQuanta(supply);
  }

  BatteryKernel inWholeQuanta(Supply.Quanta other) {
    return new BatteryKernel(other, other.arrivals(), menu, true, 1);
  }

  /**
   * The coarsest lattice that is exact, or else the finest that is affordable. Choices with a fixed
   * cost are priced between the steps, and need no finer lattice than their prices'.
   *
   * @param reach the last choice
   */
  public static BatteryKernel of(Supply.Quanta supply, Menu menu, int reach, int contexts) {
    int finest =
        !menu.isWhole()
            ? 1
            : (int)
                Math.max(
                    1, Math.min(MOST_STEPS, Math.cbrt(MOST_WORK / work(supply, reach)) / contexts));
    int steps = 1;
    while (steps < finest && !isExact(supply, menu, steps)) {
      steps++;
    }
    return new BatteryKernel(supply, supply.arrivals(), menu, false, steps);
  }

  /** The same lattice under another harvest. */
  BatteryKernel with(Arrivals harvest) {
    return new BatteryKernel(supply, harvest, menu, asPriced, steps);
  }

  /** About the multiplications that one round takes with a step to a quantum and one context. */
  public static double work(Supply.Quanta supply, int reach) {
    double size = supply.size();
    return size
        * Math.min(size, reach + supply.idleQuanta() + size * (1 - supply.hardware().keep()))
        * Math.min(size, supply.arrivals().max() + 1);
  }

  /** True if every level that the battery can reach from full lies on the lattice. */
  public boolean isExact() {
    return isExact(supply, menu, steps);
  }

  public static boolean isExact(Supply.Quanta supply, Menu menu, int steps) {
    // Without an idle draw the battery never runs flat, so 0 need not be a step.
    boolean exact =
        supply.hardware().keep() == 1
            && isWhole(supply.hardware().chargeEfficiency() * steps)
            && ((supply.idleQuanta() == 0 && menu.isWhole())
                || (isWhole(supply.idleQuanta() * steps) && isWhole(supply.size() * steps)));
    for (int choice = 1; exact && choice <= menu.last(); choice++) {
      exact = isWhole(menu.cost(choice) * steps);
    }
    return exact;
  }

  private static boolean isWhole(double count) {
    return Math.abs(count - Math.rint(count)) < SlotBattery.ROUNDING;
  }

  /** True if this is the paper's battery, on which the best list of prices is the best policy. */
  public boolean isPlain() {
    return supply.idleQuanta() == 0 && isWhole() && isExact();
  }

  /** True if {@link #inWholeQuanta} would be no coarser. */
  boolean isWhole() {
    boolean whole = steps == 1;
    for (int spend = 1; whole && spend <= menu.last(); spend++) {
      whole = cost(spend) == menu.priced(spend);
    }
    return whole;
  }

  public Menu menu() {
    return menu;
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
    return asPriced ? menu.priced(spend) : menu.cost(spend);
  }

  /** The same in steps; a whole number where it is one but for rounding. */
  double costSteps(int spend) {
    return inSteps(cost(spend));
  }

  private double inSteps(double quanta) {
    return Menu.nearWhole(quanta * steps);
  }

  /** In steps. */
  int largestHarvest() {
    return steps * harvests[harvests.length - 1];
  }

  /** Every move from a slot whose spend left the battery at this step. */
  void movesFrom(int left, Move move) {
    Hardware store = supply.hardware();
    double leaked = (1 - store.keep()) * Math.max(0, level(left) - supply.idleQuanta());
    for (int i = 0; i < harvests.length; i++) {
      double fall =
          inSteps(supply.idleQuanta() + leaked + (1 - store.chargeEfficiency()) * harvests[i]);
      double extra = fall - (int) fall;
      int next = left + steps * harvests[i] - (int) fall;
      double unserved = supply.idleQuanta() - level(left) - store.chargeEfficiency() * harvests[i];
      unserved = unserved > SlotBattery.ROUNDING ? unserved : 0;
      move.accept(probabilities[i] * (1 - extra), Math.max(0, Math.min(next, top)), unserved);
      if (extra > 0) {
        move.accept(probabilities[i] * extra, Math.max(0, Math.min(next - 1, top)), unserved);
      }
    }
  }
}
