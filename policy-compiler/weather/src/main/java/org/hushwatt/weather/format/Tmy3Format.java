package org.hushwatt.weather.format;

import java.util.stream.IntStream;
import org.hushwatt.files.Sheet.Row;
import org.hushwatt.weather.sheet.FileHead;
import org.hushwatt.weather.sheet.Preamble;
import org.hushwatt.weather.sheet.WeatherFormat;
import org.hushwatt.weather.sheet.WeatherOptions.StampAt;
import org.jspecify.annotations.Nullable;

/** TMY3: a station's number, name and state, then its zone, latitude, longitude and height. */
final class Tmy3Format implements WeatherFormat {
  private static final String TIME = "date (mm/dd/yyyy) time (hh:mm)";

  @Override
  public @Nullable Preamble preamble(FileHead head) {
    String time = head.timeHeading();
    for (int i = 0; i < head.above().size(); i++) {
      Row row = head.above().get(i);
      long numbers = IntStream.range(3, row.size()).filter(row::isNumber).count();
      if (row.size() >= 7
          && ((time.contains("date") && IntStream.of(3, 4, 5).allMatch(row::isNumber))
              || (i == 0 && time.equals(TIME) && numbers >= 3))) {
        int zone = 3 + Preamble.commasInName(row, 7);
        return Preamble.located("TMY3", StampAt.END, row, zone + 1, zone + 2, zone);
      }
    }
    return time.equals(TIME)
        ? new Preamble("TMY3", head.position(), PlainCsvFormat.zone(head), StampAt.END)
        : null;
  }
}
