package org.hushwatt.weather;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.hushwatt.weather.Records.JUNE;
import static org.hushwatt.weather.Records.as;
import static org.hushwatt.weather.Records.hours;
import static org.hushwatt.weather.Records.irradiance;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Logs of charge controllers and inverters, and what a user can settle about any file. */
class HarvestLogTest {
  private static final int HOURS = 96;
  private static final LocalDateTime NOON = JUNE.plusDays(1).withHour(12);

  @TempDir Path folder;

  /** The energy from the start of an hour to the end of a later one, in Wh. */
  private static long since(LocalDateTime from, LocalDateTime last) {
    return Stream.iterate(from, t -> !t.isAfter(last), t -> t.plusHours(1))
        .mapToLong(Records::irradiance)
        .sum();
  }

  private static String log(String heading, Function<LocalDateTime, String> value) {
    return "time,"
        + heading
        + "\n"
        + hours(
            JUNE,
            HOURS,
            (t, g) -> value.apply(t).isEmpty() ? "" : t.plusHours(1) + "-07:00," + value.apply(t));
  }

  static Stream<Arguments> counters() {
    Function<LocalDateTime, String> today = t -> Long.toString(since(t.withHour(0), t));
    Function<LocalDateTime, String> lifetime = t -> Double.toString(7500 + since(JUNE, t) / 1000.0);
    return Stream.of(
        arguments("daily", log("Yield today (Wh)", today)),
        arguments("not named as one", log("energy_Wh", today)),
        arguments("lifetime", log("E-Total (kWh)", lifetime)),
        arguments(
            "in MWh", log("Total energy (MWh)", t -> Double.toString(7.5 + since(JUNE, t) / 1e6))),
        arguments(
            "0 while off",
            log(
                "E-Total (kWh)",
                t -> irradiance(t) == 0 && t.getDayOfMonth() == 11 ? "0" : lifetime.apply(t))),
        arguments(
            "reset at noon",
            log("total (Wh)", t -> Long.toString(since(t.isBefore(NOON) ? JUNE : NOON, t)))),
        arguments(
            "asleep at night",
            log("E-Today (Wh)", t -> t.getHour() < 3 || t.getHour() > 20 ? "" : today.apply(t))),
        arguments(
            "SMA",
            "sep=;\nVersion CSV1|Tool SE\n\n;2100;2100\n;Gesamtertrag;Netzbezug\n;Counter;Analog\ndd.MM.yyyy HH:mm (MST);kWh;kW\n"
                + hours(
                    JUNE,
                    HOURS,
                    (t, g) ->
                        as("dd.MM.yyyy HH:mm;", t.plusHours(1))
                            + lifetime.apply(t).replace('.', ',')
                            + ";0,000")));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("counters")
  void aCounterGivesTheEnergyOfEachHour(String kind, String text) {
    Weather weather = read(text, "");

    assertThat(weather.summary().orElseThrow().readAs()).contains("running total");
    for (int hour = 4; hour < HOURS - 4; hour++) {
      LocalDateTime start = JUNE.plusHours(hour);
      assertThat(Records.hourMean(weather, start, 0))
          .as("at %s", start)
          .isCloseTo((double) irradiance(start), within(1e-3));
    }
  }

  @Test
  void theEnergyOfAnOutageIsKeptAndPutInTheDaytime() {
    Weather weather =
        read(
            log(
                "total (Wh)",
                t ->
                    t.isAfter(NOON) && t.isBefore(NOON.plusDays(1))
                        ? ""
                        : Long.toString(since(JUNE, t))),
            "");

    assertThat(weather.summary().orElseThrow().mean())
        .isCloseTo(since(JUNE, JUNE.plusHours(HOURS - 1)) / (double) HOURS, within(1e-9));
    assertThat(Records.hourMean(weather, NOON.plusHours(12), 0)).isZero();
  }

  @Test
  void aCounterThatJittersIsStillACounter() {
    Weather weather =
        read(log("energy (Wh)", t -> Long.toString(5000 + since(JUNE, t) - t.getHour() % 2)), "");

    assertThat(weather.summary().orElseThrow().mean())
        .isCloseTo(since(JUNE, JUNE.plusHours(HOURS - 1)) / (double) HOURS, within(0.1));
  }

  @Test
  void theEnergyOfEachMinuteIsNoCounterThoughItChangesSlowly() {
    String minutes =
        IntStream.range(0, 2880)
            .mapToObj(
                m -> JUNE.plusMinutes(m) + "Z," + Math.max(0, -Math.cos(m * Math.PI / 720)) + "\n")
            .collect(Collectors.joining("", "time,Total (Wh)\n", ""));

    assertThat(Weather.read(Records.write(folder, minutes)).summary().orElseThrow().mean())
        .isCloseTo(60 / Math.PI, within(0.01));
  }

  @ParameterizedTest
  @ValueSource(ints = {500_000, -300_000})
  void aCounterThatJumpsIsNotTakenForHarvest(int jump) {
    Weather weather =
        read(
            log(
                "total (Wh)",
                t -> Long.toString(since(JUNE, t) + 700_000 + (t.isBefore(NOON) ? 0 : jump))),
            "");

    assertThat(weather.summary().orElseThrow().max()).isLessThan(1100);
    assertThat(weather.warnings()).anyMatch(warning -> warning.contains("jumps"));
  }

  @Test
  void aCounterSpansTheLeapDayWithoutASpike() {
    String text =
        "time,total (Wh)\n"
            + IntStream.range(0, 96)
                .mapToObj(
                    h -> LocalDateTime.of(2024, 2, 27, 0, 0).plusHours(h) + "Z," + 5 * h + "\n")
                .collect(Collectors.joining());

    assertThat(read(text, "").summary().orElseThrow().max()).isCloseTo(5, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Total (Wh)      | ''                                      | 1     | 0
          value           | unit = "kW"                             | 1000  | 0
          a (W),b (W)     | column = ["a", "b"]                     | 2     | 0
          a (W),b (mW)    | column = 3                              | 0.001 | 0
          power (W)       | stamps = "end"                          | 1     | -1
          """)
  void keysSettleWhatTheFileLeavesOpen(String headings, String keys, double scale, int shift) {
    int columns = headings.split(",", -1).length;
    Weather weather =
        read(
            "time,"
                + headings
                + "\n"
                + hours(JUNE, HOURS, (t, g) -> t + "-07:00" + ("," + g).repeat(columns)),
            keys);

    assertThat(Records.hourMean(weather, NOON.plusHours(shift), 0))
        .isCloseTo(scale * irradiance(NOON), within(1e-6 * scale));
  }

  @Test
  void aMorningThatOnlyRisesCouldBeEither() {
    String morning =
        "time,energy (Wh)\n" + hours(JUNE.plusHours(5), 5, (t, g) -> t + "Z," + 10 * t.getHour());

    assertThatThrownBy(() -> Weather.read(Records.write(folder, morning)))
        .hasMessageContaining("--running-total");
    assertThat(read(morning, "running_total = true").summary().orElseThrow().mean()).isEqualTo(10);
    assertThat(read(morning, "running_total = false").summary().orElseThrow().mean()).isEqualTo(70);
  }

  @Test
  void devicesThatLogTogetherMustBeChosenBetween() {
    String both =
        "time,inverter_id,power (W)\n"
            + hours(JUNE, HOURS, (t, g) -> t + "Z,east,1\n" + t + "Z,west,3");
    String replaced =
        "time,inverter_id,power (W)\n"
            + hours(JUNE, HOURS, (t, g) -> t + (t.isBefore(NOON) ? "Z,old,2" : "Z,new,2"));

    assertThatThrownBy(() -> read(both, ""))
        .hasMessageContainingAll("\"east\"", "\"west\"", "--device");
    assertThat(read(both, "device = \"west\"").summary().orElseThrow().mean()).isEqualTo(3);
    assertThat(read(replaced, "").summary().orElseThrow().samples()).isEqualTo(HOURS);
  }

  @ParameterizedTest
  @CsvSource({
    "power (W), never falls until it is reset",
    "DAILY_YIELD, is an energy with no unit",
    "value, nothing says what"
  })
  void aCounterWithNoUnitOfEnergyIsRefused(String heading, String cause) {
    Path file =
        Records.write(folder, log(heading, t -> Long.toString(since(t.withHour(0), t) / 10)));

    assertThatThrownBy(() -> Weather.read(file)).hasMessageContainingAll(cause, "--unit");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2.3   | 0   | ''                                  | top of the atmosphere
          0.004 | 0   | ''                                  | far below daylight
          0.1   | 300 | ''                                  | sun at night
          0.1   | 300 | latitude = 40~longitude = -105      | comes at night
          0     | 0   | ''                                  | nothing is harvested
          """)
  void whatTheSunCannotGiveIsWarnedOf(double scale, double offset, String keys, String warning) {
    String text =
        "time,ghi (W/m2)\n" + hours(JUNE, HOURS, (t, g) -> t + "-07:00," + (scale * g + offset));

    assertThat(read(text, keys.replace('~', '\n')).warnings())
        .anyMatch(each -> each.contains(warning));
  }

  @Test
  void aJoinedFileWhoseColumnsChangeIsRefused() {
    String joined =
        "time,ghi,temp\n"
            + hours(JUNE, 24, (t, g) -> t + "Z," + g + ",20")
            + "time,temp,ghi\n"
            + hours(JUNE.plusDays(1), 24, (t, g) -> t + "Z,20," + g);

    assertThatThrownBy(() -> read(joined, "")).hasMessageContaining(":26: the columns change");
  }

  private Weather read(String text, String keys) {
    return Records.read(folder, text, keys);
  }
}
