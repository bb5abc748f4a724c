package org.hushwatt.modem;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.hushwatt.modem.channel.EavesdropperGains;
import org.hushwatt.modem.frame.FrameLayout;
import org.hushwatt.modem.frame.FramePlan;
import org.hushwatt.modem.ofdm.Numerology;
import org.jspecify.annotations.Nullable;

/**
 * What a scenario says about its modem. Within the modem, powers are multiples of the reference
 * power, and gains are signal-to-noise ratios at that power.
 *
 * @param margin the factor by which the eavesdropper may be stronger than was measured or capped
 * @param cap her greatest gain at any frequency, if the scenario gives one
 * @param handicap the factor on her gains with which Shannon's formula gives nearly the modem's
 *     best powers
 * @param maxPower of all sub-carriers together
 * @param referencePower in the table's unit of power
 * @param sampleRate in samples a second; 0 if the scenario has no bandwidth
 */
public record ModemProfile(
    FrameLayout layout,
    double margin,
    OptionalDouble cap,
    double handicap,
    double maxPower,
    double referencePower,
    double sampleRate) {
  /** The samples' mean square at the greatest power. It leaves 17 dB below a real part of 1. */
  private static final double FULL_LEVEL = 0.04;

  /** A recorder reports the rate that it was asked for, or one very near it. */
  private static final double RATE_TOLERANCE = 1e-4;

  public Numerology numerology() {
    return layout.numerology();
  }

  /** The same modem at a sample rate that the scenario left open. */
  public ModemProfile at(double rate) {
    return new ModemProfile(layout, margin, cap, handicap, maxPower, referencePower, rate);
  }

  /** Whether both rates are known, and differ by more than a radio's clock would. */
  public boolean rateDiffersFrom(double rate) {
    return rate > 0 && sampleRate > 0 && Math.abs(rate / sampleRate - 1) > RATE_TOLERANCE;
  }

  /** The samples' mean square at a total power of 1. */
  public double scale() {
    return FULL_LEVEL / maxPower;
  }

  /**
   * The eavesdropper's gains for the leakage bound: the higher of what was measured and the cap,
   * with the margin. Empty if there is neither.
   */
  public Optional<double[]> boundGains(double @Nullable [] measured) {
    if (measured == null && cap.isEmpty()) {
      return Optional.empty();
    }
    double[] gains = EavesdropperGains.capped(numerology(), cap.orElse(0));
    Arrays.setAll(gains, i -> margin * Math.max(gains[i], measured == null ? 0 : measured[i]));
    return Optional.of(gains);
  }

  /** The gains to show a table as the eavesdropper's, given those for the bound. */
  public double[] tableGains(double[] boundGains) {
    return DoubleStream.of(boundGains).map(gain -> gain * handicap).toArray();
  }

  /** Plans a frame at powers in the table's unit. */
  public FramePlan plan(double[] tablePowers, double[] receiver, double[] boundGains) {
    return plan(tablePowers, receiver, boundGains, 0, 0);
  }

  /**
   * The same for samples that will be rounded, which is noise to the receiver and signal to her.
   *
   * @param rounding the variance that it adds to a sample
   * @param wideband her mean gain over the whole band of the samples, with the margin
   */
  public FramePlan plan(
      double[] tablePowers,
      double[] receiver,
      double[] boundGains,
      double rounding,
      double wideband) {
    double perBin = rounding / numerology().fftSize() / scale();
    return FramePlan.of(
        layout,
        DoubleStream.of(tablePowers).map(power -> power / referencePower).toArray(),
        DoubleStream.of(receiver).map(gain -> gain / (1 + gain * perBin)).toArray(),
        boundGains,
        perBin * wideband);
  }

  /** A plan's powers in the table's unit. */
  public double[] tablePowers(FramePlan plan) {
    return DoubleStream.of(plan.powers()).map(power -> power * referencePower).toArray();
  }
}
