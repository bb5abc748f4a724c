package org.hushwatt.hardware.emulated;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import org.hushwatt.files.Settings;
import org.hushwatt.hardware.BatteryGauge;
import org.hushwatt.hardware.GaugeSetup;
import org.hushwatt.hardware.SampledGauge;

/**
 * The bench's gauge: the real ADS1115 driver, through Pi4J, on an emulated chip across a
 * supercapacitor. Each slot starts with a whole conversion in the chip's own time, so the reading
 * is of the battery as it stands, and no thread is needed.
 */
public final class EmulatedGauge implements BatteryGauge {
  /** Nearly the whole of the converter's 2.048 V range. */
  private static final double FULL_VOLTS = 1.9;

  private static final double ROUNDING = 1e-6;

  /** The converter tells so many levels apart. */
  private static final int MOST_STEPS = 15_000;

  /** One capacitor stands for every battery, to scale. Without noise, readings rightly repeat. */
  private static final GaugeSetup SETUP =
      GaugeSetup.read(
          Settings.parse(
                  """
                  [gauge]
                  chip = "ads1115"
                  stuck_after = 0
                  [battery]
                  model = "supercapacitor"
                  capacitance = "1 F"
                  empty_voltage = "0 V"
                  full_voltage = "%s V"
                  """
                      .formatted(FULL_VOLTS),
                  Path.of("bench"))
              .root());

  private final double capacity;

  /** Levels are counted in these steps from the offset; 0 if they are not counted. */
  private final double step;

  private final double offset;
  private final EmulatedChip chip;
  private final SampledGauge gauge;

  /**
   * A gauge on a battery that holds {@code stored}, in quanta or joules.
   *
   * @param quantum the step in which the battery is counted, or 0 if it has none. Up to 15,000
   *     steps are read exactly; otherwise a reading is low by up to 1/15,000 of the capacity.
   */
  public EmulatedGauge(double capacity, double quantum, DoubleSupplier stored) {
    this(capacity, quantum, 0, stored);
  }

  /** The same for a node that sets an idle draw aside: the quanta beyond it are read exactly. */
  public EmulatedGauge(double capacity, double quantum, double idle, DoubleSupplier stored) {
    this.capacity = capacity;
    step =
        quantum > 0
            ? quantum
                / Math.max(1, Integer.highestOneBit((int) (MOST_STEPS / 2.0 * quantum / capacity)))
            : 0;
    offset = step > 0 ? idle - step * Math.floor(idle / step + ROUNDING) : 0;
    this.chip = EmulatedChip.ads1115(() -> volts(stored.getAsDouble()));
    this.gauge = SETUP.byHand(chip.buses(), chip);
  }

  /** The chip, to inject faults or noise into. */
  public EmulatedChip chip() {
    return chip;
  }

  private double volts(double stored) {
    double counted =
        step > 0 ? offset + step * Math.floor((stored - offset) / step + ROUNDING) : stored;
    return FULL_VOLTS * Math.sqrt(Math.max(0, counted) / capacity);
  }

  @Override
  public double available(long nowNanos) {
    gauge.settle();
    gauge.sample(nowNanos);
    double atLeast = capacity * gauge.available(nowNanos) / gauge.capacity();
    // A whole number of steps that is at least 4.9998 is at least 5.
    return step > 0 && atLeast > 0
        ? Math.min(capacity, offset + step * Math.ceil((atLeast - offset) / step - ROUNDING))
        : atLeast;
  }

  @Override
  public void debit(double energy) {
    gauge.debit(gauge.capacity() * energy / capacity);
  }

  @Override
  public double capacity() {
    return capacity;
  }

  @Override
  public long faults() {
    return gauge.faults();
  }

  @Override
  public Optional<String> fault() {
    return gauge.fault();
  }

  @Override
  public void close() {
    gauge.close();
  }
}
