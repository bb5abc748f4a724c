package org.hushwatt.captures;

import static org.hushwatt.captures.Esp32Fields.NO_NUMBER;

import org.jspecify.annotations.Nullable;

/**
 * Turns one record of ESP32 output into 52 signal-to-noise ratios. One instance is reused for every
 * record.
 */
public final class Esp32Packet {
  public static final int SUBCARRIERS = 52;

  static final String DAMAGED = "cut or garbled";
  static final String WIFI_6 = "from an ESP32-C5 or C6, whose sub-carrier layout is not supported";
  static final String TOO_SHORT = "fewer than the 128 values of a legacy training field";
  static final String AMPLITUDES = "amplitudes in place of raw pairs; build with CSI_RAW";
  static final String NO_LEVEL = "no believable rssi and noise_floor";
  static final String NO_SIGNAL = "all values are zero";

  private static final int SLOTS = 64;
  private static final int HIGHEST_NOISE_DBM = -40;
  private static final int HIGHEST_RSSI_DBM = 20;

  private final Esp32Fields fields = new Esp32Fields();
  private final double[] gains = new double[SUBCARRIERS];
  private long kind;
  private long timestamp;
  private boolean fromCsiTool;

  /** Reads a record that starts with its mark, in stock order. Returns why not, or null. */
  public @Nullable String read(CharSequence line, int from, int to) {
    if (!fields.split(line, from, to, Esp32Fields.findSeparator(line, from, to))) {
      return DAMAGED;
    }
    // An address that was replaced by hand is still the third field.
    int mac = fields.findAddress() < 0 ? 2 : fields.findAddress();
    Esp32Columns columns = Esp32Columns.stock(mac, fields.listField());
    if (columns == null) {
      return fields.listField() - mac == Esp32Columns.WIFI_6_SPAN ? WIFI_6 : DAMAGED;
    }
    return measure(columns);
  }

  /** Reads a line whose columns a header has given. Returns why not, or null. */
  public @Nullable String read(String line, char separator, Esp32Columns columns) {
    return fields.split(line, 0, line.length(), separator) && fields.listField() == columns.data()
        ? measure(columns)
        : DAMAGED;
  }

  /** For k = -26 to 26 without 0. */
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

  private @Nullable String measure(Esp32Columns columns) {
    long secondary = fields.number(columns.secondaryChannel());
    if (fields.valueCount() < 2 * SLOTS) {
      return TOO_SHORT;
    }
    if (secondary < 0 || secondary > 2 || fields.valueCount() % 2 != 0) {
      return DAMAGED;
    }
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
    double mean = fillPowers(secondary != 0, unsigned) / SUBCARRIERS;
    if (mean == 0) {
      return NO_SIGNAL;
    }
    // Gain control scales the amplitudes, so they give only the shape; rssi gives the level.
    double scale = Math.pow(10, (rssi - noise) / 10.0) / mean;
    for (int i = 0; i < SUBCARRIERS; i++) {
      gains[i] *= scale;
    }
    kind = fields.hash(columns.mac());
    kind = Esp32Fields.mix(kind, fields.number(columns.sigMode()));
    kind = Esp32Fields.mix(kind, fields.number(columns.bandwidth()));
    kind = Esp32Fields.mix(kind, fields.number(columns.stbc()));
    kind = Esp32Fields.mix(Esp32Fields.mix(kind, secondary), fields.valueCount());
    timestamp = fields.number(columns.timestamp());
    fromCsiTool = columns.data() - columns.mac() == Esp32Columns.CSI_TOOL_SPAN;
    return null;
  }

  private double fillPowers(boolean centred, boolean unsigned) {
    double total = 0;
    for (int i = 0; i < SUBCARRIERS; i++) {
      int k = i < SUBCARRIERS / 2 ? i - SUBCARRIERS / 2 : i - SUBCARRIERS / 2 + 1;
      // The hardware may overwrite slots 0 and 1, so k = 1 borrows from its neighbour there.
      int slot = centred ? k + SLOTS / 2 : Math.max(2, Math.floorMod(k, SLOTS));
      double imaginary = unsigned ? (byte) fields.value(2 * slot) : fields.value(2 * slot);
      double real = unsigned ? (byte) fields.value(2 * slot + 1) : fields.value(2 * slot + 1);
      gains[i] = imaginary * imaginary + real * real;
      total += gains[i];
    }
    return total;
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
