package org.hushwatt.fleet;

import java.io.IOException;

/** An operation on a fleet could not be done. The message is complete, and fit to show. */
public final class FleetException extends IOException {
  public FleetException(String message) {
    super(message);
  }
}
