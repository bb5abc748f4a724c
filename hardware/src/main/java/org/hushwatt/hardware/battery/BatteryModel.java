package org.hushwatt.hardware.battery;

import java.util.OptionalDouble;
import org.hushwatt.hardware.sensor.Measurement;
import org.hushwatt.hardware.sensor.SensorException;

/** How much energy a measurement stands for. A model may remember earlier measurements. */
@FunctionalInterface
public interface BatteryModel {
  /**
   * The joules that can be drawn, or NaN for a measurement that is not believed unless it lasts.
   *
   * @param measured with the voltage that the battery would show at no load
   * @param seconds since the measurement before, or 0 for the first
   * @throws SensorException if the measurement lacks what the model needs
   */
  double joules(Measurement measured, double seconds) throws SensorException;

  /** The share of the charge, from a model that counts it and has begun to. Any thread may ask. */
  default OptionalDouble count() {
    return OptionalDouble.empty();
  }

  /** Before the first measurement: the count at which a run that has just ended left off. */
  default void resume(double count) {}
}
