package org.hushwatt.hardware.battery;

import org.hushwatt.hardware.sensor.Measurement;
import org.hushwatt.hardware.sensor.SensorException;
import org.jspecify.annotations.Nullable;

/**
 * Reads the charge off a voltage curve. A charger lifts the voltage far above that curve, so while
 * the gauge says that it charges, the charge rises from where it stood only as fast as it can flow.
 */
final class VoltageModel implements BatteryModel {
  /** The current, in C, that is assumed of a charger that is not measured. */
  private static final double SLOW_CHARGE = 0.05;

  private final VoltageCurve curve;
  private final double capacityJoules;
  private @Nullable StoredCharge held;

  VoltageModel(VoltageCurve curve, double capacityJoules) {
    this.curve = curve;
    this.capacityJoules = capacityJoules;
  }

  @Override
  public double joules(Measurement measured, double seconds) throws SensorException {
    double volts = BatteryConfig.volts(measured);
    double shown = curve.charge(volts);
    double whileCharging = curve.charge(volts * (1 - ChargeCounter.CHARGING_TOLERANCE));
    boolean charging = measured.charging();
    if (held == null) {
      held = new StoredCharge(charging ? whileCharging : shown);
    }
    double rate = measured.amps() * 3600 * curve.meanVolts() / capacityJoules;
    if (!(rate > 0)) {
      rate = held.share() < whileCharging ? SLOW_CHARGE : 0;
    }
    held.flow(charging && seconds <= ChargeCounter.LONGEST_STEP_SECONDS ? rate : 0, seconds);
    held.bound(charging ? 0 : shown, shown);
    return capacityJoules * curve.energyShare(charging ? Math.min(shown, held.share()) : shown);
  }
}
