package org.hushwatt.hardware.sensor;

import java.util.Optional;
import org.hushwatt.files.Decimal;

/** The ADS1115 (16 bits) and ADS1015 (12 bits), converting one single-ended input on demand. */
final class Ads1x15 implements Sensor {
  private static final int CONVERSION = 0x00;
  private static final int CONFIG = 0x01;

  /** Written, starts a conversion; read, says that none is running. */
  private static final int OS = 1 << 15;

  private static final int MUX_AIN0 = 0b100;
  private static final int MODE_SINGLE_SHOT = 1 << 8;
  private static final int DR_DEFAULT = 0b100 << 5;
  private static final int COMP_QUE_OFF = 0b11;

  /** Full scale in volts, by the value of the PGA field. */
  private static final double[] RANGES = {6.144, 4.096, 2.048, 1.024, 0.512, 0.256};

  /** Typical, at the ranges that suit a 3.3 V supply. It varies too much to correct for. */
  private static final double INPUT_OHMS = 6e6;

  /** About one point of a lithium-ion cell's charge. */
  private static final double TOLERATED_LOADING = 0.002;

  /** The two chips differ in width, and in the rate that the default DR field gives. */
  enum Model {
    ADS1115(16, 128),
    ADS1015(12, 1600);

    final int bits;
    final long conversionNanos;

    Model(int bits, int samplesPerSecond) {
      this.bits = bits;
      this.conversionNanos = 1_000_000_000L / samplesPerSecond;
    }
  }

  private final Registers registers;
  private final Model model;
  private final int config;
  private final double voltsPerCode;

  Ads1x15(Registers registers, Model model, AnalogInput input) {
    int pga = RANGES.length - 1;
    while (pga > 0 && RANGES[pga] < input.highestPinVolts()) {
      pga--;
    }
    this.registers = registers;
    this.model = model;
    this.config =
        OS
            | (MUX_AIN0 + input.channel()) << 12
            | pga << 9
            | MODE_SINGLE_SHOT
            | DR_DEFAULT
            | COMP_QUE_OFF;
    this.voltsPerCode = input.divider() * RANGES[pga] / (1 << (model.bits - 1));
  }

  /** A warning if a divider with this source resistance reads too low. */
  static Optional<String> loadingWarning(double sourceOhms) {
    double low = sourceOhms / (sourceOhms + INPUT_OHMS);
    return low > TOLERATED_LOADING
        ? Optional.of(
            "the converter's input loads this divider, so the voltage reads about "
                + Decimal.format(100 * low, 2)
                + "% low; use resistors of about 10 kohm, or set gauge.calibration from a meter")
        : Optional.empty();
  }

  @Override
  public Measurement measure() throws SensorException {
    registers.write(CONFIG, config);
    int readBack = registers.awaitConversion(CONFIG, OS, model.conversionNanos);
    if (readBack != config) {
      // A chip that was reset meanwhile is idle too, but has converted nothing.
      throw registers.otherChip("configuration", readBack);
    }
    // The ADS1015 puts its 12 bits at the top of the register.
    int code = registers.signed(CONVERSION) >> (16 - model.bits);
    if (code == (1 << (model.bits - 1)) - 1) {
      throw registers.failure("is at the top of its range; check gauge.divider");
    }
    return Measurement.ofVolts((code - 0.5) * voltsPerCode);
  }
}
