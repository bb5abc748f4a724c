package org.hushwatt.node.settings;

import java.util.concurrent.CompletableFuture;

/** Switches the network link of an uplink that sleeps. */
@FunctionalInterface
public interface LinkSwitch {
  /** For a link that needs no switching. */
  LinkSwitch NONE = on -> CompletableFuture.completedFuture(null);

  /** Starts to switch, and returns at once. The future must complete, even if switching fails. */
  CompletableFuture<?> turn(boolean on);
}
