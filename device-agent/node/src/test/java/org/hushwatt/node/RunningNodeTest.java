package org.hushwatt.node;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.Semaphore;
import org.awaitility.Awaitility;
import org.hushwatt.bridge.Capabilities;
import org.hushwatt.bridge.RadioSettings;
import org.hushwatt.node.mqtt.Broker;
import org.hushwatt.node.mqtt.Message;
import org.hushwatt.node.mqtt.Topics.Leaf;
import org.hushwatt.node.store.Disk;
import org.hushwatt.testing.Mosquitto;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The node on its own threads, in real time. */
public class RunningNodeTest {
  private static final Duration BRIEFLY = Duration.ofMillis(100);

  private final NodeEnvironment world =
      new NodeEnvironment(Capabilities.unlimited(2), System::nanoTime, 1);
  private final NodeBuilder builder =
      Node.builder(Rig.ID, world, world.newRadio(RadioSettings.forSlot(Duration.ofSeconds(1))))
          .inQuanta()
          .trust(List.of(Offers.OPERATOR.getPublic()))
          .trial(BRIEFLY)
          .telemetryEvery(BRIEFLY)
          .longestRetry(BRIEFLY);

  @Test
  void keepsTheContractWithMosquittoThroughOutages(@TempDir Path folder) throws IOException {
    try (Mosquitto mosquitto = Mosquitto.start(folder);
        Node node = builder.broker(Broker.at(mosquitto.url())).stateFolder(folder).build()) {
      mosquitto.stop();
      node.start(NodeEnvironment.SLOT, world::beforeSlot, world::afterSlot);
      await(() -> node.ticks() > 10);

      for (int version = 1; version <= 2; version++) {
        mosquitto.restart();
        Path heard = mosquitto.subscribe("hushwatt/#");
        awaitText(heard, "hushwatt/ridge-7/availability online");
        awaitText(heard, "policy/status {\"version\":" + (version - 1));
        Path offer = Files.write(folder.resolve("offer"), Offers.signed(Offers.STEADY, version));
        mosquitto.publishRetained(Rig.topic(Leaf.DESIRED), offer);
        awaitText(heard, "{\"version\":" + version + ",\"state\":\"active\"");
        awaitText(heard, "\"policy_version\":" + version);
      }

      assertThat(node.isAlive()).isTrue();
      node.close();
      awaitText(mosquitto.subscribe(Rig.topic(Leaf.AVAILABILITY)), "offline");
      assertThat(world.transmissions).isPositive();
      assertThat(world.overdrafts).isZero();
    }
  }

  @Test
  void slotsGoOnWhileASwapIsStuckOnTheDisk() {
    Semaphore stuck = new Semaphore(0);
    SimulatedBroker broker = new SimulatedBroker();
    broker.publish(new Message(Rig.topic(Leaf.DESIRED), Offers.signed(Offers.LAVISH, 1), true));
    Disk slow =
        new SimulatedDisk() {
          @Override
          public void sync(String name) {
            stuck.acquireUninterruptibly();
          }
        };
    try (Node node = builder.initialTable(Offers.STEADY).broker(broker).disk(slow).build()) {
      node.start(NodeEnvironment.SLOT, world::beforeSlot, world::afterSlot);
      await(stuck::hasQueuedThreads);
      long transmissions = world.transmissions;
      long ticks = node.ticks();
      await(() -> node.ticks() > ticks + 20);
      assertThat(world.transmissions).isGreaterThan(transmissions);
      assertThat(node.status().version()).isZero();

      stuck.release(100);
      await(() -> node.status().version() == 1);
    }
  }

  @Test
  void theWatchdogSeesAThreadThatHasDiedOrIsOverdue() {
    try (Node node = builder.build()) {
      node.start(
          NodeEnvironment.SLOT,
          () -> {
            Thread.currentThread().setUncaughtExceptionHandler((thread, error) -> {});
            throw new StackOverflowError();
          },
          () -> {});
      await(() -> !node.isAlive());
      assertThatThrownBy(node::start).isInstanceOf(IllegalStateException.class);
    }

    Semaphore stuck = new Semaphore(0);
    Worker worker = new Worker();
    worker.start(
        "stuck",
        () -> {
          stuck.acquireUninterruptibly();
          return Long.MAX_VALUE / 2;
        },
        () -> {});
    await(() -> !worker.isAlive(BRIEFLY.toNanos()));
    stuck.release(2);
    await(() -> worker.isAlive(BRIEFLY.toNanos()));
    worker.stop(BRIEFLY.toNanos());
  }

  static void awaitText(Path file, String text) {
    await(() -> new String(Files.readAllBytes(file), ISO_8859_1).contains(text));
  }

  public static void await(Callable<Boolean> condition) {
    Awaitility.await()
        .pollInterval(Duration.ofMillis(10))
        .atMost(Duration.ofSeconds(100))
        .until(condition);
  }
}
