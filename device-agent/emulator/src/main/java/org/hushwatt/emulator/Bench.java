package org.hushwatt.emulator;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import org.hushwatt.node.mqtt.PolicyStatus;

/**
 * Runs the slots of emulated nodes. A few nodes at a pace that a thread can keep run on their own
 * timers, as in the field. Many nodes, or fast ones, share a thread for each core.
 */
public final class Bench implements Emulation {
  /** For a run that goes on until it is closed. */
  public static final long ENDLESS = Long.MAX_VALUE;

  private static final int MOST_ON_OWN_TIMERS = 16;
  private static final long SHORTEST_OWN_TURN_NANOS = 5_000_000;
  private static final long SHORTEST_REST_NANOS = 1_000_000;
  private static final long LONGEST_REST_NANOS = 100_000_000;

  /** A shared thread catches up on this much lateness, and gives up more. */
  private static final long LONGEST_BACKLOG_NANOS = 250_000_000;

  private static final Executor NEW_THREAD =
      work -> {
        Thread thread = new Thread(work, "bench");
        thread.setDaemon(true);
        thread.start();
      };

  private final List<EmulatedNode> nodes;
  private final TimeScale tempo;
  private final long slots;
  private final boolean servedByHand;
  private final List<CompletableFuture<Void>> sharedThreads = new ArrayList<>();
  private final CompletableFuture<Void> finished;
  private volatile boolean closing;

  /**
   * Starts the nodes, and takes over closing them.
   *
   * @param slots how many each World is to run, or {@link #ENDLESS}
   * @param lockstep holds each slot until the last one's recording has been dealt with
   */
  public Bench(List<EmulatedNode> nodes, TimeScale tempo, long slots, boolean lockstep) {
    this.nodes = List.copyOf(nodes);
    this.tempo = tempo;
    this.slots = slots;
    boolean ownTimers =
        nodes.size() <= MOST_ON_OWN_TIMERS && tempo.turnNanos() >= SHORTEST_OWN_TURN_NANOS;
    servedByHand = lockstep && !ownTimers;
    finished = all(ownTimers ? nodes.stream().map(this::startOwnTimer).toList() : startShared());
  }

  private CompletableFuture<Void> startOwnTimer(EmulatedNode emulated) {
    CompletableFuture<Void> done = new CompletableFuture<>();
    emulated
        .node()
        .start(
            tempo.turn(),
            () -> {
              if (!done.isDone()) {
                emulated.beforeSlot();
              }
            },
            () -> {
              long left = slots - emulated.world().account().slots();
              if (left > 0) {
                emulated.afterSlot(Math.min(tempo.stride(), left));
              }
              if (left <= tempo.stride()) {
                done.complete(null);
              }
            });
    return done;
  }

  private List<CompletableFuture<Void>> startShared() {
    if (!servedByHand) {
      nodes.forEach(emulated -> emulated.node().startService());
    }
    int threads = Math.min(nodes.size(), Runtime.getRuntime().availableProcessors());
    for (int i = 0; i < threads; i++) {
      List<EmulatedNode> share =
          nodes.subList(i * nodes.size() / threads, (i + 1) * nodes.size() / threads);
      sharedThreads.add(CompletableFuture.runAsync(() -> runShare(share), NEW_THREAD));
    }
    return sharedThreads;
  }

  private void runShare(List<EmulatedNode> share) {
    long start = System.nanoTime();
    long turns = 0;
    long left = slots;
    while (left > 0 && !closing) {
      long late = tempo.turnNanos() == 0 ? 0 : lateness(start, turns);
      if (late < 0) {
        LockSupport.parkNanos(Math.max(SHORTEST_REST_NANOS, Math.min(-late, LONGEST_REST_NANOS)));
        continue;
      }
      long givenUp = late > LONGEST_BACKLOG_NANOS ? (long) (late / tempo.turnNanos()) : 0;
      long stride = Math.min(tempo.stride(), left);
      for (EmulatedNode emulated : share) {
        emulated.beforeSlot();
        // Falling short of a speed-up is the bench's failing, and no missed slot of the node's.
        if (tempo.speed() > 1) {
          emulated.node().tick();
        } else {
          emulated.node().tick(givenUp, (long) (late - givenUp * tempo.turnNanos()));
        }
        emulated.afterSlot(stride);
        if (servedByHand) {
          emulated.node().serve();
        }
      }
      turns += 1 + givenUp;
      left -= stride;
    }
  }

  private long lateness(long start, long turns) {
    return System.nanoTime() - start - (long) (turns * tempo.turnNanos());
  }

  @Override
  public List<World> worlds() {
    return nodes.stream().map(EmulatedNode::world).toList();
  }

  @Override
  public CompletableFuture<Void> finished() {
    return finished;
  }

  @Override
  public String state() {
    return nodes.stream()
        .map(emulated -> describe(emulated.node().status()))
        .collect(Collectors.groupingBy(state -> state, TreeMap::new, Collectors.counting()))
        .entrySet()
        .stream()
        .map(count -> (nodes.size() > 1 ? count.getValue() + " " : "") + count.getKey())
        .collect(Collectors.joining(", "));
  }

  private static String describe(PolicyStatus status) {
    return switch (status.state()) {
      case SILENT -> "silent";
      case TRIAL -> "trying version " + status.version();
      case ACTIVE -> "on version " + status.version();
    };
  }

  /** Each node waits for the broker to hear that it is offline, so they close side by side. */
  @Override
  public void close() {
    closing = true;
    all(sharedThreads).exceptionally(reportedByFinished -> null).join();
    all(nodes.stream().map(node -> CompletableFuture.runAsync(node::close, NEW_THREAD)).toList())
        .join();
  }

  private static CompletableFuture<Void> all(List<CompletableFuture<Void>> parts) {
    return CompletableFuture.allOf(parts.toArray(new CompletableFuture<?>[0]));
  }
}
