package org.hushwatt.compiler.solar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.hushwatt.compiler.Scenario;
import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.compiler.solar.RateCurve.Rung;
import org.hushwatt.testing.Needs;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PriceResponseTest {
  private static final Scenario EXAMPLE = Scenario.load(Needs.checkout("examples/solar.toml"));

  /**
   * With a limit that never binds, sub-carriers decide alone and the means are double integrals.
   */
  @ParameterizedTest
  @CsvSource({"1, 1000", "16, 1000", "256, 100", "4, 0.001"})
  @Tag("slow")
  void theCurveIsRightHoweverRareSecrecyIs(int subcarriers, double eavesdropper) {
    Problem problem =
        EXAMPLE
            .with("radio.subcarriers", subcarriers)
            .with("radio.csi", "full")
            .with("radio.max_power", "10000 W")
            .with("channel.receiver.mean", 1)
            .with("channel.eavesdropper.mean", eavesdropper)
            .problem();

    PriceResponse response = PriceResponse.measure(problem, problem.rateModel(), part -> {});
    Rung near =
        response.curve().rungs().stream()
            .filter(rung -> rung.watts() > 1)
            .findFirst()
            .orElseThrow();
    Rung exact = integrate(near.price(), subcarriers, eavesdropper);

    assertThat(response.error()).isBetween(1e-6, 0.015);
    assertThat(near.rate() + near.price() * (exact.watts() - near.watts()))
        .isCloseTo(exact.rate(), withinPercentage(100 * response.error() + 0.1));
  }

  /** Over the logarithms of both Rayleigh gains, with the paper's closed form for the power. */
  private static Rung integrate(double price, int subcarriers, double eavesdropper) {
    double perRadiatedWatt = 4 * price * Math.log(2);
    double step = 0.02;
    double watts = 0;
    double rate = 0;
    for (double g = 1e-5; g < 30; g *= Math.exp(step)) {
      for (double h = 1e-9; h < g - perRadiatedWatt; h *= Math.exp(step)) {
        double chance = step * step * g * h / eavesdropper * Math.exp(-g - h / eavesdropper);
        double root = Math.sqrt((g - h) * (g - h + 4 * g * h / perRadiatedWatt));
        double power = (root - g - h) / (2 * g * h);
        watts += chance * 4 * power;
        rate += chance * Math.log((1 + g * power) / (1 + h * power)) / Math.log(2);
      }
    }
    return new Rung(price, subcarriers * watts, subcarriers * rate);
  }
}
