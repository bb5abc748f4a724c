package org.hushwatt.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.hushwatt.files.Settings;
import org.hushwatt.hardware.BatteryGauge;
import org.hushwatt.hardware.GaugeSetup;
import org.hushwatt.node.Node;
import org.hushwatt.node.mqtt.Message;
import org.hushwatt.node.mqtt.PolicyStatus;
import org.hushwatt.table.Keys;
import org.hushwatt.testing.Needs;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Files that 563a723 wrote. Never write them anew. Its node learnt for an hour, and then ran for 45
 * slots of which the broker confirmed none. The keys were made for this test, and guard nothing.
 */
class SecondReleaseFilesTest {
  private static final Checkout CHECKOUT = new Checkout(Needs.checkout(""));
  private static final Path RELEASED = CHECKOUT.released("563a723");
  private static final Path MODEM = CHECKOUT.released("scenarios/modem.toml");
  private static final String DIGEST =
      "e6bc2999e217b362af6d029de0ba56c33b31a24b404258095f606ad60c94d76d";

  @TempDir Path work;

  @BeforeEach
  void copyTheFiles() throws IOException {
    try (Stream<Path> files = Files.walk(RELEASED)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Path copy = work.resolve(RELEASED.relativize(file));
        Files.createDirectories(copy.getParent());
        Files.copy(file, copy);
      }
    }
  }

  @Test
  void aTableOfFormatTwoKeepsItsDigest() {
    assertThat(run("inspect", work.resolve("node/learning.hwt"), "--json"))
        .contains("\"digest\":\"" + DIGEST + "\"");
  }

  @Test
  void theRecordingOfALearningNodeReplaysToTheSameDecisions() {
    assertThat(run("replay", work.resolve("node/slots.bin"), "--json"))
        .contains("\"slots\":45,", "\"decisions\":45,", "\"differences\":0,");
  }

  @Test
  void theSavedTelemetryIsSent() throws IOException {
    List<String> saved = telemetryOfARun(0);

    assertThat(saved.stream().mapToDouble(record -> number(record, "slots")).sum()).isEqualTo(45);
    assertThat(saved.stream().mapToDouble(record -> number(record, "spent_quanta")).sum())
        .isEqualTo(90);
  }

  @Test
  void theLearntPricesAreResumed() throws IOException {
    Files.delete(work.resolve("node/state/telemetry"));

    // A node that starts from the table reports 1.
    assertThat(number(telemetryOfARun(10).get(0), "price_drift")).isEqualTo(1.0975);
  }

  /** The count was 96.6%. The date is renewed, since a count is believed only for minutes. */
  @ParameterizedTest
  @ValueSource(strings = {"state/charge", "charge-after-a-kill"})
  void theSavedChargeIsResumed(String name) throws Exception {
    Path node = work.resolve("node");
    String line = Files.readString(node.resolve(name));
    Files.writeString(
        node.resolve("state/charge"),
        line.replaceFirst(" \\d+ ", " " + System.currentTimeMillis() + " "));
    Files.createDirectory(node.resolve("battery"));
    Files.writeString(node.resolve("battery/voltage_now"), "3330000\n");
    Files.writeString(node.resolve("battery/current_now"), "0\n");

    GaugeSetup setup = GaugeSetup.read(Settings.read(node.resolve("agent.toml")).root());
    try (BatteryGauge gauge = setup.start(node.resolve("state"))) {
      long deadline = System.nanoTime() + Duration.ofSeconds(60).toNanos();
      double energy;
      while (!((energy = gauge.available(System.nanoTime())) > 0) && System.nanoTime() < deadline) {
        Thread.sleep(5);
      }
      assertThat(energy / gauge.capacity()).isBetween(0.94, 0.966);
    }
  }

  @Test
  void theModemsRecordingIsReceived() {
    assertReceived(work.resolve("modem/letter.sigmf-data"));
  }

  @Test
  void theLinkFilesAndTheModemsTableStillSend() {
    Path modem = work.resolve("modem");
    Path frames = work.resolve("again.sigmf-data");
    run(
        "modem",
        "send",
        MODEM,
        "--table=" + modem.resolve("modem.hwt"),
        "--receiver=" + modem.resolve("receiver.json"),
        "--eavesdropper=" + modem.resolve("eavesdropper.json"),
        "--input=" + modem.resolve("letter.txt"),
        "--output=" + frames);

    assertReceived(frames);
  }

  @Test
  void theFleetsFolderIsRenewedAndEnrolsWithEveryKeyKept() {
    Path fleet = work.resolve("fleet");
    run("init", fleet, "--renew", "--no-remember");
    String enrolled = run("enrol", "ridge-7", "ridge-8", "--fleet", fleet, "-o", work, "--json");

    assertThat(enrolled).containsSubsequence("ridge-7", "\"renewed\":true", "\"renewed\":false");
    for (String name : List.of("ca.crt", "ca.key", "operator.key", "nodes/ridge-7.key")) {
      assertThat(fleet.resolve(name)).hasSameBinaryContentAs(RELEASED.resolve("fleet/" + name));
    }
  }

  private List<String> telemetryOfARun(int slots) throws IOException {
    StandInBroker broker = new StandInBroker();
    String key = Files.readString(work.resolve("fleet/operator.pub"));
    try (Node node =
        broker
            .serve(SteadyHardware.node("ridge-7", 10))
            .inQuanta()
            .trust(List.of(Keys.publicFromPem(key)))
            .stateFolder(work.resolve("node/state"))
            .build()) {
      assertThat(node.status().state()).isEqualTo(PolicyStatus.State.ACTIVE);
      assertThat(node.status().digest()).contains(DIGEST);
      broker.pass(node, slots);
      for (int round = 0; round < 10; round++) {
        node.serve();
      }
    }
    return broker.published.stream()
        .filter(message -> message.topic().endsWith("/telemetry"))
        .map(Message::text)
        .toList();
  }

  private void assertReceived(Path recording) {
    run("modem", "receive", MODEM, recording, "-o", work.resolve("received"));

    assertThat(work.resolve("received"))
        .hasSameBinaryContentAs(RELEASED.resolve("modem/letter.txt"));
  }

  private static String run(Object... arguments) {
    return Invocation.console(arguments).result();
  }

  private static double number(String json, String key) {
    return Double.parseDouble(json.replaceFirst(".*\"" + key + "\":([^,}]*).*", "$1"));
  }
}
