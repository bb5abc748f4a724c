package org.hushwatt.captures;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.hushwatt.files.InputException;
import org.hushwatt.files.Sheet;
import org.hushwatt.files.TextFile;

/** A measured channel: a linear signal-to-noise ratio for each packet and sub-carrier. */
public final class Capture {
  static final int MAX_SUBCARRIERS = 4096;
  private static final int MAX_BYTES = 128 << 20;
  private static final int MAX_LINES = 2_000_000;

  private final String format;
  private final GainRows rows;
  private final Map<String, Integer> skipped;
  private final List<String> warnings;

  Capture(String format, GainRows rows, Map<String, Integer> skipped, List<String> warnings) {
    this.format = format;
    this.rows = rows;
    this.skipped = Collections.unmodifiableMap(new TreeMap<>(skipped));
    this.warnings = List.copyOf(warnings);
  }

  /**
   * Reads an ESP32-CSI-Tool or esp-csi file, a raw serial log of either, or a sheet of gains.
   *
   * @throws InputException if the file holds no usable packet
   */
  public static Capture read(Path file) {
    List<String> lines = TextFile.read(file, MAX_BYTES).lines().limit(MAX_LINES + 1).toList();
    if (lines.size() > MAX_LINES) {
      throw InputException.in(file, "has more than the limit of " + MAX_LINES + " lines");
    }
    return Esp32Log.recognises(lines)
        ? Esp32Log.read(file, lines)
        : GainSheet.read(Sheet.of(file, lines));
  }

  /** What kind of file this was, in words. */
  public String format() {
    return format;
  }

  public int subcarriers() {
    return rows.width();
  }

  /** How many packets the main class has, repeats included; at least 1. */
  public int packets() {
    return rows.size();
  }

  /** Packets are in the file's order; an ESP32's sub-carriers run from the lowest frequency up. */
  public double gain(int packet, int subcarrier) {
    return rows.get(
        Objects.checkIndex(packet, packets()), Objects.checkIndex(subcarrier, subcarriers()));
  }

  /** How many lines were left out, by reason. */
  public Map<String, Integer> skipped() {
    return skipped;
  }

  /** What had to be assumed to read the file. Show these to the user. */
  public List<String> warnings() {
    return warnings;
  }
}
