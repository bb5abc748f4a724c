package org.hushwatt.hardware.sensor;

/** Something that measures a battery. One thread uses it, and may wait for a conversion. */
public interface Sensor extends AutoCloseable {
  /** A fresh measurement. Every wait has a time-out. */
  Measurement measure() throws SensorException;

  @Override
  default void close() {}
}
