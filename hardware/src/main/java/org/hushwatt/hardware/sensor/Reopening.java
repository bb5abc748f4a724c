package org.hushwatt.hardware.sensor;

import org.jspecify.annotations.Nullable;

/**
 * Opens a driver when first needed and afresh after each failure, so faults clear by themselves.
 */
final class Reopening implements Sensor {
  /** Makes a driver, opening its device. */
  @FunctionalInterface
  interface Driver {
    Sensor open(Buses buses, Pause pause) throws SensorException;
  }

  private final Driver driver;
  private final Buses buses;
  private final Pause pause;
  private @Nullable Sensor open;

  Reopening(Driver driver, Buses buses, Pause pause) {
    this.driver = driver;
    this.buses = buses;
    this.pause = pause;
  }

  @Override
  public Measurement measure() throws SensorException {
    try {
      if (open == null) {
        open = driver.open(buses, pause);
      }
      return open.measure();
    } catch (SensorException e) {
      close();
      throw e;
    }
  }

  @Override
  public void close() {
    open = null;
    buses.release();
  }
}
