package org.hushwatt.hardware.sensor;

/** How a driver waits for a conversion: by sleeping, or by moving an emulated chip's time on. */
@FunctionalInterface
public interface Pause {
  void nanos(long duration);
}
