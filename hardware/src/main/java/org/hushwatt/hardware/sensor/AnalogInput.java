package org.hushwatt.hardware.sensor;

import java.util.List;
import java.util.Optional;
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

  /** The divider's two resistors in parallel; 0 if only a ratio is given. */
  static double sourceOhms(Section gauge) {
    return resistors(gauge).map(pair -> pair.upper / pair.ratio()).orElse(0.0);
  }

  private static double divider(Section gauge) {
    return resistors(gauge)
        .map(Resistors::ratio)
        .orElseGet(() -> gauge.number("divider", 1, 1000, 1));
  }

  private record Resistors(double upper, double lower) {
    double ratio() {
      return (upper + lower) / lower;
    }
  }

  private static Optional<Resistors> resistors(Section gauge) {
    String expected =
        "a ratio such as 2, or the upper and lower resistors as [\"10 kohm\", \"10 kohm\"]";
    if (!gauge.has("divider") || !(gauge.value("divider", expected) instanceof List<?> resistors)) {
      return Optional.empty();
    }
    if (resistors.size() != 2) {
      throw gauge.wrong("divider", expected);
    }
    return Optional.of(
        new Resistors(
            gauge.quantity("divider", resistors.get(0), Quantity.RESISTANCE, 0, 1e8),
            gauge.quantity("divider", resistors.get(1), Quantity.RESISTANCE, 1, 1e8)));
  }
}
