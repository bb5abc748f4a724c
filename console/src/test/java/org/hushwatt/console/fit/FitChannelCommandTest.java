package org.hushwatt.console.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.hushwatt.compiler.Compiler;
import org.hushwatt.compiler.Scenario;
import org.hushwatt.console.Run;
import org.hushwatt.files.Decimal;
import org.hushwatt.testing.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FitChannelCommandTest {
  @TempDir Path folder;

  private static double compiledRate(int subcarriers, Object block) {
    String rest =
        """
        battery.capacity = 3
        harvest = { model = "bernoulli", mean = 0.5, max = 1 }
        radio = { subcarriers = %d, csi = "partial", split = "whole" }
        [channel.eavesdropper]
        model = "nakagami"
        mean = 1
        """;
    return Compiler.compile(Scenario.parse(rest.formatted(subcarriers) + block)).secrecyRate();
  }

  /** The shapes and correlations were worked out separately, with NumPy. */
  @ParameterizedTest
  @CsvSource({
    "esp32-csi-tool-steady.csv, 1594, 44.408, 1.016, 0.996, 0.715",
    "esp32-csi-tool-mixed.csv, 1376, 34.369, 6.338, 0.974, 0.830",
    "esp-csi-ht20.csv, 1010, 59.892, 23.725, 0.852, 0.037"
  })
  void realCapturesGiveTheirCheckValuesAndABlockThatCompiles(
      String name, int packets, double meanDb, double m, double across, double inTime) {
    Run run = Run.of("fit", "channel", Needs.shared("data/csi/" + name), "--json").ok();

    assertThat(run.number("packets")).isEqualTo(packets);
    assertThat(run.number("subcarriers")).isEqualTo(52);
    assertThat(run.number("mean_snr_db")).isCloseTo(meanDb, within(0.0005));
    assertThat(run.number("m")).isCloseTo(m, within(0.001));
    assertThat(run.number("neighbour_correlation")).isCloseTo(across, within(0.001));
    assertThat(run.number("time_correlation")).isCloseTo(inTime, within(0.002));
    assertThat(run.err()).contains("sub-carriers are correlated");
    assertThat(run.json("scenario").toString().contains("context = true")).isEqualTo(inTime > 0.5);
    String block =
        Run.of("fit", "channel", Needs.shared("data/csi/" + name), "--block", "--model", "nakagami")
            .ok()
            .out();
    assertThat(block.contains("correlation = " + Decimal.format(run.number("time_correlation"), 4)))
        .isEqualTo(inTime > 0.5);
    assertThat(compiledRate(52, run.json("scenario"))).isPositive();
  }

  @ParameterizedTest
  @ValueSource(strings = {"3,0/9,0/1,0", "5,5/5,5", "7,2", "1e9,1/1,1/1,1/1,1/1,1/1,1/1,1e-9"})
  void bothKindsOfBlockCompileForOddCapturesAndOddNames(String rows) throws IOException {
    Path file =
        Files.writeString(folder.resolve("roof's #1.csv"), "linear\n" + rows.replace('/', '\n'));
    for (String model : new String[] {"trace", "nakagami"}) {
      String block = Run.of("fit", "channel", file, "--block", "--model", model).ok().out();
      assertThat(block).contains("model = \"" + model + "\"");
      assertThat(compiledRate(2, block)).isPositive();
    }
  }

  @Test
  void anAssumedUnitIsSaidAndABadValueIsPlaced() throws IOException {
    Path file = Files.writeString(folder.resolve("gains.csv"), "10\n190\n");
    Run run = Run.of("fit", "channel", file).ok();
    assertThat(run.out()).contains("20.000 dB");
    assertThat(run.err()).contains("states no unit");

    run = Run.of("fit", "channel", Files.writeString(file, "gain\n1\noops\n2\n"));
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains("gains.csv:3:", "oops").hasLineCount(1);
  }
}
