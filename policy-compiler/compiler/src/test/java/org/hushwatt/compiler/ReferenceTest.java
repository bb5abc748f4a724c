package org.hushwatt.compiler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.hushwatt.testing.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The reference scenarios, whose rates come from a separate implementation, and the paper's claims.
 */
class ReferenceTest {
  private static Scenario scenario(String name) {
    Path folder = Needs.checkout("policy-compiler/compiler/src/test/resources/reference");
    return Scenario.load(folder.resolve(name + ".toml"));
  }

  private static double rate(Scenario scenario) {
    return Compiler.compile(scenario).secrecyRate();
  }

  @ParameterizedTest
  @CsvFileSource(resources = "/reference/expected.csv", numLinesToSkip = 1)
  void compilesToTheExpectedRate(String name, double expected, double tolerance) {
    Compilation result = Compiler.compile(scenario(name));

    assertThat(result.secrecyRate()).isCloseTo(expected, within(tolerance));
    assertThat(result.secrecyRate()).isBetween(result.rateLow(), result.rateHigh());
    if (name.startsWith("sampled")) {
      assertThat(result.method()).isEqualTo("sampled");
      assertThat(result.rateHigh() - result.rateLow()).isPositive().isLessThan(0.006 * expected);
    } else {
      assertThat(result.method()).isEqualTo("exact");
      // The expected rates are rounded to ten places.
      assertThat(expected).isBetween(result.rateLow() - 5e-11, result.rateHigh() + 5e-11);
      assertThat(result.rateHigh() - result.rateLow()).isLessThan(1e-8);
    }
  }

  @ParameterizedTest
  @CsvFileSource(resources = "/reference/continuous/expected.csv", numLinesToSkip = 1)
  void withNoLevelsTheContinuousChannelIsSolved(String name, double expected) {
    Compilation result = Compiler.compile(scenario("continuous/" + name));

    assertThat(result.secrecyRate())
        .isCloseTo(expected, withinPercentage(0.1))
        .isEqualTo(result.earnedRate());
    assertThat(expected).isBetween(result.earnedLow(), result.earnedHigh());
    assertThat(result.notes()).isEmpty();
  }

  @Test
  void theDefaultsNeedFewerThanTenRounds() {
    assertThat(Compiler.compile(Scenario.paperDefaults()).iterations()).isBetween(2, 9);
  }

  @Test
  void theBatteryDwellsNearHalfFullWithARiseAtTheTop() {
    double[] shares = Compiler.compile(scenario("full")).batteryDistribution();

    assertThat(
            IntStream.rangeClosed(0, 30)
                .boxed()
                .max(Comparator.comparingDouble(level -> shares[level])))
        .contains(14);
    assertThat(shares[30]).isGreaterThan(shares[29]);
    assertThat(Arrays.stream(shares).sum()).isCloseTo(1, within(1e-12));
  }

  @Test
  void knowledgeOrdersTheRegimes() {
    List<Double> rates =
        List.of("statistical-symmetric", "partial-constant", "partial-variable", "full").stream()
            .map(name -> rate(scenario(name)))
            .toList();

    assertThat(rates).isSorted().doesNotHaveDuplicates().startsWith(0.0);
  }

  @ParameterizedTest
  @CsvSource({
    "1, 0.059579, 0.059579", "2, 0.075348, 0.047544", "3, 0.081909, 0.043556",
        "4, 0.085392, 0.040989",
    "5, 0.087490, 0.038563", "6, 0.088915, 0.037144", "7, 0.089893, 0.036033",
        "8, 0.090618, 0.034881"
  })
  void onTheGoodBadChannelTheOptimalSplitRisesAndTheUniformFalls(
      int subcarriers, double optimal, double uniform) {
    Scenario goodBad = scenario("good-bad-1-optimal").with("radio.subcarriers", subcarriers);

    assertThat(rate(goodBad)).isCloseTo(optimal, within(5.1e-7));
    assertThat(rate(goodBad.with("radio.split", "uniform"))).isCloseTo(uniform, within(5.1e-7));
  }

  @Test
  void fiveSubcarriersMakeUpForAnEavesdropperThatIsSeldomBad() {
    Scenario goodBad = scenario("good-bad-1-optimal");
    String key = "channel.eavesdropper.probabilities";

    assertThat(rate(goodBad.with("radio.subcarriers", 5).with(key, List.of(0.2, 0.8))))
        .isCloseTo(0.067178, within(5.1e-7));
    assertThat(rate(goodBad.with(key, List.of(1, 0)))).isCloseTo(0.069036, within(5.1e-7));
  }
}
