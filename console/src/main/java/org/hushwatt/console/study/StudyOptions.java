package org.hushwatt.console.study;

import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.hushwatt.compiler.Scenario;
import org.hushwatt.files.InputException;
import org.hushwatt.fleet.TableFile;
import org.hushwatt.study.Study;
import org.hushwatt.study.TableCompatibility;
import org.hushwatt.table.Table;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of a simulation. */
final class StudyOptions {
  @Option(
      names = "--table",
      paramLabel = "TABLE",
      description = "Try this table, signed or not, beside the scenario's own.")
  private @Nullable Path table;

  @Mixin private final DrawOptions draws = new DrawOptions();

  @Option(
      names = "--weather",
      paramLabel = "FILE",
      description = "Run on this weather, such as another year's, with the same table.")
  private @Nullable Path weather;

  boolean isEmpty() {
    return table == null && draws.isEmpty() && weather == null;
  }

  /** The files that these options name. */
  Stream<Path> files() {
    return Stream.concat(Stream.ofNullable(table), Stream.ofNullable(weather));
  }

  Study.Request request(Scenario scenario) {
    return draws.request(
        Optional.ofNullable(table).map(file -> read(file, scenario)), Optional.ofNullable(weather));
  }

  /** Reads a table that the scenario's node can follow. */
  static Table read(Path file, Scenario scenario) {
    Table read = TableFile.read(file).table();
    Optional<String> misfit = TableCompatibility.of(read, scenario.problem());
    if (misfit.isPresent()) {
      throw InputException.in(
          file, "cannot run on " + scenario.problem().settings().file() + ": " + misfit.get());
    }
    return read;
  }
}
