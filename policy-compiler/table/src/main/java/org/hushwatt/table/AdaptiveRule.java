package org.hushwatt.table;

import org.jspecify.annotations.Nullable;

/** Tracks the context from slot to slot, and spends at its prices. */
final class AdaptiveRule implements Policy.Rule, PolicyMemory {
  /** The numbers that are saved ahead of the harvest's and the learner's. */
  private static final int OWN_NUMBERS = 4;

  private final ContextMap map;
  private final QuantaRule spender;
  private final Carriers carriers;
  private final int probe;
  private final double quantum;
  private final double[][] prices;
  private final HarvestInference harvest;
  private final @Nullable PriceLearner learner;

  /** The level at the last decision, and what that left of it, in quanta; NaN before the first. */
  private double level;

  private double left;
  private double smoothedRate;
  private int context;

  AdaptiveRule(AdaptivePrices policy, RateModel model, @Nullable Units units, Carriers carriers) {
    this.carriers = carriers;
    map = policy.map();
    PriceList first = policy.lists().get(0);
    spender = new QuantaRule(first, model, units, carriers);
    probe = Math.min(map.probe(), spender.menu.last());
    quantum = units == null ? 1 : units.quantumJoules();
    prices = policy.lists().stream().map(PriceList::prices).toArray(double[][]::new);
    double capacity = units == null ? first.capacity() : units.capacityJoules();
    double idle = units == null ? 0 : units.idleJoules();
    harvest =
        new HarvestInference(
            map.harvests(),
            policy.meanHarvest(),
            capacity / quantum,
            idle / quantum,
            model.hardware());
    learner =
        policy.learns()
            ? new PriceLearner(
                policy,
                (int) Math.min(first.capacity(), spender.stored(capacity)),
                spender.menu,
                model.hardware().keep())
            : null;
    reset();
  }

  @Override
  public double decide(double battery, long epochMillis, double[] powers) {
    Menu menu = spender.menu;
    Splitter rates =
        spender.load(
            learner != null ? menu.last() : Math.max(probe, menu.within(spender.stored(battery))));
    if (map.rateEdges().length > 0) {
      smoothedRate = map.smoothed(smoothedRate, rates.rate(probe));
    }
    level = battery / quantum;
    boolean follows = !Double.isNaN(left);
    double inflow = follows ? harvest.observe(left, level) : 0;
    int before = context;
    context =
        map.channelState(carriers.firstReceiver(), carriers.firstEavesdropper(), smoothedRate)
                * map.harvestStates()
            + harvest.state();
    if (learner != null && follows) {
      learner.learn(before, inflow, rates, context);
    }
    double spend =
        spender.spend(learner != null ? learner.prices(context) : prices[context], battery, powers);
    drew(spend);
    return spend;
  }

  @Override
  public void idle(double battery, long epochMillis) {
    level = battery / quantum;
    if (!Double.isNaN(left)) {
      context -= harvest.state();
      harvest.observe(left, level);
      context += harvest.state();
    }
    left = level;
  }

  @Override
  public PolicyMemory memory() {
    return this;
  }

  @Override
  public void drew(double energy) {
    left = level - energy / quantum;
  }

  // A gap needs no skip(): the next reading holds all that arrived since the last decision, which
  // is what that decision's leftover energy went on to meet.

  @Override
  public int size() {
    return OWN_NUMBERS + HarvestInference.NUMBERS + (learner == null ? 0 : learner.size());
  }

  @Override
  public void save(double[] state) {
    state[0] = level;
    state[1] = left;
    state[2] = smoothedRate;
    state[3] = context;
    harvest.save(state, OWN_NUMBERS);
    if (learner != null) {
      learner.save(state, OWN_NUMBERS + HarvestInference.NUMBERS);
    }
  }

  @Override
  public boolean restore(double[] state) {
    if (state.length != size() || !(state[3] >= 0 && state[3] < prices.length)) {
      return false;
    }
    for (int i = 0; i < state.length; i++) {
      if (!(Math.abs(state[i]) < NumberLimits.HUGE || (i < 3 && Double.isNaN(state[i])))) {
        return false;
      }
    }
    level = state[0];
    left = state[1];
    smoothedRate = state[2];
    context = (int) state[3];
    harvest.restore(state, OWN_NUMBERS, context % map.harvestStates());
    if (learner != null) {
      learner.restore(state, OWN_NUMBERS + HarvestInference.NUMBERS);
    }
    return true;
  }

  @Override
  public void reset() {
    level = Double.NaN;
    left = Double.NaN;
    smoothedRate = Double.NaN;
    context = 0;
    harvest.reset();
    if (learner != null) {
      learner.reset();
    }
  }

  @Override
  public boolean learns() {
    return learner != null;
  }

  @Override
  public double drift() {
    return learner == null ? 1 : learner.drift();
  }
}
