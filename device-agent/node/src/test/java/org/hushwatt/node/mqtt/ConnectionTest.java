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
import org.junit.jupiter.api.Tag;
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
  @Tag("slow")
  void aToolMovesToTheNextMemberWithItsSubscriptionsAndEndsWithTheLast(@TempDir Path folder)
      throws Exception {
    BlockingQueue<Message> heard = new LinkedBlockingQueue<>();
    try (Mosquitto first = Mosquitto.start(folder);
        Mosquitto second = Mosquitto.start(folder);
        Connection connection =
            Broker.at(first.url() + ", " + second.url()).connect(1000, heard::add)) {
      connection.subscribe("a").get();
      first.stop();
      for (int i = 0; i < 20; i++) {
        var unused = connection.publish(Message.retained("a", "number " + i));
      }
      for (int i = 0; i < 20; i++) {
        assertThat(heard.take().text()).isEqualTo("number " + i);
      }

      second.stop();
      assertThatThrownBy(() -> connection.publish(Message.retained("a", "b")).get())
          .hasMessageContaining("that the broker is running");
      assertThat(connection.ended()).isDone();
    }
  }

  @Test
  void severalAddressesAreReadAndAWrongListIsRefused() {
    assertThat(Broker.at("a:1,b")).hasToString("mqtt://a:1,mqtt://b:1883");
    assertThat(Broker.at("ws://a/x,y, ws://b").members())
        .map(Broker::toString)
        .containsExactly("ws://a:80/x,y", "ws://b:80/mqtt");
    assertThatThrownBy(() -> Broker.at("mqtts://a,b")).hasMessageContaining("all have TLS or none");
    assertThatThrownBy(() -> Broker.at("a,".repeat(16) + "a")).hasMessageContaining("limit of 16");
    assertThatThrownBy(() -> Broker.at("mqtt://me:s3,cret@a")).hasMessageNotContaining("s3");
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
