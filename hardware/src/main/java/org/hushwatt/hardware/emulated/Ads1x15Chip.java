package org.hushwatt.hardware.emulated;

import java.util.function.DoubleSupplier;

/** The registers of an ADS1115 or ADS1015 in single-shot mode. */
final class Ads1x15Chip extends I2cChip {
  private static final int[] FULL_SCALE_MILLIVOLTS = {6144, 4096, 2048, 1024, 512, 256, 256, 256};

  /** AIN0's sign in each setting of the multiplexer, with the other inputs at ground. */
  private static final int[] AIN0_WEIGHT = {1, 1, 0, 0, 1, 0, 0, 0};

  private final int bits;
  private final int[] samplesPerSecond;
  private final DoubleSupplier pinVolts;

  /** Conversion, configuration without its OS bit, and the two thresholds, as at power-on. */
  private final int[] registers = {0, 0x0583, 0x8000, 0x7FFF};

  Ads1x15Chip(int bits, int[] samplesPerSecond, DoubleSupplier pinVolts) {
    super(0x48);
    this.bits = bits;
    this.samplesPerSecond = samplesPerSecond;
    this.pinVolts = pinVolts;
  }

  @Override
  int register(int register) {
    int index = register & 3;
    return index == 1 && !converting() ? registers[1] | 0x8000 : registers[index];
  }

  @Override
  void store(int register, int value) {
    int index = register & 3;
    if (index > 1) {
      registers[index] = value;
    } else if (index == 1) {
      registers[1] = value & 0x7FFF;
      if (value >= 0x8000 && !converting()) {
        startConversion(1_000_000_000L / samplesPerSecond[value >> 5 & 7]);
      }
    }
  }

  @Override
  void converted(boolean fresh) {
    if (fresh) {
      int half = 1 << (bits - 1);
      double millivolts = 1000 * AIN0_WEIGHT[registers[1] >> 12 & 7] * noisy(pinVolts);
      int code =
          code(half * millivolts / FULL_SCALE_MILLIVOLTS[registers[1] >> 9 & 7], -half, half - 1);
      registers[0] = code << (16 - bits) & 0xFFFF;
    }
  }
}
