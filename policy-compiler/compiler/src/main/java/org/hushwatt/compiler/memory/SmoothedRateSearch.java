package org.hushwatt.compiler.memory;

import java.util.Arrays;
import java.util.Optional;
import org.hushwatt.compiler.check.SlotRun;
import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.compiler.slots.DecisionCost;
import org.hushwatt.compiler.solve.ChannelModel;
import org.hushwatt.compiler.solve.ContextModel;
import org.hushwatt.compiler.solve.Evaluation;
import org.hushwatt.compiler.solve.FittedPrices;
import org.hushwatt.compiler.solve.Solution;
import org.hushwatt.compiler.solve.Solver;
import org.hushwatt.table.ContextMap;
import org.hushwatt.table.PriceList;
import org.hushwatt.table.RateModel;

/**
 * For any channel with memory: the context is a bin of the smoothed rate that recent slots offered.
 * The smoothing and the bins are chosen by replay, as the fitted chain promises too much.
 */
final class SmoothedRateSearch implements ContextSearch {
  private static final float[] SMOOTHINGS = {1, 1f / 4, 1f / 16};
  private static final int FIRST_BINS = 4;
  private static final int MOST_BINS = 32;
  private static final int FEWEST_SLOTS_A_BIN = 20;

  /** More contexts must earn this many times as much, or they only fit the noise. */
  private static final double NOTABLE_GAIN = 1.004;

  /** The work of tracing one sequence, in the units of {@link DecisionCost}, and its limits. */
  private static final double TRACING_WORK = 2e9;

  private static final int FEWEST_SLOTS = 2000;
  private static final int MOST_SLOTS = 40_000;

  /** Many contexts are tried, so each gets this part of the work that one may take. */
  private static final double WORK_SHARE = 0.05;

  private static final int CHOOSING_SLOTS = 60_000;
  private static final int MEASURING_SLOTS = 600_000;

  private record Trial(ContextMap map, double[][] prices, int rounds, double merit) {}

  private final Problem problem;
  private final Solution plain;
  private final ChannelModel channel;
  private final CurveSequence fitted;
  private final CurveSequence judged;

  /** True if the sequence is the whole of all that the node meets, so that a replay is its rate. */
  private final boolean whole;

  private final Trial none;

  SmoothedRateSearch(Problem problem, RateModel rates, Solution plain) {
    this.problem = problem;
    this.plain = plain;
    channel = ChannelModel.of(problem, rates, Solver.firstReach(problem, rates));
    PriceList list = plain.policy().priceList().orElseThrow();
    double[] prices = channel.usablePrices(list);
    int affordable =
        (int)
            Math.max(
                FEWEST_SLOTS,
                Math.min(MOST_SLOTS, TRACING_WORK / DecisionCost.of(problem, rates, list.steps())));
    int packets = problem.channel().replayedPackets(problem.regime());
    boolean repeats =
        packets > 0
            && packets <= 4 * affordable
            && (problem.channel().paired() || !problem.regime().seesEavesdropper());
    whole = repeats && (problem.regime().seesEavesdropper() || !problem.channel().paired());
    fitted = CurveSequence.of(problem, rates, channel, prices, repeats ? packets : affordable, 0);
    judged = repeats ? fitted : CurveSequence.of(problem, rates, channel, prices, affordable, 1);
    // The plain solver takes the two links as independent.
    none =
        problem.channel().paired()
            ? fit(ContextMap.NONE)
            : trial(ContextMap.NONE, new double[][] {prices}, plain.iterations());
  }

  @Override
  public Candidate withoutContext() {
    return candidate(none);
  }

  @Override
  public Optional<Candidate> withContext() {
    int[] harvests = ContextSearch.harvests(problem);
    Trial best = none;
    if (harvests.length > 1
        && ContextSearch.affords(problem, harvests.length, fitted.longestSpend(), MOST_WORK)) {
      best = fit(ContextMap.NONE.withHarvests(harvests));
    }
    int[] followed = best.map.harvests();
    int mostBins = problem.channel().hasDependence(problem.regime()) ? MOST_BINS : 1;
    while (mostBins > 1
        && (mostBins * FEWEST_SLOTS_A_BIN > fitted.curves().length
            || !ContextSearch.affords(
                problem,
                mostBins * best.map.harvestStates(),
                fitted.longestSpend(),
                WORK_SHARE * MOST_WORK))) {
      mostBins /= 2;
    }
    if (mostBins > 1) {
      int bins = Math.min(FIRST_BINS, mostBins);
      Trial binned = fit(fitted.quantiles(SMOOTHINGS[0], bins).withHarvests(followed));
      for (int i = 1; i < SMOOTHINGS.length; i++) {
        Trial other = fit(fitted.quantiles(SMOOTHINGS[i], bins).withHarvests(followed));
        binned = other.merit > binned.merit ? other : binned;
      }
      while (isClearlyBetter(binned, best)) {
        best = binned;
        bins *= 2;
        binned =
            bins <= mostBins
                ? fit(fitted.quantiles(best.map.smoothing(), bins).withHarvests(followed))
                : best;
      }
    }
    return best.map.contexts() > 1 ? Optional.of(candidate(best)) : Optional.empty();
  }

  private static boolean isClearlyBetter(Trial trial, Trial other) {
    return trial.merit - other.merit > (NOTABLE_GAIN - 1) * Math.abs(other.merit);
  }

  private Trial fit(ContextMap map) {
    ContextModel model = fitted.model(map, problem.quanta().arrivals());
    FittedPrices fit =
        FittedPrices.of(
            map.harvestStates() > 1 ? ContextSearch.withHarvest(model, problem) : model,
            channel.battery(map.contexts()),
            ContextSearch.penalty(problem, plain),
            part -> {});
    return trial(map, fit.byContext(), fit.proof().rounds());
  }

  private Trial trial(ContextMap map, double[][] prices, int rounds) {
    Evaluation evaluation = replay(map, prices, CHOOSING_SLOTS);
    return new Trial(
        map, prices, rounds, evaluation.rate() - plain.downtimeCost() * evaluation.downtime());
  }

  private Evaluation replay(ContextMap map, double[][] prices, int slots) {

    return new SlotRun(problem, plain.policy().priceList().orElseThrow(), plain.evaluation(), slots)
        .measure(seed -> SequenceReplay.runner(judged, map, prices, problem.supply(), seed));
  }

  private Candidate candidate(Trial trial) {
    boolean measured = whole && trial.map.harvestStates() == 1;
    return new Candidate(
        trial.map,
        Arrays.stream(trial.prices).map(channel::priceList).toList(),
        replay(trial.map, trial.prices, whole ? MEASURING_SLOTS : CHOOSING_SLOTS),
        Optional.empty(),
        trial.rounds,
        measured
            ? Optional.empty()
            : Optional.of(
                new Solution.Omission(
                    "that was a replay of "
                        + judged.curves().length
                        + " slots, which are too few for a channel that changes so slowly",
                    false)));
  }

  @Override
  public String method() {
    return "policy iteration over the battery and the context, on "
        + fitted.curves().length
        + " successive slots";
  }
}
