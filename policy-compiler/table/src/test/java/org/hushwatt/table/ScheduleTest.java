package org.hushwatt.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.io.InputStream;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ScheduleTest {
  private static final Tariff TARIFF = Tariff.of(new double[] {1, 4}, new double[] {3, 0.5});

  /** At full, (month + hour / 24) / 4 watts, which is 3 W with no clock; nothing at a tenth. */
  private static Schedule schedule() {
    double[] watts = new double[2 * Schedule.ROWS];
    Arrays.setAll(watts, i -> i % 2 * (i / 2) / 96.0);
    return Schedule.of(TARIFF, new double[] {0.1, 1}, watts);
  }

  @Test
  void aMonthHoldsAtItsMiddleAndBlendsIntoTheNext() {
    Schedule schedule = schedule();

    assertThat(schedule.watts(1, at("2031-07-16T06:59:59Z"))).isCloseTo(6.25 / 4, within(1e-3));
    assertThat(schedule.watts(1, at("2031-08-01T06:00:00Z"))).isCloseTo(6.766 / 4, within(1e-3));
    assertThat(schedule.watts(1, at("2031-01-01T00:00:00Z")))
        .isCloseTo(11 * 15 / 31.0 / 4, within(1e-3));
    assertThat(schedule.watts(1, Decider.NO_CLOCK)).isCloseTo(3, within(1e-3));
  }

  @Test
  void theSeasonFollowsTheCalendarInEveryYear() {
    for (LocalDate day = LocalDate.of(1968, 1, 1); day.getYear() < 2102; day = day.plusDays(1)) {
      int length = day.getMonth().minLength();
      double months =
          day.getMonthValue() - 1 + (Math.min(day.getDayOfMonth(), length) - 0.5) / length;
      double season = Schedule.season(day.atStartOfDay().toInstant(ZoneOffset.UTC).toEpochMilli());
      assertThat(Math.abs(Math.IEEEremainder(season + 0.5 - months, 12))).isLessThan(1e-9);
    }
  }

  @Test
  void theDrawRisesWithTheBatteryFromSilenceAtTheReserve() {
    Schedule schedule = schedule();

    assertThat(schedule.watts(0.55, Decider.NO_CLOCK)).isCloseTo(1.5, within(1e-3));
    assertThat(schedule.watts(7, Decider.NO_CLOCK)).isCloseTo(3, within(1e-3));
    assertThat(schedule.price(0.099, at("2031-07-16T06:00:00Z"))).isInfinite();
    assertThat(schedule.price(Double.NaN, at("2031-07-16T06:00:00Z"))).isInfinite();
  }

  @Test
  void slotsTakeTurnsOnTwoRungsToMeetTheMeanDraw() {
    Schedule schedule = schedule();
    long start = at("2031-07-16T06:00:00Z");

    double mean =
        IntStream.range(0, 36_000)
            .mapToDouble(slot -> schedule.price(1, start + 100L * slot) == 3 ? 1 : 4)
            .average()
            .orElseThrow();

    assertThat(mean).isCloseTo(6.25 / 4, within(0.02));
  }

  @Test
  void aTariffWhosePricesRiseIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Tariff.of(new double[] {1, 2}, new double[] {1, 2}));
  }

  @Test
  void theStoredFormatNeverChanges() throws Exception {
    RateModel model =
        new RateModel(
            new Regime(1, Csi.FULL, Coding.VARIABLE, Split.OPTIMAL), true, List.of(), List.of());
    Table table = Table.of(model, new Units(0.1, 3600, 0.5, 1, 0.25, 1, 0, 0, 0), schedule(), 1.5);
    try (InputStream golden = ScheduleTest.class.getResourceAsStream("/day-and-night-1.hwt")) {
      byte[] bytes = golden.readAllBytes();

      assertThat(table.bytes()).isEqualTo(bytes);
      assertThat(((Schedule) Table.read(bytes).policy()).price(1, Decider.NO_CLOCK)).isEqualTo(0.5);
    }
  }

  private static long at(String time) {
    return Instant.parse(time).toEpochMilli();
  }
}
