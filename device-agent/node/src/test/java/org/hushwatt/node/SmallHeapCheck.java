package org.hushwatt.node;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hushwatt.node.RunningNodeTest.await;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Predicate;
import org.hushwatt.node.mqtt.Authority;
import org.hushwatt.node.mqtt.Broker;
import org.hushwatt.node.mqtt.Connection;
import org.hushwatt.node.mqtt.Json;
import org.hushwatt.node.mqtt.Message;
import org.hushwatt.node.mqtt.PolicyStatus;
import org.hushwatt.node.mqtt.Topics.Leaf;
import org.hushwatt.table.SignedTable;
import org.hushwatt.table.Table;
import org.hushwatt.testing.Mosquitto;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The node as a process with a 16 MB heap. Too slow for every build: a CI step runs it. */
@Timeout(600)
class SmallHeapCheck {
  private final BlockingQueue<Message> heard = new LinkedBlockingQueue<>();

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void survivesAFortyMegabyteRetainedOfferAndThenTakesAGoodOne(boolean tls, @TempDir Path folder)
      throws Exception {
    Authority ca = new Authority(folder).withBroker();
    try (Mosquitto mosquitto =
        tls ? Mosquitto.start(folder, ca::listener) : Mosquitto.start(folder)) {
      String url = tls ? "mqtts://127.0.0.1:" + mosquitto.port() : mosquitto.url();
      Broker broker = tls ? Broker.at(url).withAuthority(ca.file("ca.crt")) : Broker.at(url);
      try (Connection operator = listen(broker)) {
        offer(operator, new byte[40_000_000]);
        try (NodeProcess node = new NodeProcess(folder, url, 2, NodeEnvironment.SLOT)) {
          awaitStatus(status -> status.refused().toString().contains("too_large"));
          for (int i = 0; i < 30; i++) {
            offer(operator, new byte[SignedTable.MAX_BYTES]);
          }
          offer(operator, Offers.signed(Offers.STEADY, 1));
          awaitStatus(status -> status.version() == 1 && status.refused().isEmpty());
          assertThat(node.ticks()).isPositive();
        }
        assertThat(folder.resolve("log")).content().containsOnlyOnce("too_large");
        assertThat(mosquitto.log()).containsOnlyOnce(" as hushwatt:ridge-7 ");

        operator.subscribe(Rig.topic(Leaf.AVAILABILITY)).get();
        await(() -> heard.stream().anyMatch(message -> message.text().equals("offline")));
      }
    }
  }

  @Test
  void memoryIsFlatOverAMillionSlotsAndAThousandSwaps(@TempDir Path folder) throws Exception {
    try (Mosquitto mosquitto = Mosquitto.start(folder, SmallHeapCheck::promptListener);
        Connection operator = listen(Broker.at(mosquitto.url()));
        NodeProcess node = new NodeProcess(folder, mosquitto.url(), 4, Duration.ofNanos(5000))) {
      swap(operator, 1, 100);
      long early = node.liveBytes();
      long earlyTicks = node.ticks();
      swap(operator, 101, 1100);
      await(() -> node.ticks() >= earlyTicks + 1_000_000);
      long late = node.liveBytes();

      System.out.printf("Live heap: %d KiB, then %d KiB%n", early >> 10, late >> 10);
      // The smallest object, left behind once a slot, would be 16 MB; a table a swap, some 2 MB.
      assertThat(late - early).isLessThan(200 << 10);
    }
  }

  private static String promptListener(int port) {
    return "set_tcp_nodelay true\nlistener " + port + " 127.0.0.1\nallow_anonymous true";
  }

  private void swap(Connection operator, int first, int last) throws Exception {
    for (int version = first; version <= last; version++) {
      long offered = version;
      Table table = Offers.table(4, 0.1 + version * 1e-4);
      offer(operator, Offers.signed(table, version));
      awaitStatus(status -> status.version() == offered);
    }
  }

  private Connection listen(Broker broker) throws IOException, InterruptedException {
    Connection connection = broker.connect(Json.MAX_BYTES, heard::add);
    connection.subscribe(Rig.topic(Leaf.STATUS)).join();
    return connection;
  }

  private static void offer(Connection operator, byte[] bytes) {
    operator.publish(new Message(Rig.topic(Leaf.DESIRED), bytes, true)).join();
  }

  private void awaitStatus(Predicate<PolicyStatus> wanted) throws InterruptedException {
    PolicyStatus status;
    do {
      status = PolicyStatus.fromJson(heard.take().payload()).orElseThrow();
    } while (!wanted.test(status));
  }
}
