package org.hushwatt.study.export;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import org.hushwatt.compiler.Compilation;
import org.hushwatt.compiler.Compiler;
import org.hushwatt.compiler.Scenario;
import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.table.Table;

/** A table's prices and policy as CSV files and, given its scenario, its battery's chain. */
public final class TableExport {
  /** The name of every file that an export may write. */
  public static final List<String> NAMES =
      List.of(
          PriceFile.NAME,
          ContextFile.NAME,
          PolicyGrid.NAME,
          BatteryFiles.DISTRIBUTION,
          BatteryFiles.SQUARE,
          BatteryFiles.SPARSE);

  private final List<NumberFile> files = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();

  private TableExport(Table table, double[] gains) {
    files.add(PriceFile.of(table));
    ContextFile.of(table).ifPresent(files::add);
    files.add(PolicyGrid.of(table, gains));
  }

  /**
   * Checks the request, and writes nothing yet.
   *
   * @param gains the policy's grid of linear gains; empty for the usual one
   */
  public static TableExport of(Table table, Optional<double[]> gains) {
    return new TableExport(table, gains.orElseGet(() -> PolicyGrid.usualGains(Optional.empty())));
  }

  /** The same with the battery's files, for the scenario's own table unless another is given. */
  public static TableExport of(
      Scenario scenario, Optional<Table> other, Optional<double[]> gains, DoubleConsumer progress) {
    Problem problem = scenario.problem();
    Compilation compiled = Compiler.compile(scenario, progress);
    Table table = other.orElse(compiled.table());
    TableExport export =
        new TableExport(table, gains.orElseGet(() -> PolicyGrid.usualGains(Optional.of(problem))));
    export.notes.addAll(compiled.notes());
    export.files.addAll(BatteryFiles.of(problem, compiled, table, export.notes));
    return export;
  }

  /** Writes into a folder that exists, and returns the files. */
  public List<Path> write(Path folder) {
    List<Path> written = new ArrayList<>();
    for (NumberFile file : files) {
      Path path = folder.resolve(file.name());
      file.write(path);
      written.add(path);
    }
    NAMES.stream()
        .map(folder::resolve)
        .filter(path -> Files.exists(path) && !written.contains(path))
        .forEach(path -> notes.add(path + " was there before, and is no part of this export."));
    return written;
  }

  /** The compiler's warnings and what the files leave out, a sentence each. */
  public List<String> notes() {
    return List.copyOf(notes);
  }
}
