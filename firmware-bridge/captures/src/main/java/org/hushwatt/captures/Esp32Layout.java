package org.hushwatt.captures;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Where an ESP32's list of pairs keeps each sub-carrier. Pairs are counted in slots from 0. The
 * layouts are those of ESP-IDF's Wi-Fi guide and of esp-radar's table of sub-carriers.
 */
@SuppressWarnings("ImmutableEnumChecker") // The arrays never change or leave the class.
enum Esp32Layout {
  /** The hardware may overwrite slots 0 and 1, so k = 1 borrows from its neighbour. */
  LEGACY(64, 0, 1, 26),
  LEGACY_CENTRED(64, 32, 1, 26),
  /** esp-radar prints only the sub-carriers that are in use. */
  RADAR(52),
  C5_LEGACY(53, 26, 1, 26),
  /** Every second sub-carrier, each part in two bytes. */
  TWELVE_BIT_BYTES(26),
  /** The same, with the bytes joined by the firmware. */
  TWELVE_BIT(26),
  C5_HT20(57, 28, 1, 28),
  C5_HT40(117, 58, 2, 58),
  C5_HE20(245, 122, 2, 122),
  // ESP-IDF's guide gives the C5's sub-carriers from k = 0, though captures have them centred.
  C5_LEGACY_FROM_ZERO(53, 0, 1, 26),
  C5_HT20_FROM_ZERO(57, 0, 1, 28),
  C5_HT40_FROM_ZERO(117, 0, 2, 58),
  C5_HE20_FROM_ZERO(245, 0, 2, 122),
  C6_HT20(64, 32, 1, 28),
  C6_HT20_FROM_ZERO(64, 0, 1, 28),
  C6_HT40(128, 64, 2, 58),
  C6_HE20(256, 128, 2, 122);

  private static final Esp32Layout[] NONE = {};
  private static final Esp32Layout[] OF_53 = {C5_LEGACY, C5_LEGACY_FROM_ZERO};
  private static final Esp32Layout[] OF_57 = {C5_HT20, C5_HT20_FROM_ZERO};
  private static final Esp32Layout[] OF_117 = {C5_HT40, C5_HT40_FROM_ZERO};
  private static final Esp32Layout[] OF_245 = {C5_HE20, C5_HE20_FROM_ZERO};
  private static final Esp32Layout[] OF_64 = {C6_HT20, LEGACY_CENTRED, C6_HT20_FROM_ZERO, LEGACY};
  private static final Esp32Layout[] OF_128 = {C6_HT40, C6_HT20};
  private static final Esp32Layout[] OF_256 = {C6_HE20, C6_HT40};

  private final int[] slots;
  private final boolean[] used;

  /** Sub-carriers ±lowest to ±highest, with k in slot (centre + k) mod span. */
  Esp32Layout(int span, int centre, int lowest, int highest) {
    slots =
        IntStream.rangeClosed(-highest, highest)
            .filter(k -> Math.abs(k) >= lowest)
            .map(k -> Math.floorMod(centre + k, span))
            .toArray();
    used = new boolean[span];
    for (int slot : slots) {
      used[slot] = true;
    }
  }

  Esp32Layout(int subcarriers) {
    slots = IntStream.range(0, subcarriers).toArray();
    used = new boolean[0];
  }

  /** On the ESP32, S2, S3 and C3; null if there are too few values. */
  static @Nullable Esp32Layout ofWifi4(int values, boolean secondaryChannel) {
    // The legacy field alone, or followed by one or two high-throughput fields.
    if (values == 104 || values == 216 || values == 328 || values == 552) {
      return RADAR;
    }
    return values < 128 ? null : secondaryChannel ? LEGACY_CENTRED : LEGACY;
  }

  /**
   * On the C5 and C6, whose records do not say what kind of packet they are of. Among the layouts
   * of this length, it is the one whose unused slots best match the zeros. Null if there is none.
   */
  static @Nullable Esp32Layout ofWifi6(Esp32Fields list) {
    if (list.valueCount() == 52) {
      return TWELVE_BIT;
    }
    if (list.valueCount() == 106 && everySecondIsFourBits(list)) {
      return TWELVE_BIT_BYTES;
    }
    // With space-time coding the field comes twice, and the first is read.
    Esp32Layout[] candidates =
        switch (list.valueCount()) {
          case 106 -> OF_53;
          case 114, 228 -> OF_57;
          case 234, 468 -> OF_117;
          case 490 -> OF_245;
          case 128 -> OF_64;
          case 256 -> OF_128;
          case 512 -> OF_256;
          default -> NONE;
        };
    Esp32Layout best = null;
    for (Esp32Layout layout : candidates) {
      if (best == null || layout.mismatches(list) < best.mismatches(list)) {
        best = layout;
      }
    }
    return best;
  }

  int subcarriers() {
    return slots.length;
  }

  /** The slot of a sub-carrier, counted from the lowest frequency. */
  int slot(int subcarrier) {
    return this == LEGACY ? Math.max(2, slots[subcarrier]) : slots[subcarrier];
  }

  String format() {
    return this == RADAR ? "esp-radar" : "esp-csi";
  }

  String field() {
    return switch (slots.length) {
      case 26, 52 -> "the legacy training field";
      case 56 -> "the 20 MHz HT training field";
      case 114 -> "the 40 MHz HT training field";
      default -> "the HE training field";
    };
  }

  private int mismatches(Esp32Fields list) {
    int count = 0;
    for (int slot = 0; slot < list.valueCount() / 2; slot++) {
      boolean zero = list.value(2 * slot) == 0 && list.value(2 * slot + 1) == 0;
      count += zero == used[slot % used.length] ? 1 : 0;
    }
    return count;
  }

  private static boolean everySecondIsFourBits(Esp32Fields list) {
    for (int i = 1; i < 104; i += 2) {
      if (list.value(i) < 0 || list.value(i) > 15) {
        return false;
      }
    }
    return true;
  }
}
