package org.hushwatt.console.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.hushwatt.compiler.Scenario;
import org.hushwatt.compiler.channel.LinkGains;
import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.console.cli.Options;
import org.hushwatt.console.cli.Progress;
import org.hushwatt.console.cli.StopSignal;
import org.hushwatt.console.cli.Subcommand;
import org.hushwatt.emulator.Bench;
import org.hushwatt.emulator.EmulatedNode;
import org.hushwatt.emulator.Emulation;
import org.hushwatt.emulator.TimeScale;
import org.hushwatt.emulator.World;
import org.hushwatt.emulator.WorldTotals;
import org.hushwatt.emulator.WorldUnits;
import org.hushwatt.files.Decimal;
import org.hushwatt.files.InputException;
import org.hushwatt.table.Csi;
import org.hushwatt.table.Table;
import org.hushwatt.weather.calendar.Year;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "emulate",
    description = "Run the node's real code on emulated hardware, and account for what it earns.",
    footer = {
      "  hushwatt emulate examples/paper.toml --table paper.hwt --slots 200000",
      "  hushwatt emulate examples/paper.toml --broker mqtt://localhost --trust fleet.pub",
      "  hushwatt emulate examples/solar.toml --table solar.hwt --speed 86400"
    })
@SuppressWarnings("NullAway.Init") // picocli sets what is required.
final class EmulateCommand extends Subcommand {
  /** Under weather, a faster run strides; a fixed figure keeps its result the same anywhere. */
  private static final double DECISIONS_PER_SECOND = 5000;

  /** A share of the spend that, if it came from the starting charge, flatters the rate. */
  private static final double NOTABLE_FREE_ENERGY = 0.02;

  private static final double MIN_SPEED = 1e-3;
  private static final double MAX_SPEED = 1e9;
  private static final long MAX_SLOTS = 1_000_000_000_000L;
  private static final int MOST_NODES_LOGGED = 10;

  @Parameters(paramLabel = "SCENARIO", description = "The battery, harvest and channels.")
  Path scenarioFile;

  @Option(
      names = "--slots",
      paramLabel = "N",
      order = 2,
      description = "Run so many slots, flat out (default: in real time, until stopped).")
  @Nullable Long slots;

  @Option(
      names = "--speed",
      paramLabel = "X",
      order = 3,
      description = "Run at this multiple of real time; 86400 is a day a second.")
  @Nullable Double speed;

  @Option(names = "--seed", paramLabel = "N", order = 4, description = "Of the World (default: 1).")
  long seed = 1;

  @Option(
      names = "--start",
      paramLabel = "DATE",
      order = 5,
      description = "Where the weather starts (default: now, or 1 January with --slots).")
  @Nullable String start;

  @Option(
      names = "--observe",
      paramLabel = "CSI",
      order = 6,
      description = "What the radio measures: full (default), partial or statistical.")
  Csi observed = Csi.FULL;

  @Option(
      names = "--shuffle",
      order = 7,
      description = "Replay a capture's packets in random order, as order = \"shuffled\" does.")
  boolean shuffle;

  @Mixin EmulatedNodeOptions own = new EmulatedNodeOptions();
  @Mixin ServingOptions serving = new ServingOptions();

  @Override
  protected void run() throws IOException, InterruptedException {
    checkOptions();
    if (!verbose() && slots == null && own.count <= MOST_NODES_LOGGED) {
      System.setProperty("tinylog.level@org.hushwatt", "info");
    }
    Scenario scenario = Scenario.load(scenarioFile);
    own.checkRecording(scenario);
    Problem written = scenario.problem();
    if (shuffle && !(written.channel().receiver() instanceof LinkGains.Captured)) {
      throw new InputException("--shuffle: the scenario's receiver is not a capture");
    }
    Problem problem = shuffle ? written.with(written.channel().shuffled()) : written;
    problem.warnings().forEach(terminal()::warn);
    WorldUnits terms = WorldUnits.of(problem);
    Optional<Table> table = own.table(terms);
    Instant date = startDate();
    try (StopSignal stop = new StopSignal()) {
      List<EmulatedNode> nodes =
          serving.isAnyGiven()
              ? List.of()
              : own.build(terms, index -> new World(problem, seed + index, date), observed, table);
      nodes.stream().findFirst().ifPresent(first -> introduce(first, problem, table));
      long begun = System.nanoTime();
      long length = slots == null ? Bench.ENDLESS : slots;
      Emulation emulation =
          nodes.isEmpty()
              ? serving.start(new World(problem, seed, date), observed, length, terminal())
              : new Bench(nodes, tempo(terms), length, own.recording != null);
      double seconds;
      try (emulation) {
        follow(emulation, CompletableFuture.anyOf(emulation.finished(), stop.requested()));
        seconds = (System.nanoTime() - begun) / 1e9;
      }
      nodes.stream()
          .flatMap(node -> node.node().status().problem().stream())
          .distinct()
          .forEach(terminal()::warn);
      boolean swapped = nodes.stream().anyMatch(node -> node.node().status().version() > 0);
      report(emulation, seconds, swapped ? Optional.empty() : table);

      stop.endedWell();
    }
  }

