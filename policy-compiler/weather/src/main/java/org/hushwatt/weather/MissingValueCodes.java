package org.hushwatt.weather;

import java.util.Arrays;
import java.util.List;

/** Tells 999 W/m² as a logger's code for a missing reading from 999 W/m² of sunlight. */
final class MissingValueCodes {
  private static final List<Double> CODES = List.of(999.0, 999.9, 999.99);

  /** Real readings spread over this many W/m² on either side. */
  private static final double NEAR = 100;

  private static final int FEWEST = 3;

  private MissingValueCodes() {}

  /** Blanks a value that comes more often than all the readings near it together. */
  static void blank(double[] irradiance) {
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
