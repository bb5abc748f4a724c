package org.hushwatt.weather;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hushwatt.files.Decimal;
import org.hushwatt.files.InputException;
import org.hushwatt.weather.sheet.HarvestUnit;
import org.hushwatt.weather.sheet.Readings.Reading;
import org.hushwatt.weather.sheet.ValueColumn;

/** Finds readings that the sun cannot give, and loggers' codes for a missing one. */
final class ImpossibleReadings {
  /** Cloud edges can lift sunlight above the solar constant, but not this far. In W/m². */
  private static final double BRIGHTEST = 2500;

  private static final List<Double> CODES = List.of(999.0, 999.9, 999.99);

  /** Real readings spread over this many W/m² on either side. */
  private static final double NEAR = 100;

  private static final int FEWEST = 3;

  private ImpossibleReadings() {}

  /** Sets them to NaN among {@code values}, which are in W/m² or W, or refuses the file. */
  static void blank(Path file, ValueColumn column, List<Reading> readings, double[] values) {
    HarvestUnit unit = column.unit();
    double most = unit.irradiance() ? BRIGHTEST : 1e9;
    int[] impossible = IntStream.range(0, values.length).filter(i -> values[i] > most).toArray();
    if (20L * impossible.length > values.length) {
      throw InputException.at(
          file,
          readings.get(impossible[0]).line(),
          Decimal.format(values[impossible[0]], 6)
              + (unit.irradiance() ? " W/m2" : " W")
              + " is more than the sun gives, as are many readings; check the unit of "
              + InputException.quote(column.heading())
              + ", and set unit (--unit)");
    }
    Arrays.stream(impossible).forEach(i -> values[i] = Double.NaN);
    if (unit.irradiance()) {
      blankCodes(values);
    }
  }

  /** 999 W/m² is a code if it comes more often than all the readings near it together. */
  private static void blankCodes(double[] irradiance) {
    for (double code : CODES) {
      long same = Arrays.stream(irradiance).filter(value -> value == code).count();
      long near = Arrays.stream(irradiance).filter(value -> Math.abs(value - code) < NEAR).count();
      if (same >= FEWEST && same > near - same && followsDarkness(irradiance, code)) {
        Arrays.setAll(irradiance, i -> irradiance[i] == code ? Double.NaN : irradiance[i]);
      }
    }
  }

  /** A sensor that saturates at the value reaches it only from bright readings. */
  private static boolean followsDarkness(double[] irradiance, double code) {
    for (int i = 1; i < irradiance.length; i++) {
      if (irradiance[i] == code && irradiance[i - 1] < NEAR) {
        return true;
      }
    }
    return false;
  }
}
