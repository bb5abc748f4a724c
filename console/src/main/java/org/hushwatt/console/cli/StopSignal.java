package org.hushwatt.console.cli;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** Turns Ctrl-C and SIGTERM into a request to stop, and holds the process until it is closed. */
public final class StopSignal implements AutoCloseable {
  private static final int GRACE_SECONDS = 20;

  private final CompletableFuture<Void> requested = new CompletableFuture<>();
  private final CompletableFuture<Integer> exitCode = new CompletableFuture<>();
  private final Thread hook = new Thread(this::hold, "stop");

  public StopSignal() {
    Runtime.getRuntime().addShutdownHook(hook);
  }

  public CompletableFuture<Void> requested() {
    return requested;
  }

  /** Being stopped is how an endless run ends well, so the exit code is then 0. */
  public void endedWell() {
    exitCode.complete(0);
  }

  private void hold() {
    requested.complete(null);
    Runtime.getRuntime()
        .halt(exitCode.completeOnTimeout(1, GRACE_SECONDS, TimeUnit.SECONDS).join());
  }

  @Override
  public void close() {
    exitCode.complete(1);
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException alreadyStopping) {
      // The hook is running, and ends the process.
    }
  }
}
