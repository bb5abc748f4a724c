package org.hushwatt.compiler.estimate;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import org.hushwatt.compiler.channel.Channel;
import org.hushwatt.compiler.channel.ChannelDraws;
import org.hushwatt.table.Carriers;
import org.hushwatt.table.RateModel;
import org.hushwatt.table.Regime;
import org.hushwatt.table.Split;
import org.hushwatt.table.Splitter;

/**
 * Finds the back-off that gets the most secret bits through. Each candidate is scored on the same
 * sample of slots, with the mean harvest spent where it earns most. The battery is left out: it
 * scales all candidates much alike, and so the choice is the same for every solver.
 */
final class BackOffSearch {
  private static final int SAMPLED_GAINS = 2048;
  private static final int FEWEST_SLOTS = 8;
  private static final int MOST_UNITS = 8;

  private static final double LEAST_ELASTICITY = 0.02;
  private static final double MOST_ELASTICITY = 8;

  /** For secrecy that is too rare to show in the sample. */
  private static final double RARE_ELASTICITY = 1.5;

  private static final int NARROWINGS = 7;
  private static final double GOLDEN_RATIO = 0.6180339887498949;

  private final double[][] receiver;
  private final double[][] eavesdropper;
  private final Splitter splitter;
  private final int mostUnits;
  private final double unitsToSpend;

  BackOffSearch(Regime regime, Channel channel, PowerBudget budget) {
    int slots = Math.max(FEWEST_SLOTS, SAMPLED_GAINS / regime.subcarriers());
    receiver = new double[slots][regime.subcarriers()];
    eavesdropper = new double[slots][regime.subcarriers()];
    ChannelDraws draws = channel.memoryless().draws(0);
    for (int slot = 0; slot < slots; slot++) {
      draws.next(receiver[slot], eavesdropper[slot]);
    }
    double unit = Math.max(budget.least(), budget.usual() / 2);
    mostUnits = (int) Math.max(1, Math.min(MOST_UNITS, budget.most() / unit + 1e-9));
    unitsToSpend = slots * budget.mean() / unit;
    int steps = regime.split() == Split.WHOLE && unit == budget.least() ? 1 : 0;
    splitter = Splitter.of(regime, true, unit, steps, mostUnits);
  }

  /** The best of a family of models, by golden-section search on the logarithm of its parameter. */
  RateModel best(DoubleFunction<RateModel> byElasticity) {
    double near = Math.log(LEAST_ELASTICITY);
    double far = Math.log(MOST_ELASTICITY);
    double best = near + GOLDEN_RATIO * (far - near);
    double bestRate = rate(byElasticity.apply(Math.exp(best)));
    for (int round = 0; round < NARROWINGS; round++) {
      double other = near + far - best;
      double otherRate = rate(byElasticity.apply(Math.exp(other)));
      // Too deep a back-off earns nothing at all, so a tie goes to the shallower one.
      boolean better = otherRate > bestRate || (otherRate == bestRate && other > best);
      double loser = better ? best : other;
      best = better ? other : best;
      bestRate = Math.max(bestRate, otherRate);
      near = loser < best ? loser : near;
      far = loser > best ? loser : far;
    }
    return byElasticity.apply(bestRate > 0 ? Math.exp(best) : RARE_ELASTICITY);
  }

  private double rate(RateModel model) {
    Carriers carriers = model.newCarriers();
    double[] gains = new double[receiver.length * mostUnits];
    for (int slot = 0; slot < receiver.length; slot++) {
      carriers.observe(receiver[slot], eavesdropper[slot]);
      splitter.load(carriers, mostUnits);
      double before = 0;
      for (int units = 1; units <= mostUnits; units++) {
        double rate = splitter.rate(units);
        gains[slot * mostUnits + units - 1] = rate - before;
        before = rate;
      }
    }
    Arrays.sort(gains);
    double sum = 0;
    for (int spent = 0; spent < Math.min(gains.length, unitsToSpend); spent++) {
      sum += Math.min(1, unitsToSpend - spent) * gains[gains.length - 1 - spent];
    }
    return sum;
  }
}
