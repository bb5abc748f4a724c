package org.hushwatt.study.export;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.table.Table;

/** A table's prices and policy as CSV files and, given its scenario, its battery's chain. */
public final class TableExport {
  /** The name of every file that an export may write. */
  public static final List<String> NAMES =
      List.of(
          PriceFile.NAME,
          PolicyGrid.NAME,
          BatteryFiles.DISTRIBUTION,
          BatteryFiles.SQUARE,
          BatteryFiles.SPARSE);

  private final List<NumberFile> files = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();

  /**
   * Checks the request, and writes nothing yet.
   *
   * @param gains the policy's grid of linear gains; empty for the usual one
   */
  public TableExport(Table table, Optional<Problem> problem, Optional<double[]> gains) {
    files.add(PriceFile.of(table));
    files.add(PolicyGrid.of(table, gains.orElseGet(() -> PolicyGrid.usualGains(problem))));
    problem.ifPresent(known -> files.addAll(BatteryFiles.of(known, table, notes)));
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

  /** What the files leave out, a sentence each. */
  public List<String> notes() {
    return List.copyOf(notes);
  }
}
