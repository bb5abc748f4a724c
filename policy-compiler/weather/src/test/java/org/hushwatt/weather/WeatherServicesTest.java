package org.hushwatt.weather;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.hushwatt.weather.Records.JUNE;
import static org.hushwatt.weather.Records.as;
import static org.hushwatt.weather.Records.hours;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hushwatt.files.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** One sky at 40° N, 105° W, as each service writes it. */
class WeatherServicesTest {
  private static final int HOURS = 72;
  private static final String NASA =
      """
      -BEGIN HEADER-
      Dates (month/day/year): 06/10/2023 through 06/12/2023 in %s
      Location: Latitude  40.0   Longitude -105.0
      CLRSKY_SFC_SW_DWN     Clear sky (W/m^2)
      ALLSKY_SFC_SW_DWN     All sky (%s)
      -END HEADER-
      """;
  private static final String CAMS =
      """
      # Latitude (positive North, ISO 19115): 40.0
      # Longitude (positive East, ISO 19115): -105.0
      # Time reference: %s
      # Observation period;TOA;Clear sky GHI;GHI;GHI no corr
      """;

  @TempDir Path folder;

  static Stream<Arguments> files() {
    return Stream.of(
        arguments(
            "NASA POWER",
            NASA.formatted("UTC", "MJ/hr")
                + "YEAR,MO,DY,HR,CLRSKY_SFC_SW_DWN,ALLSKY_SFC_SW_DWN\n"
                + hours(JUNE, HOURS, (t, g) -> as("yyyy,M,d,H,9,", t.plusHours(7)) + g * 0.0036)),
        arguments(
            "NASA POWER",
            """
            {"geometry": {"coordinates": [-104, 40, 1600]}, "header": {"time_standard": "LST"},
             "parameters": {"ALLSKY_SFC_SW_DWN": {"units": "Wh/m^2"}},
             "properties": {"parameter": {"ALLSKY_SFC_SW_DWN": {%s}}}}"""
                .formatted(list((t, g) -> as("\"yyyyMMddHH\": ", t) + g))),
        arguments(
            "Open-Meteo",
            """
            latitude,longitude,elevation,utc_offset_seconds,timezone,timezone_abbreviation
            40,-105,1600,-25200,America/Denver,GMT-7

            time,shortwave_radiation (W/m²)
            2023-06-10T10:15,500

            time,shortwave_radiation_instant (W/m²),shortwave_radiation (W/m²)
            """
                + hours(JUNE, HOURS, (t, g) -> t.plusHours(1) + ",1," + g)
                + "\ntime,shortwave_radiation_sum (MJ/m²)\n2023-06-10,25\n2023-06-11,25\n"),
        arguments(
            "Open-Meteo",
            """
            {"latitude": 40, "longitude": -105, "utc_offset_seconds": -21600,
             "hourly_units": {"time": "unixtime", "shortwave_radiation": "W/m²"},
             "hourly": {"time": [%s], "shortwave_radiation": [%s]}}"""
                .formatted(
                    list((t, g) -> Long.toString(t.plusHours(8).toEpochSecond(ZoneOffset.UTC))),
                    list((t, g) -> g.toString()))),
        arguments(
            "CAMS",
            CAMS.formatted("Universal time (UT)")
                + hours(
                    JUNE,
                    HOURS,
                    (t, g) ->
                        t.plusHours(7) + ":00.0/" + t.plusHours(8) + ":00.0;9;9;" + g + ";9")),
        arguments(
            "CAMS",
            CAMS.formatted("True solar time (TST)")
                + hours(
                    JUNE,
                    HOURS,
                    (t, g) -> t + ":00.0/" + t.plusHours(1) + ":00.0;9;9;" + g + ";9")),
        arguments(
            "PVWatts",
            """
            "PVWatts Hourly PV Performance Data"
            "Latitude (DD)","40"
            "Longitude (DD)","-105"
            "Month","Day","Hour","Beam Irradiance (W/m2)","Plane of Array Irradiance (kW/m2)","AC System Output (W)"
            """
                + hours(JUNE, HOURS, (t, g) -> as("M,d,H,9,", t) + g + ",9")
                + "Totals,,,1,2,3\n"),
        arguments(
            "PVGIS",
            """
            {"inputs": {"location": {"latitude": 40, "longitude": -105, "irradiance_time_offset": 0.5}},
             "outputs": {"tmy_hourly": [%s]}}"""
                .formatted(
                    list(
                        (t, g) ->
                            as("'{\"time(UTC)\": \"'yyyyMMdd:HHmm", t.plusHours(7))
                                + "\", \"IR(h)\": 300, \"G(h)\": "
                                + g
                                + "}"))),
        arguments(
            "DWD",
            "STATIONS_ID;MESS_DATUM;QN_592;FD_LBERG;FG_LBERG;eor\n"
                + hours(
                    JUNE,
                    HOURS,
                    (t, g) -> as("183;yyyyMMddHH:mm;1;1.0;", t.plusHours(8)) + g * 0.36 + ";eor")),
        arguments(
            "Home Assistant",
            "[[{\"entity_id\": \"sensor.roof\", \"attributes\": {\"unit_of_measurement\": \"W/m²\"}, "
                + list((t, g) ->
                        "{\"state\": \"" + g + "\", \"last_changed\": \"" + t + "-07:00\"}")
                    .substring(1)
                + "]]"));
  }

