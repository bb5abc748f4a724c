package org.hushwatt.hardware.sensor;

/**
 * The INA219 current monitor. The current is worked out from the shunt voltage, so nothing depends
 * on the calibration register, which a brown-out would clear.
 */
final class Ina219 implements Sensor {
  private static final int CONFIGURATION = 0x00;
  private static final int SHUNT_VOLTAGE = 0x01;
  private static final int BUS_VOLTAGE = 0x02;
  private static final int POWER = 0x03;

  private static final int BRNG_32_V = 1 << 13;
  private static final int PG_320_MV = 0b11 << 11;
  private static final int BADC_16_SAMPLES = 0b1100 << 7;
  private static final int SADC_128_SAMPLES = 0b1111 << 3;
  private static final int MODE_BOTH_TRIGGERED = 0b011;
  private static final int SETTINGS =
      BRNG_32_V | PG_320_MV | BADC_16_SAMPLES | SADC_128_SAMPLES | MODE_BOTH_TRIGGERED;
  private static final long CONVERSION_NANOS = 8_510_000 + 68_100_000;
  private static final int CNVR = 1 << 1;

  private static final double BUS_VOLTS_PER_CODE = 4e-3;
  private static final double SHUNT_VOLTS_PER_CODE = 10e-6;
  private static final int SHUNT_FULL_SCALE = 32_000;

  private final Registers registers;
  private final Shunt shunt;

  Ina219(Registers registers, Shunt shunt) {
    this.registers = registers;
    this.shunt = shunt;
  }

  @Override
  public Measurement measure() throws SensorException {
    // Writing the mode starts one conversion. The data sheet says in one place that only a new
    // mode clears CNVR, so it is cleared as Linux does it: by reading the power.
    registers.unsigned(POWER);
    registers.write(CONFIGURATION, SETTINGS);
    int readBack = registers.unsigned(CONFIGURATION);
    if (readBack != SETTINGS) {
      throw registers.otherChip("configuration", readBack);
    }
    int busCode = registers.awaitConversion(BUS_VOLTAGE, CNVR, CONVERSION_NANOS) >> 3;
    int shuntCode = registers.signed(SHUNT_VOLTAGE);
    if (Math.abs(shuntCode) >= SHUNT_FULL_SCALE) {
      throw registers.failure("has over 320 mV across its shunt; fit a smaller one");
    }
    double shuntVolts = shuntCode * SHUNT_VOLTS_PER_CODE;
    // The bus voltage is that of IN-.
    double volts = (busCode - 0.5) * BUS_VOLTS_PER_CODE + (shunt.batteryOnPlus() ? shuntVolts : 0);
    return new Measurement(volts, shunt.chargingAmps(shuntVolts), Double.NaN);
  }
}
