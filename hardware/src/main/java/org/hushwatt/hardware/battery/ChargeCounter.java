package org.hushwatt.hardware.battery;

import java.util.OptionalDouble;
import org.hushwatt.hardware.sensor.Measurement;
import org.hushwatt.hardware.sensor.SensorException;

/**
 * Adds up the current, for cells whose voltage says little. The voltage still bounds the count,
 * tightly at the steep ends of the curve, so that an offset in the sensor cannot run away with it.
 * Currents here are in C: capacities an hour.
 */
final class ChargeCounter implements BatteryModel {
  /** How far, as a share of it, a resting voltage may be from the curve: error and hysteresis. */
  private static final double TOLERANCE = 0.01;

  /** The same while the cell is charging or has just been. */
  private static final double CHARGING_TOLERANCE = 0.04;

  private static final double CHARGE_EFFICIENCY = 0.99;
  private static final double HEAVY_LOAD = -0.1;
  private static final double TRICKLE = 0.005;
  private static final double TAPERED = 0.05;
  private static final double RELAXED_SECONDS = 1200;

  /** Two readings further apart than this say nothing of the current between them. */
  private static final double LONGEST_STEP_SECONDS = 120;

  /** What is allowed for the draw that nobody counted during a restart. */
  private static final double RESTART_LOSS = 0.01;

  private final VoltageCurve curve;
  private final double capacityJoules;
  private volatile double count = Double.NaN;
  private double charge = Double.NaN;
  private double resumed;
  private double lastRate;
  private double restedSeconds;

  ChargeCounter(VoltageCurve curve, double capacityJoules) {
    this.curve = curve;
    this.capacityJoules = capacityJoules;
  }

  @Override
  public double joules(Measurement measured, double seconds) throws SensorException {
    if (Double.isNaN(measured.amps())) {
      throw new SensorException(
          "the gauge reports no current (current_now), so charge cannot be counted");
    }
    double volts = BatteryConfig.volts(measured);
    double rate = measured.amps() * 3600 * curve.meanVolts() / capacityJoules;
    if (Double.isNaN(charge)) {
      double least = curve.charge(volts * (1 - (rate > TRICKLE ? CHARGING_TOLERANCE : TOLERANCE)));
      charge = Math.max(least, resumed - RESTART_LOSS);
    } else {
      add(rate, seconds);
    }
    lastRate = rate;
    if (rate >= HEAVY_LOAD) {
      charge = Math.min(charge, curve.charge(volts * (1 + TOLERANCE)));
    }
    if (restedSeconds >= RELAXED_SECONDS) {
      charge = Math.max(charge, curve.charge(volts * (1 - TOLERANCE)));
    }
    if (rate <= TAPERED && volts >= curve.volts(1) * (1 - TOLERANCE)) {
      charge = Math.max(charge, curve.charge(volts));
    }
    count = charge;
    return capacityJoules * curve.energyShare(charge);
  }

  @Override
  public OptionalDouble count() {
    double latest = count;
    return Double.isNaN(latest) ? OptionalDouble.empty() : OptionalDouble.of(latest);
  }

  @Override
  public void resume(double count) {
    resumed = count;
  }

  private void add(double rate, double seconds) {
    boolean gap = seconds > LONGEST_STEP_SECONDS;
    double mean = gap ? Math.min(0, Math.min(rate, lastRate)) : (rate + lastRate) / 2;
    double gained = mean * (mean > 0 ? CHARGE_EFFICIENCY : 1) * seconds / 3600;
    charge = Math.max(0, Math.min(1, charge + gained));
    restedSeconds = !gap && rate >= HEAVY_LOAD && rate <= TRICKLE ? restedSeconds + seconds : 0;
  }
}
