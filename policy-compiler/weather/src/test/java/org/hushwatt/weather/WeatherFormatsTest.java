package org.hushwatt.weather;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.hushwatt.weather.Records.JUNE;
import static org.hushwatt.weather.Records.as;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.hushwatt.testing.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class WeatherFormatsTest {
  private static final int HOURS = 4 * 24;
  private static final String TMY3 =
      "1,\"A, B\",CO,-7.0,40.0,-105.0,1600\nDate (MM/DD/YYYY),Time (HH:MM),ETR (W/m^2),GHI (W/m^2),GHI source\n";
  private static final String EPW =
      "LOCATION,a,b,c,d,1,40,-105,-7,1600\nCOMMENTS 1,x\nDATA PERIODS,1,1,Data,Sunday,1/1,12/31\n";
  private static final String PVGIS =
      "Latitude (decimal degrees):\t40.000\nLongitude (decimal degrees):\t-105.000\n";

  @TempDir Path folder;

  static Stream<Arguments> spellings() {
    return Stream.of(
        file(
            "TMY3", TMY3, (t, g) -> as("MM/dd/yyyy,", t) + (t.getHour() + 1) + ":00,1," + g + ",1"),
        file("TMY3", TMY3, (t, g) -> as("MM/dd/yyyy,HH:mm", t.plusHours(1)) + ",1," + g + ",1"),
        file(
            "TMY3",
            TMY3,
            (t, g) -> as("M/d/yy,", t) + as("h:mm:ss a", t.plusHours(1)) + ",1," + g + ",1"),
        file(
            "TMY3",
            TMY3,
            (t, g) -> as("dd.MM.yyyy,", t) + (t.getHour() + 1) + ":00:00,1," + g + ",1"),
        file(
            "EPW",
            EPW,
            (t, g) -> as("yyyy,M,d,", t) + (t.getHour() + 1) + ",60,?,1,1,1,1,1,1,1," + g + ",5"),
        file(
            "PVGIS",
            PVGIS
                + "Irradiance Time Offset (h): 0.5\nmonth,year\n1,2018\ntime(UTC),T2m,Gb(n),G(h)\n",
            (t, g) -> as("yyyyMMdd:HHmm", t.plusHours(7)) + ",2.5,7," + g),
        file(
            "PVGIS",
            PVGIS + "time,P,Gb(i),Gd(i),Gr(i),Int\n",
            (t, g) ->
                as("yyyyMMdd:HH30", t.plusHours(7)) + ",9," + g / 2 + "," + (g - g / 2) + ",0,0"),
        file(
            "NSRDB",
            "Source,Latitude,Longitude,Local Time Zone,Time Zone,GHI Units\nNSRDB,40,-105,-7,0,w/m2\nYear,Month,Day,Hour,Minute,Clearsky GHI,GHI\n",
            (t, g) -> as("yyyy,M,d,H,30", t.plusHours(7)) + ",900," + g),
        file(
            "MIDC",
            "DATE (MM/DD/YYYY),MST,Direct NIP [W/m^2],Global PSP (Accumulated) [kWhr/m^2],Global PSP [W/m^2]\n",
            (t, g) -> as("M/d/yyyy,HH:mm", t.plusHours(1)) + ",5,1," + (g == 0 ? -1.5 : g)),
        file(
            "MIDC",
            ",Year,DOY,PST,Global Horizontal [W/m^2]\n",
            (t, g) -> as("0,yyyy,D,Hmm,", t) + g),
        file("CSV", "time,ghi\n", (t, g) -> t + "-07:00," + g),
        file("CSV", "Time,Irradiance (K W/m2)\n,-\n", (t, g) -> t + "-07:00," + g / 1000.0),
        file("CSV", "time,ghi\n", (t, g) -> as("yyyy-MM-dd HH:mm:ss.SSS'Z',", t.plusHours(7)) + g),
        file("CSV", "period_end,ghi\n", (t, g) -> t.plusHours(8) + "Z," + g),
        file(
            "CSV",
            "Roof, east\n\nGHI (kW/m²);Zeit (UTC-7)\n",
            (t, g) -> (g / 1000.0 + ";").replace('.', ',') + as("dd.MM.yyyy HH:mm", t)),
        file(
            "CSV",
            "timestamp,irradiance_w_m2\n",
            (t, g) -> t.toEpochSecond(ZoneOffset.ofHours(-7)) + "," + g),
        file("CSV", "time (MST)\tirradiance\n", (t, g) -> as("d-MMM-yy H:mm\t", t) + g),
        file(
            "CSV",
            "time (America/Denver),GHI (Wh/m2)\n",
            (t, g) -> as("\"MMM d, yyyy h:mm a\",", t.plusHours(1)) + g),
        file(
            "CSV",
            "date (UTC-07:00),ghi\n",
            (t, g) -> (t.toEpochSecond(ZoneOffset.UTC) / 86_400.0 + 25_569) + "," + g),
        file(
            "CSV",
            "TOA5,time zone: UTC-7\nTIMESTAMP,RECORD,Slr\nTS,RN,W/m^2\n,,Avg\n",
            (t, g) -> as("yyyy-MM-dd HH:mm:ss,1,", t) + g),
        file(
            "TMY3",
            TMY3.replace("\"", ""),
            (t, g) -> as("MM/dd/yyyy,HH:mm", t.plusHours(1)) + ",1," + g + ",1"),
        file(
            "EPW",
            EPW.replace(",a,", ",Boulder, airport,"),
            (t, g) -> as("yyyy,M,d,", t) + (t.getHour() + 1) + ",0,?,1,1,1,1,1,1,1," + g),
        file(
            "NSRDB",
            "Source,Latitude,Longitude,Time_Zone\nNSRDB,40,255,UTC-7\nYear,Month,Day,Hour,Minute,GHI\n",
            (t, g) -> as("yyyy,M,d,H,30,", t) + g),
        file(
            "MIDC",
            "DATE (MM/DD/YYYY),MST,Global RG780 PSP [W/m^2],Global Photometric [klux],Global CM22 [W/m^2]\n",
            (t, g) -> as("M/d/yyyy,HH:mm", t.plusHours(1)) + ",5,1," + g),
        file(
            "CSV",
            "latitude,longitude,utc_offset_seconds,timezone\n40,-105,32400,Asia/Tokyo\n\ntime,ghi\n",
            (t, g) -> t.plusHours(16) + "," + g),
        file("CSV", "date,time (MST),ghi\n", (t, g) -> as("yyyy-MM-dd,H,", t) + g),
        file("CSV", "Month,Day,Hours (MST),Minutes,ghi\n", (t, g) -> as("M,d,H,m,", t) + g),
        file(
            "CSV",
            "date,hour (MST),min,max,ghi\n",
            (t, g) -> as("yyyy-MM-dd,H,", t) + "20,900," + g),
        file("CSV", "local time,time (UTC),ghi\n", (t, g) -> t + "," + t.plusHours(7) + "," + g),
        file("CSV", "time,ghi_min,ghi_clear,ghi_avg\n", (t, g) -> t + "-07:00,1,900," + g),
        file(
            "CSV",
            "time,ghi\n",
            (t, g) -> t.toEpochSecond(ZoneOffset.ofHours(-7)) + "000000000," + g),
        file("CSV", "time,battery_v,panel_mW\n", (t, g) -> t + "-07:00,3.7," + 1000 * g));
  }

  private static Arguments file(
      String format, String head, BiFunction<LocalDateTime, Long, String> line) {
    return arguments(format, head + Records.hours(JUNE, HOURS, line));
  }

  @ParameterizedTest(name = "{index}: {0}")
  @MethodSource("spellings")
  void everySpellingPutsTheSameLightAtTheSameInstants(String format, String text) {
    Weather weather = Weather.read(Records.write(folder, text));

    assertThat(weather.summary().orElseThrow().format()).isEqualTo(format);
    assertThat(weather.summary().orElseThrow().samples()).isEqualTo(HOURS);
    assertThat(weather.isIrradiance()).isEqualTo(!text.contains("panel_mW"));
    assertThat(weather.warnings()).singleElement().asString().contains("covers 4 days");
    for (int hour = 0; hour < HOURS; hour++) {
      LocalDateTime start = JUNE.plusHours(hour);
      assertThat(Records.hourMean(weather, start, 1000))
          .as("at %s", start)
          .isCloseTo((double) Records.irradiance(start), within(1e-3));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "Solar (Watts/m2), true, 2",
    "ssrd (W m**-2), true, 2",
    "Sun (W/sq m), true, 2",
    "watts per square metre, true, 2",
    "Sun (W/m?), true, 2",
    "GHI (W), true, 2",
    "Global (kWhr/m^2), true, 2000",
    "sun_mW_per_cm2, true, 20",
    "power (milliwatts), false, 0.002",
    "powerMicroWatts, false, 0.000002",
    "yield (watt-hours), false, 2",
    "Power (kilowatt), false, 2000"
  })
  void aUnitIsReadHoweverItIsSpelt(String heading, boolean irradiance, double mean) {
    String text = "time," + heading + "\n" + Records.hours(JUNE, 24, (t, g) -> t + "Z,2");
    Weather weather = Weather.read(Records.write(folder, text));

    assertThat(weather.isIrradiance()).isEqualTo(irradiance);
    assertThat(weather.summary().orElseThrow().mean()).isCloseTo(mean, within(1e-9 * mean));
  }

  @ParameterizedTest
  @CsvSource({"60", "0"})
  void anEpwHasAsManyRowsAnHourAsItsMinutesShow(int lastMinute) {
    String rows =
        Records.hours(
            JUNE,
            HOURS,
            (t, g) -> {
              String hour = as("yyyy,M,d,", t) + (t.getHour() + 1);
              return hour
                  + ",30,?,1,1,1,1,1,1,1,0\n"
                  + hour
                  + ","
                  + lastMinute
                  + ",?,1,1,1,1,1,1,1,"
                  + 2 * g;
            });
    Weather weather = Weather.read(Records.write(folder, EPW + rows));

    assertThat(weather.summary().orElseThrow().stepSeconds()).isEqualTo(1800);
    assertThat(Records.hourMean(weather, JUNE.plusHours(8), 1000))
        .isCloseTo((double) Records.irradiance(JUNE.plusHours(8)), within(1e-3));
  }

  @ParameterizedTest
  @CsvSource({
    "greensboro-tmy3.csv, TMY3, 8760, 3600, 178.790, 1013, 0",
    "piedmont-pvgis.csv, PVGIS, 8760, 3600, 163.911, 971, 0",
    "piedmont-pvgis.epw, EPW, 8760, 3600, 163.911, 971, 1",
    "fairbanks-nsrdb.csv, NSRDB, 8760, 3600, 109.503, 769, 0",
    "golden-midc-june.csv, MIDC, 43200, 60, 248.903, 1429.45, 1"
  })
  void publicFilesGiveTheirCheckValues(
      String name,
      String format,
      long samples,
      double step,
      double mean,
      double max,
      int warnings) {
    Weather weather = Weather.read(Needs.shared("data/harvest/" + name));
    WeatherSummary summary = weather.summary().orElseThrow();

    assertThat(summary.format()).isEqualTo(format);
    assertThat(summary.samples()).isEqualTo(samples);
    assertThat(summary.stepSeconds()).isEqualTo(step);
    assertThat(summary.mean()).isCloseTo(mean, within(5e-4));
    assertThat(summary.max()).isEqualTo(max);
    assertThat(weather.years()).isEqualTo(1);
    assertThat(weather.warnings()).hasSize(warnings);
  }

  @Test
  void anEpwWhoseRowsAreInUtcIsTheSameWeatherAsItsCsv() {
    Weather epw = Weather.read(Needs.shared("data/harvest/piedmont-pvgis.epw"));
    Weather csv = Weather.read(Needs.shared("data/harvest/piedmont-pvgis.csv"));

    assertThat(epw.watts(1000)).containsExactly(csv.watts(1000), within(0.01));
    assertThat(epw.warnings())
        .singleElement()
        .asString()
        .contains("UTC+01:00", "longitude 8", "fit UTC");
  }
}
