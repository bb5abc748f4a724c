package org.hushwatt.compiler.scenario;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import org.hushwatt.compiler.harvest.Arrivals;
import org.hushwatt.compiler.harvest.MarkovHarvest;
import org.hushwatt.weather.Weather;

/** Where the node's energy comes from. */
public sealed interface Supply {
  /** Gives one slot's harvest after another: quanta or, under weather, joules. */
  interface Harvester {
    double next(long epochMillis, double seconds);
  }

  Harvester harvester(SplittableRandom random);

  /**
   * A battery that is spent in whole quanta.
   *
   * @param size the capacity in quanta, which need not be whole
   * @param reserveSize the reserve in quanta, which need not be whole
   * @param idleQuanta the idle draw of one slot
   * @param quantumPower the power that one quantum buys, as a multiple of the reference power
   * @param markov the harvest's states, if it has memory; {@code arrivals} is then their long-run
   *     law
   */
  record Quanta(
      double size,
      double reserveSize,
      int maxSpend,
      Arrivals arrivals,
      double idleQuanta,
      double quantumPower,
      Optional<MarkovHarvest> markov)
      implements Supply {
    /** With a harvest that is independent between slots. */
    public Quanta(
        double size,
        double reserveSize,
        int maxSpend,
        Arrivals arrivals,
        double idleQuanta,
        double quantumPower) {
      this(size, reserveSize, maxSpend, arrivals, idleQuanta, quantumPower, Optional.empty());
    }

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
          quantumPower,
          markov);
    }

    @Override
    public Harvester harvester(SplittableRandom random) {
      if (markov.isEmpty()) {
        return (epochMillis, seconds) -> arrivals.draw(random);
      }
      MarkovHarvest harvest = markov.get();
      int[] state = {-1};
      return (epochMillis, seconds) -> {
        state[0] = harvest.chain().next(state[0], random.nextDouble());
        return harvest.amounts()[state[0]];
      };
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
