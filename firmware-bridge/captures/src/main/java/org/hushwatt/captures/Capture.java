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
  public static final int MAX_SUBCARRIERS = 4096;
  // Two of the reasons in skipped().
  static final String LOST = "lost packet";
  static final String OTHER_LINK = "another link";

  private static final int MAX_BYTES = 128 << 20;
  private static final int MAX_LINES = 2_000_000;

  /**
   * How a file was read.
   *
   * @param readAs what was taken from which columns, in words
   * @param link the link that was read; empty if the file names none
   */
  record Source(String format, String readAs, String link) {}

  private final Source source;
  private final GainRows rows;
  final PacketMarks marks;
  private final Map<String, Integer> skipped;
  private final List<String> warnings;

  Capture(
      Source source,
      GainRows rows,
      PacketMarks marks,
      Map<String, Integer> skipped,
      List<String> warnings) {
    this.source = source;
    this.rows = rows;
    this.marks = marks;
    this.skipped = Collections.unmodifiableMap(new TreeMap<>(skipped));
    this.warnings = List.copyOf(warnings);
  }

  /**
   * Reads an ESP32's file or serial log, a LoRa log, or a sheet of gains.
   *
   * @throws InputException if the file holds no usable packet, or leaves open how to read it
   */
  public static Capture read(Path file) {
    return read(file, CaptureOptions.NONE);
  }

  public static Capture read(Path file, CaptureOptions options) {
    List<String> lines = RadioLines.rewritten(file, lines(file));
    ForeignCaptures.refuseText(file, lines);
    if (Esp32Log.recognises(lines)) {
      return Esp32Log.read(file, lines, options);
    }
    if (UplinkJson.recognises(lines)) {
      return GainSheet.read(UplinkJson.sheet(file, lines), "LoRaWAN uplinks in JSON", options);
    }
    return LabelledLog.recognises(lines)
        ? GainSheet.read(LabelledLog.sheet(file, lines), "text log", options)
        : GainSheet.read(Sheet.of(file, lines), "CSV", options);
  }

  private static List<String> lines(Path file) {
    byte[] bytes = TextFile.bytes(file, MAX_BYTES);
    ForeignCaptures.refuseBinary(file, bytes);
    List<String> lines = TextFile.decode(bytes).lines().limit(MAX_LINES + 1).toList();
    if (lines.size() > MAX_LINES) {
      throw InputException.in(file, "has more than the limit of " + MAX_LINES + " lines");
    }
    return lines;
  }

  /** What kind of file this was, in words. */
  public String format() {
    return source.format;
  }

  /** What was taken from which columns, in words. */
  public String readAs() {
    return source.readAs;
  }

  /** The link that was read, as the option {@code link} names it; empty if the file names none. */
  public String link() {
    return source.link;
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
