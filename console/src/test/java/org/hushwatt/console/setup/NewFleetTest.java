package org.hushwatt.console.setup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.hushwatt.console.Run;
import org.hushwatt.fleet.Fleet;
import org.hushwatt.fleet.setup.FleetFolder;
import org.hushwatt.fleet.setup.OperatorSettings;
import org.hushwatt.node.mqtt.Broker;
import org.hushwatt.node.mqtt.Connection;
import org.hushwatt.node.mqtt.Message;
import org.hushwatt.node.mqtt.NodeId;
import org.hushwatt.table.Coding;
import org.hushwatt.table.Csi;
import org.hushwatt.table.Regime;
import org.hushwatt.table.Split;
import org.hushwatt.table.Table;
import org.hushwatt.testing.Mosquitto;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What {@code init} and {@code enrol} write, run as it is on a real Mosquitto. */
@Timeout(120)
@Tag("slow")
class NewFleetTest {
  private static final String STATUS = "{\"version\":0,\"state\":\"silent\",\"highest_version\":0}";
  private static final String SENSOR = "homeassistant/sensor/north/site_battery/config";

  @TempDir Path folder;
  private Path fleet;
  private int port;

  @BeforeEach
  void init() {
    fleet = folder.resolve("my fleet");
    // Below the range from which the kernel picks ports, so the next two are free as well.
    port = 20_000 + new Random().nextInt(10_000);
    Run.of(
            "init",
            fleet,
            "--host",
            "127.0.0.1",
            "--port",
            port,
            "--prefix",
            "site",
            "--no-remember")
        .ok();
    run("enrol", "north", "-o", folder).ok();
  }

  private Run run(Object... arguments) {
    return Run.of(Stream.concat(Stream.of(arguments), Stream.of("--fleet", fleet)).toArray());
  }

  private Mosquitto start() throws IOException {
    return Mosquitto.startAsWritten(folder, fleet.resolve("broker/mosquitto.conf"), port);
  }

  private Broker asNode(int listener) {
    return Broker.at("mqtts://127.0.0.1:" + listener)
        .withAuthority(fleet.resolve("ca.crt"))
        .withCertificate(fleet.resolve("nodes/north.crt"), fleet.resolve("nodes/north.key"));
  }

  private void leaveRetainedTopics(String availability) throws Exception {
    try (Connection node = asNode(port).connect(1000, message -> {})) {
      node.publish(Message.retained("site/north/policy/status", STATUS)).get();
      node.publish(Message.retained(SENSOR, "{\"state_topic\":\"site/north/telemetry\"}")).get();
      node.publish(Message.retained("site/north/availability", availability)).get();
    }
  }

  private Run publish(String timeout) throws IOException {
    Regime regime = new Regime(1, Csi.FULL, Coding.VARIABLE, Split.OPTIMAL);
    Path table =
        Files.write(folder.resolve("t.hwt"), Table.ofPrices(regime, new double[] {1}).bytes());
    return run("publish", table, "--all", "--tables", folder, "--timeout", timeout);
  }

  @Test
  void operatorsShareOneCertificateAndANodeCannotUseTheirPort() throws Exception {
    try (Mosquitto broker = start()) {
      leaveRetainedTopics("offline");
      OperatorSettings operator = OperatorSettings.of(new FleetFolder(fleet));
      try (Fleet watch = Fleet.following(operator.broker(), operator.topics(), List.of())) {
        publish("1s").ok();
        assertThat(
                watch.await(
                    Duration.ofSeconds(30), () -> watch.node(new NodeId("north")).offered() == 1))
            .isTrue();
      }
      assertThatThrownBy(() -> asNode(port + 2).connect(1000, message -> {}))
          .isInstanceOf(IOException.class);
    }
  }

  @Test
  void anOfferToASleepingNodeOutlastsACrashOfTheBroker() throws Exception {
    try (Mosquitto broker = start()) {
      leaveRetainedTopics("offline");
      publish("30s").ok();
      broker.restart();
      assertThat(run("status", "--json").ok().number("nodes", 0, "waiting_version")).isEqualTo(1);
    }
  }

  @Test
  void forgetClearsEveryTopicAndSaysWhenTheRulesForbidIt() throws Exception {
    try (Mosquitto broker = start()) {
      leaveRetainedTopics("offline");
      publish("1s").ok();
      assertThat(run("forget", "north", "nroth").err()).contains("holds nothing of nroth");
      assertThat(run("forget", "north", "--json").ok().json("nodes", 0, "cleared"))
          .isEqualTo(
              List.of(
                  SENSOR,
                  "site/north/availability",
                  "site/north/policy/desired",
                  "site/north/policy/status"));
      assertThat(run("status").ok().out()).startsWith("0 nodes");

      Files.writeString(
          fleet.resolve("broker/operators.acl"),
          "user operator\ntopic read site/#\ntopic write site/+/policy/desired\n");
      broker.restart();
      leaveRetainedTopics("offline");
      Run denied = run("forget", "north");
      assertThat(denied.exit()).isEqualTo(1);
      assertThat(denied.err()).contains("must let the operator write site/+/availability");
    }
  }

  @Test
  void aRunningNodeIsForgottenOnlyByForce() throws Exception {
    try (Mosquitto broker = start();
        Connection node = asNode(port).connect(1000, message -> {})) {
      String report = ",\"node\":{\"report_every_s\":60,\"time\":\"" + Instant.now() + "\"}}";
      node.publish(Message.retained("site/north/policy/status", STATUS.replace("}", report))).get();
      node.publish(Message.retained("site/north/availability", "online")).get();
      assertThat(run("forget", "north").err()).contains("north is still running");
      run("forget", "north", "--force").ok();
    }
  }

  @Test
  void everyKeyIsItsOwnersAloneAndOutlastsARenewal() throws IOException {
    Map<Path, String> keys = new HashMap<>();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(path -> path.toString().matches(".*\\.(key|zip)")).toList()) {
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
            .isEqualTo("rw-------");
        if (file.toString().endsWith(".key")) {
          keys.put(file, Files.readString(file));
        }
      }
    }
    assertThat(Run.of("init", fleet, "--host", "hub", "--no-remember").err())
        .contains("is a fleet already");
    Run renewed = Run.of("init", fleet, "--host", "hub", "--renew", "--no-remember", "--json").ok();
    assertThat(renewed.json("node_url")).isEqualTo("mqtts://hub:" + port);
    assertThat(run("enrol", "north", "-o", folder).ok().out()).contains("renews north");
    assertThat(keys).hasSize(5).allSatisfy((file, key) -> assertThat(file).hasContent(key));
  }

  @Test
  void aWrongHostOrIdWritesNothing() {
    Path other = folder.resolve("other");
    for (String host : List.of("mqtts://hub", "hub:8883", "a\nlistener 1", "300.1.1.1")) {
      assertThat(Run.of("init", other, "--host", host, "--no-remember").exit())
          .as(host)
          .isEqualTo(2);
    }
    assertThat(other).doesNotExist();
    assertThat(run("enrol", "south", "../east", "-o", folder).exit()).isEqualTo(2);
    assertThat(folder.resolve("south.zip")).doesNotExist();
  }
}
