package org.hushwatt.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hushwatt.benchmarks.measure.FinishedProcess;
import org.hushwatt.benchmarks.measure.MeasuredAmount;
import org.hushwatt.benchmarks.measure.Race;
import org.hushwatt.benchmarks.measure.ResultChecks;
import org.hushwatt.benchmarks.measure.Results;
import org.hushwatt.benchmarks.measure.Samples;
import org.hushwatt.benchmarks.measure.ScenarioVariant;
import org.hushwatt.benchmarks.measure.Workspace;
import org.hushwatt.testing.Needs;

/** This checkout against the release, which {@code tools/build-release} builds from the history. */
final class ReleaseGroup {
  private static final String RELEASE = "the release";
  private static final int SLOTS = 200_000;

  private final Workspace lab;
  private final Results results;
  private final Path folder;

  private ReleaseGroup(Workspace lab, Results results) throws IOException, InterruptedException {
    this.lab = lab;
    this.results = results;
    folder = Path.of(lab.run(lab.command(Needs.checkout("tools/build-release"))).text().strip());
  }

  static void run(Workspace lab, Results results) throws Exception {
    ReleaseGroup group = new ReleaseGroup(lab, results);
    group.unlikeSubcarriers();
    group.partialKnowledge();
    results.attempt("`emulate` on the measured capture", group::capture);
  }

  private FinishedProcess released(Object... arguments) throws IOException, InterruptedException {
    return lab.run(lab.launch(folder.resolve("hushwatt"), arguments));
  }

  /** One round, as the release takes long. */
  private void unlikeSubcarriers() throws IOException, InterruptedException {
    Path scenario = unlike(64);
    Path table = lab.newFile("table.hwt");
    new Race(
            1,
            () -> lab.run(lab.compile(scenario, table)),
            RELEASE,
            () -> released("compile", scenario, "-o", table))
        .faster(results, "`compile`, 64 unlike sub-carriers, constant coding", 10);
    results.under(
        "The same with 512",
        MeasuredAmount.seconds(lab.run(lab.compile(unlike(512), table)).seconds()),
        MeasuredAmount.seconds(60));
  }

  /** The receiver's means are spread evenly from 0.5 to 4. */
  private Path unlike(int count) throws IOException {
    List<Double> means =
        IntStream.range(0, count)
            .mapToObj(i -> Math.round(5000 + 35_000.0 * i / (count - 1)) / 1e4)
            .toList();
    return ScenarioVariant.paper()
        .continuous()
        .subcarriers(count)
        .with("radio.csi", "partial")
        .with("radio.coding", "constant")
        .with("channel.receiver.mean", means)
        .write(lab);
  }

  private void partialKnowledge() throws Exception {
    DecisionTimer timer =
        new DecisionTimer(lab, ScenarioVariant.paper().with("radio.csi", "partial"));
    Path recording = lab.newFile("release.rec");
    released(
        "emulate",
        timer.scenario,
        "--table",
        timer.table,
        "--slots",
        20_000,
        "--record",
        recording);
    FinishedProcess replay = lab.run(lab.hushwatt("replay", recording, "--json"));
    ResultChecks.require(
        replay.number("decisions") > 10_000 && replay.number("differences") == 0,
        "the release's recording does not replay");

    // Classes on this path are found before those of the checkout.
    String releasedClasses = "-Xbootclasspath/a:" + tableJar();
    Samples ours = new Samples();
    Samples theirs = new Samples();
    for (int round = 0; round < lab.rounds; round++) {
      ours.add(timer.times("ours").getPercentile(50));
      theirs.add(timer.times("ours", releasedClasses).getPercentile(50));
    }
    results.faster(
        "One decision, 64 sub-carriers, partial knowledge",
        ours.seconds(),
        theirs.seconds().of(RELEASE),
        2);
  }

  private Path tableJar() throws IOException {
    try (Stream<Path> jars = Files.list(folder.resolve("target/launch/hushwatt/current/lib"))) {
      return jars.filter(jar -> jar.getFileName().toString().startsWith("hushwatt-table"))
          .findFirst()
          .orElseThrow();
    }
  }

  private void capture() throws IOException, InterruptedException {
    Path scenario = ScenarioVariant.captured(lab.capture).write(lab);
    Object[] arguments = {
      "emulate", scenario, "--table", lab.table(scenario), "--slots", SLOTS, "--json"
    };
    double rate = released(arguments).number("secrecy_rate");
    Race.Side ours =
        () -> {
          FinishedProcess run = lab.run(lab.hushwatt(arguments));
          ResultChecks.requireSame(
              "the earned rate", run.number("secrecy_rate"), rate, 0.03 * rate);
          return run;
        };
    new Race(lab.rounds, ours, RELEASE, () -> released(arguments))
        .faster(results, "`emulate`, 200,000 slots of the measured capture", 2);
  }
}
