package org.hushwatt.console.policy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.hushwatt.compiler.Compilation;
import org.hushwatt.compiler.Compiler;
import org.hushwatt.compiler.Scenario;
import org.hushwatt.compiler.modem.ScenarioModem;
import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.compiler.scenario.RateText;
import org.hushwatt.compiler.solve.Solution;
import org.hushwatt.console.cli.Columns;
import org.hushwatt.console.cli.JsonObject;
import org.hushwatt.console.cli.Output;
import org.hushwatt.console.cli.OutputFormat;
import org.hushwatt.console.cli.Progress;
import org.hushwatt.console.cli.Style;
import org.hushwatt.console.cli.Subcommand;
import org.hushwatt.files.Decimal;
import org.hushwatt.files.WholeFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "compile",
    description = "Solve a scenario and write its table.",
    footer = {"  hushwatt compile examples/paper.toml -o paper.hwt"})
final class CompileCommand extends Subcommand {
  @Parameters(paramLabel = "SCENARIO", description = "The scenario, a TOML file.")
  private Path scenario = Path.of("");

  @Option(
      names = {"-o", "--output"},
      paramLabel = "TABLE",
      description = "Where to write the table. Without it, only the result is shown.")
  private @Nullable Path output;

  @Override
  protected void run() throws IOException {
    Scenario loaded = Scenario.load(scenario);
    if (output != null) {
      Output.check(output, Output.inputs(loaded, Stream.empty()));
      OutputFormat.TABLE.warn(output, terminal());
    }
    Compilation result;
    try (Progress progress = terminal().progress("Solving")) {
      result = Compiler.compile(loaded, progress);
    }
    byte[] bytes = result.table().bytes();
    if (output != null) {
      WholeFile.write(output, bytes);
    }
    result.notes().forEach(terminal()::warn);
    Optional<Double> slotBits =
        Optional.of(loaded.problem())
            .filter(Problem::hasModem)
            .map(problem -> result.secrecyRate() * ScenarioModem.keys(problem).slotUses());
    if (json()) {
      out().println(asJson(result, slotBits, bytes.length));
    } else {
      print(result, slotBits, bytes.length);
    }
  }

  private static JsonObject asJson(Compilation result, Optional<Double> slotBits, int tableBytes) {
    JsonObject json = new JsonObject().put("secrecy_rate", result.secrecyRate());
    if (result.table().hertz() > 0) {
      json.put("secrecy_bit_per_s", result.secrecyRate() * result.table().hertz());
    }
    result.worstMonth().ifPresent(month -> json.put("worst_month", month.toJson()));
    slotBits.ifPresent(bits -> json.put("secret_bits_per_slot", bits));
    LinkModelText.addTo(json, result.table());
    return json.put("earned_rate", result.earnedRate())
        .put("earned_interval", new double[] {result.earnedLow(), result.earnedHigh()})
        .put("downtime", result.downtime())
        .put("rate_bounds", new double[] {result.rateLow(), result.rateHigh()})
        .put("method", result.method())
        .put("explanation", result.explanation())
        .put("iterations", result.iterations())
        .put("solve_seconds", result.solveSeconds())
        .put("table_bytes", tableBytes)
        .put("battery_distribution", result.batteryDistribution())
        .put("notes", result.notes());
  }

  private void print(Compilation result, Optional<Double> slotBits, int tableBytes) {
    Optional<Solution.Bounds> bounds = result.solution().bounds();
    boolean precise = result.rateHigh() - result.rateLow() < 1e-6 * result.secrecyRate();
    RateText rates = RateText.of(result.table());
    Columns lines =
        new Columns()
            .row(
                "Secrecy rate",
                terminal().paint(Style.BOLD, rates.full(result.secrecyRate(), precise ? 7 : 5)));
    slotBits.ifPresent(
        bits -> lines.row("The modem delivers", "%,.0f secret bits a slot".formatted(bits)));
    if (result.method().equals("epoch")) {
      lines.row(
          "Clairvoyant bound",
          rates.hertz() > 0
              ? rates.plain(result.rateHigh(), 5)
              : Decimal.format(result.rateHigh(), 5));
    } else {
      bounds.ifPresent(
          each ->
              lines.row(
                  each.proven() ? "Proven bounds" : "Numerical bounds",
                  range(each.low(), each.high(), precise ? 10 : 5) + ", on " + each.subject()));
    }
    lines.row(
        "The table earns",
        (rates.hertz() > 0
                ? rates.plain(result.earnedRate(), 5)
                : Decimal.format(result.earnedRate(), 5))
            + " ("
            + range(result.earnedLow(), result.earnedHigh(), 5)
            + (rates.hertz() > 0 ? " bit/s/Hz" : "")
            + ") on the true channel and battery");
    if (result.table().units().isPresent()) {
      lines.row("Downtime", Decimal.format(100 * result.downtime(), 2) + "%");
    }
    result.worstMonth().ifPresent(month -> lines.row("Worst month", month.words()));
    LinkModelText.addTo(lines, result.table());
    lines
        .row("Method", (result.method().equals("exact") ? "exact, by " : "") + result.explanation())
        .row(
            "Solved in",
            Decimal.format(result.solveSeconds(), 2)
                + " s, "
                + result.iterations()
                + (result.iterations() == 1 ? " round" : " rounds"))
        .row(
            "Table",
            tableBytes
                + " bytes"
                + (output == null ? ", not written (add -o TABLE)" : " in " + output))
        .print(terminal());
  }

  private static String range(double low, double high, int digits) {
    return Decimal.format(low, digits) + " to " + Decimal.format(high, digits);
  }
}
