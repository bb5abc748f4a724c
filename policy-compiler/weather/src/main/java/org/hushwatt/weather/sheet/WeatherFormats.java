package org.hushwatt.weather.sheet;

import java.nio.file.Path;
import java.util.List;
import org.hushwatt.files.InputException;
import org.hushwatt.files.JsonTree;
import org.hushwatt.files.Sheet;
import org.hushwatt.files.Sheet.Row;
import org.hushwatt.files.TextFile;

/** Every kind of weather file, and the step from a file to the sheet of its readings. */
final class WeatherFormats {
  /** The first that recognises a file reads it, so the plain CSV comes last. */
  static final List<WeatherFormat> ALL =
      List.of(
          StationFormats::epw,
          StationFormats::solarAnywhere,
          StationFormats::tmy3,
          new OpenMeteoFormat(),
          new NasaPowerFormat(),
          new CamsFormat(),
          new PvWattsFormat(),
          new DwdFormat(),
          new HomeAssistantFormat(),
          new HomeAssistantEnergyFormat(),
          StationFormats::nsrdb,
          new PvgisFormat(),
          StationFormats::midc,
          new UnreadFormats(),
          StationFormats::plain);

  private static final int MAX_BYTES = 128 << 20;
  private static final int TOP_ROWS = 60;

  private WeatherFormats() {}

  static Sheet open(Path file) {
    List<String> lines = TextFile.lines(file, text(file));
    Sheet sheet =
        JsonTree.begins(lines) ? fromJson(file, String.join("\n", lines)) : Sheet.of(file, lines);
    List<Row> top = sheet.rows().limit(TOP_ROWS).toList();
    for (WeatherFormat format : ALL) {
      sheet = format.prepare(sheet, top);
    }
    return sheet;
  }

  private static String text(Path file) {
    byte[] bytes = TextFile.bytes(file, MAX_BYTES);
    UnreadFormats.refuseBinary(file, bytes);
    return TextFile.decode(bytes);
  }

  private static Sheet fromJson(Path file, String text) {
    List<JsonTree> values = JsonTree.parse(file, text);
    for (WeatherFormat format : values.size() == 1 ? ALL : List.<WeatherFormat>of()) {
      if (format.rows(values.get(0)).findAny().isPresent()) {
        return Sheet.ofCells(file, format.rows(values.get(0)));
      }
    }
    throw InputException.in(
        file,
        "is JSON, but not an hourly or daily series from PVGIS, Open-Meteo, NASA POWER, PVWatts or Home Assistant; save it as a CSV of time and irradiance or power");
  }
}
