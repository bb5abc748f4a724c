package org.hushwatt.hardware.battery;

import org.hushwatt.hardware.sensor.Measurement;
import org.hushwatt.hardware.sensor.SensorException;

/** How much energy a measurement stands for. A model may remember earlier measurements. */
@FunctionalInterface
public interface BatteryModel {
  /**
   * The joules that can be drawn.
   *
   * @param measured with the voltage that the battery would show at no load
   * @param seconds since the measurement before, or 0 for the first
   * @throws SensorException if the measurement lacks what the model needs
   */
  double joules(Measurement measured, double seconds) throws SensorException;
}
