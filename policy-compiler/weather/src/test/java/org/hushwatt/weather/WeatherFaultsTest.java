package org.hushwatt.weather;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.hushwatt.weather.Records.JUNE;
import static org.hushwatt.weather.Records.as;
import static org.hushwatt.weather.Records.hourMean;
import static org.hushwatt.weather.Records.hours;
import static org.hushwatt.weather.Records.irradiance;

import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.Month;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import org.hushwatt.files.InputException;
import org.hushwatt.weather.sheet.WeatherOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WeatherFaultsTest {
  private static final String HEAD = "time (UTC-7),ghi\n";
  private static final LocalDateTime NOON = JUNE.plusDays(1).withHour(12);
  private static final WeatherOptions SITE = WeatherOptions.NONE.position(40, -105);

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"", "NaN", "#N/A", "-999", "-7999.0", "9999", "5000"})
  void aMissingReadingIsBridgedAndLeftOutOfTheSummary(String code) {
    Weather weather = read(HEAD + hours(JUNE, 72, (t, g) -> t + "," + (t.equals(NOON) ? code : g)));

    assertThat(weather.summary().orElseThrow().missing()).isEqualTo(1);
    assertThat(weather.summary().orElseThrow().max()).isLessThan(1100);
    assertThat(hourMean(weather, NOON, 1000))
        .isCloseTo(
            (irradiance(NOON.minusHours(1)) + irradiance(NOON.plusHours(1))) / 2.0, within(1.0));
    assertThat(weather.warnings()).anyMatch(warning -> warning.contains("first on line 38"));
  }

  @Test
  void aLoggerThatSleepsAtNightHarvestsNothingThen() {
    Weather weather = read(HEAD + hours(JUNE, 240, (t, g) -> g == 0 ? "" : t + "," + g));

    assertThat(hourMean(weather, NOON.plusHours(12), 1000)).isZero();
  }

  @Test
  void monthsThatAreGuessedAreNamedAndHaveTheirSeason() {
    String june = HEAD + hours(JUNE.withDayOfMonth(1), 720, (t, g) -> t + "," + g);
    double december = Records.SKY.monthlyWatts(1000)[11];

    Weather placed = Weather.read(Records.write(folder, june), SITE);
    Weather estimated = read(june);

    assertThat(placed.summary().orElseThrow().guessedMonths())
        .hasSize(11)
        .doesNotContain(Month.JUNE);
    assertThat(placed.warnings())
        .singleElement()
        .asString()
        .contains("May, July")
        .doesNotContain("June");
    assertThat(placed.monthlyWatts(1000)[11]).isCloseTo(december, withinPercentage(25));
    assertThat(estimated.warnings()).singleElement().asString().contains("estimated");
    assertThat(estimated.monthlyWatts(1000)[11]).isCloseTo(december, withinPercentage(45));
  }

  @Test
  void twoYearsFromMidsummerAreTwoYearsWithoutTheirLeapDay() {
    Weather weather =
        read(
            HEAD
                + hours(
                    JUNE, 731 * 24, (t, g) -> t + "," + (as("MMdd", t).equals("0229") ? 2000 : g)));

    assertThat(weather.years()).isEqualTo(2);
    assertThat(weather.warnings()).isEmpty();
    assertThat(weather.meanWatts(20)).isCloseTo(Records.SKY.meanWatts(20), withinPercentage(0.05));
    assertThat(weather.split().heldOut().label()).isEqualTo("the last year of weather.csv");
  }

  @Test
  void aFewMonthsOverAYearAreLeftOutSoThatNoSeasonCountsTwice() {
    Weather weather = read(HEAD + hours(JUNE, 425 * 24, (t, g) -> t + "," + g));

    assertThat(weather.meanWatts(20)).isCloseTo(Records.SKY.meanWatts(20), withinPercentage(0.05));
    assertThat(weather.warnings()).singleElement().asString().contains("59 days", "left out");
  }

  @Test
  void aClockOnSummerTimeIsFollowedThroughItsChange() {
    LocalDateTime autumn = LocalDateTime.of(2023, 11, 4, 0, 0);
    ZoneId denver = ZoneId.of("America/Denver");
    String rows =
        hours(
            autumn,
            72,
            (t, g) ->
                t.atOffset(ZoneOffset.ofHours(-7)).atZoneSameInstant(denver).toLocalDateTime()
                    + ","
                    + g);
    Path file = Records.write(folder, "time,ghi\n" + rows);

    Weather weather = Weather.read(file, WeatherOptions.NONE.timeZone("america/denver"));

    for (LocalDateTime start : Arrays.asList(autumn.withHour(9), autumn.plusDays(2).withHour(9))) {
      assertThat(hourMean(weather, start, 1000))
          .isCloseTo((double) irradiance(start), within(1e-3));
    }
    assertThat(weather.warnings()).noneMatch(warning -> warning.contains("repeat the time"));
    assertThat(Weather.read(file).warnings())
        .anyMatch(warning -> warning.contains("repeat the time"))
        .anyMatch(warning -> warning.contains("names no time zone"));
  }

  @Test
  void daylightFarFromSolarNoonIsWarnedOf() {
    Path file =
        Records.write(folder, "time (UTC-5),ghi\n" + hours(JUNE, 336, (t, g) -> t + "," + g));

    assertThat(Weather.read(file, SITE).warnings())
        .anyMatch(warning -> warning.contains("h before solar noon at longitude -105"));
    assertThat(Weather.read(file, SITE.timeZone("MST")).warnings())
        .noneMatch(warning -> warning.contains("noon"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "# Latitude: 40 N~# Longitude: 75.5° W| longitude -75.5;",
        "# lat=40, lon=284.5| longitude -75.5;",
        "# Latitude: 40°30' N, Longitude: 105°10' W| no position in degrees",
        "Source,Latitude,Longitude,Time Zone~NSRDB,40,west,-7| longitude \"west\" are no position",
        "Source,Latitude,Longitude,Time Zone~NSRDB,40,,-7| no position in degrees"
      })
  void aPositionIsUsedOrWarnedOf(String top, String warning) {
    String text = top.replace('~', '\n') + "\n" + HEAD + hours(JUNE, 72, (t, g) -> t + "," + g);

    assertThat(read(text).warnings()).anyMatch(each -> each.contains(warning));
  }

  @Test
  void aReadingOf999IsAMissingValueCodeAtNightButNotFromASaturatedSensor() {
    Weather coded =
        read(HEAD + hours(JUNE, 240, (t, g) -> t + "," + (t.getHour() == 2 ? 999.9 : g / 2)));
    Weather saturated = read(HEAD + hours(JUNE, 240, (t, g) -> t + "," + (g > 600 ? 999 : g)));

    assertThat(coded.summary().orElseThrow().missing()).isEqualTo(10);
    assertThat(saturated.summary().orElseThrow().missing()).isZero();
  }

  @Test
  void datesThatCouldBeEitherWayAreSettledByEvidenceOrRefused() {
    Weather days = read(HEAD + hours(JUNE, 72, (t, g) -> as("dd/MM/yyyy HH:mm,", t) + g));
    assertThat(days.warnings()).anyMatch(warning -> warning.contains("read day first"));
    assertThat(hourMean(days, NOON, 1000)).isCloseTo((double) irradiance(NOON), within(1e-3));

    Path day =
        Records.write(
            folder, HEAD + hours(NOON.withHour(0), 24, (t, g) -> as("dd/MM/yyyy HH:mm,", t) + g));
    assertThatThrownBy(() -> Weather.read(day))
        .hasMessageContainingAll(":2:", "11/6/2023", "date_order");
    assertThat(hourMean(Weather.read(day, WeatherOptions.NONE.dateOrder("day-first")), NOON, 1000))
        .isCloseTo((double) irradiance(NOON), within(1e-3));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "''| is empty",
        "{\"inputs\": 1}| JSON",
        "time,ghi~| no row with a date",
        "time,ghi~2023-06-01T12:00Z,5| two or more times",
        "time,ghi~2023-06-01,5~2023-06-02,5| every 24 h",
        "time,ghi~2023-06-01T12:00Z,5~2023-06-31T13:00Z,5| :3: there is no day 31 in month 6",
        "time,ghi~2023-06-01T12:00Z,5~noon,5~2023-06-01T14:00Z,5| :3: expected a date and time",
        "time,ghi~2023-06-01T12:00Z,5~2023-06-01T13:00Z,fog| :3: column 2: expected a number",
        "time,ghi~2023-06-01T12:00Z,5,25~2023-06-01T13:00Z,6,5| commas are decimal",
        "time,ghi~2023-06-01T12:00Z,-999~2023-06-01T13:00Z,| is missing",
        "time,ghi~2023-06-01T12:00Z,90000~2023-06-01T13:00Z,80000| check the unit",
        "time,dni,dhi~2023-06-01T12:00Z,5,5~2023-06-01T13:00Z,5,5| no column of global irradiance",
        "time,ghi (W/ft2)~2023-06-01T12:00Z,5~2023-06-01T13:00Z,5| neither irradiance",
        "Latitude,Longitude,Time Zone~40,-105,x~time,ghi~2023-06-01T12:00,5| :2: column 3: expected a time zone",
        "time,light (lux)~2023-06-01T12:00Z,5~2023-06-01T13:00Z,5| neither irradiance"
      })
  void aWrongFileIsRefusedWithItsCause(String lines, String cause) {
    assertThatThrownBy(() -> read(lines.replace('~', '\n')))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("weather.csv", cause);
  }

  @Test
  void tooManyLinesOrColumnsAreRefused() {
    assertThatThrownBy(() -> read("\n".repeat(10_000_001)))
        .hasMessageContaining("limit of 10000000 lines");
    assertThatThrownBy(() -> read("a,".repeat(2001))).hasMessageContaining("limit of 2000 columns");
  }

  private Weather read(String text) {
    return Weather.read(Records.write(folder, text));
  }
}
