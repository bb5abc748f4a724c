package org.hushwatt.hardware.sensor;

import org.hushwatt.files.Quantity;
import org.hushwatt.files.Section;

/**
 * The resistor in series with the battery, across which a monitor measures the current.
 *
 * @param batteryOnPlus whether the battery is on IN+, so that discharge reads positive
 */
record Shunt(double ohms, boolean batteryOnPlus) {
  static Shunt read(Section gauge) {
    return new Shunt(
        gauge.quantity("shunt", Quantity.RESISTANCE, 1e-5, 100),
        !gauge.has("battery_on") || gauge.choice("battery_on", "in+", "in-").equals("in+"));
  }

  /** The current into the battery, for this voltage from IN+ to IN-. */
  double chargingAmps(double volts) {
    return (batteryOnPlus ? -volts : volts) / ohms;
  }
}
