package org.hushwatt.hardware.battery;

import java.util.Optional;
import java.util.function.Supplier;
import org.hushwatt.files.Decimal;
import org.hushwatt.files.Quantity;
import org.hushwatt.files.Section;
import org.hushwatt.hardware.sensor.Chip;
import org.hushwatt.hardware.sensor.Measurement;
import org.hushwatt.hardware.sensor.SensorException;

/**
 * The {@code [battery]} table of an agent's configuration.
 *
 * @param emptyVolts NaN, like {@code fullVolts}, where the chip reports the charge
 * @param ohms the internal resistance, by which the voltage sags under load
 * @param filterSeconds the time constant of the smoothing; 0 for none
 * @param models makes a model that has seen nothing yet
 * @param warning what is doubtful about this set-up
 */
public record BatteryConfig(
    double capacityJoules,
    double emptyVolts,
    double fullVolts,
    double ohms,
    double filterSeconds,
    Supplier<BatteryModel> models,
    Optional<String> warning) {
  private static final double MAX_JOULES = 1e10;

  /** Reads the table, for a battery that this chip measures. */
  public static BatteryConfig read(Section battery, Chip chip) {
    return switch (battery.choice("model", "supercapacitor", "voltage", "counted", "reported")) {
      case "supercapacitor" -> supercapacitor(battery);
      case "voltage" -> cell(battery, false);
      case "counted" -> {
        if (!chip.measuresCurrent()) {
          throw battery.error(
              "model",
              "counting charge needs a gauge that measures current: ina219, ina226 or power-supply");
        }
        yield cell(battery, true);
      }
      default -> {
        if (!chip.reportsCharge()) {
          throw battery.error(
              "model", "only max17048 and power-supply report the charge; use \"voltage\"");
        }
        yield reported(battery);
      }
    };
  }

  /** E = C (V² - V_empty²) / 2. */
  private static BatteryConfig supercapacitor(Section battery) {
    battery.allow("model", "capacitance", "full_voltage", "empty_voltage", "resistance", "filter");
    double farads = battery.quantity("capacitance", Quantity.CAPACITANCE, 1e-6, 1e6);
    double full = battery.quantity("full_voltage", Quantity.VOLTAGE, 0.1, 100);
    double empty = battery.quantity("empty_voltage", Quantity.VOLTAGE, 0, 100);
    if (empty >= full) {
      throw battery.wrong("empty_voltage", "less than full_voltage");
    }
    BatteryModel model =
        (measured, seconds) -> {
          double volts = Math.max(volts(measured), empty);
          return farads * (volts * volts - empty * empty) / 2;
        };
    double capacity = farads * (full * full - empty * empty) / 2;
    return new BatteryConfig(
        capacity, empty, full, ohms(battery), filter(battery, 0), () -> model, Optional.empty());
  }

  private static BatteryConfig cell(Section battery, boolean counted) {
    battery.allow("model", "capacity", "chemistry", "curve", "cells", "resistance", "filter");
    if (battery.has("chemistry") == battery.has("curve")) {
      throw battery.error(
          "chemistry", "expected either chemistry, such as \"li-ion\", or curve, a CSV file");
    }
    VoltageCurve single =
        battery.has("curve")
            ? CurveFile.read(battery.path("curve"))
            : battery.choice("chemistry", Chemistry.class).curve();
    VoltageCurve curve = single.inSeries(battery.integer("cells", 1, 48, 1));
    double capacity = capacity(battery);
    Optional<String> warning = Optional.empty();
    if (!counted && curve.isFlat()) {
      warning =
          Optional.of(
              "this cell moves only %s mV between 20%% and 80%%, too little to gauge by voltage; fit an INA219 or INA226 and set battery.model = \"counted\""
                  .formatted(Decimal.format(1000 * (single.volts(0.8) - single.volts(0.2)), 2)));
    }
    return new BatteryConfig(
        capacity,
        curve.volts(0),
        curve.volts(1),
        ohms(battery),
        filter(battery, counted ? 0 : 10),
        () -> counted ? new ChargeCounter(curve, capacity) : new VoltageModel(curve, capacity),
        warning);
  }

  private static BatteryConfig reported(Section battery) {
    battery.allow("model", "capacity", "filter");
    double capacity = capacity(battery);
    BatteryModel model =
        (measured, seconds) -> {
          // A MAX17048 reads a few points over 100% straight off the charger.
          if (!(measured.share() >= 0 && measured.share() <= 1.2)) {
            throw new SensorException(
                Double.isNaN(measured.share())
                    ? "the gauge reports no state of charge (energy_now, charge_now or capacity); use battery.model = \"voltage\""
                    : "the gauge reports a charge that is not between 0 and 100%");
          }
          return capacity * measured.share();
        };
    return new BatteryConfig(
        capacity, Double.NaN, Double.NaN, 0, filter(battery, 0), () -> model, Optional.empty());
  }

  static double volts(Measurement measured) throws SensorException {
    if (Double.isNaN(measured.volts())) {
      throw new SensorException(
          "the gauge reports no voltage (voltage_now); use battery.model = \"reported\"");
    }
    return measured.volts();
  }

  private static double capacity(Section battery) {
    return battery.quantity("capacity", Quantity.ENERGY, 1e-6, MAX_JOULES);
  }

  private static double ohms(Section battery) {
    return battery.quantity("resistance", Quantity.RESISTANCE, 0, 100, 0);
  }

  private static double filter(Section battery, double otherwise) {
    return battery.quantity("filter", Quantity.TIME, 0, 3600, otherwise);
  }
}
