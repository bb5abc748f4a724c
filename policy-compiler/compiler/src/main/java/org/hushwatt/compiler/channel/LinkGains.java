package org.hushwatt.compiler.channel;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The gains of the receiver, or of the eavesdropper, on all sub-carriers. */
public sealed interface LinkGains {
  /** Sub-carriers that fade independently, each by its own law. */
  record Independent(List<FadingLaw> subcarriers, FadingMemory memory) implements LinkGains {
    public Independent(List<FadingLaw> subcarriers) {
      this(subcarriers, new FadingMemory.None());
    }

    @Override
    public boolean hasMemory() {
      return !(memory instanceof FadingMemory.None);
    }

    public Independent {
      subcarriers = List.copyOf(subcarriers);
    }
  }

  /**
   * A measured channel. Its packets are equally likely, and keep the sub-carriers' correlation.
   *
   * @param packets linear gains by packet and sub-carrier; not to be changed
   * @param shuffled true if each slot takes a packet at random, and false if they play in order
   */
  record Captured(double[][] packets, boolean shuffled) implements LinkGains {
    @Override
    public boolean hasMemory() {
      return !shuffled;
    }
  }

  /** True if a slot's gains depend on those of the slot before. */
  boolean hasMemory();

  /** The same link with every gain multiplied by a factor. */
  default LinkGains scaled(double factor) {
    if (this instanceof Independent independent) {
      // Sub-carriers that share a law must still share one.
      Map<FadingLaw, FadingLaw> laws = new HashMap<>();
      return new Independent(
          independent.subcarriers().stream()
              .map(law -> laws.computeIfAbsent(law, old -> old.scaled(factor)))
              .toList(),
          independent.memory().scaled(factor));
    }
    Captured capture = (Captured) this;
    return new Captured(
        Stream.of(capture.packets())
            .map(gains -> DoubleStream.of(gains).map(gain -> gain * factor).toArray())
            .toArray(double[][]::new),
        capture.shuffled());
  }

  /** The mean gain of one sub-carrier. */
  default double mean(int subcarrier) {
    if (this instanceof Independent independent) {
      return independent.subcarriers().get(subcarrier).mean();
    }
    double[][] packets = ((Captured) this).packets();
    double sum = 0;
    for (double[] packet : packets) {
      sum += packet[subcarrier];
    }
    return sum / packets.length;
  }
}
