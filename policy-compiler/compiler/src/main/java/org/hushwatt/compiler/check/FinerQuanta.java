package org.hushwatt.compiler.check;

import java.util.Optional;
import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.compiler.scenario.Supply;
import org.hushwatt.compiler.solve.BatteryKernel;
import org.hushwatt.compiler.solve.Solver;
import org.hushwatt.files.Decimal;
import org.hushwatt.files.InputException;
import org.hushwatt.table.RateModel;

/** Where smaller quanta would earn more: a table counts in them, or the user is told. */
public final class FinerQuanta {
  public static final int PARTS = 4;

  /** Up to so many quanta, the part of one that a table cannot see is a notable share of them. */
  private static final int FEW_QUANTA = 12;

  private static final double NOTABLE_GAIN = 1.05;

  // For advice, both variants are cut to these sizes, beyond which a quantum's size matters little.
  private static final int MOST_USABLE = 24;
  private static final int MOST_SPEND = 12;
  private static final int MOST_HARVEST = 8;
  private static final int MOST_LOCKED = 1000;

  private FinerQuanta() {}

  /**
   * True for a store of a few quanta whose level has parts of one. A modem's profile depends on the
   * quantum, so its tables keep the scenario's.
   */
  public static boolean areWorthTrying(Problem problem, RateModel model) {
    if (problem.hasWeather() || problem.units().isEmpty() || problem.hasModem()) {
      return false;
    }
    Supply.Quanta supply = problem.quanta();
    double held =
        Math.min(supply.size(), supply.arrivals().mean() / (1 - supply.hardware().keep()));
    return held - locked(supply) <= FEW_QUANTA
        && supply.size() <= MOST_LOCKED
        && (supply.size() != supply.capacity()
            || !BatteryKernel.isExact(supply, Solver.menu(problem, model), 1));
  }

  private static double locked(Supply.Quanta supply) {
    return supply.reserve() + Math.ceil(supply.idleQuanta());
  }

  /** Solves both ways roughly. */
  public static Optional<String> advice(Problem problem) {
    if (problem.hasWeather()
        || problem.units().isEmpty()
        || !problem.hardware().levels().isEmpty()) {
      return Optional.empty();
    }
    Supply.Quanta supply = problem.quanta();
    int removed = (int) Math.max(0, supply.capacity() - locked(supply) - MOST_USABLE);
    if (locked(supply) > MOST_LOCKED || (removed > 0 && supply.spareHarvest() > MOST_HARVEST)) {
      return Optional.empty();
    }
    Problem small =
        problem.with(
            supply.resized(supply.size() - removed, Math.min(supply.maxSpend(), MOST_SPEND)),
            problem.units());
    double whole;
    double finer;
    try {
      whole = Solver.roughRate(small);
      finer = Solver.roughRate(small.inParts(PARTS, false));
    } catch (InputException tooLargeToCompare) {
      return Optional.empty();
    }
    if (!(finer > NOTABLE_GAIN * whole && (whole > 0 || !problem.hardware().hasFixedCost()))) {
      return Optional.empty();
    }
    return Optional.of(
        "A harvest.quantum a quarter of the size, with the harvest's counts multiplied by four, would earn "
            + (finer > 3 * whole
                ? "several times as much."
                : "about " + Decimal.format(100 * (finer / whole - 1), 2) + "% more."));
  }
}
