package org.hushwatt.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;
import static org.hushwatt.bridge.RadioEvent.ACCEPTED_COMMAND;
import static org.hushwatt.bridge.RadioEvent.COMMAND;
import static org.hushwatt.bridge.RadioEvent.CONNECTION;
import static org.hushwatt.bridge.RadioEvent.DAMAGED_FRAME;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.hushwatt.bridge.Radio;
import org.hushwatt.bridge.RadioEvent;
import org.hushwatt.bridge.RadioSettings;
import org.hushwatt.bridge.link.Links;
import org.hushwatt.bridge.wire.FramedRadio;
import org.hushwatt.compiler.Compiler;
import org.hushwatt.compiler.Scenario;
import org.hushwatt.hardware.emulated.EmulatedGauge;
import org.hushwatt.node.Node;
import org.hushwatt.node.mqtt.NodeId;
import org.hushwatt.testing.Needs;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The real node, on a compiled table, against the C example across a pseudo-terminal. */
class CFirmwareTest {
  private static final Duration SLOT = Duration.ofMillis(10);
  private static final String SCENARIO =
      """
      node = { slot = "10 ms", idle_power = "0 W" }
      battery = { capacity = "1 mJ" }
      harvest = { model = "bernoulli", mean = 3, max = 4, quantum = "0.1 mJ" }
      radio = { subcarriers = 4, csi = "partial", split = "whole", max_power = "50 mW", efficiency = "33%" }
      [channel]
      reference_power = "1 mW"
      receiver = { model = "nakagami", mean = 4 }
      eavesdropper = { model = "nakagami", mean = 1 }
      """;

  private final LossyWire wire = new LossyWire();
  @TempDir Path folder;
  private volatile Process firmware;
  private volatile Process socat;

  @AfterEach
  void stop() {
    Stream.of(firmware, socat).filter(process -> process != null).forEach(Process::destroy);
  }

  private void build() throws Exception {
    Process make =
        new ProcessBuilder(
                Needs.program("make").toString(),
                "-C",
                Needs.checkout("firmware-bridge/c").toString(),
                "CC=" + Needs.program("gcc"),
                "OUT=" + folder,
                "example")
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("make.log").toFile())
            .start();
    assertThat(make.waitFor()).as(Files.readString(folder.resolve("make.log"))).isZero();
  }

  private void powerUp() throws IOException {
    firmware =
        new ProcessBuilder(folder.resolve("example").toString())
            .redirectError(Redirect.appendTo(folder.resolve("commands").toFile()))
            .start();
    wire.join(firmware, () -> socat);
  }

  private void plugIn() throws IOException {
    String terminal = "pty,raw,echo=0,link=" + folder.resolve("tty");
    socat = new ProcessBuilder(Needs.program("socat").toString(), terminal, "-").start();
    wire.join(socat, () -> firmware);
  }

  private static void until(Callable<Boolean> condition) {
    await().pollInterval(SLOT).atMost(Duration.ofSeconds(90)).until(condition);
  }

  private static void awaitMore(Radio radio, RadioEvent event, int count) {
    long goal = radio.count(event) + count;
    until(() -> radio.count(event) >= goal);
  }

  @Test
  void theNodeKeepsTransmittingThroughLostBytesACutLinkAndARestart() throws Exception {
    build();
    plugIn();
    powerUp();
    var settings = new RadioSettings(SLOT, Duration.ofMillis(200), 0);
    var link = Links.serial(folder.resolve("tty").toString(), 921_600);
    try (Radio radio = new FramedRadio(link, settings, System::nanoTime);
        Node node =
            Node.builder(new NodeId("c"), new EmulatedGauge(0.001, 0.0001, () -> 0.001), radio)
                .slot(SLOT)
                .initialTable(Compiler.compile(Scenario.parse(SCENARIO)).table())
                .build()) {
      node.start();
      awaitMore(radio, ACCEPTED_COMMAND, 20);

      wire.lose(0.005);
      awaitMore(radio, DAMAGED_FRAME, 15);
      awaitMore(radio, ACCEPTED_COMMAND, 20);
      wire.lose(0);

      socat.destroy();
      until(() -> String.valueOf(radio.problem()).contains("no such device"));
      long ticks = node.ticks();
      until(() -> node.ticks() > ticks + 2);
      long commands = radio.count(COMMAND);
      until(() -> node.ticks() > ticks + 20 && lastCommand().equals("silence"));
      assertThat(radio.count(COMMAND)).isEqualTo(commands);
      plugIn();
      awaitMore(radio, ACCEPTED_COMMAND, 20);

      firmware.destroy();
      firmware.waitFor();
      long connections = radio.count(CONNECTION);
      powerUp();
      until(() -> radio.count(CONNECTION) > connections);
      awaitMore(radio, ACCEPTED_COMMAND, 20);
    }
    until(() -> lastCommand().equals("silence"));
    assertThat(commands().stream().filter(line -> line.startsWith("transmit")))
        .hasSizeGreaterThanOrEqualTo(80)
        .allSatisfy(CFirmwareTest::assertOnStepsAndAffordable);
  }

  private static void assertOnStepsAndAffordable(String command) {
    double[] milliwatts =
        Stream.of(command.split(" "))
            .skip(2)
            .mapToDouble(watts -> 1000 * Double.parseDouble(watts))
            .toArray();
    for (double power : milliwatts) {
      assertThat(power).isCloseTo(Math.rint(power), within(1e-3));
    }
    // The whole battery, 1 mJ, radiates 33 mW for a slot.
    assertThat(Arrays.stream(milliwatts).sum()).isBetween(0.999, 33.001);
  }

  private List<String> commands() throws IOException {
    return Files.readAllLines(folder.resolve("commands"));
  }

  private String lastCommand() throws IOException {
    List<String> commands = commands();
    return commands.get(commands.size() - 1);
  }
}
