package org.hushwatt.console.policy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.hushwatt.compiler.Compilation;
import org.hushwatt.compiler.Compiler;
import org.hushwatt.compiler.Scenario;
import org.hushwatt.console.cli.Columns;
import org.hushwatt.console.cli.JsonObject;
import org.hushwatt.console.cli.Output;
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
    if (json()) {
      out().println(asJson(result, bytes.length));
    } else {
      print(result, bytes.length);
    }
  }

  private static JsonObject asJson(Compilation result, int tableBytes) {
    JsonObject json = new JsonObject().put("secrecy_rate", result.secrecyRate());
    RateText.bitsPerSecond(result.table()).ifPresent(bits -> json.put("secrecy_bit_per_s", bits));
    return json.put("rate_bounds", new double[] {result.rateLow(), result.rateHigh()})
        .put("method", result.method())
        .put("explanation", result.explanation())
        .put("iterations", result.iterations())
        .put("solve_seconds", result.solveSeconds())
        .put("table_bytes", tableBytes)
        .put("battery_distribution", result.batteryDistribution())
        .put("notes", result.notes());
  }

  private void print(Compilation result, int tableBytes) {
    boolean exact = result.method().equals("exact");
    int digits = exact ? 10 : 5;
    String bounds =
        Decimal.format(result.rateLow(), digits)
            + " to "
            + Decimal.format(result.rateHigh(), digits);
    Columns lines =
        new Columns()
            .row(
                "Secrecy rate",
                terminal().paint(Style.BOLD, RateText.promised(result.table(), exact ? 7 : 5)));
    switch (result.method()) {
      case "exact" -> lines.row("Proven bounds", bounds);
      case "sampled" -> lines.row("95% interval", bounds);
      default -> lines.row("Clairvoyant bound", Decimal.format(result.rateHigh(), digits));
    }
    lines
        .row("Method", result.method() + ": " + result.explanation())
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
}
