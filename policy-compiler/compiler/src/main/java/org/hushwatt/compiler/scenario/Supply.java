package org.hushwatt.compiler.scenario;

import java.util.OptionalDouble;
import java.util.SplittableRandom;
import org.hushwatt.compiler.harvest.Arrivals;
import org.hushwatt.weather.Weather;

/** Where the node's energy comes from. */
public sealed interface Supply {
  /** Gives one slot's harvest after another: quanta or, under weather, joules. */
  interface Harvester {
    double next(long epochMillis, double seconds);
  }

  Harvester harvester(SplittableRandom random);

  /**
   * A battery that is spent in whole quanta, with a harvest that is independent between slots.
   *
   * @param size the capacity in quanta, which need not be whole
   * @param reserveSize the reserve in quanta, which need not be whole
   * @param idleQuanta the idle draw of one slot
   * @param quantumPower the power that one quantum buys, as a multiple of the reference power
   */
  record Quanta(
      double size,
      double reserveSize,
      int maxSpend,
      Arrivals arrivals,
      double idleQuanta,
      double quantumPower)
      implements Supply {
    /** The whole quanta that the battery holds, each of which has a price. */
    public int capacity() {
      return (int) size;
    }

    /** The whole quanta that a table sets aside to cover the reserve. */
    public int reserve() {
      return (int) Math.ceil(reserveSize);
    }

    /** The mean harvest beyond the idle draw. */
    public double spareHarvest() {
      return Math.max(0, arrivals.mean() - idleQuanta);
    }

    /** The same supply with another battery and limit. */
    public Quanta resized(double otherSize, int otherMaxSpend) {
      return new Quanta(
          otherSize,
          reserveSize,
          Math.min(otherMaxSpend, (int) otherSize),
          arrivals,
          idleQuanta,
          quantumPower);
    }

    @Override
    public Harvester harvester(SplittableRandom random) {
      return (epochMillis, seconds) -> arrivals.draw(random);
    }
  }

  /**
   * A panel under real or synthetic weather.
   *
   * @param panelWatts its output at 1000 W/m²; 0 if the weather is a record of power
   * @param reserveJoules empty if the compiler is to choose it
   */
  record Solar(Weather weather, double panelWatts, OptionalDouble reserveJoules) implements Supply {
    @Override
    public Harvester harvester(SplittableRandom random) {
      return (epochMillis, seconds) ->
          weather.watts(epochMillis + (long) (500 * seconds), panelWatts) * seconds;
    }
  }
}
