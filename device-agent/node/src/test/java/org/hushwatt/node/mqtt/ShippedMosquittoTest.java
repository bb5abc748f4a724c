package org.hushwatt.node.mqtt;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.PublicKey;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.hushwatt.files.InputException;
import org.hushwatt.testing.Mosquitto;
import org.hushwatt.testing.Needs;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** TLS, logins and access rules, against the shipped configuration moved to loopback ports. */
@Timeout(120)
class ShippedMosquittoTest {
  private static Authority ca;
  private static Mosquitto mosquitto;
  private static Broker nodes;
  private static Broker operators;

  @BeforeAll
  static void start(@TempDir Path folder) throws IOException {
    ca = new Authority(folder.resolve("certs")).withBroker().issue("north").issue("south");
    ca.run("mosquitto_passwd", "-c -b operators.passwords operator s3cret");
    Path shipped = Needs.checkout("device-agent/node/mosquitto");
    int operatorPort = Mosquitto.freePort();
    String settings =
        Files.readString(shipped.resolve("hushwatt.conf"))
            .replace("acl_file /etc/mosquitto", "acl_file " + shipped)
            .replaceAll("/etc/mosquitto(/certs)?", ca.file("").toString())
            .replace("listener 8884", "listener " + operatorPort + " 127.0.0.1");
    mosquitto =
        Mosquitto.start(
            folder, port -> settings.replace("listener 8883", "listener " + port + " 127.0.0.1"));
    nodes = Broker.at("mqtts://127.0.0.1:" + mosquitto.port()).withAuthority(ca.file("ca.crt"));
    operators = Broker.at("mqtts://127.0.0.1:" + operatorPort).withAuthority(ca.file("ca.crt"));
  }

  @AfterAll
  static void stop() {
    if (mosquitto != null) {
      mosquitto.close();
    }
  }

  @Test
  void aNodeReachesOnlyItsOwnTopicsAndCannotOfferItselfATable() throws Exception {
    BlockingQueue<Message> operatorSees = new LinkedBlockingQueue<>();
    BlockingQueue<Message> northSees = new LinkedBlockingQueue<>();
    // As Notepad's "Unicode" saves it.
    Path password = Files.writeString(ca.file("password"), "s3cret\r\n\r\n", UTF_16);
    try (Connection operator =
            operators.withLogin("operator", password).connect(1000, operatorSees::add);
        Connection south = node("south").open("same-id", Optional.empty(), 1000, message -> {});
        Connection north = node("north").open("same-id", Optional.empty(), 1000, northSees::add)) {
      south.opened().get();
      north.opened().get();
      operator.subscribe("hushwatt/#").get();
      north.subscribe("#").get();
      for (String leaf : List.of("availability", "telemetry", "policy/status", "policy/desired")) {
        north.publish(Message.retained("hushwatt/south/" + leaf, "from north")).get();
      }
      north.publish(Message.retained("hushwatt/north/policy/desired", "from north")).get();
      north.publish(Message.retained("hushwatt/north/message", "from north")).get();
      operator.publish(Message.retained("hushwatt/north/message", "from the gateway")).get();
      assertThat(operatorSees.take().text()).isEqualTo("from the gateway");
      for (String leaf : List.of("availability", "telemetry", "policy/status")) {
        south.publish(Message.retained("hushwatt/south/" + leaf, "from south")).get();
        assertThat(operatorSees.take().text()).isEqualTo("from south");
      }

      operator.publish(Message.retained("hushwatt/south/policy/desired", "for south")).get();
      operator.publish(new Message("hushwatt/north/policy/desired", new byte[99_999], true)).get();
      assertThat(northSees.take().payload()).hasSize(1001);
    }
  }

  @Test
  void eachWayOfNotGettingInIsExplained(@TempDir Path folder) throws IOException {
    Path password = Files.writeString(folder.resolve("password"), "n0t-it");
    Authority other = new Authority(folder).issue("north");

    assertRefused(operators.withLogin("operator", password), "refused the login");
    assertRefused(nodes, "client certificate");
    assertRefused(
        nodes.withCertificate(other.file("north.crt"), other.file("north.key")),
        "client certificate");
    assertRefused(
        node("north").withAuthority(other.file("ca.crt")), "not from a trusted authority");
    assertRefused(Broker.at(mosquitto.url()), "expects TLS");
    assertRefused(
        Broker.at("mqtts://localhost:" + mosquitto.port()).withAuthority(ca.file("ca.crt")),
        "does not fit its address");
  }

  @Test
  void keysAreReadInEachFormThatOpensslWrites() throws Exception {
    ca.issue("rsa", "-newkey rsa:2048 -nodes").issue("edwards", "-newkey ed25519 -nodes");
    for (String name : List.of("rsa", "north")) {
      ca.openssl("pkey -traditional -in " + name + ".key -out old.key");
      assertThat(ca.file("old.key")).content().containsPattern("BEGIN (RSA|EC) PRIVATE KEY");
      assertThat(Pem.privateKey(ca.file("old.key"), certified(name))).isNotNull();
    }
    try (Connection connection = node("edwards").connect(1000, message -> {})) {
      assertThat(connection.opened()).isCompleted();
    }
  }

  @Test
  void wrongFilesAreNamed() throws IOException {
    ca.openssl("pkey -in north.key -aes128 -passout pass:abcd -out locked.key");
    Path north = ca.file("north.crt");

    assertThatThrownBy(() -> nodes.withCertificate(north, ca.file("locked.key")))
        .hasMessageContaining("locked.key: is encrypted");
    assertThatThrownBy(() -> nodes.withCertificate(north, ca.file("south.key")))
        .hasMessageContaining("south.key: is not the key of the certificate");
    assertThatThrownBy(() -> nodes.withAuthority(ca.file("north.key")))
        .hasMessageContaining("north.key: holds no certificate");
    assertThatThrownBy(() -> nodes.withLogin("operator", north))
        .hasMessageContaining("expected the password alone on one line");
    assertThatThrownBy(() -> Broker.at(mosquitto.url()).withAuthority(north))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("use mqtts://");
  }

  private static PublicKey certified(String name) {
    return Pem.certificates(ca.file(name + ".crt")).get(0).getPublicKey();
  }

  private static Broker node(String name) {
    return nodes.withCertificate(ca.file(name + ".crt"), ca.file(name + ".key"));
  }

  private static void assertRefused(Broker broker, String advice) {
    assertThatThrownBy(() -> broker.connect(1000, message -> {}))
        .hasMessageContaining(advice)
        .hasMessageNotContaining("n0t-it");
  }
}
