package org.hushwatt.hardware.sensor;

import java.util.List;
import org.hushwatt.files.Decimal;
import org.hushwatt.files.Quantity;
import org.hushwatt.files.Section;

/**
 * How the battery reaches a converter's pin.
 *
 * @param divider battery volts for each volt at the pin
 * @param supplyVolts the converter's supply, which is also the MCP3008's reference
 * @param highestPinVolts at the pin, with the battery a little over full
 */
record AnalogInput(int channel, double divider, double supplyVolts, double highestPinVolts) {
  private static final double HEADROOM = 1.05;

  static AnalogInput read(Section gauge, int channels, double fullVolts) {
    int channel = gauge.integer("channel", 0, channels - 1, 0);
    double divider = divider(gauge) * gauge.number("calibration", 0.8, 1.2, 1);
    double supply = gauge.quantity("supply", Quantity.VOLTAGE, 2, 5.5, 3.3);
    if (fullVolts / divider > supply) {
      throw gauge.error(
          "divider",
          "a full battery would put %s V on the pin, above the converter's %s V supply; divide by at least %s"
              .formatted(
                  Decimal.format(fullVolts / divider, 3),
                  Decimal.format(supply, 3),
                  Decimal.format(HEADROOM * fullVolts / supply, 3)));
    }
    return new AnalogInput(channel, divider, supply, HEADROOM * fullVolts / divider);
  }

  private static double divider(Section gauge) {
    String expected =
        "a ratio such as 2, or the upper and lower resistors as [\"100 kohm\", \"100 kohm\"]";
    if (!gauge.has("divider") || !(gauge.value("divider", expected) instanceof List<?> resistors)) {
      return gauge.number("divider", 1, 1000, 1);
    }
    if (resistors.size() != 2) {
      throw gauge.wrong("divider", expected);
    }
    double upper = gauge.quantity("divider", resistors.get(0), Quantity.RESISTANCE, 0, 1e8);
    double lower = gauge.quantity("divider", resistors.get(1), Quantity.RESISTANCE, 1, 1e8);
    return (upper + lower) / lower;
  }
}
