package org.hushwatt.weather;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.hushwatt.weather.Records.JUNE;
import static org.hushwatt.weather.Records.as;
import static org.hushwatt.weather.Records.hours;
import static org.hushwatt.weather.Records.irradiance;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The oddities of older downloads and of particular loggers, for one sky at 40° N, 105° W. */
class DownloadQuirksTest {
  private static final int HOURS = 72;
  private static final String LOCAL = "time_zone = 'UTC-7'";
  private static final String OLD_NASA =
      """
      -BEGIN HEADER-
      Dates (month/day/year): 06/10/2023 through 06/12/2023
      Location: Latitude  40.0   Longitude -105.0
      ALLSKY_SFC_SW_DWN     All sky (Wh/m^2)
      -END HEADER-
      YEAR,MO,DY,HR,ALLSKY_SFC_SW_DWN""";
  private static final String PVWATTS =
      """
      PVWatts Hourly PV Performance Data
      Requested Location,"lat 40, long 105"
      Latitude (DD),40
      Longitude (DD),-105
      Array Azimuth (deg),180
      Month,Day,Hour,Plane of Array Irradiance (W/m2)""";

  @TempDir Path folder;

  private static Arguments file(
      String kind, String keys, String head, BiFunction<LocalDateTime, Long, String> row) {
    return arguments(kind, keys, head + "\n" + hours(JUNE, HOURS, row));
  }

  private static String across(BiFunction<LocalDateTime, Long, String> cell) {
    return hours(JUNE, HOURS, cell).strip().replace('\n', ',') + "\n";
  }

  static Stream<Arguments> hourly() {
    return Stream.of(
        file("NASA POWER in solar time", "", OLD_NASA, (t, g) -> as("yyyy,M,d,H,", t) + g),
        file("NASA POWER in UTC", "", OLD_NASA, (t, g) -> as("yyyy,M,d,H,", t.plusHours(7)) + g),
        file("hours packed", LOCAL, ",ALLSKY_SFC_SW_DWN", (t, g) -> as("yyyyMMddHH,", t) + g),
        file("PVWatts", "", PVWATTS, (t, g) -> as("M,d,H,", t) + g),
        file("PVWatts in the next zone", "", PVWATTS, (t, g) -> as("M,d,H,", t.plusHours(1)) + g),
        file(
            "Open-Meteo's client",
            "",
            "date,shortwave_radiation",
            (t, g) -> t.plusHours(8) + "Z," + g),
        file(
            "Open-Meteo's parts",
            "",
            "latitude,longitude,utc_offset_seconds,timezone_abbreviation\n40,-105,0,GMT\n\ntime,direct_radiation (W/m²),diffuse_radiation (W/m²)",
            (t, g) -> t.plusHours(8) + "," + (g - g / 4) + "," + g / 4),
        file(
            "EPEVER",
            LOCAL,
            "Record Num.,Array Power(W)",
            (t, g) -> "1," + g + as(",yyyy/M/d  H:m:s", t)),
        file("InfluxDB", "", "_start,_time,power (W)", (t, g) -> JUNE + "Z," + t + "-07:00," + g),
        file(
            "Victron",
            "",
            "timestamp,Solar Yield\nAmerica/Denver (-06:00),Wh",
            (t, g) -> t.plusHours(1) + "," + g),
        file("a rating", LOCAL, "time,5kW inverter power", (t, g) -> t + "," + g),
        file("a rating and a unit", LOCAL, "time,2 kW array power (W)", (t, g) -> t + "," + g),
        file("a register", LOCAL, "time,Yield (0.01kWh)", (t, g) -> t + "," + g / 10.0),
        file(
            "a model in an entity",
            "",
            "entity_id,state,last_changed",
            (t, g) -> "sensor.j12_5kw_current_power," + g + "," + t + "-07:00"),
        arguments(
            "Home Assistant's energy",
            "",
            "entity_id,type,unit,"
                + across((t, g) -> t.plusHours(7) + "Z")
                + "sensor.grid,grid_consumption,kWh,"
                + across((t, g) -> "1")
                + "sensor.roof_total,solar_production,kWh,"
                + across((t, g) -> Double.toString(g / 4e3))
                + "sensor.shed_total,solar_production,kWh,"
                + across((t, g) -> Double.toString(3 * g / 4e3))));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("hourly")
  void eachHourHasItsLight(String kind, String keys, String text) {
    Weather weather = read(text, keys);

    for (int hour = 0; hour < HOURS; hour++) {
      LocalDateTime start = JUNE.plusHours(hour);
      assertThat(Records.hourMean(weather, start, 1000))
          .as("at %s", start)
          .isCloseTo((double) irradiance(start), within(1e-3));
    }
  }

  @Test
  void theMeanOfALogKeptOnlyByDayCountsTheNights() {
    String log =
        "time,PV power (W)\n"
            + hours(JUNE, HOURS, (t, g) -> t.getHour() < 6 || t.getHour() >= 18 ? "" : t + ",500");

    // Three days of 12 hours, and the two nights between them.
    assertThat(read(log, LOCAL).summary().orElseThrow().mean()).isCloseTo(300, within(1e-6));
  }

  private static String days(IntFunction<String> row) {
    return IntStream.rangeClosed(1, 12).mapToObj(row).collect(Collectors.joining("\n"));
  }

  static Stream<Arguments> daily() {
    String place = "latitude = 40\nlongitude = -105\n";
    return Stream.of(
        arguments(
            "SMA",
            place + "date_order = 'day-first'",
            "sep=;\nVersion CSV1|Tool SE|Decimalpoint comma\n;Tagesertrag\ndd.MM.yyyy;kWh\n"
                + days(day -> day + ".06.2023;2,400")),
        arguments(
            "Enphase",
            place,
            "Date/Time,Energy Produced (Wh)\n"
                + days(
                    day ->
                        "2023-06-"
                            + day
                            + (day == 1 ? ",800" : day == 7 ? ",\"4,000\"" : ",\"2,400\""))),
        arguments(
            "NASA POWER's regions",
            "device = 'LAT=40'",
            "-BEGIN HEADER-\nALLSKY_SFC_SW_DWN All sky (kW-hr/m^2/day)\n-END HEADER-\nLAT,LON,YEAR,DOY,ALLSKY_SFC_SW_DWN\n"
                + days(day -> "40,-105,2023,%d,2.4\n41,-105,2023,%d,1.2".formatted(day, day))),
        arguments(
            "NASA POWER's first JSON",
            "",
            """
            {"parameterInformation": {"ALLSKY_SFC_SW_DWN": {"units": "MJ/m^2/day"}},
             "features": [{"geometry": {"coordinates": [-105, 40]},
              "properties": {"parameter": {"ALLSKY_SFC_SW_DWN": {"20230601": 8.64, "20230602": 8.64}}}}]}"""));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("daily")
  void daysOf2400WattHoursGive100Watts(String kind, String keys, String text) {
    assertThat(read(text, keys).summary().orElseThrow().mean()).isCloseTo(100, within(1e-6));
  }

  private Weather read(String text, String keys) {
    return Records.read(folder, text, keys);
  }
}
