package org.hushwatt.benchmarks;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hushwatt.benchmarks.measure.FinishedProcess;
import org.hushwatt.benchmarks.measure.Jmh;
import org.hushwatt.benchmarks.measure.MeasuredAmount;
import org.hushwatt.benchmarks.measure.Race;
import org.hushwatt.benchmarks.measure.ResultChecks;
import org.hushwatt.benchmarks.measure.Results;
import org.hushwatt.benchmarks.measure.Samples;
import org.hushwatt.benchmarks.measure.ScenarioVariant;
import org.hushwatt.benchmarks.measure.Workspace;
import org.hushwatt.testing.Needs;
import org.openjdk.jmh.runner.RunnerException;

/** The compiler against the peers, and against itself on an easier problem. */
final class CompileGroup {
  /** How far two exact solvers may differ, in bit/s/Hz. */
  static final double TOLERANCE = 1e-7;

  /** A process of a fraction of a second is noisy, so it runs this often in each round. */
  private static final int REPEATS = 3;

  private static final int WARM_UP_SECONDS = 5;

  static final Path HARDWARE =
      Needs.checkout("policy-compiler/compiler/src/test/resources/reference/hardware");

  private CompileGroup() {}

  static void run(Workspace lab, Results results) throws IOException, InterruptedException {
    results.attempt(
        "`compile` and the warm solve against the peers", () -> againstPeers(lab, results));
    againstOneSubcarrier(lab, results);
    for (int subcarriers : new int[] {1, 1024}) {
      ScenarioVariant levels = ScenarioVariant.paper().subcarriers(subcarriers);
      race(lab, levels.continuous(), "15 levels", levels)
          .atMostTimes(
              results,
              String.format(
                  "`compile`, continuous channel, %,d sub-carrier%s",
                  subcarriers, subcarriers == 1 ? "" : "s"),
              2);
    }
    String context = "`compile`, measured capture with a context";
    results.attempt(
        context,
        () -> {
          ScenarioVariant capture = ScenarioVariant.captured(lab.capture);
          race(lab, capture.withContext(), "without", capture).atMostTimes(results, context, 3);
        });
    realHardware(lab, results);
    fromTheArchive(lab, results);
  }

  private static void realHardware(Workspace lab, Results results)
      throws IOException, InterruptedException {
    Path table = lab.newFile("table.hwt");
    ProcessBuilder paper = lab.compile(ScenarioVariant.paper().write(lab), table);
    Samples paperTimes = new Samples();
    Map<Path, Samples> times = new HashMap<>();
    for (int round = 0; round < lab.rounds; round++) {
      try (DirectoryStream<Path> scenarios = Files.newDirectoryStream(HARDWARE, "*.toml")) {
        for (Path scenario : scenarios) {
          paperTimes.add(lab.run(paper).seconds());
          times
              .computeIfAbsent(scenario, first -> new Samples())
              .add(lab.run(lab.compile(scenario, table)).seconds());
        }
      }
    }
    results.atMostTimes(
        "`compile`, the slowest of " + times.size() + " real radios and stores",
        times.values().stream()
            .map(Samples::seconds)
            .max(Comparator.comparingDouble(MeasuredAmount::value))
            .orElseThrow(),
        paperTimes.seconds().of("the paper's defaults"),
        5);
  }

  private static Race race(Workspace lab, ScenarioVariant ours, String name, ScenarioVariant other)
      throws IOException, InterruptedException {
    Path table = lab.newFile("table.hwt");
    ProcessBuilder first = lab.compile(ours.write(lab), table);
    ProcessBuilder second = lab.compile(other.write(lab), table);
    return new Race(REPEATS * lab.rounds, () -> lab.run(first), name, () -> lab.run(second));
  }

  private static void fromTheArchive(Workspace lab, Results results)
      throws IOException, InterruptedException {
    Path folder = lab.newFolder("archive");
    Path archive = lab.packaged("console-archive", ".tar.gz");
    lab.run(lab.command("tar", "-xzf", archive, "-C", folder, "--strip-components=1"));
    ProcessBuilder checkout =
        lab.compile(ScenarioVariant.paper().write(lab), lab.newFile("table.hwt"));
    List<String> words = checkout.command();
    ProcessBuilder unpacked =
        lab.launch(folder.resolve("hushwatt"), words.subList(1, words.size()).toArray());
    FinishedProcess first = lab.run(unpacked);
    ResultChecks.requireSame(
        "the rate", first.number("secrecy_rate"), lab.run(checkout).number("secrecy_rate"), 0);
    new Race(REPEATS * lab.rounds, () -> lab.run(unpacked), "the checkout", () -> lab.run(checkout))
        .atMostTimes(results, "`compile` from the unpacked archive", 1.15);
    results.given("Its first run", MeasuredAmount.seconds(first.seconds()).text());
  }

