package org.hushwatt.node.agent;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.hushwatt.node.recording.Replay;
import org.hushwatt.table.SignedTable;
import org.hushwatt.testing.Mosquitto;
import org.hushwatt.testing.Needs;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AgentTest {
  private static final Duration PATIENCE = Duration.ofSeconds(60);

  @TempDir Path folder;

  private final ByteArrayOutputStream printed = new ByteArrayOutputStream();
  private final PrintStream out = new PrintStream(printed, true, UTF_8);
  private Workbench bench;

  @BeforeEach
  void open() throws IOException {
    bench = new Workbench(folder);
  }

  @AfterEach
  void close() {
    bench.close();
  }

  private int agent(String... words) {
    return Agent.execute(List.of(words), out, out);
  }

  private String printed() {
    return printed.toString(UTF_8);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          chek a.toml                             | perhaps for check
          run                                     | takes one configuration file
          run a.toml --recrod x                   | perhaps for --record
          run a.toml --record                     | needs a value
          run a.toml --record=x --record-mib=1    | from 4 to
          check a.toml --record x                 | --record with run
          check no-such.toml                      | no-such.toml: cannot read
          """)
  void badUsageIsOneLineAndExitsWithTwo(String words, String message) {
    assertThat(agent(words.split(" "))).isEqualTo(2);
    assertThat(printed()).contains(message).hasLineCount(1);
  }

  @Test
  void helpHasAnExample() {
    assertThat(agent("run", "--help")).isZero();
    assertThat(printed()).contains("Examples:");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "bench"   | "a/b"                                      | agent.toml:2: node.id:
          "20 ms"   | 20                                         | has no unit
          max_age   | maxage                                     | did you mean "max_age"
          max_age   | serial                                     | either serial
          127.0.0.1:| 127.0.0.1                                  | a host and port
          max_age = "5 s" | margin = 3                           | from "0 dB"
          max_age = "5 s" | margin = "-3 dB"                     | from "0 dB"
          quantum_power | #                                      | policy.quantum_power: missing
          trust =   | #                                          | policy.trust: missing
          \\#more   | [broker];url = "http://x"                  | agent.toml:20: broker.url:
          \\#more   | [broker];url = "x";prefix = "a/#"          | broker.prefix:
          \\#more   | [broker];url = "x";user = "me"             | broker.password_file: missing
          \\#more   | [broker];url = "x";link_up = "true"        | broker.connect_every: missing
          \\#more   | [broker];url = "x";keep_alive = "0.5 s"    | broker.keep_alive:
          \\#more   | [home_assistant];discovery = true          | needs a [broker]
          """)
  void aWrongValueNamesItsKey(String right, String wrong, String message) throws IOException {
    Path config = bench.config(right.replace("\\", ""), wrong.replace(';', '\n'));
    assertThat(agent("check", config.toString())).isEqualTo(2);
    assertThat(printed()).contains(message).hasLineCount(1);
  }

  @Test
  void theExampleReadsWithItsOptionalKeysToo() throws IOException {
    String example = Files.readString(Needs.checkout("examples/agent.toml"));
    String alternatives = "chip_select|shunt|path|curve|capacitance|full_voltage|empty_voltage|tcp";
    String all = example.replaceAll("(?m)^# (?!" + alternatives + ")([a-z_]+ = )", "$1");
    AgentConfig config = AgentConfig.read(Files.writeString(folder.resolve("all.toml"), all));
    assertThat(config.slot).isEqualTo(Duration.ofMillis(100));
    assertThat(config.radio.settings.marginDb()).isCloseTo(3, within(1e-9));
  }

  @Test
  void checkPassesASoundNodeAndLeavesNoTrace() throws IOException {
    try (Mosquitto broker = Mosquitto.start(folder)) {
      Path config =
          bench.config("#more", "table = 'one.hwt'\n[broker]\nurl = '" + broker.url() + "'");
      assertThat(agent("check", config.toString())).as(this::printed).isZero();
    }
    assertThat(printed())
        .contains("80% of 10 Wh", "receiver and eavesdropper", "ready to run")
        .doesNotContain("FAIL", "warn");
    assertThat(folder.resolve("state")).doesNotExist();
    assertThat(bench.transmissions).hasValue(0);
  }

  @Test
  void checkNoticesATableForAnotherRadio() throws IOException {
    assertThat(agent("check", bench.config("#more", "table = 'two.hwt'").toString(), "--json"))
        .isEqualTo(1);
    assertThat(printed())
        .startsWith("{\"ok\":false,")
        .contains("\"table\":{\"result\":\"fail\",\"detail\":\"is for 2 sub-carriers");
  }

  @Test
  void checkReportsEveryFailureInALine() throws Exception {
    Path config =
        bench.config(
            "\"power-supply\"\npath = \"battery\"", "'max17048'\nbus = 255",
            "tcp = ", "serial = 'no-such-tty' #",
            "operator.pub", "one.hwt",
            "\"state\"", "'one.hwt/state'",
            "#more",
                "table = 'operator.pub'\n[broker]\nurl = 'mqtt://127.0.0.1:"
                    + Mosquitto.freePort()
                    + "'");
    assertThat(new Check(AgentConfig.read(config), Duration.ofMillis(200)).report(out, false))
        .isFalse();
    assertThat(printed())
        .hasLineCount(8)
        .contains(
            "FAIL  gauge   there is no I2C bus /dev/i2c-255; enable I2C",
            "no-such-tty",
            "is not a folder",
            "cannot connect to",
            "6 of 7 parts failed")
        .doesNotContain("Exception");
  }

  @Test
  void theAgentTakesATableRecordsAndOnSigtermSilencesAndSaysOffline() throws Exception {
    Path recording = folder.resolve("slots.rec");
    Path log = folder.resolve("agent.log");
    try (Mosquitto broker = Mosquitto.start(folder)) {
      Path heard = broker.subscribe("hushwatt/bench/availability");
      byte[] offer =
          SignedTable.sign(Workbench.table(1), 1, Optional.empty(), bench.keys.getPrivate());
      broker.publishRetained(
          "hushwatt/bench/policy/desired", Files.write(folder.resolve("offer"), offer));
      Process agent =
          new ProcessBuilder(
                  Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                  "@" + Needs.checkout("packaging/agent-deb/files/jvm.options"),
                  "-cp",
                  System.getProperty("java.class.path"),
                  Agent.class.getName(),
                  "run",
                  bench.config("#more", "[broker]\nurl = '" + broker.url() + "'").toString(),
                  "--record",
                  recording.toString())
              .redirectErrorStream(true)
              .redirectOutput(log.toFile())
              .start();
      try {
        await().atMost(PATIENCE).until(() -> bench.transmissions.get() > 5);
        assertThat(agent("run", folder.resolve("agent.toml").toString())).isEqualTo(2);
        assertThat(printed()).contains("another agent is running on this state folder");
        agent.destroy();
        await().atMost(PATIENCE).until(() -> !agent.isAlive());
        assertThat(agent.exitValue()).as(Files.readString(log)).isZero();
        await()
            .atMost(PATIENCE)
            .until(
                () -> !bench.transmitting && Files.readString(heard).strip().endsWith("offline"));
      } finally {
        agent.destroyForcibly();
      }
    }
    assertThat(log).content(UTF_8).contains("stopped").doesNotContain("ERROR");
    Replay.Result replayed = Replay.of(recording, Optional.empty());
    assertThat(replayed.decisions()).isGreaterThan(5);
    assertThat(replayed.differences()).isZero();
  }
}
