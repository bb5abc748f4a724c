package org.hushwatt.console.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.hushwatt.compiler.Compilation;
import org.hushwatt.compiler.Compiler;
import org.hushwatt.compiler.Scenario;
import org.hushwatt.console.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The files of {@code export} and of {@code simulate --trace}. */
class ExportTest {
  private static final String LINKS =
      """
      channel.receiver = { model = "nakagami", mean = "3 dB" }
      channel.eavesdropper = { model = "nakagami", mean = "0 dB" }
      """;

  private static final String QUANTA =
      """
      battery = { capacity = 12 }
      harvest = { model = "truncated-geometric", mean = 1.0, max = 6 }
      radio = { csi = "full" }
      channel.levels = 15
      """;

  /** The idle draw is a quarter of a quantum. */
  private static final String JOULES =
      """
      node = { slot = "1 s", idle_power = "1 mW" }
      battery = { capacity = "42 mJ", reserve = "8 mJ" }
      harvest = { model = "bernoulli", quantum = "4 mJ", mean = 0.5, max = 3 }
      radio = { csi = "partial", subcarriers = 2, max_power = "5 mW", efficiency = "25%" }
      channel.reference_power = "1 mW"
      """;

  private static final String MARKOV =
      """
      battery = { capacity = 12 }
      harvest = { model = "markov", amounts = [0, 2], transitions = [[0.9, 0.1], [0.2, 0.8]] }
      radio = { csi = "full" }
      channel.receiver = { model = "discrete", gains = [1, 4], transitions = [[0.95, 0.05], [0.1, 0.9]] }
      channel.eavesdropper = { model = "discrete", gains = [0.2, 2], probabilities = [0.5, 0.5] }
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {QUANTA, JOULES, MARKOV})
  void theDistributionIsStationaryAndIsTheCompilers(String keys) throws IOException {
    Path scenario = scenario(keys);
    Run.of("export", scenario, "-o", folder).ok();
    Map<String, double[]> states = read("distribution.csv");
    double[] shares = column(states, "probability");
    double[][] into = read("transitions.csv").values().toArray(double[][]::new);

    assertThat(into).hasDimensions(shares.length, shares.length);
    for (int state = 0; state < shares.length; state++) {
      int from = state;
      assertThat(Arrays.stream(into).mapToDouble(to -> to[from]).sum()).isCloseTo(1, within(1e-9));
      assertThat(dot(shares, into[state])).isCloseTo(shares[state], within(1e-10));
    }
    Compilation compiled = Compiler.compile(Scenario.load(scenario));
    boolean units = states.containsKey("battery_j");
    double[] levels = column(states, units ? "battery_j" : "battery");
    double[] byQuantum = new double[compiled.batteryDistribution().length];
    for (int state = 0; state < shares.length; state++) {
      byQuantum[(int) (levels[state] / (units ? 0.004 : 1) + 1e-9)] += shares[state];
    }
    assertThat(byQuantum).containsExactly(compiled.batteryDistribution(), within(1e-5));
    assertThat(dot(shares, column(states, "mean_rate")))
        .isCloseTo(compiled.secrecyRate(), within(1e-5));
  }

  @ParameterizedTest
  @ValueSource(strings = {QUANTA, MARKOV})
  void thePolicyMaximisesTheRateLessTheExportedPrices(String keys) throws IOException {
    Path table = folder.resolve("t.hwt");
    Run.of("compile", scenario(keys), "-o", table).ok();
    Run.of("export", table, "--gains", "-10:10:5dB", "-o", folder).ok();
    double[] prices = column(read("prices.csv"), "price");
    Map<String, double[]> policy = read("policy.csv");
    double[] spends = column(policy, "spend");

    assertThat(spends).hasSize(prices.length / 12 * 13 * 5 * 5).contains(0, 1, 2, 3);
    for (int row = 0; row < spends.length; row++) {
      int battery = (int) column(policy, "battery")[row];
      int best = 0;
      double most = 0;
      double cost = 0;
      for (int spend = 1; spend <= battery; spend++) {
        cost += prices[12 * ((int) column(policy, "context")[row] - 1) + battery - spend];
        double ratio =
            (1 + spend * column(policy, "receiver")[row])
                / (1 + spend * column(policy, "eavesdropper")[row]);
        double surplus = Math.log(ratio) / Math.log(2) - cost;
        if (surplus > most) {
          most = surplus;
          best = spend;
        }
      }
      assertThat(spends[row]).isEqualTo(best);
    }
    assertThat(folder.resolve("transitions.csv")).doesNotExist();
  }

  @Test
  void theReserveCostsInfinityAndAnotherScenariosTableHasNoMatrix() throws IOException {
    Path table = folder.resolve("t.hwt");
    Run.of("compile", scenario(JOULES), "-o", table).ok();
    Run.of("export", scenario(JOULES), "--table", table, "-o", folder).ok();

    assertThat(folder.resolve("prices.csv"))
        .content()
        .startsWith("context,quantum,price\n1,1,Inf\n1,2,Inf\n1,3,");
    Path other = folder.resolve("other");
    Run run = Run.of("export", scenario(JOULES.replace("42", "60")), "--table", table, "-o", other);
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains("another battery");
    assertThat(other).doesNotExist();
  }

  @Test
  void contextsAreExplainedAndALearningTableHasNoMatrix() throws IOException {
    Run run = Run.of("export", scenario(MARKOV + "policy.learn = true"), "-o", folder).ok();

    assertThat(folder.resolve("contexts.csv"))
        .content()
        .endsWith("\n1,0,0,0,1\n2,0,0,0,2\n3,2,0,0,1\n4,2,0,0,2\n");
    assertThat(run.err()).contains("no transition matrix", "learns");
    assertThat(folder.resolve("transitions.csv")).doesNotExist();
    assertThat(column(read("distribution.csv"), "probability")).hasSize(13);
  }

  @Test
  void theTraceBalancesAndGivesTheReportedRate() throws IOException {
    Path trace = folder.resolve("trace.csv");
    Run run =
        Run.of("simulate", scenario(JOULES), "--slots", 3000, "--trace", trace, "--json").ok();
    Map<String, double[]> slots = read("trace.csv");

    assertThat(column(slots, "slot")).hasSize(3000);
    assertBalances(slots, 0.001, run);
    assertThat(mean(slots, "power_w_1") + mean(slots, "power_w_2"))
        .isCloseTo(0.25 * mean(slots, "spend_j"), within(1e-12));

    Run tooLong = Run.of("simulate", scenario(JOULES), "--slots", "1e9", "--trace", trace);
    assertThat(tooLong.err()).contains("--trace: the limit");
    assertThat(column(read("trace.csv"), "slot")).hasSize(3000);
  }

  private static void assertBalances(Map<String, double[]> rows, double idleJoules, Run run) {
    double[] battery = column(rows, "battery_j");
    for (int row = 0; row + 1 < battery.length; row++) {
      double next =
          battery[row]
              + column(rows, "harvest_j")[row]
              - column(rows, "spend_j")[row]
              - column(rows, "lost_j")[row]
              - idleJoules * (1 - column(rows, "downtime")[row]);
      assertThat(battery[row + 1]).isCloseTo(next, within(1e-9 * idleJoules));
    }
    for (String name : List.of("secrecy_rate", "downtime")) {
      assertThat(mean(rows, name))
          .isPositive()
          .isCloseTo(run.number("policies", "table", name), within(1e-9));
    }
  }

  private Path scenario(String keys) throws IOException {
    return Files.writeString(
        folder.resolve("s.toml"), keys.contains("receiver") ? keys : keys + LINKS);
  }

  /** By column. It takes only plain headings and numbers. */
  private Map<String, double[]> read(String name) throws IOException {
    List<String[]> lines =
        Files.readAllLines(folder.resolve(name)).stream().map(line -> line.split(",", -1)).toList();
    Map<String, double[]> columns = new LinkedHashMap<>();
    for (String heading : lines.get(0)) {
      assertThat(heading).matches("[a-z][a-z0-9_]*");
      int index = columns.size();
      columns.put(
          heading,
          lines.stream().skip(1).mapToDouble(cells -> Double.parseDouble(cells[index])).toArray());
    }
    return columns;
  }

  private static double[] column(Map<String, double[]> columns, String name) {
    return Objects.requireNonNull(columns.get(name), name);
  }

  private static double mean(Map<String, double[]> columns, String name) {
    return Arrays.stream(column(columns, name)).average().orElseThrow();
  }

  private static double dot(double[] first, double[] second) {
    double sum = 0;
    for (int i = 0; i < first.length; i++) {
      sum += first[i] * second[i];
    }
    return sum;
  }
}
