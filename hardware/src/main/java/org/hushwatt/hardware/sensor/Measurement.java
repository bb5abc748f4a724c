package org.hushwatt.hardware.sensor;

/**
 * What a sensor saw; NaN for what it cannot measure.
 *
 * @param volts the lowest battery voltage that gives the converter's code, so rounding never
 *     overstates the charge
 * @param amps the current into the battery, negative while it discharges
 * @param share the state of charge from 0 to 1, from a chip that works it out itself
 * @param charging whether the battery is known to be charging
 */
public record Measurement(double volts, double amps, double share, boolean charging) {
  /** From a sensor that knows of charging only by the current. */
  public Measurement(double volts, double amps, double share) {
    this(volts, amps, share, amps > 0);
  }

  /** From a sensor that measures nothing but voltage. */
  public static Measurement ofVolts(double volts) {
    return new Measurement(volts, Double.NaN, Double.NaN);
  }
}
