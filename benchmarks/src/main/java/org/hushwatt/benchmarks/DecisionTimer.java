package org.hushwatt.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.hushwatt.benchmarks.measure.Jmh;
import org.hushwatt.benchmarks.measure.Results;
import org.hushwatt.benchmarks.measure.ScenarioVariant;
import org.hushwatt.benchmarks.measure.Workspace;
import org.hushwatt.compiler.Scenario;
import org.hushwatt.table.Table;
import org.hushwatt.table.TableException;
import org.hushwatt.testing.Needs;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.util.Statistics;

/** Times one table's decisions over 64 sub-carriers with JMH, under the agent's JVM flags. */
final class DecisionTimer {
  final Path scenario;
  final Path table;
  private final Path slots;

  DecisionTimer(Workspace lab, ScenarioVariant variant)
      throws IOException, InterruptedException, TableException {
    scenario = variant.subcarriers(64).write(lab);
    table = lab.table(scenario);
    slots = lab.newFile("slots");
    SlotSequence.write(slots, Scenario.load(scenario), Table.read(Files.readAllBytes(table)));
  }

  /** {@code way} is a method of {@link DecisionBenchmark}. */
  Statistics times(String way, String... jvmFlags) throws RunnerException {
    return Jmh.run(options(way).jvmArgsAppend(jvmFlags).mode(Mode.SampleTime))
        .getPrimaryResult()
        .getStatistics();
  }

  void judgeAllocation(Results results) throws RunnerException {
    Result<?> allocated =
        Jmh.run(options("ours").mode(Mode.AverageTime).addProfiler(GCProfiler.class))
            .getSecondaryResults()
            .get("gc.alloc.rate.norm");
    double bytes = allocated == null ? Double.NaN : allocated.getScore();
    // JMH's own few kilobytes are spread over all calls, and no object is under 16 bytes.
    results.judged(
        "What it allocates", String.format("%.1f bytes", bytes), "", "nothing", bytes < 0.5);
  }

  private ChainedOptionsBuilder options(String way) {
    return Jmh.options(DecisionBenchmark.class, way, 1)
        .param("slotsFile", slots.toString())
        .param("tableFile", table.toString())
        .jvmArgs("@" + Needs.checkout("packaging/agent-deb/files/jvm.options"));
  }
}
