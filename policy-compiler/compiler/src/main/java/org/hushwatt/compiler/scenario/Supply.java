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
   * The paper's battery of whole quanta, with a harvest that is independent between slots.
   *
   * @param reserve so many quanta are never spent on the radio
   * @param idleQuanta the idle draw of one slot
   * @param quantumPower the power that one quantum buys, as a multiple of the reference power
   */
  record Quanta(
      int capacity,
      int reserve,
      int maxSpend,
      Arrivals arrivals,
      double idleQuanta,
      double quantumPower)
      implements Supply {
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
