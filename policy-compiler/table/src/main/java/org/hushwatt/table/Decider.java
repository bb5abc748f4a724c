package org.hushwatt.table;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Makes a table's decision for one slot after another, on one thread, allocating nothing. It never
 * spends more than the battery holds, and spends nothing when an input makes no sense. For a table
 * with a context or with learning, successive calls are successive slots.
 *
 * @apiNote Stable API.
 */
public final class Decider {
  /** The time to give while the clock is unset. */
  public static final long NO_CLOCK = Long.MIN_VALUE;

  private final int subcarriers;
  private final Carriers carriers;
  private final double referencePower;
  private final RateModel model;
  private final Policy.Rule rule;

  Decider(RateModel model, @Nullable Units units, Policy policy) {
    subcarriers = model.regime().subcarriers();
    carriers = model.newCarriers();
    referencePower = units == null ? 1 : units.referenceWatts();
    this.model = model;
    rule = policy.newRule(model, units, carriers);
  }

  /**
   * Decides one slot.
   *
   * @param battery in quanta or, for a table with units, in joules
   * @param epochMillis the time, or {@link #NO_CLOCK}; only a day-and-night table reads it
   * @param receiver linear gains as measured, one a sub-carrier; not read if the regime has none
   * @param eavesdropper the same for the eavesdropper
   * @param powers receives each sub-carrier's power, in quanta or in radiated watts
   * @return the spend, in quanta or in joules drawn beyond the idle draw
   */
  public double decide(
      double battery, long epochMillis, double[] receiver, double[] eavesdropper, double[] powers) {
    Arrays.fill(powers, 0, subcarriers, 0);
    // A slot with an empty battery still tells a rule with memory of the channel and the harvest.
    boolean decides = battery > 0 || (battery == 0 && rule.memory().size() > 0);
    if (!(decides && battery < Double.POSITIVE_INFINITY)
        || !carriers.observe(receiver, eavesdropper)) {
      rule.memory().skip();
      return 0;
    }
    return rule.decide(battery, epochMillis, powers);
  }

  /**
   * Takes the place of {@link #decide} in a slot with nothing to send. The table follows the
   * harvest through it, and learns nothing of the channel or of its prices.
   *
   * @apiNote Internal.
   */
  public void idle(double battery, long epochMillis) {
    if (battery >= 0 && battery < Double.POSITIVE_INFINITY) {
      rule.idle(battery, epochMillis);
    } else {
      rule.memory().skip();
    }
  }

  /**
   * What this decider remembers of earlier slots.
   *
   * @apiNote Internal.
   */
  public PolicyMemory memory() {
    return rule.memory();
  }

  /**
   * The code rate for this gain and power, in bit/s/Hz. Where a table backs off by different
   * amounts on different sub-carriers, it is that of the least certain one.
   */
  public double codeRate(double receiverGain, double power) {
    return codeRate(model.link().receiver().leastCertain(), receiverGain, power);
  }

  /**
   * A sub-carrier's code rate: the receiver's capacity, less the table's back-off if it has one, or
   * the fastest of the radio's bit rates that it can take.
   */
  public double codeRate(int subcarrier, double receiverGain, double power) {
    return power > 0 ? model.codeRate(subcarrier, receiverGain, power / referencePower) : 0;
  }

  /**
   * The part of a sub-carrier's code rate that may carry secret bits; the rest must be random.
   *
   * @param eavesdropperGain not read unless the regime observes that link
   * @throws IllegalStateException unless the table {@linkplain Table#hasSecretRates has secret
   *     rates}
   */
  public double secretRate(
      int subcarrier, double receiverGain, double eavesdropperGain, double power) {
    if (!model.link().hasSecretRates()) {
      throw new IllegalStateException("the table was compiled without channel.secrecy_outage");
    }
    return power > 0
        ? model.secretRate(subcarrier, receiverGain, eavesdropperGain, power / referencePower)
        : 0;
  }

  /** The secrecy rate to expect of these powers, given what the regime sees of these gains. */
  public double secrecyRate(double[] receiver, double[] eavesdropper, double[] powers) {
    return carriers.observe(receiver, eavesdropper) ? carriers.rate(powers, 1 / referencePower) : 0;
  }
}
