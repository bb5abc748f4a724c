package org.hushwatt.console.study;

import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.hushwatt.compiler.Scenario;
import org.hushwatt.console.cli.Options;
import org.hushwatt.files.InputException;
import org.hushwatt.fleet.TableFile;
import org.hushwatt.study.Study;
import org.hushwatt.study.TableCompatibility;
import org.hushwatt.study.simulate.Simulation;
import org.hushwatt.table.Table;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of a simulation. */
final class StudyOptions {
  @Option(
      names = "--table",
      paramLabel = "TABLE",
      description = "Try this table, signed or not, beside the scenario's own.")
  private @Nullable Path table;

  @Option(
      names = "--slots",
      paramLabel = "N",
      description = "The length of the run (default: what takes a few seconds).")
  private @Nullable Long slots;

  @Option(names = "--seed", paramLabel = "N", description = "Chooses the draws (default: 1).")
  private @Nullable Long seed;

  @Option(
      names = "--weather",
      paramLabel = "FILE",
      description = "Run on this weather, such as another year's, with the same table.")
  private @Nullable Path weather;

  boolean isEmpty() {
    return table == null && slots == null && seed == null && weather == null;
  }

  /** The files that these options name. */
  Stream<Path> files() {
    return Stream.concat(Stream.ofNullable(table), Stream.ofNullable(weather));
  }

  Study.Request request(Scenario scenario) {
    if (slots != null) {
      Options.within("--slots", slots, Simulation.MIN_SLOTS, Simulation.MAX_SLOTS);
    }
    return new Study.Request(
        Optional.ofNullable(table).map(file -> read(file, scenario)),
        slots == null ? OptionalLong.empty() : OptionalLong.of(slots),
        seed == null ? Study.Request.USUAL.seed() : seed,
        Optional.ofNullable(weather));
  }

  private static Table read(Path file, Scenario scenario) {
    Table read = TableFile.read(file).table();
    Optional<String> misfit = TableCompatibility.of(read, scenario.problem());
    if (misfit.isPresent()) {
      throw InputException.in(
          file, "cannot run on " + scenario.problem().settings().file() + ": " + misfit.get());
    }
    return read;
  }
}
