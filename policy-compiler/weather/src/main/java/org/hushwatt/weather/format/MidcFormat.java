package org.hushwatt.weather.format;

import java.time.ZoneId;
import org.hushwatt.weather.calendar.Zones;
import org.hushwatt.weather.sheet.FileHead;
import org.hushwatt.weather.sheet.Preamble;
import org.hushwatt.weather.sheet.WeatherFormat;
import org.hushwatt.weather.sheet.WeatherOptions.StampAt;
import org.jspecify.annotations.Nullable;

/** NREL's measuring stations, which head the clock column with its zone. */
final class MidcFormat implements WeatherFormat {
  @Override
  public @Nullable Preamble preamble(FileHead head) {
    String time = head.timeHeading();
    ZoneId zone = Zones.inHeading(time);
    return zone != null && (time.contains("mm/dd/yyyy") || time.contains("doy"))
        ? new Preamble(Preamble.MIDC, head.position(), zone, StampAt.END)
        : null;
  }
}
