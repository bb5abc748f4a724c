package org.hushwatt.weather.format;

import java.time.ZoneOffset;
import java.util.List;
import org.hushwatt.files.Sheet.Row;
import org.hushwatt.weather.sheet.FileHead;
import org.hushwatt.weather.sheet.Preamble;
import org.hushwatt.weather.sheet.WeatherFormat;
import org.hushwatt.weather.sheet.WeatherOptions.StampAt;
import org.jspecify.annotations.Nullable;

/** EnergyPlus weather: the first line gives the place and the zone. */
final class EpwFormat implements WeatherFormat {
  @Override
  public @Nullable Preamble preamble(FileHead head) {
    for (Row row : head.above()) {
      if (Preamble.isEpw(row)) {
        int latitude = 6 + Preamble.commasInName(row, 10);
        return Preamble.located(
                Preamble.EPW, StampAt.END, row, latitude, latitude + 1, latitude + 2)
            .withOffsetIn(head)
            // PVGIS heads the file with the site's zone, and leaves the rows in UTC.
            .orZones(List.of(ZoneOffset.UTC));
      }
    }
    return null;
  }
}
