package org.hushwatt.console.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hushwatt.console.Hushwatt;
import org.hushwatt.console.Run;
import org.hushwatt.testing.Mosquitto;
import org.hushwatt.testing.Needs;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The main job with nothing of ours on the operator's side but {@code compile} and {@code sign}.
 */
class EmulateOnMosquittoTest {
  private static final Path PAPER = Needs.checkout("examples/paper.toml");

  @TempDir Path folder;
  private final List<Process> processes = new ArrayList<>();

  @AfterEach
  void endProcesses() {
    processes.forEach(process -> process.destroyForcibly().onExit().join());
  }

  @Test
  @Tag("slow")
  void aTableFromPlainToolsGoesIntoForceAndOutlastsAKill() throws Exception {
    Path key = folder.resolve("fleet.key");
    String openssl = Needs.program("openssl").toString();
    assertThat(start(openssl, "genpkey", "-algorithm", "ed25519", "-out", key).waitFor()).isZero();
    assertThat(start(openssl, "pkey", "-in", key, "-pubout", "-out", "fleet.pub").waitFor())
        .isZero();
    Path table = folder.resolve("table.hwt");
    Path offer = folder.resolve("offer.hwt");
    Run.of("compile", PAPER, "-o", table).ok();
    Run.of("sign", table, "--key", key, "--version", 5, "--node", "pi", "-o", offer).ok();

    try (Mosquitto broker = Mosquitto.start(folder)) {
      Path heard = broker.subscribe("hushwatt/pi/#");
      Process node = emulate(broker);
      awaitLine(heard, "policy/status .*\"state\":\"silent\"");
      broker.publishRetained("hushwatt/pi/policy/desired", offer);
      awaitLine(heard, "policy/status .*\"version\":5,\"state\":\"active\"");
      awaitLine(heard, "telemetry .*\"policy_version\":5,.*\"secrecy_rate\":0\\.\\d*[1-9]");
      broker.publishRetained("hushwatt/pi/policy/desired", table);
      awaitLine(heard, "policy/status .*\"version\":5,.*\"reason\":\"unsigned\"");
      node.destroyForcibly();
      awaitLine(heard, "availability offline");

      broker.restart();
      heard = broker.subscribe("hushwatt/pi/#");
      node = emulate(broker);
      awaitLine(heard, "policy/status .*\"version\":5,\"state\":\"active\"");
      node.destroy();
      assertThat(node.waitFor()).as("the exit code after SIGTERM").isZero();
      awaitLine(heard, "availability offline");
      assertThat(folder.resolve("output")).content().contains("\"overdrafts\":0");
    }
  }

  private Process emulate(Mosquitto broker) throws IOException {
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    String options = "--node pi --trust fleet.pub --state state --trial 0.2s --json --broker ";
    return start(
        Stream.concat(
                Stream.of(
                    java,
                    "-cp",
                    System.getProperty("java.class.path"),
                    Hushwatt.class.getName(),
                    "emulate",
                    PAPER),
                Stream.of((options + broker.url()).split(" ")))
            .toArray());
  }

  private Process start(Object... command) throws IOException {
    Process process =
        new ProcessBuilder(Stream.of(command).map(String::valueOf).toList())
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("output").toFile())
            .start();
    processes.add(process);
    return process;
  }

  private static void awaitLine(Path heard, String pattern) {
    await()
        .atMost(Duration.ofSeconds(90))
        .untilAsserted(
            () ->
                assertThat(Files.readString(heard, StandardCharsets.ISO_8859_1))
                    .containsPattern(Pattern.compile("hushwatt/pi/" + pattern)));
  }
}
