package org.hushwatt.console.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hushwatt.console.Run;
import org.hushwatt.files.Sheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Seeded properties: an unrelated column, or another order of the columns, changes no result
 * silently.
 */
class ColumnOrderTest {
  private static final int TRIALS = 8;

  private record Column(String heading, IntFunction<String> cell) {}

  private static final List<Column> UNRELATED =
      List.of(
          new Column("temperature (C)", row -> "2" + row % 7 + ".5"),
          new Column("humidity", row -> "6" + row % 9),
          new Column("battery_v", row -> "3." + (99 - row % 90)),
          new Column("load (W)", row -> "0." + (1 + row % 8)),
          new Column("heater (W)", row -> "1" + row % 2),
          new Column("longwave (W/m2)", row -> "31" + row % 9),
          new Column("uptime", row -> Integer.toString(30_000 + 60 * row)),
          new Column("sunrise", row -> "05:3" + row % 2),
          new Column("calibrated", row -> "2022-01-01T00:00Z"),
          new Column("gateway_lat", row -> "45." + (100 + row)),
          new Column("distance_m", row -> Integer.toString(100 + row)),
          new Column("path loss (dB)", row -> "10" + row % 9 + ".5"),
          new Column("tx_power_dBm", row -> "14"),
          new Column("agc_gain_db", row -> "3" + row % 5),
          new Column("snr_margin_db", row -> "1" + row % 5),
          new Column("remark", row -> row % 5 == 0 ? "ok" : ""),
          new Column("x7", row -> Integer.toString(row * 37 % 101)));

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "harvest, cumulative-wh.csv, 0, ''",
    "harvest, dwd.txt, 0, ''",
    "harvest, home-assistant.csv, 0, ''",
    "harvest, irradiation-kw.csv, 0, --unit kW/m2",
    "harvest, nasa-power-mj.csv, 6, ''",
    "harvest, open-meteo-many.csv, 3, ''",
    "harvest, pvwatts-position.csv, 5, ''",
    "channel, lora-positive-snr.csv, 0, ''",
    "channel, lora-lost-packet.csv, 0, ''",
    "channel, lora-two-gateways.csv, 0, --link gw-far",
    "channel, snr-and-pathloss.csv, 0, ''",
    "channel, esp-radar-104.csv, 0, ''",
    "channel, esp-csi-no-brackets.csv, 0, ''"
  })
  void addedAndShuffledColumnsGiveTheSameResult(
      String kind, String name, int headerLine, String options) throws IOException {
    List<String> lines = Files.readAllLines(SampleFiles.named(name));
    Object expected = figures(kind, SampleFiles.fit(kind, SampleFiles.named(name), options).ok());

    for (int seed = 0; seed < TRIALS; seed++) {
      Path file =
          Files.write(folder.resolve(name), rearranged(lines, headerLine, new Random(seed)));

      assertThat(figures(kind, SampleFiles.fit(kind, file, options).ok()))
          .as("seed %d: %s", seed, Files.readAllLines(file).get(headerLine))
          .isEqualTo(expected);
    }
  }

  @Test
  void subcarriersKeepTheOrderOfTheirNumbers() throws IOException {
    List<String> lines =
        List.of("time,snr_db_-1,snr_db_1,snr_db_2,snr_db_10", "0,1,2,3,4", "1,1,2,3,4");

    for (int seed = 0; seed < TRIALS; seed++) {
      Path file = Files.write(folder.resolve("band.csv"), rearranged(lines, 0, new Random(seed)));
      Run run = SampleFiles.fit("channel", file, "").ok();

      assertThat(run.number("subcarriers")).isEqualTo(4);
      for (int k = 0; k < 4; k++) {
        assertThat(run.number("subcarrier_means_db", k))
            .as("seed %d", seed)
            .isCloseTo(k + 1, within(1e-9));
      }
    }
  }

  private static List<Object> figures(String kind, Run run) {
    Map<?, ?> json = (Map<?, ?>) run.json();
    Stream<String> keys =
        kind.equals("harvest")
            ? Stream.of(
                "samples",
                "step_seconds",
                "times",
                "mean_w",
                "mean_w_m2",
                "monthly_mean_w",
                "monthly_mean_w_m2")
            : Stream.of("packets", "subcarrier_means_db", "m");
    return keys.<Object>map(key -> String.valueOf(json.get(key))).toList();
  }

  /** With up to three more columns, and all of them shuffled. */
  private static List<String> rearranged(List<String> lines, int headerLine, Random random) {
    char separator = lines.get(headerLine).contains(";") ? ';' : ',';
    int width = Sheet.split(lines.get(headerLine), separator).size();
    List<Column> added = new ArrayList<>(UNRELATED);
    Collections.shuffle(added, random);
    added = added.subList(0, random.nextInt(4));
    List<Integer> order =
        new ArrayList<>(IntStream.range(0, width + added.size()).boxed().toList());
    Collections.shuffle(order, random);
    List<String> changed = new ArrayList<>(lines.subList(0, headerLine));
    for (int line = headerLine; line < lines.size(); line++) {
      List<String> cells = new ArrayList<>(Sheet.split(lines.get(line), separator));
      cells.addAll(Collections.nCopies(width - cells.size(), ""));
      for (Column column : added) {
        cells.add(line == headerLine ? column.heading : column.cell.apply(line));
      }
      changed.add(
          order.stream()
              .map(cells::get)
              .map(cell -> cell.indexOf(separator) < 0 ? cell : '"' + cell + '"')
              .collect(Collectors.joining(String.valueOf(separator))));
    }
    return changed;
  }
}
