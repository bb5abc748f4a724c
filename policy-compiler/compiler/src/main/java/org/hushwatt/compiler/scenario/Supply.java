package org.hushwatt.compiler.scenario;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.hushwatt.compiler.harvest.Arrivals;
import org.hushwatt.compiler.harvest.MarkovHarvest;
import org.hushwatt.table.Hardware;
import org.hushwatt.weather.Weather;

/** Where the node's energy comes from. */
public sealed interface Supply {
  /** Gives one slot's harvest after another: quanta or, under weather, joules. */
  interface Harvester {
    double next(long epochMillis, double seconds);
  }

  Harvester harvester(SplittableRandom random);

  /** The radio that draws on it, and the store's losses. */
  Hardware hardware();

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
      Optional<MarkovHarvest> markov,
      Hardware hardware)
      implements Supply {

    /** The whole quanta that the battery holds, each of which has a price. */
    public int capacity() {
      return (int) size;
    }

    /** The whole quanta that a table sets aside to cover the reserve. */
    public int reserve() {
      return (int) Math.ceil(reserveSize);
    }

    /** The mean harvest that is stored, beyond the idle draw. */
    public double spareHarvest() {
      return Math.max(0, hardware.chargeEfficiency() * arrivals.mean() - idleQuanta);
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
          markov,
          hardware);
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
  record Solar(Weather weather, double panelWatts, OptionalDouble reserveJoules, Hardware hardware)
      implements Supply {
    /** What the store takes in, for each step of some weather. */
    public double[] storedWatts(Weather under) {
      return DoubleStream.of(under.watts(panelWatts))
          .map(watts -> hardware.chargeEfficiency() * watts)
          .toArray();
    }

    /** The mean of that under the scenario's own weather. */
    public double meanWatts() {
      return hardware.chargeEfficiency() * weather.meanWatts(panelWatts);
    }

    @Override
    public Harvester harvester(SplittableRandom random) {
      return (epochMillis, seconds) ->
          weather.watts(epochMillis + (long) (500 * seconds), panelWatts) * seconds;
    }
  }
}
