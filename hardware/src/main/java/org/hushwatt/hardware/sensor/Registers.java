package org.hushwatt.hardware.sensor;

import com.pi4j.io.i2c.I2C;

/**
 * The 16-bit registers of an I2C chip, high byte first. Pi4J's word methods are avoided: they hide
 * failed transfers, and differ from each other in byte order and sign.
 */
final class Registers {
  /** A chip's oscillator may run 10% slow, so it is first asked after this share of the time. */
  private static final double FIRST_WAIT = 1.1;

  private static final int POLLS = 10;

  private final I2C device;
  private final String chip;
  private final Pause pause;
  private final byte[] word = new byte[2];

  Registers(I2C device, String chip, Pause pause) {
    this.device = device;
    this.chip = chip;
    this.pause = pause;
  }

  /** From 0 to 0xFFFF. */
  int unsigned(int register) throws SensorException {
    int count;
    try {
      count = device.readRegister(register, word, 0, word.length);
    } catch (RuntimeException e) {
      throw noAnswer(SensorException.rootCause(e));
    }
    if (count != word.length) {
      throw noAnswer("a read gave " + count + " of 2 bytes");
    }
    return (word[0] & 0xFF) << 8 | (word[1] & 0xFF);
  }

  /** In two's complement. */
  int signed(int register) throws SensorException {
    return (short) unsigned(register);
  }

  void write(int register, int value) throws SensorException {
    word[0] = (byte) (value >> 8);
    word[1] = (byte) value;
    int count;
    try {
      count = device.writeRegister(register, word, 0, word.length);
    } catch (RuntimeException e) {
      throw noAnswer(SensorException.rootCause(e));
    }
    // Some providers count the register's address, and some do not.
    if (count < word.length) {
      throw noAnswer("a write took " + count + " of 2 bytes");
    }
  }

  /** Lets a conversion's time pass. */
  void allowFor(long nominalNanos) {
    pause.nanos((long) (FIRST_WAIT * nominalNanos));
  }

  /** Waits for a conversion to set {@code readyBit}, and gives the register that holds it. */
  int awaitConversion(int register, int readyBit, long nominalNanos) throws SensorException {
    allowFor(nominalNanos);
    for (int poll = 0; poll < POLLS; poll++) {
      int value = unsigned(register);
      if ((value & readyBit) != 0) {
        return value;
      }
      pause.nanos(nominalNanos / 4);
    }
    throw failure("did not finish its conversion in time; check gauge.chip and its supply");
  }

  /** For a register that does not read as this chip's must. */
  SensorException otherChip(String register, int value) {
    return failure(
        "reads 0x%04X in its %s register, so it is another chip; check gauge.chip and gauge.address"
            .formatted(value, register));
  }

  SensorException failure(String what) {
    return new SensorException(
        "the %s at 0x%02x on I2C bus %d %s".formatted(chip, device.device(), device.bus(), what));
  }

  private SensorException noAnswer(String cause) {
    return failure(
        "does not answer (%s); check the wiring, and that `i2cdetect -y %d` shows this address (UU means that a kernel driver holds it)"
            .formatted(cause, device.bus()));
  }
}
