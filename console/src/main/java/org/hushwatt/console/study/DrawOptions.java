package org.hushwatt.console.study;

import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalLong;
import org.hushwatt.console.cli.Options;
import org.hushwatt.study.Study;
import org.hushwatt.study.simulate.Simulation;
import org.hushwatt.table.Table;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose a simulation's slots. */
final class DrawOptions {
  @Option(
      names = "--slots",
      paramLabel = "N",
      description = "The length of the run (default: what takes a few seconds).")
  private @Nullable Long slots;

  @Option(names = "--seed", paramLabel = "N", description = "Chooses the draws (default: 1).")
  private @Nullable Long seed;

  boolean isEmpty() {
    return slots == null && seed == null;
  }

  Study.Request request(Optional<Table> table, Optional<Path> weather) {
    if (slots != null) {
      Options.within("--slots", slots, Simulation.MIN_SLOTS, Simulation.MAX_SLOTS);
    }
    return new Study.Request(
        table,
        slots == null ? OptionalLong.empty() : OptionalLong.of(slots),
        seed == null ? Study.Request.USUAL.seed() : seed,
        weather);
  }
}
