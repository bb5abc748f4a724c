package org.hushwatt.captures;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.hushwatt.files.Sheet;
import org.jspecify.annotations.Nullable;

/** Which field of a record holds what; -1 for one that is absent. */
record Esp32Columns(
    int mac,
    int rssi,
    int sigMode,
    int bandwidth,
    int stbc,
    int noiseFloor,
    int secondaryChannel,
    int timestamp,
    int data) {

  // From the address to the list: esp-csi, ESP32-CSI-Tool, and esp-csi's console with its gains.
  static final int ESP_CSI_SPAN = 22;
  static final int CSI_TOOL_SPAN = 23;
  static final int CONSOLE_SPAN = 24;
  static final int WIFI_6_SPAN = 12;

  private static final int LONGEST_HEADER = 2000;
  private static final int MAX_LEAD = 8;
  private static final int SPANS = CONSOLE_SPAN - ESP_CSI_SPAN + 1;
  private static final List<Esp32Columns> STOCK =
      IntStream.range(0, MAX_LEAD * SPANS)
          .mapToObj(i -> from(i / SPANS, ESP_CSI_SPAN + i % SPANS))
          .toList();

  /** The order in which all stock firmware prints; null if the list is not where any puts it. */
  static @Nullable Esp32Columns stock(int mac, int data) {
    int variant = data - mac - ESP_CSI_SPAN;
    return mac < MAX_LEAD && variant >= 0 && variant < SPANS
        ? STOCK.get(mac * SPANS + variant)
        : null;
  }

  /** The names in a header line, in lower case; none if the line is no header. */
  static List<String> names(String line) {
    if (line.length() > LONGEST_HEADER || line.indexOf(']') > line.length() / 2) {
      return List.of();
    }
    String lower = line.toLowerCase(Locale.ROOT);
    if (!lower.contains("rssi") || !lower.contains("data")) {
      return List.of();
    }
    List<String> names =
        Sheet.split(lower, Esp32Fields.findSeparator(lower, 0, lower.length())).stream()
            .map(name -> name.replace(' ', '_'))
            .toList();
    return names.contains("rssi") && (names.contains("data") || names.contains("csi_data"))
        ? names
        : List.of();
  }

  static Esp32Columns named(List<String> names) {
    return new Esp32Columns(
        names.indexOf("mac"),
        names.indexOf("rssi"),
        names.indexOf("sig_mode"),
        names.indexOf("bandwidth"),
        names.indexOf("stbc"),
        names.indexOf("noise_floor"),
        names.indexOf("secondary_channel"),
        names.indexOf("local_timestamp"),
        names.contains("data") ? names.indexOf("data") : names.indexOf("csi_data"));
  }

  boolean isStock() {
    return mac >= 0 && equals(stock(mac, data));
  }

  private static Esp32Columns from(int mac, int span) {
    return new Esp32Columns(
        mac, mac + 1, mac + 3, mac + 5, mac + 9, mac + 12, mac + 15, mac + 16, mac + span);
  }
}
