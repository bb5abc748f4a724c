package org.hushwatt.compiler.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.compiler.scenario.Supply;
import org.hushwatt.files.Decimal;
import org.hushwatt.table.RateModel;

/** One solve, with spends up to a given reach, by the method that suits the problem. */
final class BoundedSolve {
  static final long SEED = 1;

  /** The half-width that sampling promises, as a part of the rate. */
  private static final double PROMISED = 0.003;

  /** Aiming lower keeps a run of similar batches from ending the sampling early. */
  private static final double AIMED = 0.002;

  private final Problem problem;
  private final Supply.Quanta supply;
  private final int reach;
  private final ChannelModel channel;

  BoundedSolve(Problem problem, RateModel model, int reach) {
    this.problem = problem;
    this.reach = reach;
    supply = problem.quanta();
    channel = new ChannelModel(problem, model, SplitGrid.of(problem, model), reach);
  }

  /** Empty if the policy would spend past the reach. */
  Optional<Solution> solve(DoubleConsumer progress) {
    return solve(channel.choose(), SEED, progress);
  }

  Optional<Solution> solve(ChannelModel.Method method, long seed, DoubleConsumer progress) {
    DoubleConsumer first = part(progress, 0, method == ChannelModel.Method.SAMPLING ? 0.3 : 0.6);
    DoubleConsumer rest = part(progress, 0.6, 1);
    return switch (method) {
      case COUNTING ->
          exactly(
              FittedPrices.of(channel.counted(first), channel.battery, rest),
              "counting, which is exact for independent sub-carriers with whole quanta and concave rates, and cheaper here than listing "
                  + channel.states());
      case ENUMERATION -> {
        int batches = channel.listedBatches();
        yield exactly(
            channel.tracer(channel.space.enumerate(batches)).fit(batches, 1, first, rest),
            "enumeration, as "
                + channel.states()
                + (channel.listsPackets() ? " from the capture's packets" : "")
                + " can all be listed");
      }
      case SAMPLING -> bySampling(seed, first, progress);
    };
  }

  private Optional<Solution> exactly(FittedPrices fit, String how) {
    SpendingLaw spending = fit.expectation().respond(fit.prices());
    if (reachesLimit(spending)) {
      return Optional.empty();
    }
    Evaluation evaluation = channel.evaluate(spending);
    Optional<Solution.Bounds> bounds =
        channel.battery.isPlain()
            ? Optional.of(channel.bounds(fit, evaluation, ""))
            : Optional.empty();
    return Optional.of(solution(fit, evaluation, bounds, how, List.of()));
  }

  private Optional<Solution> bySampling(
      long seed, DoubleConsumer tracing, DoubleConsumer progress) {
    ChannelStates states = channel.space.sample(seed);
    int fitted = channel.fittedBatches();
    FittedPrices fit =
        channel.tracer(states).fit(fitted, 1.0 / fitted, tracing, part(progress, 0.3, 0.4));
    SpendingLaw spending = fit.expectation().respond(fit.prices());
    if (reachesLimit(spending)) {
      return Optional.empty();
    }
    double size = channel.space.batchSize();
    String how =
        "sampling, as "
            + channel.states()
            + " are too many to list and "
            + (channel.countable()
                ? "counting would take too long (a lower radio.max_spend would allow it)"
                : "counting needs independent sub-carriers, whole quanta and concave rates")
            + "; fitted on "
            + CostEstimate.amount(fitted * size)
            + " draws";
    // Such a table is measured later, by running it.
    if (problem.hasDependence()
        || Solver.reasonToRun(problem, channel.grid, channel.menu()).isPresent()) {
      return Optional.of(
          solution(fit, channel.evaluate(spending), Optional.empty(), how, List.of()));
    }
    double effort =
        problem.channel().isIntegrated(problem.regime()) ? CostEstimate.CHEAP : CostEstimate.LIMIT;
    FreshSamples fresh =
        channel.sample(fit.prices(), states, fitted, AIMED, effort, part(progress, 0.4, 1));
    Evaluation evaluation = channel.evaluate(fresh);
    List<String> warnings =
        fresh.halfWidth() > Math.max(FreshSamples.NEGLIGIBLE, PROMISED * evaluation.rate())
                && evaluation.rate() > 0
            ? List.of(
                "Sampling stopped at its limit with an interval of ±"
                    + Decimal.format(100 * fresh.halfWidth() / evaluation.rate(), 2)
                    + "%.")
            : List.of();
    how += " and measured on " + CostEstimate.amount(fresh.batches() * size) + " fresh ones";
    return Optional.of(solution(fit, evaluation, Optional.empty(), how, warnings));
  }

  private boolean reachesLimit(SpendingLaw spending) {
    return reach < supply.maxSpend() && spending.largestSpend() >= reach;
  }

  private Solution solution(
      FittedPrices fit,
      Evaluation evaluation,
      Optional<Solution.Bounds> bounds,
      String how,
      List<String> more) {
    List<String> warnings =
        new ArrayList<>(
            SolutionNotes.of(
                problem,
                fit.expectation().highestGain(),
                channel.menu().within(channel.battery.usable())));
    warnings.addAll(more);
    PolicyIteration.Result proof = fit.proof();
    if (channel.battery.isPlain()
        && !proof.converged()
        && proof.gap() > 1e-8 * Math.abs(proof.high())) {
      warnings.add(
          "The iteration stopped with the policy proven within "
              + Decimal.format(proof.gap(), 2)
              + " bit/s/Hz of the optimum, and no closer.");
    }
    return new Solution(
        channel.priceList(fit.prices()),
        evaluation,
        bounds,
        evaluation.sampled() ? "sampled" : "exact",
        how
            + channel.grid.caveat()
            + (channel.battery.isExact() || !channel.menu().isWhole()
                ? ""
                : "; the battery's levels lie on no lattice, so it was run"),
        proof.rounds(),
        fit.penalty() * supply.idleQuanta(),
        warnings);
  }

  private static DoubleConsumer part(DoubleConsumer whole, double from, double to) {
    return fraction -> whole.accept(from + (to - from) * fraction);
  }
}
