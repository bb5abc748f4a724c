package org.hushwatt.node.agent;

import java.nio.file.Path;
import java.time.Instant;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.hushwatt.bridge.Radio;
import org.hushwatt.hardware.BatteryGauge;
import org.hushwatt.node.Node;
import org.hushwatt.node.NodeBuilder;
import org.tinylog.Logger;

/** {@code hushwatt-agent run}: starts the node, runs its watchdog, and stops it on a signal. */
final class AgentRun {
  /** Less than the unit's TimeoutStopSec, and more than the node takes to give up on a broker. */
  private static final long STOP_SECONDS = 15;

  private final CountDownLatch stopAsked = new CountDownLatch(1);
  private final CountDownLatch stopped = new CountDownLatch(1);

  private long certificateDueNanos = System.nanoTime();

  private AgentRun() {}

  /** Returns after a signal, and throws if the node cannot start or its threads have died. */
  static void untilStopped(AgentConfig config, Arguments arguments) throws InterruptedException {
    AgentRun run = new AgentRun();
    Thread hook = new Thread(run::onSignal, "stop");
    Runtime.getRuntime().addShutdownHook(hook);
    try {
      run.run(config, arguments);
    } finally {
      if (run.stopAsked.getCount() > 0) {
        Runtime.getRuntime().removeShutdownHook(hook);
      }
      run.stopped.countDown();
    }
  }

  @SuppressWarnings("try") // The lock is only held.
  private void run(AgentConfig config, Arguments arguments) throws InterruptedException {
    config.gauge.warning().ifPresent(warning -> Logger.warn("{}", warning));
    try (StateLock lock = StateLock.acquire(config.stateFolder);
        BatteryGauge gauge = config.gauge.start(config.stateFolder);
        Radio radio = config.radio.open(config.radio.settings)) {
      NodeBuilder builder = config.node(gauge, radio);
      Path recording = arguments.recording();
      if (recording != null) {
        builder.record(recording, arguments.recordingBytes());
      }
      try (Node node = builder.build()) {
        node.start();
        Logger.info(
            "{}: running{}",
            config.id,
            radio.advisory() ? " in advisory mode: it reports decisions and sets no powers" : "");
        warnOfCertificate(config);
        BooleanSupplier alive =
            () -> {
              warnOfCertificate(config);
              return node.isAlive();
            };
        if (!new Watchdog(Systemd.from(System.getenv())).watch(alive, stopAsked)) {
          throw new IllegalStateException("the control loop or its service has stopped");
        }
      }
    }
    Logger.info("{}: stopped, with the radio silent", config.id);
  }

  /** At the start, and then once a day. */
  private void warnOfCertificate(AgentConfig config) {
    if (System.nanoTime() - certificateDueNanos < 0) {
      return;
    }
    certificateDueNanos = System.nanoTime() + TimeUnit.DAYS.toNanos(1);
    config.broker.flatMap(broker -> broker.certificateCheck(config.id)).stream()
        .flatMap(check -> check.run(Instant.now()).stream())
        .forEach(result -> Logger.warn("{}: {}", config.id, result.detail()));
  }

  private void onSignal() {
    stopAsked.countDown();
    try {
      // A JVM that ends on a signal reports it as a failure, though this is the way to stop a node.
      Runtime.getRuntime().halt(stopped.await(STOP_SECONDS, TimeUnit.SECONDS) ? 0 : 1);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
