package org.hushwatt.hardware.emulated;

import java.util.function.DoubleSupplier;

/** The registers of an uncalibrated INA219, whose current and power therefore read zero. */
final class Ina219Chip extends I2cChip {
  /** By the value of the BADC or SADC field. */
  private static final int[] MICROSECONDS = {
    84, 148, 276, 532, 84, 148, 276, 532, 532, 1060, 2130, 4260, 8510, 17_020, 34_050, 68_100
  };

  private final DoubleSupplier busVolts;
  private final DoubleSupplier shuntVolts;
  private int configuration = 0x399F;
  private int shunt;
  private int bus;
  private boolean ready;

  Ina219Chip(DoubleSupplier busVolts, DoubleSupplier shuntVolts) {
    super(0x40);
    this.busVolts = busVolts;
    this.shuntVolts = shuntVolts;
  }

  @Override
  int register(int register) {
    if (register == 3) {
      ready = false;
    }
    return switch (register) {
      case 0 -> configuration;
      case 1 -> shunt & 0xFFFF;
      case 2 -> bus << 3 | (ready ? 2 : 0);
      default -> 0;
    };
  }

  @Override
  void store(int register, int value) {
    if (register == 0) {
      boolean newMode = ((value ^ configuration) & 7) != 0;
      configuration = value & 0x3FFF;
      if ((value & 3) != 0) {
        ready &= !newMode;
        startConversion(1000L * (MICROSECONDS[value >> 7 & 15] + MICROSECONDS[value >> 3 & 15]));
      }
    }
  }

  @Override
  void converted(boolean fresh) {
    ready = true;
    if (fresh && (configuration & 1) != 0) {
      int limit = 4000 << (configuration >> 11 & 3);
      shunt = code(shuntVolts.getAsDouble() * 100_000, -limit, limit);
    }
    if (fresh && (configuration & 2) != 0) {
      bus = code(noisy(busVolts) * 250, 0, 4000 << (configuration >> 13 & 1));
    }
  }
}
