package org.hushwatt.compiler.solve;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.IntToDoubleFunction;
import org.hushwatt.compiler.channel.ExactRates;
import org.hushwatt.compiler.channel.LinkGains;
import org.hushwatt.compiler.channel.ObservedGains;
import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.compiler.scenario.Supply;
import org.hushwatt.table.Menu;
import org.hushwatt.table.PriceList;
import org.hushwatt.table.RateModel;
import org.hushwatt.table.Regime;
import org.hushwatt.table.Splitter;

/** A problem's channel as the solver sees it, with spends up to a given reach. */
public final class ChannelModel {
  /** The ways to the expectation over the channel. */
  enum Method {
    ENUMERATION,
    COUNTING,
    SAMPLING
  }

  private static final int FITTED_BATCHES = 8;
  private static final int MAX_FRESH_BATCHES = 8192;

  /** So many useful states must be seen before their spread is believed. */
  private static final double USEFUL_SAMPLES = 1000;

  /** Enumerations that cost more than this run on all cores. */
  private static final double PARALLEL_COST = 3e7;

  private static final int PARALLEL_BATCHES = 32;

  /** For rounding and quadrature, as a part of the rate. */
  private static final double ARITHMETIC = 5e-10;

  final SplitGrid grid;
  final BatteryKernel battery;
  final StateSpace space;

  private final Problem problem;
  private final Supply.Quanta supply;

  private final int reach;
  private final boolean continuous;

  private final Menu menu;

  private final CostEstimate work;

  /** Empty if the node observes a capture. */
  private final List<AlikeCarriers> groups;

  ChannelModel(Problem problem, RateModel model, SplitGrid grid, int reach) {
    this.problem = problem;

    this.grid = grid;
    supply = problem.quanta();
    menu = grid.menu(problem, model);
    this.reach = reach < supply.maxSpend() ? Math.min(reach, menu.last()) : menu.last();
    Regime regime = problem.regime();
    ExactRates rates = new ExactRates(model, problem.channel(), problem.maxPower());
    continuous = problem.channel().isIntegrated(regime);

    work = new CostEstimate(problem, model, menu, this.reach, grid, rates.points());
    work.checkBattery();
    if (!Splitter.fits(model, problem.units().orElse(null), grid.steps(), supply.maxSpend())) {
      throw work.tooLarge();
    }
    battery = BatteryKernel.of(supply, menu, this.reach, 1);
    boolean observesCapture =
        problem.channel().observed(regime).stream().anyMatch(LinkGains.Captured.class::isInstance);
    groups = observesCapture ? List.of() : AlikeCarriers.of(problem, rates);
    space =
        observesCapture
            ? new CapturedStates(problem, rates)
            : new IndependentStates(groups, continuous);
  }

  /** With the grid that suits the problem. */
  public static ChannelModel of(Problem problem, RateModel model, int reach) {
    return new ChannelModel(problem, model, SplitGrid.of(problem, model), reach);
  }

  /** The expectation over whole curves, for prices that are not yet known. */
  public ChannelExpectation expectation() {
    Method method = choose();
    if (method == Method.COUNTING) {
      return counted(part -> {});
    }
    return method == Method.ENUMERATION
        ? tracer(space.enumerate(listedBatches())).wholeCurves(listedBatches(), 1)
        : tracer(space.sample(BoundedSolve.SEED))
            .wholeCurves(fittedBatches(), 1.0 / fittedBatches());
  }

  /** True if {@link #expectation} is drawn at random. */
  public boolean isSampled() {
    return choose() == Method.SAMPLING;
  }

  public Menu menu() {
    return menu;
  }

  /** The battery, on as fine a lattice as so many contexts allow. */
  public BatteryKernel battery(int contexts) {
    return BatteryKernel.of(supply, menu, reach, contexts);
  }

  /** The reserve gets prices that nothing can meet. The idle draw may hide the top quanta. */
  public PriceList priceList(double[] prices) {
    double[] all = new double[supply.capacity()];
    Arrays.fill(all, 0, supply.reserve(), PriceList.RESERVED);
    System.arraycopy(prices, 0, all, supply.reserve(), prices.length);
    int end = supply.reserve() + prices.length;
    Arrays.fill(all, end, all.length, prices.length == 0 ? PriceList.RESERVED : all[end - 1]);
    return new PriceList(all, supply.maxSpend(), grid.steps());
  }

  /** The prices that a policy can meet, from a list that {@link #priceList} made. */
  public double[] usablePrices(PriceList list) {
    return Arrays.copyOfRange(list.prices(), supply.reserve(), supply.reserve() + battery.usable());
  }

  /** An exact method where one is affordable; a refusal where none is. */
  Method choose() {
    Method method = cheapest();
    if (method == Method.SAMPLING && samplingCost() > CostEstimate.LIMIT) {
      throw work.tooLarge();
    }
    return method;
  }

