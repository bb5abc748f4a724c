package org.hushwatt.emulator;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.DoubleConsumer;
import org.hushwatt.bridge.link.Link;
import org.hushwatt.bridge.wire.EmulatedFirmware;
import org.hushwatt.table.Csi;

/**
 * A World's radio on a real link, for an agent in another process or on another machine. A slot
 * passes each time that the agent is due an estimate, so the World waits while there is none.
 */
public final class ServedRadio implements Emulation {
  private static final long POLL_NANOS = 500_000;

  private final World world;
  private final Link link;
  private final CompletableFuture<Void> finished;
  private volatile boolean closing;
  private volatile long agentSlotMicros;

  /** Starts serving, and takes over closing the link. {@code battery} hears of every change. */
  public ServedRadio(World world, Link link, Csi observed, DoubleConsumer battery, long slots) {
    this.world = world;
    this.link = link;
    finished =
        CompletableFuture.runAsync(
            () -> serve(observed, battery, slots), work -> new Thread(work, "radio").start());
  }

  private void serve(Csi observed, DoubleConsumer battery, long slots) {
    EmulatedFirmware firmware =
        new EmulatedFirmware(link, world.terms().radio(), System::nanoTime, world);
    long begun = 0;
    while (!closing) {
      firmware.service();
      boolean due = firmware.due() && link.problem() == null;
      if (due && begun > 0) {
        world.settle(1);
      }
      battery.accept(world.stored());
      if (due) {
        agentSlotMicros = firmware.slotMicros();
        if (begun++ == slots) {
          return;
        }
        world.fade();
        world.showTo(firmware, observed);
      }
      LockSupport.parkNanos(POLL_NANOS);
    }
  }

  @Override
  public List<World> worlds() {
    return List.of(world);
  }

  @Override
  public CompletableFuture<Void> finished() {
    return finished;
  }

  /** A scenario without units has no slot of its own, so the agent's counts. */
  @Override
  public double slotSeconds() {
    return world.terms().inJoules() ? world.terms().slotSeconds() : agentSlotMicros / 1e6;
  }

  @Override
  public String state() {
    String problem = link.problem();
    return problem == null ? "link up" : "link down: " + problem;
  }

  @Override
  public void close() {
    closing = true;
    finished.exceptionally(reportedByFinished -> null).join();
    link.close();
  }
}
