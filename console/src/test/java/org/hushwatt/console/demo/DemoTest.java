package org.hushwatt.console.demo;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.hushwatt.console.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DemoTest {
  @Test
  void theSwapRaisesTheRateAndTheForgeryIsRefused() {
    Run run = Run.of("demo", "--measure", "1s", "--json").ok();
    assertThat(run.number("secrecy_rate")).isGreaterThan(1.2 * run.number("greedy_rate"));
    assertThat(run.number("greedy_rate")).isPositive();
    assertThat(run.number("overdrafts")).isZero();
    assertThat(run.json("sentence", "received")).isEqualTo(SecretSentence.TEXT);
    assertThat((String) run.json("sentence", "overheard"))
        .hasSameSizeAs(SecretSentence.TEXT)
        .doesNotContain("tanker");
    assertThat(run.number("sentence", "log2_leakage")).isLessThanOrEqualTo(-40);
    assertThat(run.json("forgery_refused")).isEqualTo("bad_signature");
  }

  @Test
  void aScenarioWithNoSecrecyIsToldPlainly(@TempDir Path folder) throws IOException {
    Path hopeless =
        Files.writeString(
            folder.resolve("hopeless.toml"),
            """
            battery = { capacity = 5 }
            harvest = { model = "deterministic", mean = 1 }
            radio = { csi = "statistical" }
            channel.receiver = { model = "nakagami", mean = 1.0 }
            channel.eavesdropper = { model = "nakagami", mean = 2.0 }
            """);
    assertThat(Run.of("demo", hopeless, "--measure", "0.2s").ok().out())
        .contains("version 1 taken", "version 2 refused", "No policy earns secrecy", "Try next")
        .doesNotContain("NaN", "Infinity", "\033");
  }
}
