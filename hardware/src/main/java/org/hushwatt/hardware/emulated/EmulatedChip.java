package org.hushwatt.hardware.emulated;

import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import org.hushwatt.hardware.sensor.Buses;
import org.hushwatt.hardware.sensor.Pause;

/**
 * A chip on a bus of its own. It lives in its own time, which passes only while its driver pauses,
 * so a conversion takes as long as the data sheet says and yet costs no real time.
 */
public abstract class EmulatedChip implements Pause {
  private volatile Fault fault = Fault.NONE;
  private SplittableRandom random = new SplittableRandom(0);
  private double noiseVolts;
  private long nowNanos;

  EmulatedChip() {}

  /** An ADS1115 at 0x48, with this voltage on AIN0 and its other inputs grounded. */
  public static EmulatedChip ads1115(DoubleSupplier pinVolts) {
    return new Ads1x15Chip(16, new int[] {8, 16, 32, 64, 128, 250, 475, 860}, pinVolts);
  }

  /** An ADS1015, wired as {@link #ads1115}. */
  public static EmulatedChip ads1015(DoubleSupplier pinVolts) {
    return new Ads1x15Chip(12, new int[] {128, 250, 490, 920, 1600, 2400, 3300, 3300}, pinVolts);
  }

  /** An MCP3008 with a 3.3 V reference, this voltage on CH0 and its other inputs grounded. */
  public static EmulatedChip mcp3008(DoubleSupplier pinVolts) {
    return new Mcp3008Chip(pinVolts);
  }

  /** An INA219 at 0x40, with these voltages on IN- and from IN+ to IN-. */
  public static EmulatedChip ina219(DoubleSupplier busVolts, DoubleSupplier shuntVolts) {
    return new Ina219Chip(busVolts, shuntVolts);
  }

  /** An INA226 at 0x40, with these voltages on VBUS and from IN+ to IN-. */
  public static EmulatedChip ina226(DoubleSupplier busVolts, DoubleSupplier shuntVolts) {
    return new Ina226Chip(busVolts, shuntVolts);
  }

  /** A MAX17048 at 0x36, on a cell with this voltage and state of charge (0 to 1). */
  public static EmulatedChip max17048(DoubleSupplier cellVolts, DoubleSupplier share) {
    return new Max17048Chip(cellVolts, share);
  }

  /** Pi4J buses on which this is the only chip. */
  public final Buses buses() {
    return Buses.of(() -> new EmulatedI2c.Provider(this), () -> new EmulatedSpi.Provider(this));
  }

  /** Starts a fault, or ends it with {@link Fault#NONE}. Any thread may. */
  public final void inject(Fault fault) {
    this.fault = fault;
  }

  /** Adds seeded Gaussian noise to the battery's voltage as the chip sees it. */
  public final void addNoise(double rmsVolts, long seed) {
    noiseVolts = rmsVolts;
    random = new SplittableRandom(seed);
  }

  /** Lets the chip's time pass. */
  @Override
  public final void nanos(long duration) {
    nowNanos += duration;
  }

  final long now() {
    return nowNanos;
  }

  final boolean suffers(Fault kind) {
    return fault == kind;
  }

  final double noisy(DoubleSupplier volts) {
    return volts.getAsDouble() + (noiseVolts == 0 ? 0 : noiseVolts * random.nextGaussian());
  }

  /** The nearest code, clipped as a converter clips. */
  static int code(double steps, int lowest, int highest) {
    return (int) Math.max(lowest, Math.min(highest, Math.round(steps)));
  }
}
