package org.hushwatt.hardware.emulated;

import java.io.IOException;

/** A chip with a pointer to 16-bit registers, which cross the bus high byte first. */
abstract class I2cChip extends EmulatedChip {
  private static final long IDLE = Long.MAX_VALUE;

  private final int address;
  private int pointer;
  private long readyAtNanos = IDLE;

  I2cChip(int address) {
    this.address = address;
  }

  abstract int register(int register) throws IOException;

  abstract void store(int register, int value);

  /** A conversion has ended; unless {@code fresh}, the result registers keep their values. */
  abstract void converted(boolean fresh);

  final void startConversion(long durationNanos) {
    readyAtNanos = now() + durationNanos;
  }

  final boolean converting() {
    return readyAtNanos != IDLE;
  }

  /** One write transfer: the pointer, and perhaps a word for that register. */
  final void receive(int target, byte[] bytes, int offset, int length) throws IOException {
    begin(target);
    pointer = bytes[offset] & 0xFF;
    if (length >= 3) {
      store(pointer, (bytes[offset + 1] & 0xFF) << 8 | (bytes[offset + 2] & 0xFF));
    }
  }

  /** One read transfer, from the register that the pointer names. */
  final void send(int target, byte[] bytes, int offset, int length) throws IOException {
    begin(target);
    int value = register(pointer);
    for (int i = 0; i < length; i++) {
      bytes[offset + i] = (byte) (i % 2 == 0 ? value >> 8 : value);
    }
  }

  private void begin(int target) throws IOException {
    if (target != address || suffers(Fault.NO_ACKNOWLEDGE)) {
      // Linux's words for a missing acknowledge.
      throw new IOException("Remote I/O error");
    }
    if (now() >= readyAtNanos && !suffers(Fault.TIME_OUT)) {
      readyAtNanos = IDLE;
      converted(!suffers(Fault.STUCK));
    }
  }
}
