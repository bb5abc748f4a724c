package org.hushwatt.console.cli;

/** A command could not do its job, though its input was fine. The message is fit to show. */
public final class Failure extends RuntimeException {
  public Failure(String message) {
    super(message);
  }

  public Failure(String message, Throwable cause) {
    super(message, cause);
  }
}
