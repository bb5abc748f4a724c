package org.hushwatt.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import org.hushwatt.benchmarks.measure.Jmh;
import org.hushwatt.benchmarks.measure.MeasuredAmount;
import org.hushwatt.benchmarks.measure.Results;
import org.hushwatt.benchmarks.measure.Samples;
import org.hushwatt.benchmarks.measure.ScenarioVariant;
import org.hushwatt.benchmarks.measure.Workspace;
import org.hushwatt.table.TableException;
import org.hushwatt.testing.Needs;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.util.Statistics;

/** One decision over 64 sub-carriers, under the agent's JVM flags. */
final class DecisionGroup {
  private final Path scenario;
  private final Path table;

  private DecisionGroup(Workspace lab, ScenarioVariant recipe)
      throws IOException, InterruptedException {
    scenario = recipe.subcarriers(64).write(lab);
    table = lab.table(scenario);
  }

  static void run(Workspace lab, Results results)
      throws IOException, InterruptedException, RunnerException, TableException {
    DecisionGroup full = new DecisionGroup(lab, ScenarioVariant.paper());
    full.requireAgreement();
    Samples medians = new Samples();
    Samples tails = new Samples();
    Samples papers = new Samples();
    for (int round = 0; round < lab.rounds; round++) {
      Statistics ours = full.times("ours");
      medians.add(ours.getPercentile(50));
      tails.add(ours.getPercentile(99.9));
      papers.add(full.times("paper").getPercentile(50));
    }
    results.faster(
        "One decision, 64 sub-carriers, median",
        medians.seconds(),
        papers.seconds().of("the paper's way"),
        30);
    results.given("Its 99.9th percentile", tails.seconds().text());

    // JMH's own few kilobytes are spread over all calls, and no object is under 16 bytes.
    double bytes = full.bytesPerCall();
    results.judged(
        "What it allocates", String.format("%.1f bytes", bytes), "", "nothing", bytes < 0.5);

    Statistics partial =
        new DecisionGroup(lab, ScenarioVariant.paper().with("radio.csi", "partial")).times("ours");
    results.given(
        "The same with partial knowledge: median, 99.9th percentile",
        MeasuredAmount.seconds(partial.getPercentile(50)).text()
            + ", "
            + MeasuredAmount.seconds(partial.getPercentile(99.9)).text());
  }

  private void requireAgreement() throws IOException, TableException {
    DecisionBenchmark both = new DecisionBenchmark();
    both.scenario = scenario.toString();
    both.table = table.toString();
    both.load();
    both.requireAgreement();
  }

  private Statistics times(String way) throws RunnerException {
    return Jmh.run(options(way).mode(Mode.SampleTime)).getPrimaryResult().getStatistics();
  }

  private double bytesPerCall() throws RunnerException {
    Result<?> allocated =
        Jmh.run(options("ours").mode(Mode.AverageTime).addProfiler(GCProfiler.class))
            .getSecondaryResults()
            .get("gc.alloc.rate.norm");
    return allocated == null ? Double.NaN : allocated.getScore();
  }

  private ChainedOptionsBuilder options(String way) {
    return Jmh.options(DecisionBenchmark.class, way, scenario, 1)
        .param("table", table.toString())
        .jvmArgs("@" + Needs.checkout("packaging/agent-deb/files/jvm.options"));
  }
}
