package org.hushwatt.captures;

import static org.hushwatt.captures.Esp32Fields.NO_NUMBER;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Turns one record of ESP32 output into signal-to-noise ratios. One instance is reused for every
 * record.
 */
public final class Esp32Packet {
  public static final int SUBCARRIERS = 52;

  static final String DAMAGED = "cut or garbled";
  static final String NOT_52 =
      "an ESP32-C5 or C6 packet without 52 sub-carriers, which can be read only from a file";
  static final String NO_LAYOUT = "a number of values that no ESP32-C5 or C6 gives";
  static final String TOO_SHORT = "fewer than the 128 values of a legacy training field";
  static final String AMPLITUDES = "amplitudes in place of raw pairs; build with CSI_RAW";
  static final String NO_LEVEL = "no believable rssi and noise_floor";
  static final String NO_SIGNAL = "all values are zero";

  private static final int HIGHEST_NOISE_DBM = -40;
  private static final int HIGHEST_RSSI_DBM = 20;

  private final Esp32Fields fields = new Esp32Fields();
  private final boolean anyWidth;
  private double[] gains = new double[SUBCARRIERS];
  private Esp32Layout layout = Esp32Layout.LEGACY;
  private int macField;
  private long kind;
  private long timestamp;
  private boolean fromCsiTool;

  /** Takes only packets of 52 sub-carriers, and never allocates. */
  public Esp32Packet() {
    this(false);
  }

  Esp32Packet(boolean anyWidth) {
    this.anyWidth = anyWidth;
  }

  /** Reads a record that starts with its mark, in stock order. Returns why not, or null. */
  public @Nullable String read(CharSequence line, int from, int to) {
    if (!fields.split(line, from, to, Esp32Fields.findSeparator(line, from, to))) {
      return DAMAGED;
    }
    // An address that was replaced by hand is still the third field.
    int mac = fields.findAddress() < 0 ? 2 : fields.findAddress();
    Esp32Columns columns = Esp32Columns.stock(mac, fields.listField());
    return columns == null ? DAMAGED : measure(columns);
  }

  /** Reads a line whose columns a header has given. Returns why not, or null. */
  public @Nullable String read(String line, char separator, Esp32Columns columns) {
    return fields.split(line, 0, line.length(), separator) && fields.listField() == columns.data()
        ? measure(columns)
        : DAMAGED;
  }

  /** From the lowest frequency up; with 52 of them, for k = -26 to 26 without 0. */
  public double[] gains() {
    return gains;
  }

  /** The same for packets of one class: sender, mode, bandwidth, coding, channel and length. */
  public long kind() {
    return kind;
  }

  /** The ESP32's clock in microseconds, which wraps at 32 bits; or {@code NO_NUMBER}. */
  public long timestamp() {
    return timestamp;
  }

  boolean fromCsiTool() {
    return fromCsiTool;
  }

  Esp32Layout layout() {
    return layout;
  }

  /** The sender's address; empty if the record has none. */
  String sender() {
    return fields.text(macField).toLowerCase(Locale.ROOT);
  }

  private @Nullable String measure(Esp32Columns columns) {
    long secondary = columns.isWifi6() ? 0 : fields.number(columns.secondaryChannel());
    if (secondary < 0 || secondary > 2) {
      return DAMAGED;
    }
    boolean csiTool = columns.data() - columns.mac() == Esp32Columns.CSI_TOOL_SPAN;
    Esp32Layout found =
        columns.isWifi6()
            ? Esp32Layout.ofWifi6(fields)
            : Esp32Layout.ofWifi4(fields.valueCount(), secondary != 0);
    if (found == null) {
      return columns.isWifi6() ? NO_LAYOUT : TOO_SHORT;
    }
    if (fields.valueCount() % 2 != 0) {
      return DAMAGED;
    }
    if (found.subcarriers() != gains.length) {
      if (!anyWidth) {
        return NOT_52;
      }
      gains = new double[found.subcarriers()];
    }
    layout = found;
    long rssi = signed(fields.number(columns.rssi()));
    long noise = signed(fields.number(columns.noiseFloor()));
    if (Math.min(rssi, noise) < Byte.MIN_VALUE
        || rssi > HIGHEST_RSSI_DBM
        || noise > HIGHEST_NOISE_DBM) {
      return NO_LEVEL;
    }
    boolean unsigned = allUnsignedBytes();
    if (unsigned && fields.number(columns.data() - 1) == 2L * fields.valueCount()) {
      return AMPLITUDES;
    }
    double mean = fillPowers(unsigned) / gains.length;
    if (mean == 0) {
      return NO_SIGNAL;
    }
    // Gain control scales the amplitudes, so they give only the shape; rssi gives the level.
    double scale = Math.pow(10, (rssi - noise) / 10.0) / mean;
    for (int i = 0; i < gains.length; i++) {
      gains[i] *= scale;
    }
    kind = fields.hash(columns.mac());
    kind = Esp32Fields.mix(kind, fields.number(columns.sigMode()));
    kind = Esp32Fields.mix(kind, fields.number(columns.bandwidth()));
    kind = Esp32Fields.mix(kind, fields.number(columns.stbc()));
    kind = Esp32Fields.mix(Esp32Fields.mix(kind, secondary), fields.valueCount());
    kind = Esp32Fields.mix(kind, layout.name().hashCode());
    macField = columns.mac();
    timestamp = fields.number(columns.timestamp());
    fromCsiTool = csiTool;
    return null;
  }

  private double fillPowers(boolean unsigned) {
    double total = 0;
    for (int i = 0; i < gains.length; i++) {
      double imaginary = part(2 * layout.slot(i), unsigned);
      double real = part(2 * layout.slot(i) + 1, unsigned);
      gains[i] = imaginary * imaginary + real * real;
      total += gains[i];
    }
    return total;
  }

  private int part(int index, boolean unsigned) {
    if (layout == Esp32Layout.TWELVE_BIT_BYTES) {
      // The low byte comes first, and bit 11 is the sign.
      return (fields.value(2 * index + 1) << 28 >> 20) | (fields.value(2 * index) & 0xFF);
    }
    return unsigned ? (byte) fields.value(index) : fields.value(index);
  }

  /** Early versions of ESP32-CSI-Tool print their signed bytes as 0 to 255. */
  private boolean allUnsignedBytes() {
    for (int i = 0; i < fields.valueCount(); i++) {
      if (fields.value(i) < 0 || fields.value(i) > 255) {
        return false;
      }
    }
    return true;
  }

  private static long signed(long level) {
    return level != NO_NUMBER && level > Byte.MAX_VALUE ? level - 256 : level;
  }
}
