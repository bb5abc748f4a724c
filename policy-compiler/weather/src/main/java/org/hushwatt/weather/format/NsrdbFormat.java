package org.hushwatt.weather.format;

import java.util.List;
import org.hushwatt.files.Sheet.Row;
import org.hushwatt.weather.sheet.FileHead;
import org.hushwatt.weather.sheet.Preamble;
import org.hushwatt.weather.sheet.WeatherFormat;
import org.hushwatt.weather.sheet.WeatherOptions.StampAt;
import org.jspecify.annotations.Nullable;

/** NSRDB, and any other CSV with a row of names for its position and zone above a row of values. */
final class NsrdbFormat implements WeatherFormat {
  @Override
  public @Nullable Preamble preamble(FileHead head) {
    for (int i = 0; i + 1 < head.above().size(); i++) {
      List<String> names = head.above().get(i).cells();
      // "Time Zone" is that of the rows; "Local Time Zone" is only the site's.
      int zone = FileHead.column(names, "time_?zone");
      int latitude = FileHead.column(names, "lat(itude)?");
      int longitude = FileHead.column(names, "lon(gitude)?");
      if (Math.min(zone, Math.min(latitude, longitude)) >= 0) {
        Row values = head.above().get(i + 1);
        return FileHead.column(names, "source") >= 0 || head.timeHeading().contains("year")
            ? Preamble.located("NSRDB", StampAt.MIDDLE, values, latitude, longitude, zone)
            : Preamble.located("CSV", null, values, latitude, longitude, zone);
      }
    }
    return null;
  }
}
