package org.hushwatt.compiler.solve;

import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.compiler.scenario.Supply;
import org.hushwatt.table.Menu;
import org.hushwatt.table.RadioSteps;
import org.hushwatt.table.RateModel;
import org.hushwatt.table.Regime;
import org.hushwatt.table.Split;
import org.hushwatt.table.Splitter;
import org.hushwatt.table.Units;

/**
 * The powers that a sub-carrier may get.
 *
 * @param steps shares are multiples of a quantum over this; 0 for any share
 * @param wholeQuanta whether each sub-carrier takes whole quanta by itself, as counting needs
 * @param caveat the end of the solution's explanation, if the grid is the solver's own choice
 * @param rounds true if the radio has a power step that this grid ignores
 */
record SplitGrid(int steps, boolean wholeQuanta, String caveat, boolean rounds) {
  private static final int FINE = 48;
  private static final int COARSEST = 6;

  /** Past this many levels times spends, scanning a staircase for each would take too long. */
  private static final double MAX_SCANNED = 200_000;

  /** The same on a continuous channel, which has more states. */
  private static final double MAX_SCANNED_CONTINUOUS = 20_000;

  /** The problem, or the same with a smaller battery if its power steps can be solved only so. */
  static Problem affordable(Problem problem, RateModel model) {
    Supply.Quanta supply = problem.quanta();
    if (!of(problem, model).rounds) {
      return problem;
    }
    double limit = mostScanned(problem);
    int maxSpend = (int) Math.min(supply.maxSpend(), Math.sqrt(limit / 2));
    int removed = supply.capacity() - supply.reserve() - (int) (limit / maxSpend);
    double stepQuanta = 1 / RadioSteps.perQuantum(model, problem.units().orElseThrow());
    boolean roomy =
        maxSpend == supply.maxSpend()
            || maxSpend >= 2 * Math.max(stepQuanta, supply.arrivals().mean());
    if (removed <= 0 || !roomy || supply.idleQuanta() > maxSpend) {
      return problem;
    }
    Problem smaller =
        problem.with(supply.resized(supply.size() - removed, maxSpend), problem.units());
    return of(smaller, model).rounds ? problem : smaller;
  }

  private static double mostScanned(Problem problem) {
    return problem.channel().isIntegrated(problem.regime()) ? MAX_SCANNED_CONTINUOUS : MAX_SCANNED;
  }

  static SplitGrid of(Problem problem, RateModel model) {
    Supply.Quanta supply = problem.quanta();
    SplitGrid inQuanta = inQuanta(problem, supply, model);
    if (!inQuanta.rounds) {
      return inQuanta;
    }
    Regime regime = problem.regime();
    Units units = problem.units().orElseThrow();
    if (RadioSteps.bought(model, units, supply.maxSpend()) == 0) {
      throw problem.refusal(
          "radio.power_step",
          "the "
              + CostEstimate.amount(supply.maxSpend())
              + " quanta that a slot may spend do not buy one step"
              + (regime.split() == Split.UNIFORM ? " on every sub-carrier" : "")
              + "; use a smaller step, or a higher radio.max_power");
    }
    double perQuantum = RadioSteps.perQuantum(model, units);
    int finest = model.concave() ? 10 * FINE : Splitter.leavesTheGrid(regime) ? 1 : FINE;
    boolean affordable =
        perQuantum <= finest
            && (double) (supply.capacity() - supply.reserve()) * supply.maxSpend()
                <= mostScanned(problem)
            && Splitter.fits(model, units, RadioSteps.MARK, supply.maxSpend());
    return affordable
        ? new SplitGrid(RadioSteps.MARK, false, "; powers are whole steps of the radio", false)
        : inQuanta;
  }

  Menu menu(Problem problem, RateModel model) {
    return new Menu(model, problem.units().orElse(null), steps, problem.quanta().maxSpend());
  }

  /** Whether c(x) is a staircase, whatever the shape of the rates. */
  boolean inRadioSteps() {
    return steps == RadioSteps.MARK;
  }

  /** A grid that divides the quantum. */
  private static SplitGrid inQuanta(Problem problem, Supply.Quanta supply, RateModel model) {
    Regime regime = problem.regime();
    boolean shared = regime.subcarriers() > 1;
    double radioSteps =
        problem
            .units()
            .filter(units -> units.stepWatts() > 0)
            .map(units -> RadioSteps.perQuantum(model, units))
            .orElse(0.0);
    boolean divides = isWhole(radioSteps);
    if (regime.split() != Split.OPTIMAL || !shared) {
      return new SplitGrid(
          1, regime.split() != Split.UNIFORM || !shared, "", radioSteps > 0 && !divides);
    }
    boolean keepsToGrid = model.concave() || radioSteps < 1.5 || !Splitter.leavesTheGrid(regime);
    if (divides
        && keepsToGrid
        && radioSteps <= 10 * FINE
        && Splitter.fits(model, null, (int) Math.rint(radioSteps), supply.maxSpend())) {
      return new SplitGrid((int) Math.rint(radioSteps), Math.rint(radioSteps) == 1, "", false);
    }
    if (model.concave()) {
      return new SplitGrid(0, false, "", radioSteps > 0);
    }
    if (!model.hardware().levels().isEmpty()) {
      return new SplitGrid(
          FINE, false, "; the rates are not concave, so each level is split on a grid", false);
    }
    // With no estimates there is one curve to trace, and its power is spread over every
    // sub-carrier.
    int steps = regime.seesReceiver() ? FINE : FINE * Integer.highestOneBit(regime.subcarriers());
    while (steps > COARSEST
        && (steps >= RadioSteps.MARK || !Splitter.fits(model, null, steps, supply.maxSpend()))) {
      steps /= 2;
    }
    String finer = steps < FINE ? " (a lower radio.max_spend gives a finer one)" : "";
    return new SplitGrid(
        steps,
        false,
        "; the rates are not concave, so the result holds for powers on a grid of 1/"
            + steps
            + " quantum"
            + (Splitter.leavesTheGrid(regime) ? ", or off it where that is provably best" : finer),
        radioSteps > 0);
  }

  /** Whether a ratio is 1, 2, 3 or so on, but for rounding. */
  private static boolean isWhole(double ratio) {
    return Math.abs(ratio - Math.rint(ratio)) < 1e-9 * ratio;
  }
}
