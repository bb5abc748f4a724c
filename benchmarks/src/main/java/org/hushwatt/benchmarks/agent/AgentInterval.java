package org.hushwatt.benchmarks.agent;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.hushwatt.benchmarks.measure.FinishedProcess;
import org.hushwatt.benchmarks.measure.Machine;
import org.hushwatt.benchmarks.measure.MeasuredAmount;

/** What an agent did and cost over some seconds, which need not follow one another. */
final class AgentInterval {
  private static final int LEAST_SLOTS_A_STEP = 90;

  double slots;
  double decided;
  private double missed;
  private double mostLateMillis;
  private double lateMillis;
  private double seconds;
  private double cpuSeconds;
  private double wakeUps;

  /** Goes on for so many steps. Each is so many swaps, and then about 100 slots. */
  void extend(Process agent, Operator operator, int steps, int swapsEach)
      throws IOException, InterruptedException {
    long start = System.nanoTime();
    cpuSeconds -= Machine.cpuSeconds(agent);
    Map<Path, Double> before = Machine.wakeUps(agent);
    for (int step = 0; step < steps; step++) {
      // A swap ends a record of telemetry early, so records are no measure of time.
      double enough = slots + missed + LEAST_SLOTS_A_STEP;
      for (int swap = 0; swap < swapsEach; swap++) {
        operator.swap();
      }
      do {
        add(operator.telemetry());
      } while (slots + missed < enough || operator.hasTelemetry());
    }
    cpuSeconds += Machine.cpuSeconds(agent);
    // A thread that has ended takes its count with it, so each is set against its own.
    Machine.wakeUps(agent)
        .forEach(
            (thread, count) -> wakeUps += Math.max(0, count - before.getOrDefault(thread, 0.0)));
    seconds += (System.nanoTime() - start) / 1e9;
  }

  private void add(Map<String, Object> telemetry) {
    double count = FinishedProcess.number(telemetry, "slots");
    slots += count;
    decided +=
        FinishedProcess.number(telemetry, "transmit_slots")
            + FinishedProcess.number(telemetry, "saving_slots");
    missed += FinishedProcess.number(telemetry, "missed_slots");
    lateMillis += count * FinishedProcess.number(telemetry, "late_mean_ms");
    mostLateMillis = Math.max(mostLateMillis, FinishedProcess.number(telemetry, "late_max_ms"));
  }

  double shareOfCore() {
    return cpuSeconds / seconds;
  }

  double wakeUpsASlot() {
    return wakeUps / slots;
  }

  double wakeUpsASecond() {
    return wakeUps / seconds;
  }

  String lateness() {
    return MeasuredAmount.seconds(lateMillis / slots / 1e3).text()
        + ", "
        + MeasuredAmount.seconds(mostLateMillis / 1e3).text();
  }

  double missedShare() {
    return missed / (slots + missed);
  }

  String misses() {
    return String.format("%.0f of %,.0f", missed, slots + missed);
  }
}
