package org.hushwatt.weather.sheet;

import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.hushwatt.files.Sheet;
import org.hushwatt.files.Sheet.Row;
import org.hushwatt.weather.sheet.WeatherOptions.StampAt;
import org.jspecify.annotations.Nullable;

/**
 * The German weather service's station files. Radiation is in J/cm², summed over the interval
 * before each stamp. Ten-minute stamps are in UTC from 2000 on, and in CET before that.
 */
final class DwdFormat implements WeatherFormat {
  private static final Map<String, String> MEANINGS =
      Map.of(
          "GS_10",
          "global",
          "FG_LBERG",
          "global",
          "FG_STRAHL",
          "global",
          "DS_10",
          "diffuse",
          "FD_LBERG",
          "diffuse",
          "FD_STRAHL",
          "diffuse",
          "LS_10",
          "longwave",
          "ATMO_LBERG",
          "longwave",
          "ATMO_STRAHL",
          "longwave");

  @Override
  public @Nullable Preamble preamble(FileHead head) {
    int stamp = head.column("mess_datum");
    if (stamp < 0) {
      return null;
    }
    boolean inCet =
        head.column("gs_10") >= 0
            && head.first().text(stamp).matches("19\\d\\d.*|.*[./]19\\d\\d.*");
    return new Preamble("DWD", head.position(), ZoneOffset.ofHours(inCet ? 1 : 0), StampAt.END);
  }

  @Override
  public String describe(String heading, FileHead head) {
    String meaning = MEANINGS.get(heading.toUpperCase(Locale.ROOT).replace(' ', '_'));
    return meaning == null ? heading : meaning + " (J/cm2)";
  }

  @Override
  public Sheet prepare(Sheet sheet, List<Row> top) {
    int stamp = top.size() < 2 ? -1 : FileHead.column(top.get(0).cells(), "mess_datum");
    if (stamp >= 0 && top.get(1).text(stamp).matches("(?i)\\d[.,]\\d{0,9}e\\+?11")) {
      throw top.get(1)
          .error(
              "a spreadsheet has rounded the times in MESS_DATUM; use the file as it was downloaded");
    }
    return sheet;
  }
}
