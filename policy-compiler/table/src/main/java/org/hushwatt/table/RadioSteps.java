package org.hushwatt.table;

import java.util.Optional;

/**
 * For a radio whose power step does not divide a quantum: a total buys as many whole steps as fit
 * in it, and those are split. So c(x) is a staircase, and is not concave even if the rates are.
 */
public final class RadioSteps extends Splitter {
  /** The value of a price list's {@code steps} that asks for this splitter. */
  public static final int MARK = Character.MAX_VALUE;

  /** Allows for the rounding in a whole number of steps that was written in decimals. */
  private static final double ROUNDING = 1 + 1e-12;

  private final Splitter inSteps;
  private final double perQuantum;

  private RadioSteps(Splitter inSteps, double perQuantum) {
    super(false);
    this.inSteps = inSteps;
    this.perQuantum = perQuantum;
  }

  static Splitter of(RateModel model, Units units, int maxSpend) {
    Regime regime = model.regime();
    double stepPower = stepWatts(regime, units) / units.referenceWatts();
    return new RadioSteps(
        Splitter.of(regime, model.concave(), stepPower, 1, bought(model, units, maxSpend)),
        perQuantum(model, units));
  }

  /** The steps that one quantum buys; with the uniform split, on every sub-carrier at once. */
  public static double perQuantum(RateModel model, Units units) {
    return RadioDraw.of(units, model.hardware()).bought(units.quantumJoules())
        / stepWatts(model.regime(), units);
  }

  /** A price list's points of power to a quantum, rounded up; 0 for any share. */
  public static int density(RateModel model, Optional<Units> units, int steps) {
    return steps == MARK ? (int) Math.ceil(perQuantum(model, units.orElseThrow())) : steps;
  }

  /** The whole steps that so many quanta buy. */
  public static int bought(RateModel model, Units units, int quanta) {
    return whole(quanta, perQuantum(model, units));
  }

  @Override
  public void load(SlotRates slotRates, int most) {
    inSteps.load(slotRates, whole(most, perQuantum));
  }

  @Override
  public double rate(int quanta) {
    int steps = whole(quanta, perQuantum);
    return steps == 0 ? 0 : inSteps.rate(steps);
  }

  @Override
  public void split(int quanta, double[] powers) {
    int steps = whole(quanta, perQuantum);
    if (steps > 0) {
      inSteps.split(steps, powers);
    }
  }

  static int whole(int quanta, double perQuantum) {
    return (int) (quanta * perQuantum * ROUNDING);
  }

  private static double stepWatts(Regime regime, Units units) {
    return units.stepWatts() * (regime.split() == Split.UNIFORM ? regime.subcarriers() : 1);
  }
}
