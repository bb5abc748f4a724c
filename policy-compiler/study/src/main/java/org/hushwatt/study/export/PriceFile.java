package org.hushwatt.study.export;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.function.Consumer;
import org.hushwatt.table.Decider;
import org.hushwatt.table.PriceList;
import org.hushwatt.table.Schedule;
import org.hushwatt.table.Table;
import org.hushwatt.table.Tariff;

/** A table's prices. Energy that is never spent has an infinite one. */
final class PriceFile {
  static final String NAME = "prices.csv";

  private PriceFile() {}

  static NumberFile of(Table table) {
    return table
        .policy()
        .schedule()
        .map(schedule -> byTime(schedule, table.capacity()))
        .orElseGet(() -> byQuantum(table.policy().priceLists()));
  }

  /** Half past an hour on the 15th of a month; month 0 stands for a clock that is unset. */
  static long instant(int month, int hour) {
    return month == 0
        ? Decider.NO_CLOCK
        : LocalDateTime.of(2025, month, 15, hour, 30).toInstant(ZoneOffset.UTC).toEpochMilli();
  }

  private static NumberFile byQuantum(List<PriceList> lists) {
    return new NumberFile(
        NAME,
        List.of("context", "quantum", "price"),
        out -> {
          for (int context = 0; context < lists.size(); context++) {
            double[] prices = lists.get(context).prices();
            for (int i = 0; i < prices.length; i++) {
              double price = prices[i] >= PriceList.RESERVED ? Double.POSITIVE_INFINITY : prices[i];
              out.accept(new double[] {context + 1, i + 1, price});
            }
          }
        });
  }

  private static NumberFile byTime(Schedule schedule, double capacity) {
    return new NumberFile(
        NAME,
        List.of(
            "month", "hour", "battery_j", "mean_draw_w", "price", "next_price", "next_price_share"),
        out -> {
          atTime(schedule, capacity, 0, 0, out);
          for (int month = 1; month <= Schedule.MONTHS; month++) {
            for (int hour = 0; hour < Schedule.HOURS; hour++) {
              atTime(schedule, capacity, month, hour, out);
            }
          }
        });
  }

  private static void atTime(
      Schedule schedule, double capacity, int month, int hour, Consumer<double[]> out) {
    Tariff tariff = schedule.tariff();
    for (int percent = 0; percent <= 100; percent++) {
      double watts = schedule.watts(percent / 100.0, instant(month, hour));
      double position = tariff.position(watts);
      int rung = (int) position;
      out.accept(
          new double[] {
            month,
            hour,
            capacity * percent / 100,
            watts,
            tariff.price(rung),
            tariff.price(Math.min(rung + 1, tariff.rungs())),
            position - rung
          });
    }
  }
}
