package org.hushwatt.console.fit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.hushwatt.console.Run;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FitHarvestCommandTest {
  @TempDir Path folder;
  private Path log;

  @BeforeEach
  void writeLog() throws IOException {
    log =
        Files.writeString(
            folder.resolve("log.csv"),
            "time,ghi,panel (mW)\n01/06/2024 11:00,-2,0\n01/06/2024 11:30,300,1500\n01/06/2024 12:00,600,3000\n");
  }

  @Test
  void summarisesAFileAndWarnsOfWhatItAssumed() {
    Run run = Run.of("fit", "harvest", log, "--date-order", "day-first", "--json").ok();

    assertThat(run.number("samples")).isEqualTo(3);
    assertThat(run.number("step_seconds")).isEqualTo(1800);
    assertThat(run.number("mean_w_m2")).isEqualTo(300);
    assertThat(run.number("max_w_m2")).isEqualTo(600);
    assertThat(run.err()).contains("names no time zone", "guessed the rest of the year");
  }

  @Test
  void readsTheColumnAndZoneThatItIsTold() {
    Run run =
        Run.of(
                "fit",
                "harvest",
                log,
                "--date-order=day-first",
                "--column=panel (mW)",
                "--time-zone=UTC+2")
            .ok();

    assertThat(run.out()).contains("1.5 W", "UTC+02:00");
    assertThat(run.err()).doesNotContain("time zone");
  }

  @Test
  void anAmbiguousDateIsBadInput() {
    Run run = Run.of("fit", "harvest", log);

    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains("log.csv:2", "date_order");
  }
}
