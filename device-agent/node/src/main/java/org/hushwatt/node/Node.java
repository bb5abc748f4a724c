package org.hushwatt.node;

import static java.util.concurrent.TimeUnit.SECONDS;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;
import org.hushwatt.bridge.Radio;
import org.hushwatt.hardware.BatteryGauge;
import org.hushwatt.node.control.ControlLoop;
import org.hushwatt.node.control.SlotTimer;
import org.hushwatt.node.mqtt.NodeId;
import org.hushwatt.node.mqtt.PolicyStatus;
import org.hushwatt.node.plan.Planner;
import org.hushwatt.node.settings.NodeSettings;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/**
 * A node, on real or emulated hardware. It has two jobs, and each runs on a thread of its own or by
 * hand: slots ({@link #tick}), which never wait, and the service loop ({@link #serve}), which takes
 * updates and talks to the disk and the broker. {@link #start} gives a thread to both.
 *
 * @apiNote Stable API.
 */
public final class Node implements AutoCloseable {
  private static final long CONTROL_GRACE_NANOS = SECONDS.toNanos(10);
  private static final long SERVICE_GRACE_NANOS = SECONDS.toNanos(120);
  private static final long CONTROL_STOP_NANOS = SECONDS.toNanos(3);
  private static final long SERVICE_STOP_NANOS = SECONDS.toNanos(10);

  private final NodeSettings settings;
  private final ControlLoop control;
  private final ServiceLoop service;
  private final Worker controlThread = new Worker();
  private final Worker serviceThread;
  private final AtomicBoolean closed = new AtomicBoolean();
  private String lastFailure = "";

  Node(NodeSettings settings, ControlLoop control, ServiceLoop service, Worker serviceThread) {
    this.settings = settings;
    this.control = control;
    this.service = service;
    this.serviceThread = serviceThread;
  }

  /** The gauge and the radio stay the caller's, to be closed after the node. */
  public static NodeBuilder builder(NodeId id, BatteryGauge gauge, Radio radio) {
    return new NodeBuilder(id, gauge, radio);
  }

  /** Runs the node in real time, on two daemon threads. */
  public void start() {
    start(settings.slot(), () -> {}, () -> {});
  }

  /**
   * As {@link #start()}, for a bench: a slot every {@code pace}, whatever length it stands for,
   * with the bench's own work before and after it on the same thread.
   */
  public void start(Duration pace, Runnable beforeSlot, Runnable afterSlot) {
    startService();
    SlotTimer timer = new SlotTimer(pace.toNanos());
    controlThread.start(
        "control " + settings.id(),
        () -> {
          long now = System.nanoTime();
          if (timer.nanosUntilDue(now) <= 0) {
            long lateNanos = timer.begin(now);
            beforeSlot.run();
            control.tick(timer.missed(), lateNanos);
            afterSlot.run();
          }
          return timer.nanosUntilDue(System.nanoTime());
        },
        control::silence);
  }

  /** Gives the service loop its thread, and leaves the slots to the caller. */
  public void startService() {
    serviceThread.start("service " + settings.id(), this::serveSafely, service::close);
  }

  /** Runs one slot now. Not for a node that was {@linkplain #start() started}. */
  public void tick() {
    control.tick(0, 0);
  }

  /** As {@link #tick()}, for a caller that keeps time itself and has fallen behind. */
  public void tick(long missedSlots, long lateNanos) {
    control.tick(missedSlots, lateNanos);
  }

  /** Does the service loop's work that is due. Only for a node whose service has no thread. */
  public void serve() {
    service.serve();
  }

  private long serveSafely() {
    try {
      return service.serve();
    } catch (RuntimeException e) {
      if (!e.toString().equals(lastFailure)) {
        lastFailure = e.toString();
        Logger.error(e, "{}: the service failed, and carries on", settings.id());
      }
      return SECONDS.toNanos(1);
    }
  }

  /** How many slots have run. This and the next three may be asked from any thread. */
  public long ticks() {
    return control.ticks();
  }

  /** What the node last reported on {@code policy/status}. */
  public PolicyStatus status() {
    return service.status();
  }

  /** The table in force, if there is one. */
  @Nullable Planner planner() {
    return control.planner();
  }

  /** Whether the broker has the node's connection open. */
  boolean isConnected() {
    return service.isConnected();
  }

  /**
   * For a watchdog: false once one of the node's threads has died, a slot is 10 s overdue or the
   * service has been stuck for 2 minutes. A lost broker, gauge or radio does not count: a restart
   * would not help.
   */
  public boolean isAlive() {
    return !closed.get()
        && controlThread.isAlive(CONTROL_GRACE_NANOS)
        && serviceThread.isAlive(SERVICE_GRACE_NANOS);
  }

  /**
   * Silences the radio, sends or saves the last telemetry and says {@code offline}. Stop ticking
   * first.
   */
  @Override
  public void close() {
    boolean well = isAlive();
    if (closed.getAndSet(true)) {
      return;
    }
    if (well) {
      service.stopInOrder();
    }
    if (controlThread.isStarted()) {
      controlThread.stop(CONTROL_STOP_NANOS);
    } else {
      control.silence();
    }
    if (serviceThread.isStarted()) {
      serviceThread.stop(SERVICE_STOP_NANOS);
    } else {
      service.close();
    }
  }
}
