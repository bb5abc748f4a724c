package org.hushwatt.compiler.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.hushwatt.compiler.channel.ExactRates;
import org.hushwatt.compiler.channel.LinkGains;
import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.compiler.scenario.Supply;
import org.hushwatt.compiler.solve.expectation.AlikeCarriers;
import org.hushwatt.compiler.solve.expectation.CapturedStates;
import org.hushwatt.compiler.solve.expectation.ChannelStates;
import org.hushwatt.compiler.solve.expectation.CountedExpectation;
import org.hushwatt.compiler.solve.expectation.CurveTracer;
import org.hushwatt.compiler.solve.expectation.IndependentStates;
import org.hushwatt.compiler.solve.expectation.RewardCurves;
import org.hushwatt.compiler.solve.expectation.StateSpace;
import org.hushwatt.compiler.solve.mdp.BatteryKernel;
import org.hushwatt.compiler.solve.mdp.ChannelExpectation;
import org.hushwatt.compiler.solve.mdp.FittedPrices;
import org.hushwatt.compiler.solve.mdp.PolicyIteration;
import org.hushwatt.compiler.solve.mdp.SpendingLaw;
import org.hushwatt.compiler.solve.mdp.SteadyState;
import org.hushwatt.files.Decimal;
import org.hushwatt.table.Regime;
import org.hushwatt.table.policy.PriceList;
import org.hushwatt.table.rate.RateModel;
import org.hushwatt.table.split.Splitter;

/** One solve, with spends up to a given reach, by the method that suits the problem. */
final class BoundedSolve {
  /** The ways to the expectation over the channel. */
  enum Method {
    ENUMERATION,
    COUNTING,
    SAMPLING
  }

  private static final long SEED = 1;
  private static final int FITTED_BATCHES = 8;
  private static final int MAX_FRESH_BATCHES = 8192;

  /** So many useful states must be seen before their spread is believed. */
  private static final double USEFUL_SAMPLES = 1000;

  /** Enumerations that cost more than this run on all cores. */
  private static final double PARALLEL_COST = 3e7;

  private static final int PARALLEL_BATCHES = 32;

  /** The bounds are widened by this part of the rate, for rounding and quadrature. */
  private static final double ARITHMETIC = 5e-10;

  private final Problem problem;
  private final Supply.Quanta supply;
  private final int reach;
  private final RateModel model;

  /** True if every rate curve c(x) is concave. */
  private final boolean concave;

  private final SplitGrid grid;
  private final CostEstimate work;
  private final BatteryKernel battery;

  /** Empty if the node observes a capture. */
  private final List<AlikeCarriers> groups;

  private final StateSpace space;

  BoundedSolve(Problem problem, Supply.Quanta supply, RateModel model, int reach) {
    this.reach = reach;
    this.problem = problem;
    this.supply = supply;
    Regime regime = problem.regime();
    this.model = model;
    ExactRates rates = new ExactRates(regime, problem.channel(), problem.maxPower());
    grid = SplitGrid.of(problem, supply, model);
    concave = model.concave() && !grid.inRadioSteps();
    work = new CostEstimate(problem, supply, reach, model.concave(), grid, rates.points());
    work.checkBattery();
    if (!Splitter.fits(model, problem.units().orElse(null), grid.steps(), supply.maxSpend())) {
      throw work.tooLarge();
    }
    battery = new BatteryKernel(supply.capacity(), supply.arrivals(), supply.idleQuanta());
    boolean observesCapture =
        (regime.seesReceiver() && problem.channel().receiver() instanceof LinkGains.Captured)
            || (regime.seesEavesdropper()
                && problem.channel().eavesdropper() instanceof LinkGains.Captured);
    groups = observesCapture ? List.of() : AlikeCarriers.of(problem, rates);
    space = observesCapture ? new CapturedStates(problem, rates) : new IndependentStates(groups);
  }

  /** Empty if the policy would spend past the reach. */
  Optional<Solution> solve(DoubleConsumer progress) {
    return solve(choose(), SEED, progress);
  }

