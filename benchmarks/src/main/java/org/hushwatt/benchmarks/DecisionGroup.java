package org.hushwatt.benchmarks;

import java.io.IOException;
import org.hushwatt.benchmarks.measure.MeasuredAmount;
import org.hushwatt.benchmarks.measure.Results;
import org.hushwatt.benchmarks.measure.Samples;
import org.hushwatt.benchmarks.measure.ScenarioVariant;
import org.hushwatt.benchmarks.measure.Workspace;
import org.hushwatt.table.TableException;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.util.Statistics;

/** A node's decision against the paper's way, and what a context and learning add to it. */
final class DecisionGroup {
  private DecisionGroup() {}

  static void run(Workspace lab, Results results)
      throws IOException, InterruptedException, RunnerException, TableException {
    DecisionTimer full = new DecisionTimer(lab, ScenarioVariant.paper());
    ScenarioVariant correlated =
        ScenarioVariant.paper().continuous().with("channel.receiver.correlation", 0.95);
    DecisionTimer plain = new DecisionTimer(lab, correlated.with("policy.context", false));
    DecisionTimer learning =
        new DecisionTimer(lab, correlated.withContext().with("policy.learn", true));
    Samples medians = new Samples();
    Samples tails = new Samples();
    Samples papers = new Samples();
    Samples plainMeans = new Samples();
    Samples learningMeans = new Samples();
    for (int round = 0; round < lab.rounds; round++) {
      Statistics ours = full.times("ours");
      medians.add(ours.getPercentile(50));
      tails.add(ours.getPercentile(99.9));
      papers.add(full.times("paper").getPercentile(50));
      plainMeans.add(plain.times("ours").getMean());
      learningMeans.add(learning.times("ours").getMean());
    }
    results.faster(
        "One decision, 64 sub-carriers, median",
        medians.seconds(),
        papers.seconds().of("the paper's way"),
        30);
    results.given("Its 99.9th percentile", tails.seconds().text());
    full.judgeAllocation(results);
    results.compared(
        "With a context and learning, mean",
        learningMeans.seconds(),
        plainMeans.seconds().of("without"));
    learning.judgeAllocation(results);

    DecisionTimer costly =
        new DecisionTimer(lab, ScenarioVariant.paper().with("radio.circuit_power", 1));
    results.given(
        "With circuit power, mean", MeasuredAmount.seconds(costly.times("ours").getMean()).text());
    costly.judgeAllocation(results);
  }
}
