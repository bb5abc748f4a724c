package org.hushwatt.console.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import org.hushwatt.compiler.Compiler;
import org.hushwatt.compiler.Scenario;
import org.hushwatt.console.Run;
import org.hushwatt.testing.Needs;
import org.hushwatt.weather.Weather;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SampleFilesTest {
  private static final String RADIO =
      """
      battery.capacity = 3
      harvest = { model = "bernoulli", mean = 0.5, max = 1 }
      radio = { csi = "full" }
      """;

  @TempDir Path folder;

  @Test
  void aControllerInFloatGetsAWarningWithWhatTheOtherDaysGave() {
    Path log = SampleFiles.named("controller-in-float.csv");

    Run run = SampleFiles.fit("harvest", log, "--latitude 45 --longitude 8").ok();

    assertThat(run.err()).contains("float", "12 of 14 days", "4.256 W", "other days gave 20 W");
  }

  @Test
  void twoGatewaysThatHearAlikeLeaveNoSecrecyThoughEachLostOtherPackets() {
    Path scenario = SampleFiles.named("two-gateways-losses.toml");

    Run run = Run.of("compile", scenario, "-o", folder.resolve("t.hwt"), "--json").ok();

    assertThat(run.number("secrecy_rate")).isZero();
    assertThat(run.err()).contains("joined 36 packets", "left out 8");
  }

  @ParameterizedTest
  @ValueSource(strings = {"tilt", "azimuth"})
  void aPanelsDirectionIsRefusedWithWhereToGetItsWeather(String key) throws IOException {
    String solar = Files.readString(Needs.checkout("examples/solar.toml"));
    Path scenario =
        Files.writeString(
            folder.resolve("s.toml"),
            solar.replace("[harvest]\n", "[harvest]\n" + key + " = 30\n"));

    Run run = Run.of("compile", scenario, "-o", folder.resolve("t.hwt"));

    assertThat(run.err()).contains("harvest." + key, "PVGIS").doesNotContain("did you mean");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          power-plateau.csv    | ''                | mean_w    | 8.331   | 144 | 0 | 1800
          cumulative-wh.csv    | ''                | mean_w    | 2.55    | 48  | 0 | 3600
          nasa-power-mj.csv    | ''                | mean_w_m2 | 255.394 | 48  | 0 | 3600
          nasa-power.csv       | ''                | mean_w_m2 | 255.375 | 48  | 0 | 3600
          dwd.txt              | ''                | mean_w_m2 | 254.583 | 144 | 0 | 600
          dwd.txt              | --column GS_10    | mean_w_m2 | 254.583 | 144 | 0 | 600
          irradiation-kw.csv   | --unit kW/m2      | mean_w_m2 | 255.375 | 48  | 0 | 3600
          open-meteo-many.csv  | ''                | mean_w_m2 | 255.375 | 48  | 0 | 3600
          cams.csv             | ''                | mean_w_m2 | 254.696 | 96  | 0 | 900
          multiline-note.csv   | ''                | mean_w_m2 | 255.375 | 48  | 0 | 3600
          home-assistant.csv   | --column state    | mean_w    | 2.583   | 47  | 1 | 3600
          """)
  void weatherGivesItsMean(
      String name, String options, String key, double mean, int samples, int missing, int step) {
    Run run = SampleFiles.fit("harvest", SampleFiles.named(name), options).ok();

    assertThat(run.number(key)).isCloseTo(mean, within(0.001));
    assertThat(run.number("samples")).isEqualTo(samples);
    assertThat(run.number("missing")).isEqualTo(missing);
    assertThat(run.number("step_seconds")).isEqualTo(step);
  }

  @ParameterizedTest
  @CsvSource({
    "pvwatts-position.csv, --time-zone UTC-7, -105, 19",
    "pvwatts-west.csv, --time-zone UTC-7, -105, 19",
    "pvwatts-west.csv, '', -105, 19",
    "open-meteo-utc.csv, '', 0, 12",
    "nasa-power.csv, '', -105, 19"
  })
  void noonIsWhereThePositionPutsIt(String name, String options, double longitude, int noonUtc) {
    Run run = SampleFiles.fit("harvest", SampleFiles.named(name), options).ok();
    Weather weather = Weather.read(SampleFiles.named(name));
    long noon = LocalDateTime.of(2023, 6, 14, noonUtc, 0).toInstant(ZoneOffset.UTC).toEpochMilli();

    assertThat(run.number("longitude")).isEqualTo(longitude);
    assertThat(run.err()).doesNotContain("noon");
    assertThat(weather.watts(noon - 1, 1000)).isCloseTo(793.2, within(0.01));
    assertThat(weather.watts(noon, 1000)).isCloseTo(793.2, within(0.01));
  }

  @ParameterizedTest
  @CsvSource({
    "lora-two-gateways.csv, --link gw-near, 120, 1, 9.255",
    "lora-two-gateways.csv, --link gw-far, 120, 1, -11.745",
    "snr-and-pathloss.csv, '', 40, 1, 8.599",
    "snr-and-antenna-gain.csv, '', 40, 1, 8.599",
    "units-row-dashes.csv, '', 40, 2, 8.599",
    "lora-positive-snr.csv, '', 40, 1, 7.725",
    "esp-radar-104.csv, '', 8, 52, 40",
    "esp-csi-no-brackets.csv, '', 8, 52, 40",
    "lora-rssi-db.csv, '', 40, 1, 8.599",
    "lora-lost-packet.csv, '', 41, 1, 8.539"
  })
  void aCaptureGivesItsMean(
      String name, String options, int packets, int subcarriers, double meanDb) {
    Run run = SampleFiles.fit("channel", SampleFiles.named(name), options).ok();

    assertThat(run.number("packets")).isEqualTo(packets);
    assertThat(run.number("subcarriers")).isEqualTo(subcarriers);
    assertThat(run.number("mean_snr_db")).isCloseTo(meanDb, within(0.001));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          channel | lora-two-gateways.csv | "gw-far" (120 rows), "gw-near" (120 rows) | --link
          channel | raw-iq-columns.csv    | raw pairs                                  | rssi and noise_floor
          channel | csikit-export.csv     | is an amplitude                            | noise floor
          channel | links.k7              | received power of several links            | To convert it
          harvest | irradiation-kw.csv    | far below daylight                         | --unit
          """)
  void aRefusalNamesItsCauseAndTheRemedy(String kind, String name, String cause, String remedy) {
    Run run = SampleFiles.fit(kind, SampleFiles.named(name), "");

    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains(name, cause, remedy).hasLineCount(1);
  }

  @Test
  void fitSaysWhatItReadAndAsWhat() {
    assertThat(Run.of("fit", "harvest", SampleFiles.named("cumulative-wh.csv")).ok().out())
        .contains("energy_today_Wh", "a running total in Wh");
    assertThat(Run.of("fit", "channel", SampleFiles.named("lora-lost-packet.csv")).ok().out())
        .contains("\"snr_dB\", as SNR in dB", "1: lost packet");
  }

  @Test
  void twoLinksOfOneLogAreTheReceiverAndTheEavesdropper() {
    assertThat(rate("gw-near", "gw-far")).isGreaterThan(1);
    assertThat(rate("gw-far", "gw-near")).isZero();
  }

  @Test
  void aStoredScenarioKeepsTheDefaultThatFitRefuses() throws IOException {
    Path file = Files.writeString(folder.resolve("snr.csv"), "snr\n10\n20\n");
    String link = "{ model = \"trace\", file = '" + file + "'%s }\n";
    String scenario =
        RADIO
            + "channel.eavesdropper = { model = \"nakagami\", mean = 1 }\nchannel.receiver = "
            + link;

    assertThat(Run.of("fit", "channel", file).err()).contains("could be dB or linear", "--unit");
    Scenario stored = Scenario.parse(scenario.formatted(""));
    Scenario settled = Scenario.parse(scenario.formatted(", unit = \"linear\""));
    assertThat(stored.problem().warnings()).singleElement().asString().contains("read as linear");
    assertThat(settled.problem().warnings()).isEmpty();
    assertThat(Compiler.compile(stored).secrecyRate())
        .isEqualTo(Compiler.compile(settled).secrecyRate());
  }

  private static double rate(String receiver, String eavesdropper) {
    return Compiler.compile(
            Scenario.parse(
                RADIO
                    + block(receiver)
                    + block(eavesdropper).replace("channel.receiver", "channel.eavesdropper")))
        .secrecyRate();
  }

  private static String block(String link) {
    return Run.of(
            "fit",
            "channel",
            SampleFiles.named("lora-two-gateways.csv"),
            "--block",
            "--model=trace",
            "--link",
            link)
        .ok()
        .out();
  }
}
