package org.hushwatt.compiler.solve;

import java.util.Arrays;

/**
 * Improves prices for a battery whose level has parts of a quantum. A table prices whole quanta, so
 * each price is set to the mean worth of its quantum over the levels at which it is spent. That
 * need not converge, so every list is evaluated and the best is kept.
 */
final class LatticeFit {
  private static final int MAX_ROUNDS = 30;

  /** Rounds without a gain, after which the search ends. */
  private static final int PATIENCE = 4;

  private static final double NOTABLE_GAIN = 2e-5;

  /** The weight of a level that the policy never visits. */
  private static final double UNVISITED = 1e-12;

  /** Rounds can settle where a jump in the policy would gain, so these factors are tried too. */
  private static final double[] SCALES = {0.5, 0.8, 0.93, 1.07, 1.25, 2};

  private record Trial(double[][] prices, PolicyProcess process, PolicyValue value) {}

  private final ContextModel model;
  private final BatteryKernel battery;
  private final double penalty;
  private Trial best;

  private LatticeFit(ContextModel model, BatteryKernel battery, double penalty, double[][] start) {
    this.model = model;
    this.battery = battery;
    this.penalty = penalty;
    PolicyProcess process = model.respond(battery, start);
    best = new Trial(start, process, PolicyValue.of(process, penalty));
  }

  static double[][] improve(
      ContextModel model, BatteryKernel battery, double penalty, double[][] start) {
    LatticeFit fit = new LatticeFit(model, battery, penalty, start);
    fit.iterate();
    Trial settled = fit.best;
    for (double scale : SCALES) {
      fit.attempt(
          Arrays.stream(settled.prices)
              .map(list -> Arrays.stream(list).map(price -> scale * price).toArray())
              .toArray(double[][]::new));
    }
    if (fit.gainedOver(settled)) {
      fit.iterate();
    }
    return fit.best.prices;
  }

  private void iterate() {
    Trial trial = best;
    for (int round = 0, stalled = 0; round < MAX_ROUNDS && stalled < PATIENCE; round++) {
      Trial before = best;
      double part = 1.0 / (1 + stalled);
      double[][] next = new double[model.contexts()][];
      for (int context = 0; context < next.length; context++) {
        double[] from = trial.prices[context];
        double[] to = worth(trial, context);
        Arrays.setAll(to, i -> from[i] + part * (to[i] - from[i]));
        next[context] = model.concave() ? PolicyIteration.falling(to) : to;
      }
      trial = attempt(next);
      boolean settled =
          Math.abs(trial.value.merit() - before.value.merit())
              <= NOTABLE_GAIN * Math.abs(before.value.merit());
      stalled = gainedOver(before) ? 0 : stalled + (settled ? 2 : 1);
    }
  }

  private boolean gainedOver(Trial earlier) {
    return best.value.merit() - earlier.value.merit() > NOTABLE_GAIN * Math.abs(best.value.merit());
  }

  private Trial attempt(double[][] prices) {
    PolicyProcess process = model.respond(battery, prices);
    Trial trial = new Trial(prices, process, PolicyValue.of(process, penalty));
    if (trial.value.merit() > best.value.merit()) {
      best = trial;
    }
    return trial;
  }

  /** What each quantum is worth under a trial's policy, for the part of it that a spend draws. */
  private double[] worth(Trial trial, int context) {
    double[] values = trial.value.values();
    double[] shares = trial.value.shares();
    double[] sums = new double[battery.usable()];
    SpendingLaw spending = trial.process.from(context).get(0).spending();
    double[] weights = new double[sums.length];
    double drawn = UNVISITED;
    double counted = UNVISITED;
    for (int step = battery.steps(); step <= battery.top(); step++) {
      int stored = battery.stored(step);
      if (stored > 0) {
        int state = step * model.contexts() + context;
        int lower = state - battery.steps() * model.contexts();
        double weight = shares[state] + shares[lower] + UNVISITED;
        sums[stored - 1] += weight * (values[state] - values[lower]);
        weights[stored - 1] += weight;
        drawn += weight * spending.mean(stored, battery::cost);
        counted += weight * spending.mean(stored, spend -> spend);
      }
    }
    for (int i = 0; i < sums.length; i++) {
      sums[i] = Math.max(0, drawn / counted * sums[i] / weights[i]);
    }
    return sums;
  }
}
