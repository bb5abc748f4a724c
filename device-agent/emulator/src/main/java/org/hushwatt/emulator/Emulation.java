package org.hushwatt.emulator;

import java.util.List;
import java.util.concurrent.CompletableFuture;

/** Worlds whose slots are running in the background. Closing it ends them. */
public interface Emulation extends AutoCloseable {
  List<World> worlds();

  /** Completes when all the slots that were asked for have run, or one has failed. */
  CompletableFuture<Void> finished();

  /** The state of the node or nodes, in a few words. */
  String state();

  /** The half-width of the 95% interval of the Worlds' mean rate; NaN where there is none. */
  default double halfWidth() {
    return Math.sqrt(worlds().stream().mapToDouble(world -> Math.pow(world.halfWidth(), 2)).sum())
        / worlds().size();
  }

  /** The emulated time that one slot takes. */
  default double slotSeconds() {
    return worlds().get(0).terms().slotSeconds();
  }

  default WorldTotals account() {
    return worlds().stream().map(World::account).reduce(WorldTotals.NONE, WorldTotals::plus);
  }

  @Override
  void close();
}
