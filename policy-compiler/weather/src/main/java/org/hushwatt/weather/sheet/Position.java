package org.hushwatt.weather.sheet;

import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hushwatt.files.Decimal;
import org.hushwatt.files.InputException;
import org.hushwatt.weather.calendar.Site;
import org.jspecify.annotations.Nullable;

/** A latitude and a longitude as a file writes them; both empty if it gives none. */
public record Position(String latitude, String longitude) {
  private static final String DEGREES =
      "([-+−]?\\d+(?:[.,]\\d+)?(?:e[-+]?\\d+)?) ?(?:°|deg\\w*)? ?([NSEW])?";
  private static final Pattern WRITTEN = Pattern.compile("(?i)" + DEGREES);

  private static final Pattern PAIR =
      Pattern.compile(
          "(?i)(?<!\\p{L})lat(?:itude)?[,/ ]+(?:lng|lon(?:g|gitude)?)[:= ]+(-?\\d+\\.\\d+)[, ]+(-?\\d+\\.\\d+)");
  private static final Pattern HEMISPHERE =
      Pattern.compile("(?i)(?:deg(?:rees)?[ .]|° ?)([SW])(?:outh|est)?\\b");

  /**
   * From lines such as "Latitude (decimal degrees): 45.000", "lon = 105.2° W" and "Lat, Lon: 40.0,
   * -105.0".
   */
  static Position labelledIn(String text) {
    Matcher pair = PAIR.matcher(text);
    return pair.find()
        ? new Position(pair.group(1), pair.group(2))
        : new Position(after("lat(?:itude)?", text), after("(?<!lat, )lon(?:g|gitude)?", text));
  }

  /** Null if there is none, and then with a warning if something was written. */
  public @Nullable Site site(List<String> warnings) {
    double north = degrees(latitude, "N", "S");
    double east = degrees(longitude, "E", "W");
    if (Math.abs(north) <= 90 && east >= -180 && east <= 360) {
      return new Site(north, east > 180 ? east - 360 : east);
    }
    if (!latitude.isEmpty() || !longitude.isEmpty()) {
      warnings.add(
          "the file's latitude "
              + InputException.quote(latitude)
              + " and longitude "
              + InputException.quote(longitude)
              + " are no position in degrees, so its clock was not checked against the sun (set latitude and longitude)");
    }
    return null;
  }

  private static double degrees(String text, String positive, String negative) {
    Matcher written = WRITTEN.matcher(text);
    if (!written.matches()) {
      return Double.NaN;
    }
    double degrees = Decimal.parse(written.group(1).replace(',', '.'));
    String side = written.group(2);
    if (side == null || side.equalsIgnoreCase(positive)) {
      return degrees;
    }
    return side.equalsIgnoreCase(negative) ? -Math.abs(degrees) : Double.NaN;
  }

  /** Minutes of arc are kept in the text, so that they are refused rather than dropped. */
  private static String after(String label, String text) {
    Matcher line =
        Pattern.compile(
                "(?i)(?<!\\p{L})"
                    + label
                    + "( ?\\([^)\\n]{0,30}\\))?[:= \\t]+([-+−]?\\d+(?:[.,]\\d+)?(?:e[-+]?\\d+)?(?: ?(?:°|deg\\w*))?(?: ?[\\d.]+['′])?(?: ?[NSEW]\\b)?)")
            .matcher(text);
    if (!line.find()) {
      return "";
    }
    // PVWatts labels a longitude "Long (deg W)".
    Matcher side = HEMISPHERE.matcher(Objects.requireNonNullElse(line.group(1), ""));
    return side.find() && line.group(2).matches(".*\\d")
        ? line.group(2) + " " + side.group(1)
        : line.group(2);
  }
}