  private static String list(BiFunction<LocalDateTime, Long, String> item) {
    return hours(JUNE, HOURS, item).strip().replace('\n', ',');
  }

  @ParameterizedTest(name = "{index}: {0}")
  @MethodSource("files")
  void everyServicePutsTheSameLightAtTheSameInstants(String format, String text) {
    Weather weather = Weather.read(Records.write(folder, text));

    assertThat(weather.summary().orElseThrow().format()).isEqualTo(format);
    assertThat(weather.summary().orElseThrow().samples()).isEqualTo(HOURS);
    assertThat(weather.isIrradiance()).isTrue();
    assertThat(weather.warnings())
        .noneMatch(warning -> warning.matches(".*(noon|night|could be).*"));
    for (int hour = 0; hour < HOURS; hour++) {
      LocalDateTime start = JUNE.plusHours(hour);
      assertThat(Records.hourMean(weather, start, 1000))
          .as("at %s", start)
          .isCloseTo((double) Records.irradiance(start), within(1e-3));
    }
  }

  @Test
  void pvWattsJsonIsAWholeYearInItsStationsZone() {
    String poa =
        hours(LocalDateTime.of(2023, 1, 1, 0, 0), 8760, (t, g) -> g.toString())
            .strip()
            .replace('\n', ',');
    Weather weather =
        Weather.read(
            Records.write(
                folder,
                "{\"station_info\": {\"lat\": 40, \"lon\": -105, \"tz\": -7}, \"outputs\": {\"poa\": ["
                    + poa
                    + "]}}"));

    assertThat(weather.warnings()).isEmpty();
    assertThat(Records.hourMean(weather, JUNE.plusHours(8), 1000))
        .isCloseTo((double) Records.irradiance(JUNE.plusHours(8)), within(1e-3));
  }

  @ParameterizedTest
  @CsvSource({"kW-hr/m^2/day, 4.8", "MJ/m^2/day, 17.28", "W/m^2, 200"})
  void aDailyFigureIsSpreadAlongTheSunsPath(String unit, double value) {
    String days =
        IntStream.rangeClosed(1, 365)
            .mapToObj(day -> "2023," + day + "," + value + "\n")
            .collect(Collectors.joining());
    Weather weather =
        Weather.read(
            Records.write(
                folder, NASA.formatted("LST", unit) + "YEAR,DOY,ALLSKY_SFC_SW_DWN\n" + days));

    assertThat(weather.monthlyWatts(1000)).containsOnly(new double[] {200}, within(0.2));
    assertThat(Records.hourMean(weather, JUNE, 1000)).isZero();
    assertThat(Records.hourMean(weather, JUNE.plusHours(12), 1000)).isGreaterThan(500);
    assertThat(weather.warnings()).singleElement().asString().contains("every 24 h");
  }

  @Test
  void aStateHoldsUntilItChanges() {
    String history =
        """
        entity_id,state,last_changed
        sensor.pv_power,0,2023-06-10T00:00:00Z
        sensor.pv_power,8,2023-06-10T11:00:00Z
        sensor.pv_power,4,2023-06-10T11:30:00Z
        sensor.pv_power,8,2023-06-10T12:30:00Z
        sensor.pv_power,0,2023-06-10T13:00:00Z
        sensor.pv_power,unavailable,2023-06-11T00:00:00Z
        """;

    assertThat(Weather.read(Records.write(folder, history)).summary().orElseThrow().mean())
        .isCloseTo(12.0 / 24, within(1e-12));
    assertThatThrownBy(
            () -> Weather.read(Records.write(folder, history + "sun.sun,5,2023-06-12T00:00:00Z")))
        .hasMessageContainingAll("\"sensor.pv_power\" (6 rows)", "\"sun.sun\"", "--device");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        " 12345 NEW TOWN               CO  -7 N 40  1 W 105 15  1634~ 610101010000000000| stamps start their hour",
        " Hilltop~   40.10  105.20 1689 m version 1~ 2016 1 1 1 0 0 0.000 91.65 -1.8 0| SURFRAD",
        "PARAMETER,YEAR,JAN,FEB~ALLSKY_SFC_SW_DWN,2020,1,2| monthly figures",
        "# Observation period;TOA;Clear sky GHI~2020-06-01T12:00:00.0/2020-06-01T12:01:00.0;18;14| McClear",
        "STATIONS_ID;MESS_DATUM;GS_10~3;2,02306E+11;0| rounded the times",
        "{\"hourly\": {\"time\": [| damaged or cut short",
        "*U0001~ 99  6 2024  1~*U0100~  1    0      0   0.5    0    0| pvlib.iotools.read_bsrn",
        "CDF\u0002x| NetCDF",
        "<html>| web page"
      })
  void aFileThatIsNotReadIsNamedForWhatItIs(String lines, String cause) {
    assertThatThrownBy(() -> Weather.read(Records.write(folder, lines.replace('~', '\n'))))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }
}