  /** An exact method where one is affordable; a refusal where none is. */
  Method choose() {
    double enumeration = work.ofCurves(space.size(), space);
    double counting = countable() ? work.ofCounting(groups) : Double.POSITIVE_INFINITY;
    double sampling =
        work.ofCurves(FITTED_BATCHES * space.batchSize(), space)
            + work.ofMeasuring(FreshSamples.WAVE * space.batchSize(), space);
    if (counting < enumeration && counting <= CostEstimate.BEARABLE) {
      return Method.COUNTING;
    }
    double allowed = groups.isEmpty() || countable() ? CostEstimate.BEARABLE : CostEstimate.CHEAP;
    if (enumeration <= Math.min(CostEstimate.LIMIT, Math.max(allowed, sampling))) {
      return Method.ENUMERATION;
    }
    if (sampling > CostEstimate.LIMIT) {
      throw work.tooLarge();
    }
    return Method.SAMPLING;
  }

  Optional<Solution> solve(Method method, long seed, DoubleConsumer progress) {
    DoubleConsumer first = part(progress, 0, method == Method.SAMPLING ? 0.3 : 0.6);
    DoubleConsumer rest = part(progress, 0.6, 1);
    return switch (method) {
      case COUNTING -> {
        ChannelExpectation expectation =
            new CountedExpectation(groups, supply.quantumPower(), reach, first);
        yield exactly(
            FittedPrices.of(expectation, usable(), rest),
            "counting, which is exact for independent sub-carriers with whole quanta and concave rates, and cheaper here than listing "
                + states());
      }
      case ENUMERATION -> {
        int batches = work.ofCurves(space.size(), space) > PARALLEL_COST ? PARALLEL_BATCHES : 1;
        yield exactly(
            tracing(space.enumerate(batches)).fit(batches, 1, first, rest),
            "enumeration, as "
                + states()
                + (groups.isEmpty() ? " from the capture's packets" : "")
                + " can all be listed");
      }
      case SAMPLING -> bySampling(seed, first, progress);
    };
  }

  private boolean countable() {
    return !groups.isEmpty() && concave && grid.wholeQuanta();
  }

  private Optional<Solution> exactly(FittedPrices fit, String how) {
    ChannelExpectation expectation = fit.expectation();
    PolicyIteration.Result result = fit.result();
    double[] prices = withReserve(result.prices());
    SpendingLaw spending = expectation.respond(prices);
    if (reachesLimit(spending)) {
      return Optional.empty();
    }
    SteadyState steadyState = SteadyState.of(battery, spending);
    double rate = steadyState.rate();
    // With an idle draw the proof is about the rate less its penalty, so only the gap carries over.
    double low = battery.idles() ? rate : Math.min(rate, result.low());
    double high = battery.idles() ? rate + result.gap() : Math.max(rate, result.high());
    List<String> warnings = warnings(expectation, result, steadyState);
    return Optional.of(
        new Solution(
            policy(prices),
            rate,
            Math.max(0, low - ARITHMETIC * rate),
            high + ARITHMETIC * rate,
            "exact",
            how + grid.caveat(),
            result.rounds(),
            steadyState.charged(),
            warnings));
  }

