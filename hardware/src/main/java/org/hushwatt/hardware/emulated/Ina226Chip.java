package org.hushwatt.hardware.emulated;

import java.util.function.DoubleSupplier;

/** The registers of an uncalibrated INA226, whose current and power therefore read zero. */
final class Ina226Chip extends I2cChip {
  private static final int[] AVERAGES = {1, 4, 16, 64, 128, 256, 512, 1024};
  private static final int[] MICROSECONDS = {140, 204, 332, 588, 1100, 2116, 4156, 8244};

  private final DoubleSupplier busVolts;
  private final DoubleSupplier shuntVolts;
  private int configuration = 0x4127;
  private int shunt;
  private int bus;
  private int flags;

  Ina226Chip(DoubleSupplier busVolts, DoubleSupplier shuntVolts) {
    super(0x40);
    this.busVolts = busVolts;
    this.shuntVolts = shuntVolts;
  }

  @Override
  int register(int register) {
    return switch (register) {
      case 0 -> configuration;
      case 1 -> shunt & 0xFFFF;
      case 2 -> bus;
      case 6 -> takeFlags();
      case 0xFE -> 0x5449;
      case 0xFF -> 0x2260;
      default -> 0;
    };
  }

  /** Reading Mask/Enable clears the conversion-ready flag. */
  private int takeFlags() {
    int taken = flags;
    flags = 0;
    return taken;
  }

  @Override
  void store(int register, int value) {
    if (register == 0) {
      configuration = 0x4000 | (value & 0x0FFF);
      if ((value & 3) != 0) {
        flags = 0;
        int pair = MICROSECONDS[value >> 6 & 7] + MICROSECONDS[value >> 3 & 7];
        startConversion(1000L * pair * AVERAGES[value >> 9 & 7]);
      }
    }
  }

  @Override
  void converted(boolean fresh) {
    flags = 0x0008;
    if (fresh && (configuration & 1) != 0) {
      shunt = code(shuntVolts.getAsDouble() * 400_000, Short.MIN_VALUE, Short.MAX_VALUE);
    }
    if (fresh && (configuration & 2) != 0) {
      bus = code(noisy(busVolts) * 800, 0, Short.MAX_VALUE);
    }
  }
}
