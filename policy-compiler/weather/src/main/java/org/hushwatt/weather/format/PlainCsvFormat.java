package org.hushwatt.weather.format;

import java.time.ZoneId;
import org.hushwatt.weather.calendar.Zones;
import org.hushwatt.weather.sheet.FileHead;
import org.hushwatt.weather.sheet.Preamble;
import org.hushwatt.weather.sheet.WeatherFormat;
import org.jspecify.annotations.Nullable;

/** Any other CSV, such as a logger's or an inverter's. */
final class PlainCsvFormat implements WeatherFormat {
  @Override
  public Preamble preamble(FileHead head) {
    return new Preamble("CSV", head.position(), zone(head), null);
  }

  /** The zone in the time's heading, or else in a line such as "Time zone: UTC+1". */
  static @Nullable ZoneId zone(FileHead head) {
    ZoneId zone = Zones.inHeading(head.timeHeading());
    return zone != null
        ? zone
        : Zones.named(head.find("time[ _]?zone[ :=\"]+((?:utc|gmt)? ?[-+]\\d[\\d:.]*|[\\w/]+)"));
  }
}
