package org.hushwatt.weather.calendar;

/**
 * A place, in degrees north and east, and the sun as seen from it. Strict arithmetic keeps what is
 * derived from it the same on every machine.
 */
public record Site(double latitude, double longitude) {
  /** Irradiance on level ground under a clear sky, in W/m², for each step of a day in UTC. */
  public double[] clearDay(int day) {
    double north = Math.toRadians(latitude);
    double declination = declination(day);
    double steady = StrictMath.sin(north) * StrictMath.sin(declination);
    double turning = StrictMath.cos(north) * StrictMath.cos(declination);
    double noon = noonSeconds(day);
    double[] irradiance = new double[Year.STEPS_A_DAY];
    for (int step = 0; step < irradiance.length; step++) {
      double hourAngle = 2 * Math.PI * ((step + 0.5) * Year.STEP_SECONDS - noon) / Year.DAY_SECONDS;
      double height = steady + turning * StrictMath.cos(hourAngle);
      // Haurwitz's clear sky: 1098 cos z exp(-0.059 / cos z), for the zenith angle z.
      irradiance[step] = height > 0 ? 1098 * height * StrictMath.exp(-0.059 / height) : 0;
    }
    return irradiance;
  }

  /** When the sun is highest, in seconds after midnight UTC, with the equation of time. */
  public double noonSeconds(int day) {
    double angle = 2 * Math.PI * (day - 80) / Year.DAYS;
    double minutesEarly =
        9.87 * StrictMath.sin(2 * angle)
            - 7.53 * StrictMath.cos(angle)
            - 1.5 * StrictMath.sin(angle);
    return 43_200 - 240 * longitude - 60 * minutesEarly;
  }

  /** How far north of the equator the sun stands, in radians. */
  public static double declination(int day) {
    return Math.toRadians(23.45) * StrictMath.sin(2 * Math.PI * (day + 285) / Year.DAYS);
  }
}
