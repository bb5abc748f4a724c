package org.hushwatt.emulator;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.hushwatt.compiler.slots.Months;

/** Worlds whose slots are running in the background. Closing it ends them. */
public interface Emulation extends AutoCloseable {
  List<World> worlds();

  /** Completes when all the slots that were asked for have run, or one has failed. */
  CompletableFuture<Void> finished();

  /** The state of the node or nodes, in a few words. */
  String state();

  /** The half-width of the 95% interval of the Worlds' mean rate; NaN where there is none. */
  default double halfWidth() {
    // The Worlds are alike, so a few tell how far each may stray.
    return Math.sqrt(
        worlds().stream()
                .limit(16)
                .mapToDouble(world -> Math.pow(world.halfWidth(), 2))
                .average()
                .orElseThrow()
            / worlds().size());
  }

  /** The worst of any World; empty without weather. */
  default Optional<Months.Result> worstMonth() {
    return worlds().stream().flatMap(world -> world.worstMonth().stream()).max(Months.WORSE);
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
