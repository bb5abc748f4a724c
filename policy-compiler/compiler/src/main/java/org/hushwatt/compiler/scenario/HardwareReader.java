package org.hushwatt.compiler.scenario;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.hushwatt.files.Decimal;
import org.hushwatt.files.InputException;
import org.hushwatt.files.Quantity;
import org.hushwatt.files.Section;
import org.hushwatt.table.Hardware;
import org.hushwatt.table.LinkModel;
import org.hushwatt.table.PriceList;

/** Reads the keys that tell a real radio and store from the paper's. */
final class HardwareReader {
  private static final double MONTH_SECONDS = 365 * 86_400.0 / 12;
  private static final Map<String, Double> PERIODS =
      Map.of(
          "second",
          1.0,
          "minute",
          60.0,
          "hour",
          3600.0,
          "hr",
          3600.0,
          "day",
          86_400.0,
          "week",
          7 * 86_400.0,
          "month",
          MONTH_SECONDS,
          "year",
          12 * MONTH_SECONDS);

  /** Two entries of a list that are closer than this part are the same to a radio. */
  private static final double DISTINCT = 1e-4;

  private static final double LEAST_KEPT = 1e-9;

  private HardwareReader() {}

  static Hardware inQuanta(Section radio, Section battery, int maxSpend) {
    int circuit = radio.integer("circuit_power", 0, PriceList.MAX_CAPACITY, 0);
    if (circuit >= maxSpend) {
      throw radio.wrong(
          "circuit_power", "less than the " + maxSpend + " quanta that a slot may spend");
    }
    return new Hardware(
        1,
        circuit,
        List.of(),
        List.of(),
        1
            - lostShare(
                battery, battery.has("self_discharge") ? battery.value("self_discharge", "") : 0),
        chargeEfficiency(battery));
  }

  static Hardware inUnits(Section radio, Section battery, double slot) {
    double airtime = radio.quantity("airtime", Quantity.TIME, 1e-6, 3600, slot);
    if (airtime > slot * (1 + 1e-12)) {
      throw radio.wrong("airtime", "at most node.slot, which is " + Decimal.format(slot, 6) + " s");
    }
    boolean levels = radio.has("power_levels");
    return new Hardware(
        Math.min(1, airtime / slot),
        levels ? 0 : radio.quantity("circuit_power", Quantity.POWER, 0, RealUnits.MAX_WATTS, 0),
        levels ? levels(radio) : List.of(),
        radio.has("bit_rates") ? bitRates(radio) : List.of(),
        battery.has("self_discharge") ? keep(battery, slot) : 1,
        chargeEfficiency(battery));
  }

  private static double chargeEfficiency(Section battery) {
    return battery.quantity("charge_efficiency", Quantity.SHARE, 0.01, 1, 1);
  }

  private static double lostShare(Section battery, Object value) {
    double share = battery.quantity("self_discharge", value, Quantity.SHARE, 0, 1);
    if (share == 1) {
      throw battery.wrong("self_discharge", "a share under 100%");
    }
    return share;
  }

  private static double keep(Section battery, double slot) {
    String key = "self_discharge";
    String expected = "the share lost in a time, such as \"3%/month\" or \"60%/h\"";
    String[] parts =
        battery.value(key, expected).toString().split("(?i)%[\\s\\p{Zs}]*(/|per |an? |in )", 2);
    if (parts.length < 2) {
      if (!parts[0].matches("0(\\.0*)? ?%?")) {
        throw battery.wrong(key, expected);
      }
      return 1;
    }
    String time = parts[1].strip();
    Double named = PERIODS.get(time.toLowerCase(Locale.ROOT));
    double seconds;
    try {
      seconds =
          named != null
              ? named
              : Quantity.TIME.parse(time.matches("(?s)\\d.*") ? time : "1 " + time);
    } catch (InputException unknown) {
      throw battery.wrong(key, expected);
    }
    if (seconds == 0) {
      throw battery.wrong(key, expected);
    }
    return Math.max(LEAST_KEPT, Math.pow(1 - lostShare(battery, parts[0] + "%"), slot / seconds));
  }

  private static List<Hardware.Level> levels(Section radio) {
    String key = "power_levels";
    List<Hardware.Level> levels = new ArrayList<>();
    for (List<?> pair : pairs(radio, key, "[\"14 dBm\", \"45 mA at 3.3 V\"]")) {
      double radiated =
          radio.quantity(
              key, pair.get(0), Quantity.POWER, RealUnits.MIN_WATTS, RealUnits.MAX_WATTS);
      double drawn = radio.quantity(key, pair.get(1), Quantity.POWER, 0, RealUnits.MAX_WATTS);
      if (drawn < radiated) {
        throw radio.error(
            key,
            "the level "
                + quoted(pair, 0)
                + " draws "
                + quoted(pair, 1)
                + ", which is less than it radiates");
      }
      if (levels.stream().anyMatch(level -> isSame(level.radiated(), radiated))) {
        throw radio.error(key, "the level " + quoted(pair, 0) + " is given twice");
      }
      levels.add(new Hardware.Level(radiated, drawn));
    }
    levels.sort(
        Comparator.comparingDouble(Hardware.Level::drawn)
            .thenComparingDouble(Hardware.Level::radiated));
    return levels;
  }

  private static List<Hardware.BitRate> bitRates(Section radio) {
    String key = "bit_rates";
    for (String needed : List.of("bandwidth", "power_levels")) {
      if (!radio.has(needed)) {
        throw radio.error(key, "it needs radio." + needed + " too");
      }
    }
    double bandwidth = RealUnits.bandwidth(radio);
    List<Hardware.BitRate> rates = new ArrayList<>();
    for (List<?> pair : pairs(radio, key, "[\"5470 bit/s\", \"-7.5 dB\"]")) {
      double rate = radio.quantity(key, pair.get(0), Quantity.BIT_RATE, 1e-3, 1e12) / bandwidth;
      if (pair.get(1) instanceof Number) {
        throw radio.error(
            key,
            "give the threshold of " + quoted(pair, 0) + " with its unit, such as \"-7.5 dB\"");
      }
      double threshold = radio.quantity(key, pair.get(1), Quantity.GAIN, 1e-12, 1e12);
      if (rate > LinkModel.capacity(threshold, 1)) {
        throw radio.error(
            key,
            quoted(pair, 0)
                + " at "
                + quoted(pair, 1)
                + " is above Shannon's capacity for radio.bandwidth; the threshold is a signal-to-noise ratio over that band");
      }
      if (rates.stream().anyMatch(each -> isSame(each.rate(), rate))) {
        throw radio.error(key, "the rate " + quoted(pair, 0) + " is given twice");
      }
      rates.add(new Hardware.BitRate(rate, threshold));
    }
    rates.sort(Comparator.comparingDouble(Hardware.BitRate::rate));
    return rates;
  }

  private static List<List<?>> pairs(Section radio, String key, String example) {
    List<List<?>> pairs = new ArrayList<>();
    for (Object item : radio.list(key, Hardware.MAX_ENTRIES)) {
      if (!(item instanceof List<?> pair) || pair.size() != 2) {
        throw radio.error(
            key,
            "expected a list of pairs, such as ["
                + example
                + "]; entry "
                + (pairs.size() + 1)
                + " is no pair");
      }
      pairs.add(pair);
    }
    return pairs;
  }

  private static boolean isSame(double first, double second) {
    return Math.abs(first / second - 1) < DISTINCT;
  }

  private static String quoted(List<?> pair, int index) {
    return InputException.quote(String.valueOf(pair.get(index)));
  }
}
