package org.hushwatt.table;

import java.util.Arrays;
import org.hushwatt.table.rate.Carriers;
import org.hushwatt.table.rate.RateModel;
import org.hushwatt.table.split.PriceRule;
import org.hushwatt.table.split.Splitter;
import org.jspecify.annotations.Nullable;

/**
 * Makes a table's decision for one slot after another, on one thread, allocating nothing. It never
 * spends more than the battery holds, and spends nothing when an input makes no sense.
 *
 * @apiNote Stable API.
 */
public final class Decider {
  /** The time to give while the clock is unset. */
  public static final long NO_CLOCK = Long.MIN_VALUE;

  /** Forgives the rounding in a whole number of quanta or steps that was written in decimals. */
  private static final double ROUNDING = 1e-9;

  /** Fills in powers, as multiples of the reference power, and returns the spend. */
  private interface Rule {
    double decide(double battery, long epochMillis, double[] powers);
  }

  private final int subcarriers;
  private final Carriers carriers;
  private final double referencePower;
  private final Rule rule;

  Decider(RateModel model, @Nullable Units units, Policy policy) {
    subcarriers = model.regime().subcarriers();
    carriers = model.newCarriers();
    referencePower = units == null ? 1 : units.referenceWatts();
    if (policy instanceof PriceList list) {
      rule = units == null ? inQuanta(model, list, null, 1) : inJoules(model, list, units);
    } else if (units != null) {
      rule = bySchedule(model, (Schedule) policy, units);
    } else {
      throw new IllegalArgumentException("a day-and-night table needs units");
    }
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
    if (!(battery > 0 && battery < Double.POSITIVE_INFINITY)
        || !carriers.observe(receiver, eavesdropper)) {
      return 0;
    }
    return rule.decide(battery, epochMillis, powers);
  }

  /** The code rate that the receiver can decode at this gain and power, in bit/s/Hz. */
  public double codeRate(double receiverGain, double power) {
    return power > 0 ? Carriers.capacity(receiverGain, power / referencePower) : 0;
  }

  /** The secrecy rate to expect of these powers, given what the regime sees of these gains. */
  public double secrecyRate(double[] receiver, double[] eavesdropper, double[] powers) {
    return carriers.observe(receiver, eavesdropper) ? carriers.rate(powers, 1 / referencePower) : 0;
  }

  private Rule inQuanta(
      RateModel model, PriceList list, @Nullable Units units, double quantumPower) {
    double[] prices = list.prices();
    Splitter splitter = Splitter.of(model, units, quantumPower, list.steps(), list.maxSpend());
    // Loading once fills every cache, and is all that a regime with no estimates ever needs.
    splitter.load(carriers, list.maxSpend());
    boolean channelVaries = model.regime().seesReceiver();
    return (battery, epochMillis, powers) -> {
      int stored = (int) Math.min(battery, prices.length);
      int most = Math.min(stored, list.maxSpend());
      if (channelVaries) {
        splitter.load(carriers, most);
      }
      int spend = splitter.choose(prices, stored, most);
      if (spend > 0) {
        splitter.split(spend, powers);
      }
      return spend;
    };
  }

  private Rule inJoules(RateModel model, PriceList list, Units units) {
    Rule inQuanta =
        inQuanta(model, list, units, units.wattsFor(units.quantumJoules()) / referencePower);
    return (battery, epochMillis, powers) -> {
      double spare = spare(battery, units);
      double quanta = spare / units.quantumJoules() + ROUNDING;
      if (quanta < 1 || inQuanta.decide(quanta, epochMillis, powers) == 0) {
        return 0;
      }
      return inWatts(powers, spare, units);
    };
  }

  private Rule bySchedule(RateModel model, Schedule schedule, Units units) {
    PriceRule priceRule = new PriceRule(model, units, carriers);
    return (battery, epochMillis, powers) -> {
      double spare = spare(battery, units);
      double price = schedule.price(battery / units.capacityJoules(), epochMillis);
      priceRule.allocate(price, units.wattsFor(spare), powers);
      return inWatts(powers, spare, units);
    };
  }

  /** What is left for the radio once this slot's idle draw is served. */
  private static double spare(double battery, Units units) {
    return Math.max(0, battery - units.idleWatts() * units.slotSeconds());
  }

  /** Turns powers into watts that the radio can set, and returns the joules that they draw. */
  private double inWatts(double[] powers, double spare, Units units) {
    double step = units.stepWatts();
    double total = 0;
    for (int i = 0; i < subcarriers; i++) {
      double watts = powers[i] * referencePower;
      powers[i] = step > 0 ? step * Math.floor(watts / step + ROUNDING) : watts;
      total += powers[i];
    }
    return Math.min(spare, units.joulesFor(total));
  }
}