  /** The same choice with no refusal. */
  Method cheapest() {
    double enumeration = work.ofCurves(space.size(), space);
    double counting = countable() ? work.ofCounting(groups, continuous) : Double.POSITIVE_INFINITY;
    double sampling = samplingCost();
    if (counting < enumeration
        && counting
            <= (continuous
                ? Math.max(CostEstimate.CHEAP, Math.min(CostEstimate.BEARABLE, sampling))
                : CostEstimate.BEARABLE)) {
      return Method.COUNTING;
    }
    // Listing the points of a continuous channel is itself approximate, so it is worth less work.
    double allowed =
        continuous
            ? CostEstimate.CHEAP / 8
            : groups.isEmpty() || countable() ? CostEstimate.BEARABLE : CostEstimate.CHEAP;
    return enumeration <= Math.min(CostEstimate.LIMIT, Math.max(allowed, sampling))
        ? Method.ENUMERATION
        : Method.SAMPLING;
  }

  private double samplingCost() {
    return work.ofCurves(FITTED_BATCHES * space.batchSize(), space)
        + work.ofMeasuring(FreshSamples.WAVE * space.batchSize(), space);
  }

  boolean countable() {
    return !groups.isEmpty() && menu.concave() && grid.wholeQuanta();
  }

  ChannelExpectation counted(DoubleConsumer progress) {
    return new CountedExpectation(groups, supply.quantumPower(), reach, continuous, progress);
  }

  /** The batches in which to list every state. */
  int listedBatches() {
    return work.ofCurves(space.size(), space) > PARALLEL_COST ? PARALLEL_BATCHES : 1;
  }

  CurveTracer tracer(ChannelStates states) {
    return new CurveTracer(states, reach, battery);
  }

  int fittedBatches() {
    return Math.max(FITTED_BATCHES, Math.min(neededBatches(), 32 * FITTED_BATCHES));
  }

  /** The batches that hold enough useful states. */
  int neededBatches() {
    return (int)
        Math.min(
            MAX_FRESH_BATCHES,
            Math.ceil(USEFUL_SAMPLES / (space.batchSize() * space.usefulShare())));
  }

  /** How prices act on one batch of states. */
  SpendingLaw respond(double[] prices, ChannelStates states, int batch) {
    IntToDoubleFunction lowestPrice = FittedPrices.lowestPrices(prices);
    int most = menu.within(prices.length);
    return new RewardCurves(
            RewardCurves.trace(states, batch, menu.newSplitter(), most, lowestPrice), menu)
        .respond(prices);
  }

  /**
   * Measures prices on the batches from {@code firstBatch} on.
   *
   * @param halfWidth to aim for, as a part of the rate
   * @param effort the most to spend on that, in the units of {@link CostEstimate}
   */
  FreshSamples sample(
      double[] prices,
      ChannelStates states,
      int firstBatch,
      double halfWidth,
      double effort,
      DoubleConsumer progress) {
    int affordable =
        (int)
            Math.max(
                FreshSamples.WAVE,
                Math.min(MAX_FRESH_BATCHES, effort / work.ofMeasuring(space.batchSize(), space)));
    return FreshSamples.measure(
        battery.inWholeQuanta(),
        prices,
        batch -> respond(prices, states, firstBatch + batch),
        new FreshSamples.Goal(halfWidth, Math.min(affordable, neededBatches()), affordable),
        progress);
  }

  Evaluation evaluate(FreshSamples fresh) {
    Evaluation mean = evaluate(fresh.spending());
    // Batches that all agree say nothing of states that none held, which may be 3 in every n.
    double noise =
        Math.max(fresh.halfWidth(), 3 * mean.rate() / fresh.batches() / space.batchSize());
    return new Evaluation(
        mean.rate(),
        Math.hypot(noise, mean.halfWidth()),
        true,
        mean.downtime(),
        mean.batteryDistribution());
  }

  /** What a law of spending earns on the scenario's true battery. */
  Evaluation evaluate(SpendingLaw spending) {
    return evaluate(
        menu.isWhole()
            ? SteadyState.of(battery, spending)
            : SteadyState.onLattice(battery, spending),
        !battery.isExact());
  }

  /** A steady state, with this channel's numerical error. */
  public Evaluation evaluate(SteadyState steadyState, boolean sampled) {
    double error =
        steadyState.rate() * (isNumerical() ? ObservedGains.INTEGRATION_ERROR : ARITHMETIC);
    return new Evaluation(
        steadyState.rate(),
        error + steadyState.halfWidth(),
        sampled,
        steadyState.downtime(),
        steadyState.charged());
  }

  /** Bellman's bounds, for a plain battery; {@code condition} says what else they take as given. */
  public Solution.Bounds bounds(FittedPrices fit, Evaluation evaluation, String condition) {
    String levels =
        problem.channel().isCut(problem.regime())
            ? " with " + problem.channel().levels() + " levels"
            : "";
    return new Solution.Bounds(
        "the best rate" + levels + condition,
        !isNumerical(),
        Math.max(0, Math.min(evaluation.rate(), fit.proof().low()) - evaluation.halfWidth()),
        Math.max(evaluation.rate(), fit.proof().high()) + evaluation.halfWidth());
  }

  /** True if rates rest on integration, or on the interpolated curves of stale estimates. */
  private boolean isNumerical() {
    return continuous || problem.estimation().isStale();
  }

  /** The states, in words. */
  String states() {
    if (continuous) {
      return "the channel's integration points";
    }
    return CostEstimate.amount(space.size())
        + (space.size() == 1 ? " channel state" : " channel states");
  }

  boolean listsPackets() {
    return groups.isEmpty();
  }
}
