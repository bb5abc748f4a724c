package org.hushwatt.weather.calendar;

import static java.util.Map.entry;

import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Time zones as headings, stamps and users name them. */
public final class Zones {
  /** CST and PST are the American ones, as in MIDC files. IST and BST could be several. */
  private static final Map<String, Integer> HOURS_EAST =
      Map.ofEntries(
          entry("Z", 0),
          entry("UTC", 0),
          entry("GMT", 0),
          entry("CET", 1),
          entry("CEST", 2),
          entry("EET", 2),
          entry("EEST", 3),
          entry("JST", 9),
          entry("AEST", 10),
          entry("AST", -4),
          entry("EST", -5),
          entry("EDT", -4),
          entry("CST", -6),
          entry("CDT", -5),
          entry("MST", -7),
          entry("MDT", -6),
          entry("PST", -8),
          entry("PDT", -7),
          entry("AKST", -9),
          entry("AKDT", -8),
          entry("HST", -10));

  private static final Pattern OFFSET =
      Pattern.compile("(?:UTC|GMT)? ?([-+−])(\\d{1,2}?)(?::?(\\d\\d)|(\\.\\d+))??");
  private static final Pattern IN_HEADING =
      Pattern.compile(
          "(?i)(?:UTC|GMT) ?[-+−]\\d[\\d:.]*|[a-z]+/[a-z_]+(?:/[a-z_]+)?|(?<![a-z])[a-z]{3,4}(?![a-z])");

  private Zones() {}

  public static @Nullable ZoneId named(String name) {
    String upper = name.strip().toUpperCase(Locale.ROOT);
    Integer hours = HOURS_EAST.get(upper);
    if (hours != null) {
      return ZoneOffset.ofHours(hours);
    }
    Matcher offset = OFFSET.matcher(upper);
    if (offset.matches()) {
      double size = Integer.parseInt(offset.group(2));
      size += offset.group(3) == null ? 0 : Integer.parseInt(offset.group(3)) / 60.0;
      size += offset.group(4) == null ? 0 : Double.parseDouble(offset.group(4));
      return hoursEast(offset.group(1).equals("+") ? size : -size);
    }
    try {
      return upper.contains("/") ? region(upper) : null;
    } catch (DateTimeException unknown) {
      return null;
    }
  }

  /** The zone that a heading such as "time (UTC+1)" or "MST" names. */
  public static @Nullable ZoneId inHeading(String heading) {
    Matcher word = IN_HEADING.matcher(heading);
    while (word.find()) {
      ZoneId zone = named(word.group());
      if (zone != null) {
        return zone;
      }
    }
    return null;
  }

  public static @Nullable ZoneOffset hoursEast(double hours) {
    return Math.abs(hours) <= 14
        ? ZoneOffset.ofTotalSeconds(60 * (int) Math.round(hours * 60))
        : null;
  }

  public static String describe(ZoneId zone) {
    if (zone instanceof ZoneOffset offset) {
      return offset.getTotalSeconds() == 0 ? "UTC" : "UTC" + offset.getId();
    }
    return zone.getId();
  }

  private static @Nullable ZoneId region(String name) {
    return ZoneId.getAvailableZoneIds().stream()
        .filter(name::equalsIgnoreCase)
        .findAny()
        .map(ZoneId::of)
        .orElse(null);
  }
}
