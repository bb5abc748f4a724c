package org.hushwatt.compiler.solve;

import java.util.List;
import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.compiler.scenario.Supply;
import org.hushwatt.files.Decimal;
import org.hushwatt.table.Regime;
import org.hushwatt.table.Split;
import org.hushwatt.table.Units;
import org.hushwatt.table.rate.RateModel;
import org.hushwatt.table.split.RadioSteps;
import org.hushwatt.table.split.Splitter;

/**
 * The powers that a sub-carrier may get.
 *
 * @param steps shares are multiples of a quantum over this; 0 for any share
 * @param wholeQuanta whether each sub-carrier takes whole quanta by itself, as counting needs
 * @param caveat the end of the solution's explanation, if the grid is the solver's own choice
 */
record SplitGrid(int steps, boolean wholeQuanta, String caveat, List<String> warnings) {
  private static final int FINE = 48;
  private static final int COARSEST = 6;

  /** Past this many levels times spends, scanning a staircase for each would take minutes. */
  private static final double MAX_SCANNED = 200_000;

  static SplitGrid of(Problem problem, Supply.Quanta supply, RateModel model) {
    SplitGrid inQuanta = inQuanta(problem, supply, model);
    if (inQuanta.warnings.isEmpty()) {
      return inQuanta;
    }
    Regime regime = problem.regime();
    Units units = problem.units().orElseThrow();
    if (RadioSteps.bought(regime, units, supply.maxSpend()) == 0) {
      throw problem.refusal(
          "radio.power_step",
          "the "
              + CostEstimate.amount(supply.maxSpend())
              + " quanta that a slot may spend do not buy one step"
              + (regime.split() == Split.UNIFORM ? " on every sub-carrier" : "")
              + "; use a smaller step, or a higher radio.max_power");
    }
    double perQuantum = RadioSteps.perQuantum(regime, units);
    int finest = model.concave() ? 10 * FINE : Splitter.leavesTheGrid(regime) ? 1 : FINE;
    boolean affordable =
        perQuantum <= finest
            && (double) supply.capacity() * supply.maxSpend() <= MAX_SCANNED
            && Splitter.fits(model, units, RadioSteps.MARK, supply.maxSpend());
    return affordable
        ? new SplitGrid(
            RadioSteps.MARK,
            false,
            "; powers are whole steps of the radio, and a slot is charged the whole quanta that they need",
            change(1 / perQuantum))
        : inQuanta;
  }

  private static List<String> change(double quantaAStep) {
    return isWhole(quantaAStep)
        ? List.of()
        : List.of(
            "A step of power costs "
                + Decimal.format(quantaAStep, 3)
                + " quanta. The node keeps the change that the rate counts as spent, so it earns more; simulate shows how much. A harvest.quantum that makes this a whole number, or its inverse, gives the exact rate.");
  }

  /** Whether c(x) is a staircase, whatever the shape of the rates. */
  boolean inRadioSteps() {
    return steps == RadioSteps.MARK;
  }

  /** A grid that divides the quantum; it has a warning if the radio must round its powers. */
  private static SplitGrid inQuanta(Problem problem, Supply.Quanta supply, RateModel model) {
    Regime regime = problem.regime();
    boolean shared = regime.subcarriers() > 1;
    double radioSteps =
        problem
            .units()
            .filter(units -> units.stepWatts() > 0)
            .map(units -> RadioSteps.perQuantum(regime, units))
            .orElse(0.0);
    boolean divides = isWhole(radioSteps);
    if (regime.split() != Split.OPTIMAL || !shared) {
      return new SplitGrid(
          1, regime.split() != Split.UNIFORM || !shared, "", rounding(radioSteps > 0 && !divides));
    }
    boolean keepsToGrid = model.concave() || radioSteps < 1.5 || !Splitter.leavesTheGrid(regime);
    if (divides
        && keepsToGrid
        && radioSteps <= 10 * FINE
        && Splitter.fits(model, null, (int) Math.rint(radioSteps), supply.maxSpend())) {
      return new SplitGrid((int) Math.rint(radioSteps), Math.rint(radioSteps) == 1, "", List.of());
    }
    if (model.concave()) {
      return new SplitGrid(0, false, "", rounding(radioSteps > 0));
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
        rounding(radioSteps > 0));
  }

  /** Whether a ratio is 1, 2, 3 or so on, but for rounding. */
  private static boolean isWhole(double ratio) {
    return Math.abs(ratio - Math.rint(ratio)) < 1e-9 * ratio;
  }

  private static List<String> rounding(boolean rounds) {
    return rounds
        ? List.of(
            "The node rounds powers down to radio.power_step, and the rate does not allow for that. Choose harvest.quantum so that it buys a small whole number of steps, or measure the loss with simulate.")
        : List.of();
  }
}
