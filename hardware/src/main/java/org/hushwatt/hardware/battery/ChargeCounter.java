package org.hushwatt.hardware.battery;

import java.util.OptionalDouble;
import org.hushwatt.hardware.sensor.Measurement;
import org.hushwatt.hardware.sensor.SensorException;
import org.jspecify.annotations.Nullable;

/**
 * Adds up the current, for cells whose voltage says little. The voltage still bounds the count,
 * tightly at the steep ends of the curve, so that an offset in the sensor cannot run away with it.
 * Currents here are in C: capacities an hour.
 */
final class ChargeCounter implements BatteryModel {
  /** How far, as a share of it, a resting voltage may be from the curve: error and hysteresis. */
  private static final double TOLERANCE = 0.01;

  /** The same while the cell is charging or has just been. */
  static final double CHARGING_TOLERANCE = 0.04;

  private static final double HEAVY_LOAD = -0.1;
  private static final double TRICKLE = 0.005;
  private static final double TAPERED = 0.05;
  private static final double RELAXED_SECONDS = 1200;

  /** Two readings further apart than this say nothing of the current between them. */
  static final double LONGEST_STEP_SECONDS = 120;

  /** What is allowed for the draw that nobody counted during a restart. */
  private static final double RESTART_LOSS = 0.01;

  /** A voltage that puts the charge this far under the count is no reading, until it lasts. */
  private static final double DOUBTFUL = 0.1;

  /** For so long and so many readings after a start, the voltage may still raise the count. */
  private static final double START_SECONDS = 30;

  private static final int START_READINGS = 6;

  private final VoltageCurve curve;
  private final double capacityJoules;
  private volatile double count = Double.NaN;
  private @Nullable StoredCharge charge;
  private double resumed;
  private long readings;
  private double runSeconds;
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
    boolean first = charge == null;
    double atStart = curve.charge(volts * (1 - (rate > TRICKLE ? CHARGING_TOLERANCE : TOLERANCE)));
    if (charge == null) {
      charge = new StoredCharge(Math.max(atStart, resumed - RESTART_LOSS));
    } else {
      add(charge, rate, seconds);
    }
    lastRate = rate;
    runSeconds += seconds;
    double least = ++readings <= START_READINGS || runSeconds <= START_SECONDS ? atStart : 0;
    if (restedSeconds >= RELAXED_SECONDS) {
      least = Math.max(least, curve.charge(volts * (1 - TOLERANCE)));
    }
    if (rate <= TAPERED && volts >= curve.volts(1) * (1 - TOLERANCE)) {
      least = Math.max(least, curve.charge(volts));
    }
    double most = rate >= HEAVY_LOAD ? curve.charge(volts * (1 + TOLERANCE)) : 1;
    charge.bound(least, most);
    count = charge.share();
    return !first && most < count - DOUBTFUL
        ? Double.NaN
        : capacityJoules * curve.energyShare(Math.min(count, most));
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

  private void add(StoredCharge stored, double rate, double seconds) {
    boolean gap = seconds > LONGEST_STEP_SECONDS;
    double mean = gap ? Math.min(0, Math.min(rate, lastRate)) : (rate + lastRate) / 2;
    stored.flow(mean, seconds);
    restedSeconds = !gap && rate >= HEAVY_LOAD && rate <= TRICKLE ? restedSeconds + seconds : 0;
  }
}
