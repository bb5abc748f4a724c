package org.hushwatt.node.agent;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.hushwatt.node.mqtt.Authority;
import org.hushwatt.node.mqtt.Broker;
import org.hushwatt.node.mqtt.Connection;
import org.hushwatt.node.mqtt.Message;
import org.hushwatt.node.mqtt.NodeId;
import org.hushwatt.testing.Mosquitto;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(120)
class BrokerCheckTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "max_qos 0, max_qos is not 0",
    "retain_available false, refuses retained messages",
    "max_packet_size 500, packets of only 500 bytes",
    "acl_file RULES, do not let this node publish on hushwatt/bench/availability"
  })
  void aBrokerOnWhichTheNodeWouldNotWorkFailsWithTheCause(String setting, String cause)
      throws Exception {
    Path rules = Files.writeString(folder.resolve("rules"), "topic readwrite hushwatt/other/#\n");
    String line = setting.replace("RULES", rules.toString());
    try (Mosquitto broker =
        Mosquitto.start(
            folder, port -> "listener " + port + " 127.0.0.1\nallow_anonymous true\n" + line)) {
      assertThat(check("url = '" + broker.url() + "'").line())
          .startsWith("FAIL")
          .contains(cause)
          .doesNotContain("TLS");
    }
  }

  @Test
  void aMemberThatIsDownIsAWarningWhileAnotherWorks() throws Exception {
    try (Mosquitto broker = Mosquitto.start(folder)) {
      String down = "127.0.0.1:" + Mosquitto.freePort();
      assertThat(check("url = ['" + down + "', '" + broker.url() + "']").line())
          .startsWithIgnoringCase("warn")
          .contains("cannot connect to mqtt://" + down, "subscribed and published");
    }
  }

  @Test
  void itSwitchesTheLinkOnAndLeavesNothingOnTheBroker() throws Exception {
    BlockingQueue<Message> heard = new LinkedBlockingQueue<>();
    try (Mosquitto broker = Mosquitto.start(folder)) {
      String sleeping = "url = '" + broker.url() + "'\nconnect_every = '1 h'\nlink_up = ";
      assertThat(check(sleeping + "'touch on'").line()).startsWith("ok");
      assertThat(folder.resolve("on")).exists();
      assertThat(check(sleeping + "'exit 3'").line()).startsWith("FAIL").contains("exited with 3");

      try (Connection watcher = Broker.at(broker.url()).connect(100, heard::add)) {
        watcher.subscribe("#").get();
        watcher.publish(new Message("last", new byte[1], false)).get();
        assertThat(heard.take().topic()).isEqualTo("last");
      }
    }
  }

  @Test
  void aCertificateForAnotherNodeFailsThoughTheBrokerTakesIt() throws Exception {
    Authority ca = new Authority(folder).withBroker().issue("north");
    try (Mosquitto broker = Mosquitto.start(folder, ca::listener)) {
      String files = "'\nauthority = 'ca.crt'\ncertificate = 'north.crt'\nkey = 'north.key'";
      assertThat(check("url = 'mqtts://127.0.0.1:" + broker.port() + files).line())
          .startsWith("FAIL")
          .contains("is for \"north\", but node.id is \"bench\"");
    }
  }

  @Test
  void aCertificateIsWarnedOfBeforeItExpiresAndFailsAfterwards() throws IOException {
    Path file = new Authority(folder).issue("north").file("north.crt");
    CertificateCheck check = new CertificateCheck(file, new NodeId("north"), false);
    Instant now = Instant.now().plusSeconds(1);

    assertThat(check.run(now))
        .singleElement()
        .matches(r -> r.line().matches("warn.* expires at 2.*"));
    assertThat(check.run(now.plus(Duration.ofDays(3))))
        .singleElement()
        .matches(r -> r.line().matches("FAIL.* expired at 2.*"));
  }

  @Test
  void aLinkCommandThatHangsIsStopped() {
    LinkCommands link = new LinkCommands("sleep 600", "", folder, Duration.ofMillis(100));

    assertThat(link.run(true).join().orElseThrow()).contains("link_up was stopped");
    assertThat(link.run(false).join()).isEqualTo(Optional.empty());
  }

  private CheckResult check(String lines) throws IOException, InterruptedException {
    try (Workbench bench = new Workbench(folder)) {
      AgentConfig config = AgentConfig.read(bench.config("#more", "[broker]\n" + lines));
      return new BrokerCheck(config.broker.orElseThrow(), config.id).run(false);
    }
  }
}
