package org.hushwatt.console.study;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import org.hushwatt.compiler.Scenario;
import org.hushwatt.console.cli.JsonObject;
import org.hushwatt.console.cli.Output;
import org.hushwatt.console.cli.OutputFormat;
import org.hushwatt.console.cli.Progress;
import org.hushwatt.console.cli.Subcommand;
import org.hushwatt.files.InputException;
import org.hushwatt.files.WholeFile;
import org.hushwatt.study.Study;
import org.hushwatt.study.report.Report;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "report",
    description = "Write one HTML page on a scenario, or of the paper's figures.",
    footer = {
      "  hushwatt report examples/paper.toml -o report.html",
      "  hushwatt report --paper -o paper.html --figures figures"
    })
final class ReportCommand extends Subcommand {
  @Parameters(arity = "0..1", paramLabel = "SCENARIO", description = "The scenario, a TOML file.")
  private @Nullable Path scenario;

  @Option(names = "--paper", description = "Solve and draw the paper's figures.")
  private boolean paper;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "PAGE",
      description = "Where to write the page.")
  private Path output = Path.of("");

  @Option(
      names = "--figures",
      paramLabel = "FOLDER",
      description = "Also write each figure there, as SVG and CSV.")
  private @Nullable Path figures;

  @Mixin private final StudyOptions options = new StudyOptions();

  @Override
  protected void run() throws IOException {
    Work work = prepare();
    Output.check(output, work.inputs());
    OutputFormat.PAGE.check(output);
    if (figures != null) {
      Output.checkFolder(figures, "--figures");
    }
    Report report;
    try (Progress progress = terminal().progress("Reporting")) {
      report = work.report().apply(progress);
    }
    if (figures != null) {
      Output.check(figures, report.files().keySet(), work.inputs());
      writeFigures(report, figures);
    }
    byte[] page = report.html().getBytes(UTF_8);
    WholeFile.write(output, page);
    List<String> names =
        report.files().keySet().stream()
            .filter(name -> name.endsWith(".svg"))
            .map(name -> name.replace(".svg", ""))
            .toList();
    if (json()) {
      JsonObject json =
          new JsonObject().put("file", output).put("bytes", page.length).put("figures", names);
      report.worstMonth().ifPresent(month -> json.put("worst_month", month.toJson()));
      out().println(json);
    } else {
      out().println("Wrote " + output + " with " + names.size() + " figures");
    }
  }

  private record Work(List<Path> inputs, Function<DoubleConsumer, Report> report) {}

  private Work prepare() {
    if (paper == (scenario != null)) {
      throw new InputException("give either a scenario or --paper");
    }
    if (scenario == null) {
      if (!options.isEmpty()) {
        throw new InputException("--table, --slots, --seed and --weather need a scenario");
      }
      return new Work(List.of(), Report::paper);
    }
    Scenario loaded = Scenario.load(scenario);
    Study.Request request = options.request(loaded);
    return new Work(
        Output.inputs(loaded, options.files()), progress -> Report.of(loaded, request, progress));
  }

  private static void writeFigures(Report report, Path folder) {
    Output.createFolder(folder);
    report
        .files()
        .forEach((name, text) -> WholeFile.write(folder.resolve(name), text.getBytes(UTF_8)));
  }
}
