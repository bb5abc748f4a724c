package org.hushwatt.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.hushwatt.benchmarks.agent.AgentGroup;
import org.hushwatt.benchmarks.agent.SoakGroup;
import org.hushwatt.benchmarks.measure.Machine;
import org.hushwatt.benchmarks.measure.Results;
import org.hushwatt.benchmarks.measure.Workspace;
import org.hushwatt.benchmarks.modem.ModemGroup;
import org.hushwatt.testing.Needs;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The entry point of {@code benchmarks/run}. */
@Command(
    name = "benchmarks/run",
    description = {
      "Measure speed and footprint, and print a Markdown table. Wants a quiet machine.",
      "Exits 1 if a target is missed or a measurement fails; a skipped row is no failure."
    },
    footerHeading = "%nExamples:%n",
    footer = {"  benchmarks/run", "  benchmarks/run compile decision --rounds 5"})
public final class Benchmarks implements Callable<Integer> {
  private interface Measurement {
    void run(Workspace lab, Results results) throws Exception;
  }

  @SuppressWarnings("ImmutableEnumChecker") // A static method has no state.
  private enum Group {
    COMPILE(CompileGroup::run),
    GROWTH(GrowthGroup::run),
    DECISION(DecisionGroup::run),
    RELEASE(ReleaseGroup::run),
    COMMANDS(CommandsGroup::run),
    MODEM(ModemGroup::run),
    AGENT(AgentGroup::run),
    SOAK(SoakGroup::run);

    private final Measurement measurement;

    Group(Measurement measurement) {
      this.measurement = measurement;
    }

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  @Parameters(paramLabel = "GROUP", description = "Any of ${COMPLETION-CANDIDATES} (default: all).")
  private List<Group> groups = List.of(Group.values());

  @Option(
      names = "--peers",
      paramLabel = "FILE",
      description = "The solvers to compare with (default: benchmarks/peers/peers.py).")
  private Path peers = Needs.checkout("benchmarks/peers/peers.py");

  @Option(
      names = "--capture",
      paramLabel = "FILE",
      description =
          "A capture of 52 sub-carriers (default: ../shared/data/csi/esp32-csi-tool-steady.csv).")
  private Path capture = Needs.checkout("../shared/data/csi/esp32-csi-tool-steady.csv");

  @Option(
      names = "--rounds",
      paramLabel = "N",
      description = "How often the two sides take turns; medians are shown (default: 3).")
  private int rounds = 3;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  private Benchmarks() {}

  public static void main(String[] arguments) {
    Locale.setDefault(Locale.ROOT);
    System.exit(new CommandLine(new Benchmarks()).setUsageHelpWidth(100).execute(arguments));
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (rounds < 1) {
      System.err.println("--rounds: expected 1 or more");
      return 2;
    }
    Results results = new Results();
    String machine = Machine.describe();
    long start = System.nanoTime();
    try (Workspace lab = new Workspace(peers.toAbsolutePath(), capture.toAbsolutePath(), rounds)) {
      // The launcher builds on its first run, which must not be timed.
      lab.run(lab.hushwatt("--version"));
      for (Group group : groups) {
        System.err.println("== " + group);
        results.attempt("The group `" + group + "`", () -> group.measurement.run(lab, results));
      }
    }
    System.out.println(results.markdown());
    System.out.printf("%s The run took %.0f s.%n", machine, (System.nanoTime() - start) / 1e9);
    return results.allMet() ? 0 : 1;
  }
}
