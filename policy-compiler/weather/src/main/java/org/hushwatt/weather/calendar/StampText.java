package org.hushwatt.weather.calendar;

import static java.lang.Integer.parseInt;

import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hushwatt.files.Decimal;
import org.jspecify.annotations.Nullable;

/** Reads dates and times in the spellings of data services, loggers and spreadsheets. */
public final class StampText {
  private static final int LONGEST = 64;
  private static final String MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec ";
  private static final String WEEKDAY = "(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?";
  private static final String REST = "(?:(?:,? |t|_|:| at )(.+))?";
  private static final Pattern YEAR_FIRST =
      Pattern.compile("(\\d{4})[-/.](\\d\\d?)[-/.](\\d\\d?)" + REST);
  private static final Pattern INTERVAL = Pattern.compile("\\d{4}-[^/]+/\\d{4}-[^/]+");
  private static final Pattern PACKED =
      Pattern.compile("((?:19|20)\\d\\d)([01]\\d)([0-3]\\d)(?:[ t_:]?(\\d\\d:?\\d\\d.*))?");
  private static final Pattern YEAR_LAST =
      Pattern.compile("(\\d\\d?)(?:[-/]|\\. ?)(\\d\\d?)(?:[-/]|\\. ?)(\\d{4}|\\d\\d)" + REST);
  private static final Pattern DAY_AND_NAME =
      Pattern.compile(
          WEEKDAY + "(\\d\\d?)\\.?[- /]?([a-z]{3})[a-z]*\\.?,?[- /]?(\\d{4}|\\d\\d)" + REST);
  private static final Pattern NAME_AND_DAY =
      Pattern.compile(WEEKDAY + "([a-z]{3})[a-z]*\\.?[- ](\\d\\d?),?[- ](\\d{4}|\\d\\d)" + REST);
  private static final Pattern CLOCK =
      Pattern.compile(
          "(\\d\\d?)[:.]?([0-5]\\d)(?:[:.]?([0-5]\\d(?:[.,]\\d+)?))? ?(?:([ap])\\.?m\\.?)? ?([-+−a-z].*)?");

  /** Some loggers write 08:05:00 as 8:5:0. */
  private static final Pattern UNPADDED = Pattern.compile(":(\\d)(?=:|$)");

  private static final LocalDate SPREADSHEET_EPOCH = LocalDate.of(1899, 12, 30);

  private StampText() {}

  /** A date, with the time of day if that follows it; null for any other text. */
  public static @Nullable Stamp date(String cell) {
    if (cell.length() > LONGEST) {
      return null;
    }
    // A spreadsheet's leading apostrophe only says that the cell is text.
    String text =
        cell.substring(cell.startsWith("'") ? 1 : 0).toLowerCase(Locale.ROOT).replace("  ", " ");
    // Of an ISO 8601 interval, the start.
    if (text.length() > 30 && INTERVAL.matcher(text).matches()) {
      text = text.substring(0, text.indexOf('/'));
    }
    // Data-frame libraries write 202406011200 as 202406011200.0.
    if (text.length() == 14 && text.endsWith(".0") && Character.isDigit(text.charAt(4))) {
      text = text.substring(0, 12);
    }
    Matcher m = YEAR_FIRST.matcher(text);
    if (m.matches() || m.usePattern(PACKED).matches()) {
      return stamp(m.group(1), parseInt(m.group(2)), m.group(3), false, m.group(4));
    }
    if (m.usePattern(YEAR_LAST).matches()) {
      return stamp(m.group(3), parseInt(m.group(1)), m.group(2), true, m.group(4));
    }
    if (m.usePattern(DAY_AND_NAME).matches()) {
      return stamp(m.group(3), month(m.group(2)), m.group(1), false, m.group(4));
    }
    if (m.usePattern(NAME_AND_DAY).matches()) {
      return stamp(m.group(3), month(m.group(1)), m.group(2), false, m.group(4));
    }
    return null;
  }

  /**
   * A count of Unix seconds (or their milli, micro or nano parts), or of a spreadsheet's days; else
   * null.
   */
  static @Nullable Stamp count(String cell) {
    double count = Decimal.parse(cell.replace(',', '.'));
    if (count >= 20_000 && count < 80_000) {
      double seconds = count % 1 == 0 ? Double.NaN : Math.rint(count % 1 * Year.DAY_SECONDS);
      return Stamp.of(SPREADSHEET_EPOCH.plusDays((long) count), seconds, null);
    }
    double seconds = count;
    for (int finer = 0; finer < 3 && seconds >= 1e11; finer++) {
      seconds /= 1000;
    }
    if (seconds >= 3e8 && seconds < 5e9) {
      LocalDate date = LocalDate.ofEpochDay((long) (seconds / Year.DAY_SECONDS));
      return Stamp.of(date, seconds % Year.DAY_SECONDS, ZoneOffset.UTC);
    }
    return null;
  }

  /** The date at a time such as "24:00", "0130", "1:30 PM" or "13:30:00+02:00"; else null. */
  static @Nullable Stamp withClock(Stamp date, String cell) {
    Matcher m = CLOCK.matcher(cell.toLowerCase(Locale.ROOT));
    if (!m.matches()) {
      m.reset(UNPADDED.matcher(cell).replaceAll(":0$1"));
    }
    if (cell.length() > LONGEST || !m.matches()) {
      return null;
    }
    int hour = parseInt(m.group(1));
    if (m.group(4) != null && hour <= 12) {
      hour = hour % 12 + (m.group(4).equals("p") ? 12 : 0);
    }
    double seconds = 3600.0 * hour + 60 * parseInt(m.group(2));
    seconds += m.group(3) == null ? 0 : Double.parseDouble(m.group(3).replace(',', '.'));
    ZoneId zone = m.group(5) == null ? null : Zones.named(m.group(5));
    boolean understood = seconds <= Year.DAY_SECONDS && (m.group(5) == null || zone != null);
    return understood ? date.at(seconds, zone) : null;
  }

  private static @Nullable Stamp stamp(
      String year, int first, String second, boolean eitherOrder, @Nullable String clock) {
    int full = parseInt(year);
    if (year.length() == 2) {
      full += full < 60 ? 2000 : 1900;
    }
    Stamp date = new Stamp(full, first, parseInt(second), eitherOrder, Double.NaN, null);
    return clock == null ? date : withClock(date, clock);
  }

  /** From 1; 0, which no date has, for an unknown name. */
  private static int month(String abbreviation) {
    return Math.floorDiv(MONTHS.indexOf(abbreviation + " "), 4) + 1;
  }
}
