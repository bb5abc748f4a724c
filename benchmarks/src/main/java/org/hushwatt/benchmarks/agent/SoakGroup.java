package org.hushwatt.benchmarks.agent;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Path;
import org.hushwatt.benchmarks.measure.AgentPackage;
import org.hushwatt.benchmarks.measure.BackgroundProcess;
import org.hushwatt.benchmarks.measure.MeasuredAmount;
import org.hushwatt.benchmarks.measure.ResultChecks;
import org.hushwatt.benchmarks.measure.Results;
import org.hushwatt.benchmarks.measure.ScenarioVariant;
import org.hushwatt.benchmarks.measure.Workspace;

/** Whether memory stays flat over a million slots and a thousand swaps. */
public final class SoakGroup {
  private static final int SLOTS = 1_000_000;
  private static final int SWAPS = 1000;

  /** Enough for the JIT to compile what slots and swaps use, which is memory that stays. */
  private static final int WARM_UP_SWAPS = 500;

  private static final double GROWTH_ALLOWED = 1.05;

  private SoakGroup() {}

  public static void run(Workspace lab, Results results) throws Exception {
    AgentPackage installed = lab.agentPackage();
    Path table =
        lab.table(ScenarioVariant.paper().subcarriers(BackToBackNode.SUBCARRIERS).write(lab));
    try (Operator operator = new Operator(lab, table, "");
        BackgroundProcess node =
            new BackgroundProcess(
                installed
                    .instead(
                        BackToBackNode.class,
                        operator.url(),
                        operator.publicKey,
                        lab.newFolder("state"))
                    .redirectOutput(Redirect.PIPE))) {
      soak(node, operator, WARM_UP_SWAPS, SLOTS / 10);
      MeasuredAmount heapBefore = liveHeap(node);
      MeasuredAmount peakBefore = node.peak();
      soak(node, operator, SWAPS, SLOTS);
      results.atMostTimes(
          "Live heap after a million slots and a thousand swaps",
          liveHeap(node),
          heapBefore.of("before them"),
          GROWTH_ALLOWED);
      results.atMostTimes(
          "Peak memory after them", node.peak(), peakBefore.of("before them"), GROWTH_ALLOWED);
    }
  }

  private static void soak(BackgroundProcess node, Operator operator, int swaps, int slots)
      throws IOException, InterruptedException {
    // Telemetry that is waiting tells of earlier slots.
    new AgentInterval().extend(node.process, operator, 1, 1);
    AgentInterval stretch = new AgentInterval();
    stretch.extend(node.process, operator, 1, swaps);
    while (stretch.decided < slots) {
      ResultChecks.require(stretch.decided > 0.5 * stretch.slots, "the node is not deciding");
      stretch.extend(node.process, operator, 1, 0);
    }
  }

  private static MeasuredAmount liveHeap(BackgroundProcess node) throws IOException {
    node.process.getOutputStream().write('\n');
    node.process.getOutputStream().flush();
    return MeasuredAmount.bytes(Double.parseDouble(node.process.inputReader(UTF_8).readLine()));
  }
}