  private Optional<Solution> bySampling(
      long seed, DoubleConsumer tracing, DoubleConsumer progress) {
    ChannelStates states = space.sample(seed);
    int size = space.batchSize();
    int affordable =
        (int)
            Math.max(
                FreshSamples.WAVE,
                Math.min(MAX_FRESH_BATCHES, CostEstimate.LIMIT / work.ofMeasuring(size, space)));
    int needed =
        (int) Math.min(affordable, Math.ceil(USEFUL_SAMPLES / (size * space.usefulShare())));
    int fittedBatches = Math.max(FITTED_BATCHES, Math.min(needed, 32 * FITTED_BATCHES));
    FittedPrices fit =
        tracing(states).fit(fittedBatches, 1.0 / fittedBatches, tracing, part(progress, 0.3, 0.4));
    ChannelExpectation fitted = fit.expectation();
    PolicyIteration.Result result = fit.result();
    double[] prices = withReserve(result.prices());
    SpendingLaw spending = fitted.respond(prices);
    if (reachesLimit(spending)) {
      return Optional.empty();
    }
    // A quantum is cheapest from a full battery.
    IntToDoubleFunction lowestPrice =
        spend -> concave ? prices[prices.length - spend] : Double.NEGATIVE_INFINITY;
    IntFunction<SpendingLaw> respond =
        batch ->
            new RewardCurves(
                    RewardCurves.trace(
                        states, fittedBatches + batch, splitter(), supply.maxSpend(), lowestPrice),
                    concave)
                .respond(prices);
    FreshSamples fresh =
        FreshSamples.measure(
            battery,
            prices,
            respond,
            SteadyState.of(battery, spending),
            needed,
            affordable,
            part(progress, 0.4, 1));
    double rate = fresh.steadyState().rate();
    // Batches that all agree say nothing of states that none held, which may be 3 in every n.
    double halfWidth = Math.max(fresh.halfWidth(), 3 * rate / fresh.batches() / size);
    List<String> warnings = warnings(fitted, result, fresh.steadyState());
    if (fresh.halfWidth() > FreshSamples.PROMISED * rate) {
      warnings.add(
          "Sampling stopped at its limit with an interval of ±"
              + Decimal.format(100 * fresh.halfWidth() / rate, 2)
              + "%, because secrecy comes from rare states.");
    }
    String why =
        countable()
            ? "counting would take too long (a lower radio.max_spend would allow it)"
            : "counting needs independent sub-carriers, whole quanta and concave rates";
    String how =
        "sampling, as "
            + states()
            + " are too many to list and "
            + why
            + "; fitted on "
            + CostEstimate.amount((double) fittedBatches * size)
            + " draws and measured on "
            + CostEstimate.amount((double) fresh.batches() * size)
            + " fresh ones";
    return Optional.of(
        new Solution(
            policy(prices),
            rate,
            Math.max(0, rate - halfWidth),
            rate + halfWidth,
            "sampled",
            how + grid.caveat(),
            result.rounds(),
            fresh.steadyState().charged(),
            warnings));
  }

  private boolean reachesLimit(SpendingLaw spending) {
    return reach < supply.maxSpend() && spending.largestSpend() >= reach;
  }

  /** The reserve is set aside while solving, and put back under prices that nothing can meet. */
  private BatteryKernel usable() {
    return battery.withCapacity(supply.capacity() - supply.reserve());
  }

  private double[] withReserve(double[] prices) {
    double[] all = new double[supply.capacity()];
    Arrays.fill(all, PriceList.RESERVED);
    System.arraycopy(prices, 0, all, supply.reserve(), prices.length);
    return all;
  }

  private CurveTracer tracing(ChannelStates states) {
    return new CurveTracer(states, this::splitter, reach, concave, usable());
  }

  private Splitter splitter() {
    return Splitter.of(
        model,
        problem.units().orElse(null),
        supply.quantumPower(),
        grid.steps(),
        supply.maxSpend());
  }

  private PriceList policy(double[] prices) {
    return new PriceList(prices, supply.maxSpend(), grid.steps());
  }

  private String states() {
    return CostEstimate.amount(space.size())
        + (space.size() == 1 ? " channel state" : " channel states");
  }

  private List<String> warnings(
      ChannelExpectation expectation, PolicyIteration.Result result, SteadyState steadyState) {
    List<String> warnings =
        new ArrayList<>(SolutionNotes.of(problem, supply, expectation.highestGain(), steadyState));
    warnings.addAll(grid.warnings());
    if (!result.converged() && result.gap() > 1e-8 * Math.abs(result.high())) {
      warnings.add(
          "The iteration stopped with the policy proven within "
              + Decimal.format(result.gap(), 2)
              + " bit/s/Hz of the optimum, and no closer.");
    }
    return warnings;
  }

  private static DoubleConsumer part(DoubleConsumer whole, double from, double to) {
    return fraction -> whole.accept(from + (to - from) * fraction);
  }
}
