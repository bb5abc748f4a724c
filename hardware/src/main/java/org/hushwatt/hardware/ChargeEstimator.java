package org.hushwatt.hardware;

import org.hushwatt.files.Decimal;
import org.hushwatt.hardware.battery.BatteryConfig;
import org.hushwatt.hardware.battery.BatteryModel;
import org.hushwatt.hardware.sensor.Measurement;
import org.hushwatt.hardware.sensor.SensorException;
import org.jspecify.annotations.Nullable;

/** From a measurement to joules: rejects implausible readings, corrects for sag, and smooths. */
final class ChargeEstimator {
  /** A charger holds a lead-acid battery some 15% above its resting voltage. */
  private static final double HIGHEST = 1.2;

  private static final double LOWEST = 0.5;

  /** A converter's offset can take a reading of nothing just below zero. */
  private static final double OFFSET_VOLTS = 0.05;

  /** A live converter's last bit does not hold still for this many readings under load. */
  private static final int STUCK_READINGS = 100;

  private final BatteryConfig battery;
  private final BatteryModel model;
  private final double stuckJoules;

  private @Nullable Measurement repeated;
  private long repeats;
  private double drawnBeforeRepeats;

  private double smoothed = Double.NaN;
  private double lastDrawn;
  private long lastNanos;

  ChargeEstimator(BatteryConfig battery, double stuckShare) {
    this.battery = battery;
    this.model = battery.models().get();
    this.stuckJoules = stuckShare > 0 ? stuckShare * capacity() : Double.POSITIVE_INFINITY;
  }

  double capacity() {
    return battery.capacityJoules();
  }

  BatteryModel model() {
    return model;
  }

  /**
   * The stored energy, when the node has drawn {@code drawn} joules in all and is drawing at least
   * {@code watts}.
   */
  double joules(Measurement measured, double drawn, double watts, long nowNanos)
      throws SensorException {
    refuseImplausible(measured.volts());
    refuseStuck(measured, drawn);
    boolean first = Double.isNaN(smoothed);
    double seconds = first ? 0 : (nowNanos - lastNanos) / 1e9;
    double spent = drawn - lastDrawn;
    Measurement atRest = withoutSag(measured, watts);
    double joules = Math.max(0, Math.min(capacity(), model.joules(atRest, seconds)));
    lastNanos = nowNanos;
    if (Double.isNaN(joules)) {
      throw new SensorException(
          Decimal.format(atRest.volts(), 3)
              + " V is far too low for the counted charge, which will follow it if it lasts");
    }
    if (first || battery.filterSeconds() == 0) {
      smoothed = joules;
    } else {
      // Spending is known, and passes the filter at once; only the unexplained change is smoothed.
      double expected = Math.max(0, smoothed - spent);
      smoothed = joules + (expected - joules) * Math.exp(-seconds / battery.filterSeconds());
    }
    lastDrawn = drawn;
    // Rises are smoothed. Falls are reported at once.
    return Math.min(smoothed, joules);
  }

  /** V_rest = V - I R, taking the current from the node's own draw where none is measured. */
  private Measurement withoutSag(Measurement measured, double drawnWatts) {
    if (battery.ohms() == 0 || !(measured.volts() > 0)) {
      return measured;
    }
    double amps = Double.isNaN(measured.amps()) ? -drawnWatts / measured.volts() : measured.amps();
    return new Measurement(
        measured.volts() - amps * battery.ohms(),
        measured.amps(),
        measured.share(),
        measured.charging());
  }

  private void refuseImplausible(double volts) throws SensorException {
    if (volts > HIGHEST * battery.fullVolts()
        || volts < LOWEST * battery.emptyVolts() - OFFSET_VOLTS) {
      throw new SensorException(
          "%s V is implausible for a battery of %s to %s V; check the wiring, gauge.divider and battery.cells"
              .formatted(
                  Decimal.format(volts, 3),
                  Decimal.format(battery.emptyVolts(), 3),
                  Decimal.format(battery.fullVolts(), 3)));
    }
  }

  private void refuseStuck(Measurement measured, double drawn) throws SensorException {
    if (!measured.equals(repeated)) {
      repeated = measured;
      repeats = 0;
      drawnBeforeRepeats = drawn;
    } else if (++repeats >= STUCK_READINGS && drawn - drawnBeforeRepeats > stuckJoules) {
      throw new SensorException(
          "the reading is stuck: it has not changed while the node drew more than gauge.stuck_after of the battery");
    }
  }
}
