package org.hushwatt.compiler.estimate;

import java.util.stream.IntStream;
import org.hushwatt.compiler.channel.LinkGains;
import org.hushwatt.files.Quantity;
import org.hushwatt.files.Section;

/**
 * How good a scenario's estimates are, and how often a codeword may leak.
 *
 * <p>A link's law is that of its estimates. The true amplitude is the accuracy times the estimated
 * one, plus a complex Gaussian error that keeps the sub-carrier's mean gain.
 *
 * @param secrecyOutage 0 if secrecy need hold only over many slots
 */
public record Estimation(
    double receiverAccuracy, double eavesdropperAccuracy, double secrecyOutage) {
  private static final double LEAST_OUTAGE = 1e-6;
  private static final double MOST_OUTAGE = 0.9;

  /** Reads the keys from a scenario's {@code [channel]} table. */
  public static Estimation read(Section channel) {
    return new Estimation(
        channel.section("receiver").quantity("accuracy", Quantity.SHARE, 0, 1, 1),
        channel.section("eavesdropper").quantity("accuracy", Quantity.SHARE, 0, 1, 1),
        channel.quantity("secrecy_outage", Quantity.SHARE, LEAST_OUTAGE, MOST_OUTAGE, 0));
  }

  /** True if an estimate can differ from the true gain. */
  public boolean isStale() {
    return receiverAccuracy < 1 || eavesdropperAccuracy < 1;
  }

  /** True if this is the paper's model: true estimates, and secrecy over many slots. */
  public boolean isIdeal() {
    return !isStale() && secrecyOutage == 0;
  }

  /** The mean gain of the error on each sub-carrier. */
  static double[] errors(LinkGains link, double accuracy, int subcarriers) {
    return IntStream.range(0, subcarriers)
        .mapToDouble(i -> (1 - accuracy * accuracy) * link.mean(i))
        .toArray();
  }
}
