package org.hushwatt.study.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ChannelFitTest {
  private final Random random = new Random(1);
  @TempDir Path folder;

  private ChannelFit fit(int packets, Supplier<String> row) throws IOException {
    String rows = Stream.generate(row).limit(packets).collect(Collectors.joining("\n"));
    return ChannelFit.of(Files.writeString(folder.resolve("gains.csv"), "linear\n" + rows));
  }

  /** Gamma with a whole shape and mean 1. */
  private double fade(int m) {
    return random.doubles(m).map(u -> -Math.log(1 - u)).sum() / m;
  }

  @Test
  void independentFadingGivesItsShapeWhateverTheTilt() throws IOException {
    ChannelFit fit = fit(10_000, () -> fade(3) + "," + 19 * fade(3));

    assertThat(fit.m()).isCloseTo(3, within(0.1));
    assertThat(fit.meanSnrDb()).isCloseTo(10, within(0.1));
    assertThat(fit.neighbourCorrelation()).isCloseTo(0, within(0.04));
    assertThat(fit.warnings()).isEmpty();
    assertThat(fit.scenario()).contains("nakagami", "mean = [");
  }

  @Test
  void aSharedPartShowsAsCorrelationAcrossSubcarriers() throws IOException {
    ChannelFit fit =
        fit(
            10_000,
            () -> {
              double shared = fade(1);
              return (shared + fade(1)) + "," + (shared + fade(1)) + "," + 2 * fade(2);
            });

    assertThat(fit.neighbourCorrelation()).isCloseTo(0.5 / 2, within(0.03));
    assertThat(fit.bandCorrelation()).isCloseTo(0.5 / 3, within(0.03));
    assertThat(fit.warnings()).singleElement().asString().contains("sub-carriers are correlated");
    assertThat(fit.scenario()).contains("model = \"trace\"");
    assertThat(fit.nakagamiScenario()).contains("mean = \"");
  }

  @Test
  void aGainThatIsHeldShowsAsCorrelationInTime() throws IOException {
    double[] gain = {1};
    ChannelFit fit =
        fit(
            10_000,
            () -> {
              gain[0] = random.nextDouble() < 0.6 ? gain[0] : fade(2);
              return Double.toString(gain[0]);
            });

    assertThat(fit.timeCorrelation()).isCloseTo(0.6, within(0.04));
    assertThat(fit.repeats()).isCloseTo(6000, within(200));
    assertThat(fit.neighbourCorrelation()).isNaN();
    assertThat(fit.warnings()).singleElement().asString().contains("successive packets");
  }

  @Test
  void whatCannotBeMeasuredIsNotMadeUp() throws IOException {
    assertThat(fit(1, () -> "2,5").m()).isNaN();
    ChannelFit still = fit(200, () -> "0.1,0.3");
    assertThat(still.m()).isInfinite();
    assertThat(still.timeCorrelation()).isNaN();
    assertThat(still.scenario()).contains("m = 1000\n");
    assertThatThrownBy(() -> fit(5, () -> "0")).hasMessageContaining("every gain is 0");
  }
}
