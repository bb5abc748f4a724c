package org.hushwatt.captures;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hushwatt.files.Sheet;
import org.jspecify.annotations.Nullable;

/**
 * Which field of a record holds what; -1 for one that is absent. The ESP32-C5 and C6 print no
 * secondary channel.
 */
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

  // The same on the ESP32-C5 and C6, with and without the two gains.
  private static final int WIFI_6_SPAN = 12;
  private static final int SHORT_WIFI_6_SPAN = 10;

  /** esp-radar's names for columns, and names that people give the list. */
  private static final Map<String, String> SYNONYMS =
      Map.of(
          "cwb", "bandwidth",
          "channel_secondary", "secondary_channel",
          "csi", "data",
          "csi_raw", "data",
          "raw_csi", "data");

  private static final int LONGEST_HEADER = 2000;
  private static final int MAX_LEAD = 8;
  private static final int SPANS = CONSOLE_SPAN + 1;
  private static final List<Optional<Esp32Columns>> STOCK =
      IntStream.range(0, MAX_LEAD * SPANS)
          .mapToObj(i -> Optional.ofNullable(from(i / SPANS, i % SPANS)))
          .toList();

  /** The order in which stock firmware prints; null if the list is not where any puts it. */
  static @Nullable Esp32Columns stock(int mac, int data) {
    int span = data - mac;
    return mac < MAX_LEAD && span >= 0 && span < SPANS
        ? STOCK.get(mac * SPANS + span).orElse(null)
        : null;
  }

  /** The names in a header line, in lower case; none if the line is no header. */
  static List<String> names(String line) {
    if (line.length() > LONGEST_HEADER || line.indexOf(']') > line.length() / 2) {
      return List.of();
    }
    String lower = line.toLowerCase(Locale.ROOT);
    if (!lower.contains("rssi") || !(lower.contains("data") || lower.contains("csi"))) {
      return List.of();
    }
    List<String> names =
        Sheet.split(lower, Esp32Fields.findSeparator(lower, 0, lower.length())).stream()
            .map(name -> name.replace(' ', '_'))
            .map(name -> SYNONYMS.getOrDefault(name, name))
            .toList();
    // A LoRa log may have its payload under "data".
    boolean hasSnr = !names.contains("noise_floor") && lower.contains("snr");
    return !hasSnr
            && names.contains("rssi")
            && (names.contains("data") || names.contains("csi_data"))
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
        names.contains("csi_data") && !names.contains("data")
            ? names.indexOf("csi_data")
            : names.indexOf("data"));
  }

  boolean isStock() {
    return mac >= 0 && equals(stock(mac, data));
  }

  boolean isWifi6() {
    return secondaryChannel < 0;
  }

  private static @Nullable Esp32Columns from(int mac, int span) {
    if (span == WIFI_6_SPAN || span == SHORT_WIFI_6_SPAN) {
      return new Esp32Columns(mac, mac + 1, -1, -1, -1, mac + 3, -1, mac + span - 5, mac + span);
    }
    return span < ESP_CSI_SPAN
        ? null
        : new Esp32Columns(
            mac, mac + 1, mac + 3, mac + 5, mac + 9, mac + 12, mac + 15, mac + 16, mac + span);
  }
}
