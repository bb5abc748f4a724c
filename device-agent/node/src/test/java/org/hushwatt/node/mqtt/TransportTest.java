package org.hushwatt.node.mqtt;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.logging.Handler;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.logging.StreamHandler;
import org.hushwatt.testing.Mosquitto;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class TransportTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"ws", "wss"})
  void webSocketCarriesMessagesUnderTheSameLimit(String scheme) throws Exception {
    Authority ca = new Authority(folder).withBroker();
    boolean secure = scheme.equals("wss");
    // Several frames long. Mosquitto passes only about 40 kB a second over WebSocket.
    byte[] payload = new byte[20_000];
    new Random(1).nextBytes(payload);
    BlockingQueue<Message> heard = new LinkedBlockingQueue<>();
    try (Mosquitto mosquitto =
        Mosquitto.start(
            folder,
            port ->
                // Mosquitto wants a plain listener too. Without socket_domain, the other would
                // listen on every address.
                "listener %d 127.0.0.1\nallow_anonymous true\n".formatted(Mosquitto.freePort())
                    + (secure ? ca.listener(port) : "listener " + port + " 127.0.0.1")
                    + "\nprotocol websockets\nsocket_domain ipv4")) {
      Broker plain = Broker.at(scheme + "://127.0.0.1:" + mosquitto.port());
      Broker broker = secure ? plain.withAuthority(ca.file("ca.crt")) : plain;
      try (Connection connection = broker.connect(payload.length, heard::add)) {
        connection.subscribe("a").get();
        connection.publish(new Message("a", new byte[40_000], false)).get();
        connection.publish(new Message("a", payload, false)).get();

        assertThat(heard.take().payload()).hasSize(payload.length + 1);
        assertThat(heard.take().payload()).isEqualTo(payload);
      }
    }
  }

  @Test
  void aWebServerThatOpensNoWebSocketIsQuoted() throws IOException {
    try (ServerSocket server = listen()) {
      Connection attempt = open(Broker.at("ws://127.0.0.1:" + server.getLocalPort()).endpoint());
      try (Socket client = server.accept()) {
        client.getOutputStream().write("HTTP/1.1 404 Not Found\r\n\r\n".getBytes(US_ASCII));
        assertThat(attempt.ended().join()).contains("404 Not Found", "the path");
      }
    }
  }

  @Test
  void everyAddressOfANameIsTried() throws Exception {
    InetAddress[] addresses = {
      InetAddress.getByAddress(new byte[] {127, 0, 0, 2}), InetAddress.getLoopbackAddress()
    };
    try (Mosquitto mosquitto = Mosquitto.start(folder)) {
      HostAddresses host = new HostAddresses("broker", name -> addresses);
      Endpoint broker =
          new Endpoint(host, mosquitto.port(), null, null, null, Duration.ofSeconds(30));
      for (int attempt = 0; attempt < 2; attempt++) {
        try (Connection connection = open(broker)) {
          assertThat(connection.opened()).succeedsWithin(Duration.ofSeconds(60));
        }
      }
    }
  }

  @Test
  void anExpiredCertificateIsNamedAndItsRenewalIsRead() throws Exception {
    Authority ca = new Authority(folder).withBroker().issueExpired("north");
    String demand = "\nrequire_certificate true\ncafile " + ca.file("ca.crt");
    try (Mosquitto mosquitto = Mosquitto.start(folder, port -> ca.listener(port) + demand)) {
      Broker broker =
          Broker.at("mqtts://127.0.0.1:" + mosquitto.port())
              .withAuthority(ca.file("ca.crt"))
              .withCertificate(ca.file("north.crt"), ca.file("north.key"));
      Instant expiry = broker.certificateExpiry().orElseThrow();
      assertThatThrownBy(() -> broker.connect(0, message -> {}))
          .hasMessageEndingWith("north.crt expired at " + expiry + "; renew it");

      ca.issue("north");
      broker.connect(0, message -> {}).close();
      assertThat(broker.certificateExpiry().orElseThrow()).isAfter(Instant.now());

      Files.writeString(ca.file("north.key"), "half written");
      broker.connect(0, message -> {}).close();
    }
  }

  @Test
  void aFailedKeepAliveEndsTheConnectionAndPahoLogsNothing() throws IOException {
    List<LogRecord> logged = new ArrayList<>();
    Handler handler =
        new StreamHandler() {
          @Override
          public synchronized void publish(LogRecord record) {
            logged.add(record);
          }
        };
    Logger.getLogger("").addHandler(handler);
    try (ServerSocket server = listen()) {
      Broker broker = Broker.at("127.0.0.1:" + server.getLocalPort());
      Connection connection = open(broker.withKeepAlive(Duration.ofSeconds(1)).endpoint());
      try (Socket client = server.accept()) {
        assertThat(client.getInputStream().readNBytes(12)).endsWith(0, 1);
        client.getOutputStream().write(new byte[] {0x20, 2, 0, 0});

        assertThat(connection.ended().join()).isEqualTo("the broker stopped answering");
        assertThat(logged).isEmpty();
      }
    } finally {
      Logger.getLogger("").removeHandler(handler);
    }
  }

  private static ServerSocket listen() throws IOException {
    return new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
  }

  private static Connection open(Endpoint broker) {
    return PahoConnection.open(broker, "test", Optional.empty(), 1000, message -> {});
  }
}
