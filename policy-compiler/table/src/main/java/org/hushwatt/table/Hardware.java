package org.hushwatt.table;

import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * How a radio and a store differ from the paper's, which has any power and rate, no fixed cost and
 * no losses. No method of an instance allocates.
 *
 * @param airShare the part of a slot for which a transmission lasts
 * @param circuit drawn while on the air beside what is radiated: watts or, without units, quanta
 * @param levels the only totals that it can radiate, by rising draw; empty for any
 * @param bitRates its only rates, rising; empty for Shannon's
 * @param keep the share of the charge that outlasts a slot
 * @param chargeEfficiency the share of the harvest that is stored
 */
public record Hardware(
    double airShare,
    double circuit,
    List<Level> levels,
    List<BitRate> bitRates,
    double keep,
    double chargeEfficiency) {
  public static final Hardware IDEAL = new Hardware(1, 0, List.of(), List.of(), 1, 1);

  /** The longest that either list may be. */
  public static final int MAX_ENTRIES = 64;

  /** Powers and gains cross the radio's wire as 32-bit floats, so this near a mark is on it. */
  public static final double WIRE_ROUNDING = 1e-6;

  /** A radio has a level if it can set this share of it, which is 0.1 dB less. */
  public static final double NEAR_LEVEL = 0.977;

  /** A total power, and what the radio draws while it radiates that, in watts. */
  public record Level(double radiated, double drawn) {
    /** As in a data sheet: "14 dBm". */
    public String name() {
      return BigDecimal.valueOf(Math.round(1000 * Math.log10(radiated * 1e3)), 2)
              .stripTrailingZeros()
              .toPlainString()
          + " dBm";
    }
  }

  /** A rate in bit/s/Hz, and the signal-to-noise ratio that it needs. */
  public record BitRate(double rate, double threshold) {}

  public Hardware {
    levels = List.copyOf(levels);
    bitRates = List.copyOf(bitRates);
    boolean inRange =
        isShare(airShare)
            && isShare(keep)
            && isShare(chargeEfficiency)
            && circuit >= 0
            && circuit < NumberLimits.HUGE
            && Math.max(levels.size(), bitRates.size()) <= MAX_ENTRIES
            && (levels.isEmpty() ? bitRates.isEmpty() : circuit == 0);
    double below = 0;
    for (Level level : levels) {
      inRange &=
          level.radiated > 0
              && level.drawn >= Math.max(below, level.radiated)
              && level.drawn < NumberLimits.HUGE;
      below = level.drawn;
    }
    below = 0;
    for (BitRate each : bitRates) {
      inRange &=
          each.rate > below && each.threshold > 0 && each.rate + each.threshold < NumberLimits.HUGE;
      below = each.rate;
    }
    NumberLimits.require(inRange, "its radio or its store is out of range");
  }

  private static boolean isShare(double value) {
    return value > 0 && value <= 1;
  }

  public boolean isIdeal() {
    return airShare == 1 && !hasFixedCost() && isLossless();
  }

  /** True if even the weakest transmission draws some energy. */
  public boolean hasFixedCost() {
    return circuit > 0 || !levels.isEmpty();
  }

  /** True if the store keeps all that it is given. */
  public boolean isLossless() {
    return keep == 1 && chargeEfficiency == 1;
  }

  /** The fastest of the bit rates that this signal-to-noise ratio allows; 0 for none. */
  public double fastest(double signalToNoise) {
    return fastest(signalToNoise, Double.POSITIVE_INFINITY);
  }

  /** The same among those up to {@code most}. */
  public double fastest(double signalToNoise, double most) {
    for (int i = bitRates.size() - 1; i >= 0; i--) {
      if (signalToNoise * (1 + WIRE_ROUNDING) >= bitRates.get(i).threshold
          && most * (1 + WIRE_ROUNDING) >= bitRates.get(i).rate) {
        return bitRates.get(i).rate;
      }
    }
    return 0;
  }

  /** The signal-to-noise ratio that a code of this rate needs; infinite if it is above them all. */
  public double threshold(double rate) {
    for (int i = 0; i < bitRates.size(); i++) {
      if (bitRates.get(i).rate * (1 + WIRE_ROUNDING) >= rate) {
        return bitRates.get(i).threshold;
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  /** The total that the radio sets when it is asked for this one: its highest level up to that. */
  public double settable(double total) {
    double most = levels.isEmpty() ? total : 0;
    for (int i = 0; i < levels.size(); i++) {
      double level = levels.get(i).radiated;
      most = level <= total * (1 + WIRE_ROUNDING) ? Math.max(most, level) : most;
    }
    return most;
  }

  /** No bytes for the ideal. */
  int byteLength() {
    return isIdeal() ? 0 : 2 + 2 * Double.BYTES * (2 + levels.size() + bitRates.size());
  }

  void write(ByteBuffer out) {
    out.putDouble(airShare).putDouble(circuit).putDouble(keep).putDouble(chargeEfficiency);
    out.put((byte) levels.size());
    levels.forEach(level -> out.putDouble(level.radiated).putDouble(level.drawn));
    out.put((byte) bitRates.size());
    bitRates.forEach(each -> out.putDouble(each.rate).putDouble(each.threshold));
  }

  static Hardware read(ByteBuffer in) {
    double airShare = in.getDouble();
    double circuit = in.getDouble();
    double keep = in.getDouble();
    double chargeEfficiency = in.getDouble();
    List<Level> levels = new ArrayList<>();
    for (int left = Byte.toUnsignedInt(in.get()); left > 0; left--) {
      levels.add(new Level(in.getDouble(), in.getDouble()));
    }
    List<BitRate> bitRates = new ArrayList<>();
    for (int left = Byte.toUnsignedInt(in.get()); left > 0; left--) {
      bitRates.add(new BitRate(in.getDouble(), in.getDouble()));
    }
    return new Hardware(airShare, circuit, levels, bitRates, keep, chargeEfficiency);
  }
}
