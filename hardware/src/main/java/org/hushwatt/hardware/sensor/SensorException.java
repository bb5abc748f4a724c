package org.hushwatt.hardware.sensor;

/** A measurement failed or cannot be true. The message says why, and what to do. */
public final class SensorException extends Exception {
  /** Carries no stack trace: a broken wire throws one for every reading. */
  public SensorException(String message) {
    super(message, null, false, false);
  }

  /** Pi4J wraps the system's own words, which are the useful ones, several times over. */
  static String rootCause(Throwable failure) {
    Throwable root = failure;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    return root.getMessage() == null ? root.getClass().getSimpleName() : root.getMessage();
  }
}
