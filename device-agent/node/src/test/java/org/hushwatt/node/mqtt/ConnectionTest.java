package org.hushwatt.node.mqtt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.hushwatt.testing.Mosquitto;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class ConnectionTest {
  @Test
  void outlivesAnOversizedMessageAndAListenerThatThrows(@TempDir Path folder) throws Exception {
    BlockingQueue<Integer> sizes = new LinkedBlockingQueue<>();
    try (Mosquitto mosquitto = Mosquitto.start(folder)) {
      Broker broker = Broker.at(mosquitto.url());
      Connection connection =
          broker.connect(
              1000,
              message -> {
                sizes.add(message.payload().length);
                throw new IllegalStateException("a bug in the listener");
              });
      connection.subscribe("a").get();
      // More than Mosquitto's window of 20, so that each must have been acknowledged.
      for (int i = 0; i < 25; i++) {
        connection.publish(new Message("a", new byte[100_000], false)).get();
        assertThat(sizes.take()).isEqualTo(1001);
      }
      assertThat(connection.ended()).isNotDone();

      mosquitto.stop();
      assertThat(connection.ended().get()).isEqualTo("the connection dropped");
      assertThat(connection.publish(Message.retained("a", "b"))).isCompletedExceptionally();
      assertThatThrownBy(() -> broker.connect(1000, message -> {}))
          .hasMessageContaining("cannot connect to " + broker)
          .hasMessageContaining("that the broker is running");
    }
  }

  @Test
  void aServerThatHangsUpAtOnceLeavesNoThreadBehind() throws IOException {
    try (ServerSocket server = new ServerSocket(0, 50, InetAddress.getLoopbackAddress())) {
      Broker broker = Broker.at("127.0.0.1:" + server.getLocalPort());
      List<Connection> attempts = new ArrayList<>();
      for (int i = 0; i < 10; i++) {
        attempts.add(broker.open("hung-up", Optional.empty(), 1000, message -> {}));
        server.accept().close();
      }
      assertThat(attempts)
          .allSatisfy(attempt -> assertThat(attempt.ended().join()).contains("before the login"));
      await()
          .atMost(Duration.ofSeconds(60))
          .until(
              () ->
                  Thread.getAllStackTraces().keySet().stream()
                      .noneMatch(thread -> thread.getName().endsWith("hung-up")));
    }
  }
}
