package org.hushwatt.compiler.channel;

import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import org.hipparchus.random.RandomDataGenerator;

/**
 * How a sub-carrier's gain depends on its gain in the slot before. Its long-run law is unchanged.
 */
public sealed interface FadingMemory {

  /** One sub-carrier's gains, slot after slot. */
  DoubleSupplier gains(FadingLaw law, RandomDataGenerator random);

  /** The memory of the same link with every gain multiplied by a factor. */
  default FadingMemory scaled(double factor) {
    return this;
  }

  /** Every slot is drawn afresh. */
  record None() implements FadingMemory {
    @Override
    public DoubleSupplier gains(FadingLaw law, RandomDataGenerator random) {
      return () -> law.draw(random);
    }
  }

  /** A discrete link whose gains are the states of a chain. */
  record Markov(double[] gains, MarkovChain chain) implements FadingMemory {
    @Override
    public FadingMemory scaled(double factor) {
      return new Markov(DoubleStream.of(gains).map(gain -> factor * gain).toArray(), chain);
    }

    @Override
    public DoubleSupplier gains(FadingLaw law, RandomDataGenerator random) {
      int[] state = {-1};
      return () -> {
        state[0] = chain.next(state[0], random.nextDouble());
        return gains[state[0]];
      };
    }
  }

  /**
   * Nakagami fading whose underlying amplitudes are Gauss-Markov, so that the next gain is a scaled
   * noncentral chi-square with 2m degrees of freedom.
   *
   * @param correlation of the gain from one slot to the next
   */
  record Correlated(double correlation) implements FadingMemory {
    @Override
    public DoubleSupplier gains(FadingLaw law, RandomDataGenerator random) {
      double m = ((NakagamiFading) law).m();
      double scale = (1 - correlation) * law.mean() / m;
      double[] gain = {law.draw(random)};
      return () -> {
        double amplitude = random.nextGaussian() + Math.sqrt(2 * correlation * gain[0] / scale);
        gain[0] =
            scale * (amplitude * amplitude / 2 + (m > 0.5 ? random.nextGamma(m - 0.5, 1) : 0));
        return gain[0];
      };
    }
  }
}
