package org.hushwatt.table;

import org.jspecify.annotations.Nullable;

/**
 * Spends at a schedule's price. With a context or learning it has a memory, which goes by the
 * clock: a decision is taken to hold until the next one, unless slots were skipped between them.
 */
final class ScheduleRule implements Policy.Rule, PolicyMemory {
  /** The numbers that are saved before those of the context and the tariff. */
  private static final int OWN_SIZE = 3;

  private static final double UNSET = (double) Decider.NO_CLOCK;

  private final Schedule schedule;
  private final Units units;
  private final RadioPowers radio;
  private final int subcarriers;
  private final PriceRule priceRule;

  private final @Nullable DarknessEstimate darkness;
  private final @Nullable LearntTariff learnt;

  private double lastMillis = UNSET;
  private double lastSpend;
  private boolean skipped;

  ScheduleRule(Schedule schedule, RateModel model, Units units, Carriers carriers) {
    this.schedule = schedule;
    this.units = units;
    radio = new RadioPowers(units, model.hardware());
    subcarriers = model.regime().subcarriers();
    priceRule = new PriceRule(model, units, carriers);

    darkness =
        schedule
            .usualHarvest()
            .map(usual -> new DarknessEstimate(usual, units.capacityJoules()))
            .orElse(null);
    learnt =
        schedule.learns()
            ? new LearntTariff(schedule.tariff(), radio.draw().drawnPower(units.maxWatts()))
            : null;
  }

  @Override
  public double decide(double battery, long epochMillis, double[] powers) {
    double slot = units.slotSeconds();
    double held = follow(battery, epochMillis);
    int rung =
        schedule.rung(
            battery / units.capacityJoules(),
            epochMillis,
            darkness == null ? 0 : darkness.darkness());
    double spare = radio.spare(battery);
    // Learnt prices are not trusted to keep out of the reserve by themselves.
    if (learnt != null) {
      spare = Math.max(0, Math.min(spare, battery - schedule.reserve() * units.capacityJoules()));
    }
    priceRule.allocate(
        learnt == null ? schedule.tariff().price(rung) : learnt.price(rung), spare, powers);
    double spend = radio.toWatts(powers, subcarriers, spare);
    if (learnt != null && radio.draw().radiated(spare) >= units.maxWatts()) {
      learnt.learn(rung, spend / slot, Math.max(slot, held));
    }

    lastSpend = spend;
    return spend;
  }

  @Override
  public void idle(double battery, long epochMillis) {
    follow(battery, epochMillis);
    lastSpend = 0;
  }

  /** Takes in a reading, and returns the seconds for which the last decision held. */
  private double follow(double battery, long epochMillis) {
    double slot = units.slotSeconds();
    double gap = (double) epochMillis - lastMillis;
    boolean follows = gap >= 0 && gap <= DarknessEstimate.LONGEST_GAP_MILLIS;
    double seconds = follows ? gap / 1000 : 0;
    double held = skipped ? Math.min(slot, seconds) : seconds;
    if (darkness != null) {
      double leaked = battery * (1 - radio.draw().hardware().keep()) * seconds / slot;
      darkness.read(
          epochMillis, battery, units.idleWatts() * seconds + lastSpend * held / slot + leaked);
    }
    lastMillis = (double) epochMillis;
    skipped = false;
    return held;
  }

  @Override
  public PolicyMemory memory() {
    return darkness == null && learnt == null ? NONE : this;
  }

  @Override
  public int size() {
    return tariffStart() + (learnt == null ? 0 : learnt.size());
  }

  private int tariffStart() {
    return OWN_SIZE + (darkness == null ? 0 : DarknessEstimate.SIZE);
  }

  @Override
  public void save(double[] state) {
    state[0] = lastMillis;
    state[1] = lastSpend;
    state[2] = skipped ? 1 : 0;
    if (darkness != null) {
      darkness.save(state, OWN_SIZE);
    }
    if (learnt != null) {
      learnt.save(state, tariffStart());
    }
  }

  @Override
  public boolean restore(double[] state) {
    if (state.length != size()
        || !(Math.abs(state[0]) <= -UNSET && isSpend(state[1]) && (state[2] == 0 || state[2] == 1))
        || (darkness != null && !darkness.accepts(state, OWN_SIZE))
        || (learnt != null && !learnt.accepts(state, tariffStart()))) {
      return false;
    }
    lastMillis = state[0];
    lastSpend = state[1];
    skipped = state[2] == 1;
    if (darkness != null) {
      darkness.restore(state, OWN_SIZE);
    }
    if (learnt != null) {
      learnt.restore(state, tariffStart());
    }
    return true;
  }

  /** With room for a radio that rounds its powers up. */
  private boolean isSpend(double joules) {
    return joules >= 0 && joules <= 2 * radio.draw().energy(units.maxWatts());
  }

  @Override
  public void reset() {
    lastMillis = UNSET;
    lastSpend = 0;
    skipped = false;
    if (darkness != null) {
      darkness.reset();
    }
    if (learnt != null) {
      learnt.reset();
    }
  }

  @Override
  public void skip() {
    skipped = true;
  }

  /** Prices are learnt from what was decided: a radio that fails to send must not lower them. */
  @Override
  public void drew(double energy) {
    lastSpend = isSpend(energy) ? energy : lastSpend;
  }

  @Override
  public boolean learns() {
    return learnt != null;
  }

  @Override
  public double drift() {
    return learnt == null ? 1 : learnt.drift();
  }
}
