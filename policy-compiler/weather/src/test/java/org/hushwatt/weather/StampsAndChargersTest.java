package org.hushwatt.weather;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.hushwatt.weather.Records.JUNE;
import static org.hushwatt.weather.Records.as;
import static org.hushwatt.weather.Records.hourMean;
import static org.hushwatt.weather.Records.hours;
import static org.hushwatt.weather.Records.irradiance;

import java.nio.file.Path;
import java.time.LocalDateTime;
import org.hushwatt.weather.calendar.Site;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files whose stamps or levels mean something else than they seem to. */
class StampsAndChargersTest {
  private static final String UTC = "yyyy-MM-dd'T'HH:mm:ss.SSS'Z'";
  private static final String HISTORY = "entity_id,state,last_changed\n";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "2026, 1, '', 0",
    "2026, 1, '', 24",
    "2023, 1, end, 24",
    "2026, 0, start, 24",
    "2023, 0, '', 24"
  })
  void homeAssistantsStatisticsAndTheStatesAfterThemFallInTheirHour(
      int year, int hoursLate, String stamps, int states) {
    LocalDateTime first = JUNE.withYear(year).plusHours(12);
    String statistics =
        hours(
            first,
            48,
            (t, g) -> "sensor.pv_power," + g + "," + as(UTC, t.plusHours(7 + hoursLate)));
    String later =
        hours(
            first.plusHours(48),
            states,
            (t, g) -> "sensor.pv_power," + g + "," + as(UTC, t.plusHours(7).plusNanos(5_000_000)));

    Weather read =
        Records.read(
            folder,
            HISTORY + statistics + later,
            stamps.isEmpty() ? "" : "stamps='" + stamps + "'");

    assertSky(read, first, 48 + states, 1);
    assertThat(String.join(" ", read.warnings()).contains("2025-10-28"))
        .isEqualTo(year == 2023 && stamps.isEmpty());
  }

  @ParameterizedTest
  @CsvSource({"2026, 1, ''", "2023, 0, stamps='start'"})
  void soDoesTheRiseOfACounter(int year, int hoursLate, String keys) {
    LocalDateTime first = JUNE.withYear(year);
    long[] total = {0};
    String rows =
        hours(
            first,
            72,
            (t, g) -> {
              total[0] += g;
              return "sensor.pv_total_wh," + total[0] + "," + as(UTC, t.plusHours(7 + hoursLate));
            });

    assertSky(Records.read(folder, HISTORY + rows, keys), first, 72, 1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Hill,NA   | End       | LST | 60
          Hill      | Middle    | LST | 30
          Hill,CO,US | Beginning | GMT | 420
          """)
  void solarAnywheresHeaderGivesThePlaceAndTheStamps(
      String name, String method, String clock, int minutes) {
    String head =
        ("0,%s,-7,40.0,-105.0,1600,\"Data Version: 3.6 / Time Resolution: 60 minutes / Averaging"
                + " Method: %s of Period / TD: No\"\nObservationTime(%s),Global Horizontal Irradiance"
                + " (GHI) W/m2,Clear Sky GHI\n")
            .formatted(name, method, clock);
    String rows =
        hours(JUNE, 72, (t, g) -> as("MM/dd/yyyy HH:mm,", t.plusMinutes(minutes)) + g + ",999");

    Weather read = Records.read(folder, head + rows, "date_order = 'month-first'");

    assertSky(read, JUNE, 72, 1000);
    assertThat(read.summary().orElseThrow().site()).isEqualTo(new Site(40, -105));
  }

  @ParameterizedTest
  @CsvSource({"# Time stamps mark the end of each interval, 1", "# End of period: last June, 0"})
  void aLineAboveAPlainFileMaySayWhatStampsMark(String line, int hoursLate) {
    String rows = hours(JUNE, 72, (t, g) -> as(UTC, t.plusHours(7 + hoursLate)) + "," + g);

    assertSky(Records.read(folder, line + "\ntime,ghi\n" + rows, ""), JUNE, 72, 1000);
  }

  @ParameterizedTest
  @CsvSource({"Charging status, Bulk, Float", "CS, 3, 5", "Float time (min), 0, 60"})
  void aChargersStageShowsTheDaysInFloat(String heading, String charging, String full) {
    String rows =
        hours(
            JUNE,
            72,
            (t, g) -> {
              boolean isFull = t.getDayOfMonth() == 11 && t.getHour() > 9;
              int watts = t.getHour() < 6 || t.getHour() >= 18 ? 0 : isFull ? 2 : 10;
              return as(UTC, t) + "," + watts + "," + (isFull ? full : charging);
            });

    assertThat(Records.read(folder, "time,pv_power_w," + heading + "\n" + rows, "").warnings())
        .anyMatch(warning -> warning.matches(".*float.* 1 of 3 days.*other days gave 5 W.*"));
  }

  /** The morning's sun rises to a converter's limit, and a wall's shadow ends the day at once. */
  @Test
  void aPowerThatRisesToALimitIsNoRunningTotal() {
    String rows =
        hours(
            JUNE,
            72,
            (t, g) ->
                as(UTC, t)
                    + ","
                    + (t.getHour() > 17 ? 0 : Math.min(20, 5 * Math.max(0, t.getHour() - 5))));

    assertThat(Records.read(folder, "time,power_w\n" + rows, "").summary().orElseThrow().mean())
        .isCloseTo(210.0 / 24, within(1e-9));
  }

  private static void assertSky(Weather read, LocalDateTime first, int hours, double panel) {
    for (int hour = 1; hour < hours - 1; hour++) {
      LocalDateTime start = first.plusHours(hour);
      assertThat(hourMean(read, start, panel))
          .as("%s", start)
          .isCloseTo((double) irradiance(start), within(0.01));
    }
  }
}
