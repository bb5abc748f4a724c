package org.hushwatt.hardware.sensor;

/** The INA226 current monitor, with its VBUS pin on the battery. */
final class Ina226 implements Sensor {
  private static final int CONFIGURATION = 0x00;
  private static final int SHUNT_VOLTAGE = 0x01;
  private static final int BUS_VOLTAGE = 0x02;
  private static final int MASK_ENABLE = 0x06;
  private static final int DIE_ID = 0xFF;

  private static final int DEVICE = 0x226;
  private static final int RESERVED = 0b100 << 12;
  private static final int AVG_64 = 0b011 << 9;
  private static final int VBUSCT_140_US = 0b000 << 6;
  private static final int VSHCT_1100_US = 0b100 << 3;
  private static final int MODE_BOTH_TRIGGERED = 0b011;
  private static final long CONVERSION_NANOS = 64L * (140_000 + 1_100_000);
  private static final int CVRF = 1 << 3;

  private static final double BUS_VOLTS_PER_CODE = 1.25e-3;
  private static final double SHUNT_VOLTS_PER_CODE = 2.5e-6;

  private final Registers registers;
  private final Shunt shunt;

  Ina226(Registers registers, Shunt shunt) throws SensorException {
    this.registers = registers;
    this.shunt = shunt;
    int die = registers.unsigned(DIE_ID);
    if (die >> 4 != DEVICE) {
      throw registers.otherChip("die ID", die);
    }
  }

  @Override
  public Measurement measure() throws SensorException {
    registers.write(
        CONFIGURATION, RESERVED | AVG_64 | VBUSCT_140_US | VSHCT_1100_US | MODE_BOTH_TRIGGERED);
    registers.awaitConversion(MASK_ENABLE, CVRF, CONVERSION_NANOS);
    int shuntCode = registers.signed(SHUNT_VOLTAGE);
    if (Math.abs(shuntCode) >= Short.MAX_VALUE) {
      throw registers.failure("has over 81.92 mV across its shunt; fit a smaller one");
    }
    return new Measurement(
        (registers.unsigned(BUS_VOLTAGE) - 0.5) * BUS_VOLTS_PER_CODE,
        shunt.chargingAmps(shuntCode * SHUNT_VOLTS_PER_CODE),
        Double.NaN);
  }
}
