package org.hushwatt.console.fleet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hushwatt.console.fleet.ScriptedFleet.Habit.SLEEPS;
import static org.hushwatt.console.fleet.ScriptedFleet.Habit.STAYS_ON_TRIAL;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.awaitility.Awaitility;
import org.hushwatt.console.Run;
import org.hushwatt.node.mqtt.NodeReport;
import org.hushwatt.node.mqtt.Topics;
import org.hushwatt.testing.Mosquitto;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

@Tag("slow")
@Execution(ExecutionMode.CONCURRENT)
class StatusTest {
  @TempDir Path folder;

  private static void sleep(ScriptedFleet fleet, int hoursAhead, Duration away) {
    Instant time = Instant.now().plus(Duration.ofHours(hoursAhead));
    fleet.reporting("a", SLEEPS, time, Optional.of(new NodeReport.Sleep(away, Optional.of(away))));
  }

  @Test
  void aSleeperWhoseClockIsAheadFailsTheCheckAndOneThatIsBehindPassesOnceHeard() throws Exception {
    try (Mosquitto broker = Mosquitto.start(folder);
        ScriptedFleet fleet = new ScriptedFleet(broker.url(), Topics.DEFAULT)) {
      sleep(fleet, 2, Duration.ofHours(1));
      Run ahead = Run.of("status", "--check", "--broker", broker.url());
      assertThat(ahead.exit()).isEqualTo(1);
      assertThat(ahead.out())
          .containsPattern("a +stale .*its clock is ahead; listening for 60 min");

      sleep(fleet, -2, Duration.ofMinutes(1));
      CompletableFuture<Run> behind =
          CompletableFuture.supplyAsync(
              () -> Run.of("status", "--check", "--broker", broker.url()),
              work -> new Thread(work).start());
      Awaitility.await()
          .pollInterval(1, TimeUnit.SECONDS)
          .atMost(1, TimeUnit.MINUTES)
          .until(
              () -> {
                sleep(fleet, -2, Duration.ofMinutes(1));
                return behind.isDone();
              });
      assertThat(behind.join().ok().out()).containsPattern("a +asleep .*its clock is 2 h behind");
    }
  }

  @Test
  void aNodeThatWasForgottenWhileItRanIsNotLostInARollout() throws Exception {
    try (Mosquitto broker = Mosquitto.start(folder);
        ScriptedFleet fleet = new ScriptedFleet(broker.url(), Topics.DEFAULT)) {
      fleet.reporting("a", STAYS_ON_TRIAL, Instant.now(), Optional.empty());
      assertThat(Run.of("forget", "a", "--broker", broker.url()).err()).contains("still running");
      Run.of("forget", "a", "--force", "--broker", broker.url()).ok();
      Run.of("status", "--check", "--node", "a", "--wait", "1min", "--broker", broker.url()).ok();

      Run.of("keygen", "-o", folder.resolve("fleet")).ok();
      Run run =
          Run.of(
              "publish",
              RolloutTest.table(folder, 0.1),
              "--node",
              "a",
              "--timeout",
              "2s",
              "--key",
              folder.resolve("fleet.key"),
              "--tables",
              folder,
              "--broker",
              broker.url(),
              "--json");
      assertThat(run.ok().json("nodes", 0, "outcome")).isEqualTo("trial");
    }
  }
}
