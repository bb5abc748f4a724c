package org.hushwatt.hardware.emulated;

import java.io.IOException;
import java.util.function.DoubleSupplier;

/**
 * The registers of a MAX17048, which renews its results four times a second, or every 45 s while it
 * hibernates. The load is taken as light, so it does unless told not to.
 */
final class Max17048Chip extends I2cChip {
  private static final long PERIOD_NANOS = 250_000_000;
  private static final long HIBERNATING_NANOS = 45_000_000_000L;
  private static final int HIBRT = 0x0A;

  private final DoubleSupplier cellVolts;
  private final DoubleSupplier share;
  private int vcell;
  private int soc;
  private int hibernation = 0x8030;

  Max17048Chip(DoubleSupplier cellVolts, DoubleSupplier share) {
    super(0x36);
    this.cellVolts = cellVolts;
    this.share = share;
    startConversion(0);
  }

  @Override
  int register(int register) throws IOException {
    if (suffers(Fault.TIME_OUT)) {
      throw new IOException("Connection timed out");
    }
    return switch (register) {
      case 0x02 -> vcell;
      case 0x04 -> soc;
      case 0x08 -> 0x0012;
      case HIBRT -> hibernation;
      case 0x0C -> 0x971C;
      default -> 0xFFFF;
    };
  }

  @Override
  void store(int register, int value) {
    // Its other settings tune the cell model and the alerts, neither of which is emulated.
    if (register == HIBRT) {
      hibernation = value;
      startConversion(PERIOD_NANOS);
    }
  }

  @Override
  void converted(boolean fresh) {
    if (fresh) {
      vcell = code(noisy(cellVolts) * 12_800, 0, 0xFFFF);
      soc = code(Math.floor(share.getAsDouble() * 25_600), 0, 0xFFFF);
    }
    startConversion(hibernation == 0 ? PERIOD_NANOS : HIBERNATING_NANOS);
  }
}
