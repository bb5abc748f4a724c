package org.hushwatt.console.study;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Month;
import java.util.List;
import java.util.stream.IntStream;
import org.hushwatt.compiler.Scenario;
import org.hushwatt.compiler.scenario.RateText;
import org.hushwatt.compiler.slots.RateEstimate;
import org.hushwatt.console.cli.Columns;
import org.hushwatt.console.cli.JsonObject;
import org.hushwatt.console.cli.Output;
import org.hushwatt.console.cli.OutputFormat;
import org.hushwatt.console.cli.Progress;
import org.hushwatt.console.cli.Style;
import org.hushwatt.console.cli.Subcommand;
import org.hushwatt.files.TextFile;
import org.hushwatt.study.ScoreSheet;
import org.hushwatt.study.Study;
import org.hushwatt.study.export.TraceFile;
import org.hushwatt.study.simulate.Comparison;
import org.hushwatt.study.simulate.Score;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "simulate",
    description = "Run a table against baselines and a clairvoyant bound.",
    footer = {
      "  hushwatt simulate examples/paper.toml",
      "  hushwatt simulate examples/paper.toml --slots 1e4 --trace slots.csv",
      "  hushwatt simulate stronger-eavesdropper.toml --table paper.hwt",
      "  hushwatt simulate site.toml --weather 2021.csv"
    })
final class SimulateCommand extends Subcommand {
  @Parameters(paramLabel = "SCENARIO", description = "The scenario, a TOML file.")
  private Path scenario = Path.of("");

  @Mixin private final StudyOptions options = new StudyOptions();

  @Option(
      names = "--trace",
      paramLabel = "FILE",
      description = "Write the table's every slot, or step of the weather, as CSV.")
  private @Nullable Path trace;

  @Override
  protected void run() throws IOException {
    Scenario loaded = Scenario.load(scenario);
    Study.Request request = options.request(loaded);
    if (trace != null) {
      Output.check(trace, Output.inputs(loaded, options.files()));
      OutputFormat.CSV.check(trace);
    }
    Study study;
    try (Progress progress = terminal().progress("Simulating")) {
      study =
          trace == null
              ? Study.of(loaded, request, progress)
              : TraceFile.ofStudy(loaded, request, trace, progress);
    }
    study.notes().forEach(terminal()::warn);
    if (json()) {
      out().println(asJson(study));
      return;
    }
    print(study, "On ", study.main());
    out().println();
    study.findings().forEach(out()::println);
    study.fitted().ifPresent(fitted -> print(study, "\nOn the scenario's own weather, ", fitted));
    study.heldOut().ifPresent(heldOut -> print(study, "\nHeld out from the fit: on ", heldOut));
  }

  private void print(Study study, String opening, Comparison comparison) {
    ScoreSheet sheet = new ScoreSheet(study, comparison);
    String intervals = study.problem().hasWeather() ? ":" : ", with 95% intervals:";
    out().println(opening + TextFile.printable(comparison.conditions()) + intervals);
    out().println();
    Columns columns =
        new Columns(sheet.headings().toArray(String[]::new))
            .right(IntStream.range(1, sheet.headings().size() - 1).toArray());
    for (Score score : sheet.scores()) {
      boolean marked = score.name().equals(Score.TABLE);
      columns.row(
          sheet.row(score).stream()
              .map(TextFile::printable)
              .map(cell -> marked ? terminal().paint(Style.ACCENT, cell) : cell)
              .toArray());
    }
    columns.print(terminal());
    String basis = RateText.of(study.problem()).basis();
    if (study.hertz() > 0 && !basis.isEmpty()) {
      out()
          .println(
              "\nBit/s are means over the slot. Bit/s/Hz are" + basis.replaceFirst("^,", "") + ".");
    }
  }

  private static JsonObject asJson(Study study) {
    JsonObject json =
        asJson(study, study.main()).put("promised_rate", study.table().promisedRate());
    study.fitted().ifPresent(fitted -> json.put("fitted", asJson(study, fitted)));
    study.heldOut().ifPresent(heldOut -> json.put("held_out", asJson(study, heldOut)));
    return json.put("findings", study.findings()).put("notes", study.notes());
  }

  private static JsonObject asJson(Study study, Comparison comparison) {
    JsonObject policies = new JsonObject();
    for (Score score : comparison.scores()) {
      JsonObject policy = new JsonObject().put("secrecy_rate", score.rate().value());
      if (study.hertz() > 0) {
        policy.put("secrecy_bit_per_s", score.rate().value() * study.hertz());
      }
      score.worstMonth().ifPresent(month -> policy.put("worst_month", month.toJson()));
      if (comparison.passesBound(score)) {
        policy.put("passes_bound_by_downtime", true);
      }
      policies.put(
          score.name(),
          policy
              .put("interval", interval(score.rate()))
              .put("over_table", score.overTable().value())
              .put("over_table_interval", interval(score.overTable()))
              .put("downtime", score.downtime())
              .put("time_empty", score.timeEmpty())
              .put("time_overflowing", score.timeOverflowing())
              .put("harvest_lost", score.harvestLost())
              .put("undecodable_share", score.codewords().undecodableShare())
              .put("leaked_share", score.codewords().leakedShare())
              .put("tuning", score.tuning()));
    }
    JsonObject json = new JsonObject().put("conditions", comparison.conditions());
    comparison
        .score(Score.TABLE)
        .worstMonth()
        .ifPresent(month -> json.put("worst_month", month.toJson()));
    if (comparison.weather().isPresent()) {
      json.put("guessed_months", comparison.guessedMonths().stream().map(Month::getValue).toList());
    }
    return json.put("policies", policies);
  }

  private static @Nullable List<Double> interval(RateEstimate estimate) {
    return estimate.hasInterval() ? List.of(estimate.low(), estimate.high()) : null;
  }
}
