package org.hushwatt.compiler.solve;

import java.util.List;
import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.compiler.scenario.Supply;
import org.hushwatt.table.Regime;
import org.hushwatt.table.Split;
import org.hushwatt.table.Units;
import org.hushwatt.table.rate.RateModel;
import org.hushwatt.table.split.Splitter;

/**
 * The powers that a sub-carrier may get.
 *
 * @param steps shares are multiples of a quantum over this; 0 for any share
 * @param wholeQuanta whether each sub-carrier takes whole quanta by itself, as counting needs
 * @param caveat the end of the solution's explanation, if the grid is the solver's own choice
 */
record Grid(int steps, boolean wholeQuanta, String caveat, List<String> warnings) {
  private static final int FINE = 48;
  private static final int COARSEST = 6;

  static Grid of(Problem problem, Supply.Quanta supply, RateModel model) {
    Regime regime = problem.regime();
    boolean shared = regime.subcarriers() > 1;
    double radioSteps = problem.units().map(Grid::stepsPerQuantum).orElse(0.0);
    if (regime.split() == Split.UNIFORM && shared) {
      radioSteps /= regime.subcarriers();
    }
    boolean divides =
        radioSteps >= 0.5 && Math.abs(radioSteps - Math.rint(radioSteps)) < 1e-9 * radioSteps;
    if (regime.split() != Split.OPTIMAL || !shared) {
      return new Grid(
          1, regime.split() != Split.UNIFORM || !shared, "", rounding(radioSteps > 0 && !divides));
    }
    boolean keepsToGrid = model.concave() || radioSteps < 1.5 || !Splitter.leavesTheGrid(regime);
    if (divides
        && keepsToGrid
        && radioSteps <= 10 * FINE
        && Splitter.fits(model, (int) Math.rint(radioSteps), supply.maxSpend())) {
      return new Grid((int) Math.rint(radioSteps), Math.rint(radioSteps) == 1, "", List.of());
    }
    if (model.concave()) {
      return new Grid(0, false, "", rounding(radioSteps > 0));
    }
    // With no estimates there is one curve to trace, and its power is spread over every
    // sub-carrier.
    int steps = regime.seesReceiver() ? FINE : FINE * Integer.highestOneBit(regime.subcarriers());
    while (steps > COARSEST
        && (steps > Character.MAX_VALUE || !Splitter.fits(model, steps, supply.maxSpend()))) {
      steps /= 2;
    }
    String finer = steps < FINE ? " (a lower radio.max_spend gives a finer one)" : "";
    return new Grid(
        steps,
        false,
        "; the rates are not concave, so the result holds for powers on a grid of 1/"
            + steps
            + " quantum"
            + (Splitter.leavesTheGrid(regime) ? ", or off it where that is provably best" : finer),
        rounding(radioSteps > 0));
  }

  private static double stepsPerQuantum(Units units) {
    return units.stepWatts() > 0 ? units.wattsFor(units.quantumJoules()) / units.stepWatts() : 0;
  }

  private static List<String> rounding(boolean rounds) {
    return rounds
        ? List.of(
            "The node rounds powers down to radio.power_step, and the rate does not allow for that. Choose harvest.quantum so that it buys a small whole number of steps, or measure the loss with simulate.")
        : List.of();
  }
}
