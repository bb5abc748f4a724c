package org.hushwatt.hardware.sensor;

/** The MAX17048 fuel gauge for one lithium-ion cell. It converts and models the cell by itself. */
final class Max17048 implements Sensor {
  private static final int VCELL = 0x02;
  private static final int SOC = 0x04;
  private static final int VERSION = 0x08;
  private static final int HIBRT = 0x0A;
  private static final int NEVER_HIBERNATE = 0x0000;
  private static final long CONVERSION_NANOS = 250_000_000;

  private static final double VOLTS_PER_CODE = 78.125e-6;
  private static final double SHARE_PER_CODE = 0.01 / 256;

  private final Registers registers;

  Max17048(Registers registers) throws SensorException {
    this.registers = registers;
    // The MAX17043 shares the address, but not the scales.
    int version = registers.unsigned(VERSION);
    if ((version & 0xFFF0) != 0x0010) {
      throw registers.otherChip("version", version);
    }
  }

  @Override
  public Measurement measure() throws SensorException {
    // As it comes out of reset, the chip hibernates under a light load, and its results are then
    // up to 45 s old.
    if (registers.unsigned(HIBRT) != NEVER_HIBERNATE) {
      registers.write(HIBRT, NEVER_HIBERNATE);
      registers.allowFor(CONVERSION_NANOS);
    }
    return new Measurement(
        (registers.unsigned(VCELL) - 0.5) * VOLTS_PER_CODE,
        Double.NaN,
        registers.unsigned(SOC) * SHARE_PER_CODE);
  }
}