  private void checkOptions() {
    if (slots != null) {
      Options.within("--slots", slots, 1, MAX_SLOTS);
    }
    if (speed != null && !(speed >= MIN_SPEED && speed <= MAX_SPEED)) {
      throw new InputException("--speed: expected from 0.001 to 1e9, found " + speed);
    }
    if (serving.isAnyGiven() && (own.isAnyGiven() || speed != null)) {
      throw new InputException(
          "with --serve the agent sets the pace, and has its own table, keys and broker;"
              + " leave out --speed and the node's options");
    }
  }

  private Instant startDate() {
    if (start == null) {
      boolean repeatable = slots != null && !serving.isAnyGiven();
      return repeatable ? Instant.ofEpochMilli(Year.epochMillis(0)) : Instant.now();
    }
    try {
      if (start.matches("\\d{4}-.*")) {
        return start.contains("T")
            ? OffsetDateTime.parse(start).toInstant()
            : LocalDate.parse(start).atStartOfDay().toInstant(ZoneOffset.UTC);
      }
    } catch (DateTimeParseException explainedBelow) {
      // One message does for every wrong form.
    }
    throw new InputException(
        "--start: expected 2025-06-21 or 2025-06-21T05:00Z, found " + InputException.quote(start));
  }

  private TimeScale tempo(WorldUnits terms) {
    if (speed == null) {
      return slots == null ? TimeScale.of(terms, 1, Double.POSITIVE_INFINITY) : TimeScale.FLAT_OUT;
    }
    return TimeScale.of(terms, speed, DECISIONS_PER_SECOND);
  }

  private void introduce(EmulatedNode first, Problem problem, Optional<Table> table) {
    if (slots == null) {
      String names = own.id(0) + (own.count > 1 ? " to " + own.id(own.count - 1) : "");
      terminal().err().println("Running " + names + " until stopped with Ctrl-C");
    }
    if (first.node().status().digest().isEmpty() && !own.hasBroker()) {
      terminal().warn("the node has no table, and stays silent; give one with --table");
    }
    if (own.hasBroker() && own.trustedKeys().isEmpty()) {
      terminal().warn("with no --trust key, every offer is refused");
    }
    if (table.isPresent() && table.get().regime().csi().compareTo(problem.regime().csi()) < 0) {
      terminal().warn("the table uses estimates that the scenario's radio would not have");
    }
  }

  /** Shows a bar for a run of known length, and otherwise a line now and then. */
  private void follow(Emulation emulation, CompletableFuture<?> end) throws InterruptedException {
    boolean brisk = terminal().isLive() || speed != null;
    long pauseMillis = slots != null ? 200 : brisk ? 1000 : 10_000;
    WorldTotals shown = WorldTotals.NONE;
    try (Progress progress = terminal().progress("Emulating")) {
      while (true) {
        try {
          end.get(pauseMillis, TimeUnit.MILLISECONDS);
          return;
        } catch (TimeoutException stillRunning) {
          WorldTotals now = emulation.account();
          if (slots == null) {
            terminal().err().println(EmulationReport.interim(emulation, now.since(shown)));
          } else {
            progress.accept((double) now.slots() / slots / emulation.worlds().size());
          }
          shown = now;
        }
      }
    } catch (ExecutionException e) {
      throw e.getCause() instanceof RuntimeException cause
          ? cause
          : new IllegalStateException(e.getCause());
    }
  }

  private void report(Emulation emulation, double seconds, Optional<Table> table) {
    OptionalDouble promised = table.stream().mapToDouble(Table::promisedRate).findAny();
    EmulationReport statement = new EmulationReport(emulation, seconds, promised);
    double reached = statement.emulatedSeconds() / seconds;
    if (speed != null && seconds > 1 && reached < 0.8 * speed) {
      terminal().warn("this computer reached a speed of only " + Decimal.format(reached, 2));
    }
    double fromStart =
        emulation.worlds().stream()
                .mapToDouble(world -> world.terms().capacity() - world.stored())
                .sum()
            / emulation.account().spent();
    if (slots != null
        && fromStart > NOTABLE_FREE_ENERGY
        && Double.isFinite(fromStart)
        && !emulation.worlds().get(0).terms().hasWeather()) {
      terminal()
          .warn(
              "the full battery at the start gave "
                  + Math.round(100 * Math.min(1, fromStart))
                  + "% of what was spent; more --slots come nearer to the long-run rate");
    }
    if (json()) {
      out().println(statement.toJson());
    } else {
      statement.print(terminal());
    }
    out().flush();
  }
}
