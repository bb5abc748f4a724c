package org.hushwatt.console.study;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.hushwatt.compiler.Scenario;
import org.hushwatt.console.cli.JsonObject;
import org.hushwatt.console.cli.Output;
import org.hushwatt.console.cli.Progress;
import org.hushwatt.console.cli.Subcommand;
import org.hushwatt.files.InputException;
import org.hushwatt.fleet.TableFile;
import org.hushwatt.study.export.TableExport;
import org.hushwatt.study.sweep.Variation;
import org.hushwatt.table.SignedTable;
import org.hushwatt.table.Table;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "export",
    description = "Write a table's prices, policy and battery chain as CSV.",
    footer = {
      "  hushwatt export examples/paper.toml -o paper",
      "  hushwatt export paper.hwt --gains -10:10:0.5dB -o paper",
      "  hushwatt export examples/paper.toml --table paper.hwt -o paper"
    })
final class ExportCommand extends Subcommand {
  @Parameters(
      paramLabel = "FILE",
      description = "A scenario, or a table. The battery's files need the scenario.")
  private Path input = Path.of("");

  @Option(
      names = "--table",
      paramLabel = "TABLE",
      description = "With a scenario: export this table in place of its own.")
  private @Nullable Path tableFile;

  @Option(
      names = "--gains",
      paramLabel = "VALUES",
      description = "The policy's grid: FROM:TO:STEP, FROM:TO:xFACTOR or A,B,C, linear or in dB.")
  private @Nullable String gains;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "FOLDER",
      description = "Where to write the files.")
  private Path folder = Path.of("");

  @Override
  protected void run() throws IOException {
    Output.checkFolder(folder, "export");
    Optional<double[]> grid = Optional.ofNullable(gains).map(Variation::gains);
    Output.check(folder, TableExport.NAMES, List.of(input));
    TableExport export =
        tableFile == null && isTable(input)
            ? TableExport.of(TableFile.read(input).table(), grid)
            : ofScenario(Scenario.load(input), grid);
    Output.createFolder(folder);
    List<String> files = export.write(folder).stream().map(Path::toString).toList();
    export.notes().forEach(terminal()::warn);
    if (json()) {
      out().println(new JsonObject().put("files", files).put("notes", export.notes()));
    } else {
      files.forEach(file -> out().println("Wrote " + file));
    }
  }

  private TableExport ofScenario(Scenario scenario, Optional<double[]> grid) throws IOException {
    Output.check(
        folder,
        TableExport.NAMES,
        Output.inputs(scenario, Optional.ofNullable(tableFile).stream()));
    Optional<Table> table =
        Optional.ofNullable(tableFile).map(file -> StudyOptions.read(file, scenario));
    try (Progress progress = terminal().progress("Solving")) {
      return TableExport.of(scenario, table, grid, progress);
    }
  }

  /** A pipe can be read only once, so it is taken for a scenario. */
  private static boolean isTable(Path file) {
    if (!Files.isRegularFile(file)) {
      return false;
    }
    try (var in = Files.newInputStream(file)) {
      return SignedTable.isAnyTable(in.readNBytes(Integer.BYTES));
    } catch (IOException e) {
      throw InputException.cannot("read", file, e);
    }
  }
}
