package org.hushwatt.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A decider's rates use a few points in place of a law's many. Recordings need them to agree. */
class LawPrefixesTest {
  @ParameterizedTest
  @EnumSource(Coding.class)
  void ratesAndSlopesAreThoseOfEveryPointSummed(Coding coding) {
    Random random = new Random(1);
    Rate.Tangent few = new Rate.Tangent();
    Rate.Tangent many = new Rate.Tangent();
    for (int trial = 0; trial < 40; trial++) {
      UnseenLink link = new UnseenLink(law(random, trial), Math.exp(5 * random.nextGaussian()));
      Regime regime = new Regime(1, Csi.PARTIAL, coding, Split.OPTIMAL);
      Carriers carriers = new RateModel(regime, true, List.of(), List.of(link)).newCarriers();
      for (int slot = 0; slot < 200; slot++) {
        double point = link.scale() * link.law().gain(random.nextInt(link.law().size()));
        double gain = slot % 10 == 0 ? point : point * Math.exp(random.nextGaussian());
        double power = Math.exp(3 * random.nextGaussian()) / link.scale();
        carriers.observe(new double[] {gain}, new double[1]);
        Rate quick = carriers.rate(0);
        Rate plain = Rate.of(gain, link, coding == Coding.VARIABLE);
        quick.differentiate(power, few);
        plain.differentiate(power, many);

        // Without the floor, gains and losses cancel, so errors are relative to the larger side.
        double size = coding == Coding.VARIABLE ? gain : gain + link.scale();
        assertThat(quick.firstSlope()).isCloseTo(plain.firstSlope(), within(1e-14 * size));
        assertThat(few.slope).isCloseTo(many.slope, within(1e-13 * size / (1 + gain * power)));
        assertThat(quick.at(power))
            .isCloseTo(
                plain.at(power),
                within(1e-13 * (Math.log1p(size * power) + Math.abs(plain.at(power)))));
      }
    }
  }

  /** Gains up to 1, over a narrow or wide range, some with repeats, zeros and empty weights. */
  private static GainLaw law(Random random, int trial) {
    double[] gains = new double[32 + random.nextInt(97)];
    double[] weights = new double[gains.length];
    double spread = Math.exp(4 * random.nextDouble() - 1);
    for (int k = 0; k < gains.length; k++) {
      gains[k] = Math.exp(-spread * random.nextDouble());
      gains[k] = trial % 4 == 0 ? Math.floor(5 * gains[k]) / 5 : gains[k];
      weights[k] =
          trial % 3 == 0 && k % 2 == 0 ? 0 : Math.pow(random.nextDouble(), 4) / gains.length;
    }
    Arrays.sort(gains);
    return new GainLaw(gains, weights);
  }
}
