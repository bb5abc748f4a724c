package org.hushwatt.console.policy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.hushwatt.console.Run;
import org.hushwatt.testing.Needs;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PolicyCommandsTest {
  private static final Path PAPER = Needs.checkout("examples/paper.toml");
  private static final String GOOD =
      "{\"battery\": 20, \"receiver\": [3], \"eavesdropper\": [0]}\n";

  @TempDir static Path folder;
  private static Path table;
  private static Run compiled;

  @BeforeAll
  static void compileThePapersDefaults() {
    table = folder.resolve("paper.hwt");
    compiled = Run.of("compile", PAPER, "-o", table, "--json").ok();
  }

  @Test
  void compileReportsTheRateItsProofAndTheTable() throws IOException {
    assertThat(compiled.number("secrecy_rate")).isCloseTo(0.5165655500, within(1e-9));
    assertThat(compiled.json("method")).isEqualTo("exact");
    assertThat(compiled.number("table_bytes")).isEqualTo((double) Files.size(table));
    assertThat((List<?>) compiled.json("rate_bounds")).hasSize(2);
    assertThat((List<?>) compiled.json("battery_distribution")).hasSize(31);
    assertThat(Run.of("compile", PAPER).ok().out())
        .contains("0.516565", "Proven bounds", "exact, by enumeration", "not written");
  }

  @Test
  void aWarningAboutADataFileNamesItAndEndsBeforeTheNextNote() throws IOException {
    Files.writeString(folder.resolve("near.csv"), "gain\n" + "1\n2\n3\n".repeat(20));
    Path scenario =
        Files.writeString(
            folder.resolve("captured.toml"),
            """
            battery = { capacity = 4 }
            harvest = { model = "deterministic", mean = 1 }
            radio = { csi = "partial" }
            channel.receiver = { model = "trace", file = "near.csv", order = "shuffled" }
            channel.eavesdropper = { model = "nakagami", mean = 1 }
            """);

    assertThat(Run.of("compile", scenario).ok().err()).startsWith("warning: near.csv: ");
    Run sweep = Run.of("sweep", scenario, "--vary", "battery.capacity=4", "--json").ok();
    assertThat(sweep.json("points", 0, "notes")).asString().startsWith("near.csv: ").endsWith(".");
  }

  @ParameterizedTest
  @ValueSource(strings = {"wideband", "good-bad", "supercapacitor"})
  void theExamplesCompileExactly(String name) {
    Run run = Run.of("compile", Needs.checkout("examples/" + name + ".toml"), "--json").ok();

    assertThat(run.json("method")).isEqualTo("exact");
    assertThat(run.number("secrecy_rate")).isPositive();
  }

  @Test
  void aFaultyScenarioLeavesTheOldTableAsItWas() throws IOException {
    Path faulty =
        Files.writeString(
            folder.resolve("faulty.toml"), Files.readString(PAPER).replace("max = 6", "max = 0"));
    byte[] before = Files.readAllBytes(table);

    Run run = Run.of("compile", faulty, "-o", table);

    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).hasLineCount(1).contains("faulty.toml:10: harvest.mean");
    assertThat(table).hasBinaryContent(before);
  }

  @Test
  void aTableIsNotWrittenOverItsScenario() throws IOException {
    Path copy = Files.copy(PAPER, folder.resolve("copy.toml"));

    assertThat(Run.of("compile", copy, "-o", copy).exit()).isEqualTo(2);
    assertThat(copy).hasSameBinaryContentAs(PAPER);
  }

  @Test
  void aTableIsNotWrittenOverAFileThatItsScenarioNames() throws IOException {
    Path capture = Files.writeString(folder.resolve("gains.csv"), "gain\n1\n5\n");
    String traced =
        Files.readString(PAPER)
            .replaceFirst(
                "(?s)model = \"nakagami\".*?\nm = 1", "model = \"trace\"\nfile = \"gains.csv\"");

    Run run =
        Run.of("compile", Files.writeString(folder.resolve("traced.toml"), traced), "-o", capture);

    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains("gains.csv: is an input");
    assertThat(capture).hasContent("gain\n1\n5\n");
  }

  @Test
  void inspectShowsWhatTheTableHolds() {
    Run run = Run.of("inspect", table, "--json").ok();

    assertThat(run.number("capacity")).isEqualTo(30);
    assertThat(run.json("signed")).isEqualTo(false);
    assertThat(Run.of("inspect", table).ok().out())
        .contains("full knowledge", (String) run.json("digest"));
    assertThat(Run.of("inspect", PAPER).err()).contains("paper.toml", "not a hushwatt table");
  }

  @Test
  void decideGivesTheCodeRateOfTheGainAsMeasured() {
    Run run = Run.withInput("\uFEFF\r\n" + GOOD, "decide", table).ok();
    double spend = run.number("spend");

    assertThat(spend).isBetween(2.0, 20.0);
    assertThat(run.json("powers")).asString().isEqualTo("[" + spend + "]");
    assertThat(((Number) ((List<?>) run.json("code_rates")).get(0)).doubleValue())
        .isCloseTo(Math.log(1 + 3 * spend) / Math.log(2), within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(strings = {"backlog", "backlog_bits"})
  void decideIsSilentAtABacklogOfZeroAndNeedsNoGainsThen(String key) {
    String given = GOOD.replace("}", ", \"" + key + "\": %s}");

    assertThat(Run.withInput(given.formatted(8), "decide", table).ok().out())
        .isEqualTo(Run.withInput(GOOD, "decide", table).out());
    assertThat(
            Run.withInput(
                    given.formatted(0) + "{\"battery\": 9, \"" + key + "\": 0}", "decide", table)
                .ok()
                .out())
        .isEqualTo("{\"spend\":0,\"powers\":[0.0],\"code_rates\":[0.0]}\n".repeat(2));
    assertThat(Run.withInput(given.formatted(-1), "decide", table).err()).contains(key, "from 0");
  }

  @Test
  void decideAnswersInWattsForATableWithUnits() {
    Path inJoules = folder.resolve("supercapacitor.hwt");
    Run.of("compile", Needs.checkout("examples/supercapacitor.toml"), "-o", inJoules).ok();

    Run run = Run.withInput("{\"battery_j\": 0.2, \"receiver\": [9, 0]}", "decide", inJoules).ok();

    assertThat(((Map<?, ?>) run.json()).keySet().toString())
        .isEqualTo("[spend, powers_w, code_rates]");
    assertThat(((Number) ((List<?>) run.json("powers_w")).get(0)).doubleValue())
        .isPositive()
        .isCloseTo(run.number("spend") * 0.25, within(1e-15));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{\"battery\": 3, \"receiver\": [1]}|missing eavesdropper",
        "{\"battery\": 3, \"receiver\": [1, 2], \"eavesdropper\": [1]}|expected 1 gain, one a sub-carrier, found 2",
        "{\"battery\": 3, \"receiver\": [-4], \"eavesdropper\": [1]}|not in dB",
        "{\"battery\": \"x\"}|battery: expected a number",
        "{\"battery_j\": 3}|no units",
        "{\"battery\": 3, \"battery\": 4}|twice",
        "{\"time\": \"2026-06-21T12:00:00\"}|with a zone",
        "{\"battery\": 3|not valid JSON",
        "[1]|expected a JSON object"
      })
  void aBadLineIsNamedAfterTheGoodOnesAreAnswered(String line, String cause) {
    Run run = Run.withInput(GOOD + "\n" + line + "\n" + GOOD, "decide", table);

    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.out()).hasLineCount(1).endsWith("}\n");
    assertThat(run.err()).contains("line 3", cause);
  }

  @Test
  void answersAreFlushedBeforeMoreInputIsAwaited() throws IOException {
    List<String> events = new ArrayList<>();
    InputStream lineByLine =
        new ByteArrayInputStream("{ 1}\n{ 2}\n".getBytes(StandardCharsets.UTF_8)) {
          @Override
          public synchronized int read(byte[] bytes, int offset, int length) {
            events.add("read");
            return super.read(bytes, offset, Math.min(length, 5));
          }

          @Override
          public synchronized int available() {
            return 0;
          }
        };
    InputLines lines = new InputLines(lineByLine, () -> events.add("flush"));

    events.add(lines.next());
    events.add(lines.next());

    assertThat(events).endsWith("{ 1}", "flush", "read", "{ 2}").containsOnlyOnce("{ 1}");
    assertThat(events.stream().filter("read"::equals)).hasSize(2);
  }
}
