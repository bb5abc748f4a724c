package org.hushwatt.study.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.Month;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hushwatt.compiler.Scenario;
import org.hushwatt.study.Study;
import org.hushwatt.study.YearStudy;
import org.hushwatt.study.simulate.Comparison;
import org.hushwatt.table.Table;
import org.hushwatt.testing.Needs;
import org.hushwatt.weather.Weather;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a page says of the weather that a node must get through. */
@Tag("slow")
class WeatherPageTest {
  private static final Charts CHARTS = new Charts();

  @TempDir static Path folder;

  /** Of a radio of -10 dBm, compiled on a record of 30 days. */
  private static Study brief;

  private static YearStudy runs;

  @BeforeAll
  static void compile() throws IOException {
    Scenario scenario =
        on(weather("month.csv", 2022, 30))
            .with("radio.max_power", "-10 dBm")
            .with("radio.subcarriers", 1);
    brief = Study.of(scenario, Study.Request.USUAL, part -> {});
    runs = YearStudy.of(scenario.problem());
  }

  @Test
  void theHeadlineHasTheDowntimeOnWeatherHeldOut() {
    Study study =
        Study.of(
            on(Needs.shared("data/harvest/piedmont-pvgis.csv")), Study.Request.USUAL, part -> {});

    assertThat(headlines(study))
        .containsSubsequence(
            "The node is down for",
            "even weeks, each used twice (held out)",
            "Downtime 1.22%",
            "which it was fitted to",
            "Downtime 0%");
  }

  @Test
  void ofSeveralYearsTheWorstIsDrawnWithItsOwnDowntime() throws IOException {
    Study study = briefOn(weather("two.csv", 2021, 730));
    Trial main = Trial.of(study).get(0);
    Figure battery = new YearFigures(main).battery("year");

    assertThat(headlines(study))
        .contains("The node is down for", "December", "never transmits goes down too");
    assertThat(battery.caption()).contains("year 1 of 2", "down for 5.");
    assertThat(main.table().downtime()).isBetween(0.025, 0.03);
    assertThat(battery.csv()).containsPattern("\n360,[^,]*,0,0,");
  }

  @Test
  void aShortRecordHasNoHeldOutResultAndItsGuessedMonthsAreMarked() {
    assertThat(brief.heldOut()).isEmpty();
    assertThat(brief.notes()).anyMatch(note -> note.startsWith("There is no held-out result"));
    assertThat(headlines(brief)).contains("is not known", "11 of 12 months guessed");
    assertThat(CHARTS.svg(new YearFigures(Trial.of(brief).get(0)).battery("year"), 640))
        .contains(">Jan<", ">Feb*<", ">Dec*<");
  }

  @Test
  void otherWeatherCountsOnlyIfTheTableIsKnownNotToHaveSeenIt() throws IOException {
    Study unseen = briefOn(weather("other.csv", 2022, 365));
    Table own = brief.table();
    Table another = Table.of(own.model(), own.units().orElseThrow(), own.policy(), 1);
    Study given =
        new Study(
            brief.problem(),
            brief.compilation(),
            another,
            unseen.main(),
            unseen.fitted(),
            Optional.empty());

    assertThat(headlines(unseen))
        .containsSubsequence(
            "The node stays up",
            "other.csv, which it was not fitted to",
            "month.csv, which it was fitted to");
    assertThat(unseen.notes())
        .isNotEmpty()
        .allMatch(note -> note.startsWith("For the scenario's own table and weather"));
    assertThat(PolicyFigures.of(unseen, Trial.of(unseen).get(0)))
        .satisfiesExactly(
            policy ->
                assertThat(policy.drawing()).containsEntry("yLabel", "Mean draw of the radio (µW)"),
            battery -> assertThat(battery.caption()).contains("other.csv"));
    assertThat(headlines(given))
        .contains("is not known", "The given table, on other.csv", "The given table, on month.csv");
  }

  /** As with --weather, without compiling again. */
  private static Study briefOn(Path weather) {
    Comparison other = runs.compare(brief.table(), Weather.read(weather));
    return new Study(
        brief.problem(),
        brief.compilation(),
        brief.table(),
        other,
        Optional.of(brief.main()),
        Optional.empty());
  }

  private static Scenario on(Path weather) {
    return Scenario.load(Needs.checkout("examples/solar.toml"))
        .without("harvest.latitude")
        .without("harvest.longitude")
        .without("harvest.cloudiness")
        .with("harvest.model", "trace")
        .with("harvest.file", weather.toString());
  }

  /** Every day has sun, but for those of December 2021. */
  private static Path weather(String name, int year, int days) throws IOException {
    List<String> rows = new ArrayList<>(List.of("time,GHI (W/m2)"));
    for (int hour = 0; hour < 24 * days; hour++) {
      LocalDateTime time = LocalDateTime.of(year, 1, 1, 0, 0).plusHours(hour);
      double noon =
          time.getYear() == 2021 && time.getMonth() == Month.DECEMBER
              ? 15
              : 500 + hour / 24 * 37 % 300;
      rows.add(time + "Z," + Math.round(noon * Math.max(0, -Math.cos(hour * Math.PI / 12))));
    }
    return Files.write(folder.resolve(name), rows);
  }

  private static String headlines(Study study) {
    HtmlPage page = new HtmlPage(CHARTS, "", "");
    new Headlines(page, study).write(Trial.of(study));
    return page.finish("")
        .html()
        .replaceFirst("(?s).*<body>", "")
        .replaceAll("(?:<[^>]*>|\\s)++", " ");
  }
}
