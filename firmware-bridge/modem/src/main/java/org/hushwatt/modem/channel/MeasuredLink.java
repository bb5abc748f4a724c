package org.hushwatt.modem.channel;

import java.util.stream.DoubleStream;

/**
 * A link as a sounding showed it. Gains are signal-to-noise ratios at the reference power.
 *
 * @param gains the best estimate on each sub-carrier
 * @param assurance the factor, just below 1, that allows for their error if the link is a
 *     receiver's
 * @param eavesdropperGains what the leakage bound needs if it is an eavesdropper's, raised by their
 *     error
 * @param widebandGain hers too: the mean gain over the whole band of the samples
 * @param scale the mean square of the sender's samples at the reference power
 */
public record MeasuredLink(
    double[] gains,
    double assurance,
    double[] eavesdropperGains,
    double widebandGain,
    double scale) {
  /** The gains to size a code for. */
  public double[] receiverGains() {
    return times(gains, assurance);
  }

  /** The same link for a sender whose samples have another scale, with the radios set as before. */
  public MeasuredLink at(double otherScale) {
    return new MeasuredLink(
        times(gains, otherScale / scale),
        assurance,
        times(eavesdropperGains, otherScale / scale),
        widebandGain * otherScale / scale,
        otherScale);
  }

  private static double[] times(double[] values, double factor) {
    return DoubleStream.of(values).map(value -> value * factor).toArray();
  }
}
