package org.hushwatt.console.study;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.hushwatt.compiler.Scenario;
import org.hushwatt.console.cli.JsonObject;
import org.hushwatt.console.cli.Output;
import org.hushwatt.console.cli.OutputFormat;
import org.hushwatt.console.cli.Progress;
import org.hushwatt.console.cli.Subcommand;
import org.hushwatt.files.InputException;
import org.hushwatt.files.WholeFile;
import org.hushwatt.study.Study;
import org.hushwatt.study.sweep.Sweep;
import org.hushwatt.study.sweep.Variation;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "sweep",
    description = "Solve a scenario over ranges of its keys, and give CSV.",
    footer = {
      "  hushwatt sweep examples/paper.toml --vary battery.capacity=5:60:5 --simulate",
      "  hushwatt sweep examples/paper.toml --vary radio.csi=full,partial,statistical \\",
      "      --vary channel.eavesdropper.mean=-10:10:2dB -o rates.csv",
      "  hushwatt sweep site.toml --vary harvest.panel=5W,10W,20W \\",
      "      --vary battery.capacity=20:160:x2Wh"
    })
final class SweepCommand extends Subcommand {
  @Parameters(paramLabel = "SCENARIO", description = "The scenario, a TOML file.")
  private Path scenario = Path.of("");

  @Option(
      names = "--vary",
      required = true,
      paramLabel = "KEY=VALUES",
      description =
          "FROM:TO:STEP, FROM:TO:xFACTOR or A,B,C, with units where the key has them."
              + " Repeat it for every combination, up to "
              + Sweep.MAX_POINTS
              + " points.")
  private List<String> vary = new ArrayList<>();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Where to write the CSV (default: standard output).")
  private @Nullable Path output;

  @Option(
      names = "--simulate",
      description = "Also simulate each point, and add the table's and the baselines' rates.")
  private boolean simulate;

  @Mixin private final DrawOptions draws = new DrawOptions();

  @Override
  protected void run() throws IOException {
    List<Variation> variations = vary.stream().map(Variation::parse).toList();
    if (!simulate && !draws.isEmpty()) {
      throw new InputException("--slots and --seed need --simulate");
    }
    Optional<Study.Request> simulation =
        simulate
            ? Optional.of(draws.request(Optional.empty(), Optional.empty()))
            : Optional.empty();
    Scenario loaded = Scenario.load(scenario);
    if (output != null) {
      Output.check(output, Output.inputs(loaded, variedFiles(variations)));
      OutputFormat.CSV.warn(output, terminal());
    }
    Sweep sweep = new Sweep(loaded, variations);
    sweep.omission().ifPresent(terminal()::warn);
    List<Map<String, Object>> rows;
    try (Progress progress = terminal().progress("Solving")) {
      rows = sweep.solve(simulation, progress);
    }
    if (output != null) {
      WholeFile.write(output, Sweep.csv(rows).getBytes(UTF_8));
    }
    if (json()) {
      out().println(new JsonObject().put("points", rows));
    } else if (output == null) {
      out().print(Sweep.csv(rows));
    } else {
      out()
          .println("Wrote " + rows.size() + (rows.size() == 1 ? " row to " : " rows to ") + output);
    }
  }

  /** The files that points read in place of the scenario's own. */
  private Stream<Path> variedFiles(List<Variation> variations) {
    return variations.stream()
        .filter(variation -> variation.key().endsWith(".file"))
        .flatMap(variation -> variation.values().stream())
        .map(name -> scenario.resolveSibling(name.toString()));
  }
}
