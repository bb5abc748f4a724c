package org.hushwatt.weather.sheet;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.regex.Pattern;
import org.hushwatt.files.InputException;
import org.hushwatt.weather.calendar.Site;
import org.hushwatt.weather.calendar.Zones;
import org.hushwatt.weather.sheet.WeatherOptions.StampAt;
import org.jspecify.annotations.Nullable;

/**
 * CAMS solar radiation. The headings are the last comment, a legend above them gives the units, and
 * each row begins with its interval. Its times are in UTC, or in true solar time.
 */
final class CamsFormat implements WeatherFormat {
  @Override
  public @Nullable Preamble preamble(FileHead head) {
    if (head.column("#?_?observation_?period") < 0) {
      return null;
    }
    if (head.column("ghi.*") < 0 && head.options().columns().isEmpty()) {
      throw InputException.in(
          head.sheet().file(),
          "is from CAMS McClear, and holds only what a cloudless sky would give; download the all-sky series, or set column (--column) to \"Clear sky GHI\"");
    }
    Position position = head.position();
    Site site = position.site(new ArrayList<>());
    boolean solar = !head.find("time reference:.*(solar|tst)").isEmpty();
    ZoneId zone =
        !solar ? ZoneOffset.UTC : site == null ? null : Zones.hoursEast(site.longitude() / 15);
    return new Preamble("CAMS", position, zone, StampAt.START);
  }

  @Override
  public String describe(String heading, FileHead head) {
    String unit =
        head.find("^# ?\\d+\\. " + Pattern.quote(heading) + "\\..*\\(([^()\\n]*)\\)\\W*$");
    if (unit.isEmpty()
        && heading.matches("(?i).*(ghi|bhi|dhi|bni|toa).*")
        && !heading.contains("/")) {
      unit = "Wh/m2";
    }
    return unit.isEmpty() ? heading : heading + " (" + unit + ")";
  }
}