  private static void againstPeers(Workspace lab, Results results)
      throws IOException, InterruptedException, RunnerException {
    Peers peers = new Peers(lab);
    Contest small = new Contest(ScenarioVariant.paper().write(lab));
    Contest large =
        new Contest(ScenarioVariant.paper().battery(60).subcarriers(2).wholeQuanta().write(lab));
    for (int round = 0; round < lab.rounds; round++) {
      small.round(lab, peers.solve("highs", 30, 1), peers.iterateWarm(30, 1));
      FinishedProcess iteration = peers.solve("iteration", 60, 2);
      large.round(lab, iteration, iteration);
    }
    String larger = "battery 60, 2 sub-carriers, whole quanta";
    results.faster(
        "`compile`, paper's defaults",
        small.process.seconds(),
        small.peerProcess.seconds().of("HiGHS (" + peers.versions() + ")"),
        8);
    results.faster(
        "`compile`, " + larger,
        large.process.seconds(),
        large.peerProcess.seconds().of("value iteration"),
        10);
    results.faster(
        "Warm solve, paper's defaults",
        small.solve.seconds(),
        small.peerSolve.seconds().of("value iteration"),
        50);
    results.faster(
        "Warm solve, " + larger,
        large.solve.seconds(),
        large.peerSolve.seconds().of("value iteration"),
        50);
  }

  private static void againstOneSubcarrier(Workspace lab, Results results)
      throws IOException, InterruptedException {
    Path one = ScenarioVariant.paper().write(lab);
    Path counted = ScenarioVariant.paper().subcarriers(1024).wholeQuanta().write(lab);
    Path sampled = ScenarioVariant.paper().subcarriers(64).write(lab);
    Path table = lab.newFile("table.hwt");
    Samples oneTimes = new Samples();
    Samples countedTimes = new Samples();
    Samples sampledTimes = new Samples();
    for (int round = 0; round < REPEATS * lab.rounds; round++) {
      oneTimes.add(lab.run(lab.compile(one, table)).seconds());
      countedTimes.add(lab.run(lab.compile(counted, table)).seconds());
      FinishedProcess run = lab.run(lab.compile(sampled, table));
      requireNarrow(run);
      sampledTimes.add(run.seconds());
    }
    MeasuredAmount base = oneTimes.seconds().of("one sub-carrier");
    results.atMostTimes(
        "`compile`, 1,024 sub-carriers, whole quanta", countedTimes.seconds(), base, 2);
    results.atMostTimes(
        "`compile`, 64 sub-carriers, sampled to ±0.3%", sampledTimes.seconds(), base, 5);
  }

  private static void requireNarrow(FinishedProcess run) throws IOException {
    String high = run.text().replaceFirst("(?s).*\"rate_bounds\":\\[[^,]*,([^\\]]*)].*", "$1");
    double rate = run.number("secrecy_rate");
    ResultChecks.require(
        run.text().contains("\"method\":\"sampled\""), "the solve was not sampled");
    ResultChecks.requireSame("the interval's end", Double.parseDouble(high), rate, 0.003 * rate);
  }

  /** The times of both sides on one problem. */
  private static final class Contest {
    final Samples process = new Samples();
    final Samples peerProcess = new Samples();
    final Samples solve = new Samples();
    final Samples peerSolve = new Samples();
    private final Path scenario;

    Contest(Path scenario) {
      this.scenario = scenario;
    }

    /** Our turn, after the peer's run as a whole process and its run of the solve alone. */
    void round(Workspace lab, FinishedProcess whole, FinishedProcess alone)
        throws IOException, InterruptedException, RunnerException {
      peerProcess.add(whole.seconds());
      peerSolve.add(alone.number("solve_seconds"));
      for (int repeat = 0; repeat < REPEATS; repeat++) {
        FinishedProcess ours = lab.run(lab.compile(scenario, lab.newFile("table.hwt")));
        ResultChecks.requireSame(
            "the rate", ours.number("secrecy_rate"), whole.number("secrecy_rate"), TOLERANCE);
        process.add(ours.seconds());
      }
      solve.add(
          Jmh.run(
                  Jmh.options(SolveBenchmark.class, "solve", WARM_UP_SECONDS)
                      .param("scenario", scenario.toString())
                      .param("expectedRate", Double.toString(alone.number("secrecy_rate")))
                      .jvmArgs("-XX:+UseSerialGC"))
              .getPrimaryResult()
              .getScore());
    }
  }
}
