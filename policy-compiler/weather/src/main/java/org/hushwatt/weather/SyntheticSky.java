package org.hushwatt.weather;

import java.util.Random;
import org.hipparchus.special.Erf;
import org.hushwatt.weather.calendar.Site;
import org.hushwatt.weather.calendar.Year;

/** Made-up weather: a clear sky dimmed by cloud that is correlated over hours and over days. */
final class SyntheticSky {
  private static final long SEED = 0x5EED_50L;
  private static final double SPELL_HOURS = 36;
  private static final double SHOWER_HOURS = 1.5;
  private static final double SPELL_WEIGHT = 1.2;
  private static final double SHOWER_WEIGHT = 0.6;

  /** The share of the light that full cover takes. */
  private static final double OVERCAST_LOSS = 0.85;

  private SyntheticSky() {}

  /** A year of irradiance in which cloud covers this share of the sky on average. */
  static double[] year(Site site, double cloudiness) {
    Random random = new Random(SEED);
    // Cover is Φ(bias + noise), whose mean is Φ(bias / √(1 + the noise's variance)).
    double spread = Math.sqrt(1 + SPELL_WEIGHT * SPELL_WEIGHT + SHOWER_WEIGHT * SHOWER_WEIGHT);
    double bias =
        spread * Erf.erfInv(Math.max(-0.999_999, Math.min(0.999_999, 2 * cloudiness - 1)));
    double spell = 0;
    double shower = 0;
    double[] irradiance = new double[Year.STEPS];
    for (int day = 0; day < Year.DAYS; day++) {
      double[] clear = site.clearDay(day);
      for (int step = 0; step < clear.length; step++) {
        spell = drift(spell, SPELL_HOURS, random);
        shower = drift(shower, SHOWER_HOURS, random);
        if (clear[step] > 0) {
          double noise = SPELL_WEIGHT * spell + SHOWER_WEIGHT * shower;
          double cover = (1 + Erf.erf(bias + noise / Math.sqrt(2))) / 2;
          irradiance[day * Year.STEPS_A_DAY + step] = clear[step] * (1 - OVERCAST_LOSS * cover);
        }
      }
    }
    return irradiance;
  }

  /** The next step of standard normal noise whose correlation time is so many hours. */
  private static double drift(double value, double hours, Random random) {
    double kept = 1 - Year.STEP_SECONDS / (3600 * hours);
    return kept * value + Math.sqrt(1 - kept * kept) * random.nextGaussian();
  }
}
