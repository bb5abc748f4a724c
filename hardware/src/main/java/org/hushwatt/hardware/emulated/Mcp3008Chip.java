package org.hushwatt.hardware.emulated;

import java.util.function.DoubleSupplier;

/** An MCP3008, clock by clock, so that any framing of the request works as on the chip. */
final class Mcp3008Chip extends EmulatedChip {
  private static final double REFERENCE_VOLTS = 3.3;

  // Clocks after the start bit: four of request, one to sample, the null bit, then ten of result.
  private static final int SAMPLE = 5;
  private static final int NULL_BIT = 6;
  private static final int LAST_BIT = 16;

  private final DoubleSupplier pinVolts;
  private int result;

  Mcp3008Chip(DoubleSupplier pinVolts) {
    this.pinVolts = pinVolts;
  }

  /** The bytes that come back during one chip select. An undriven line reads as ones. */
  byte[] exchange(byte[] sent) {
    byte[] received = new byte[sent.length];
    int sinceStart = -1;
    int request = 0;
    for (int clock = 0; clock < 8 * sent.length; clock++) {
      int shift = 7 - clock % 8;
      int in = sent[clock / 8] >> shift & 1;
      if (sinceStart >= 0 || (in == 1 && !suffers(Fault.NO_ACKNOWLEDGE))) {
        sinceStart++;
      }
      if (sinceStart > 0 && sinceStart < SAMPLE) {
        request = request << 1 | in;
      } else if (sinceStart == SAMPLE && !suffers(Fault.STUCK)) {
        // CH0 alone, or CH0 against CH1.
        double volts = (request & 7) == 0 ? noisy(pinVolts) : 0;
        result = code(Math.floor(1024 * volts / REFERENCE_VOLTS), 0, 1023);
      }
      received[clock / 8] |= (byte) (output(sinceStart) << shift);
    }
    return received;
  }

  private int output(int sinceStart) {
    if (sinceStart < NULL_BIT) {
      return 1;
    }
    // After its last bit the chip sends the result again, lowest bit first, and then zeros.
    return sinceStart == NULL_BIT || sinceStart > LAST_BIT + 9
        ? 0
        : result >> Math.abs(LAST_BIT - sinceStart) & 1;
  }
}
