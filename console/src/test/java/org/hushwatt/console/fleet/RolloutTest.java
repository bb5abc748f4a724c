package org.hushwatt.console.fleet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.hushwatt.console.fleet.ScriptedFleet.Habit.COMMITS;
import static org.hushwatt.console.fleet.ScriptedFleet.Habit.DIES_ON_TRIAL;
import static org.hushwatt.console.fleet.ScriptedFleet.Habit.IGNORES;
import static org.hushwatt.console.fleet.ScriptedFleet.Habit.REFUSES;
import static org.hushwatt.console.fleet.ScriptedFleet.Habit.REVERTS;
import static org.hushwatt.console.fleet.ScriptedFleet.Habit.SLEEPS;
import static org.hushwatt.console.fleet.ScriptedFleet.Habit.STAYS_ON_TRIAL;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.hushwatt.console.Run;
import org.hushwatt.console.demo.EmbeddedBroker;
import org.hushwatt.fleet.TableFile;
import org.hushwatt.fleet.Times;
import org.hushwatt.node.mqtt.NodeReport;
import org.hushwatt.node.mqtt.Topics;
import org.hushwatt.table.Coding;
import org.hushwatt.table.Csi;
import org.hushwatt.table.Regime;
import org.hushwatt.table.Split;
import org.hushwatt.table.Table;
import org.hushwatt.testing.Mosquitto;
import org.hushwatt.testing.Needs;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

@Execution(ExecutionMode.CONCURRENT)
class RolloutTest {
  private static EmbeddedBroker broker;

  @TempDir Path folder;
  private final Topics topics = new Topics(UUID.randomUUID().toString());
  private ScriptedFleet fleet;
  private Path first;
  private Path second;

  @BeforeAll
  static void startBroker() {
    broker = new EmbeddedBroker();
  }

  @AfterAll
  static void stopBroker() {
    broker.close();
  }

  @BeforeEach
  void start() throws Exception {
    fleet = new ScriptedFleet(broker.url(), topics);
    Run.of("keygen", "-o", folder.resolve("fleet")).ok();
    first = table(folder, 0.1);
    second = table(folder, 0.2);
  }

  @AfterEach
  void stop() {
    fleet.close();
  }

  static Path table(Path folder, double price) throws IOException {
    Regime regime = new Regime(1, Csi.FULL, Coding.VARIABLE, Split.OPTIMAL);
    return Files.write(
        folder.resolve(price + ".hwt"), Table.ofPrices(regime, new double[] {price}).bytes());
  }

  private Run run(String command, Object... arguments) {
    List<Object> line = new ArrayList<>(List.of(command));
    line.addAll(List.of(arguments));
    line.addAll(List.of("--broker", broker.url(), "--prefix", topics.prefix()));
    if (!command.equals("status")) {
      line.addAll(List.of("--key", folder.resolve("fleet.key"), "--tables", folder.resolve("old")));
    }
    return Run.of(line.toArray());
  }

  @Test
  void stagesRiseAndSleepingNodesGoLastWithoutFailingTheCommand() {
    fleet.node("a-sleeper", SLEEPS);
    for (int i = 0; i < 19; i++) {
      fleet.node("n" + i, COMMITS);
    }
    Run run = run("publish", first, "--all").ok();
    assertThat(run.err().lines())
        .containsExactly("Stage 1 of 3: 1 node", "Stage 2 of 3: 1 node", "Stage 3 of 3: 18 nodes");
    assertThat(run.out())
        .containsPattern("a-sleeper +1 +asleep +offline; will take the table")
        .contains("20 nodes: 19 active, 1 asleep");
    await().until(() -> fleet.offers.size() == 20);
    assertThat(fleet.offers.get("a-sleeper").node()).contains("a-sleeper");
  }

  @Test
  void aRevertStopsTheRolloutAndResumeLeavesFinishedNodesAlone() {
    fleet.node("a", COMMITS).node("b", REVERTS).node("c", COMMITS).node("d", SLEEPS);
    Run stopped = run("publish", first, "--all", "--stages", "1,2", "--json");
    assertThat(stopped.exit()).isEqualTo(1);
    assertThat(stopped.json("counts"))
        .isEqualTo(Map.of("active", 1.0, "reverted", 1.0, "held_back", 2.0));
    assertThat(stopped.json("nodes", 1, "reason")).isEqualTo("battery_floor");
    assertThat(stopped.err()).contains("stopped after stage 2: 1 of 2 nodes failed");
    assertThat(fleet.offers).containsOnlyKeys("a", "b");

    fleet.node("b", COMMITS);
    Run resumed = run("publish", first, "--all", "--resume", "--json").ok();
    assertThat(resumed.json("counts"))
        .isEqualTo(Map.of("unchanged", 1.0, "active", 2.0, "asleep", 1.0));
    assertThat(resumed.number("nodes", 1, "version")).isEqualTo(2);
  }

  @Test
  void aToleratedRefusalLetsItGoOnButStillFailsAndIsNotTakenForTheNextAnswer() {
    fleet.node("a", REFUSES).node("b", COMMITS);
    Run run = run("publish", first, "--node", "a", "b", "--stages", 1, "--max-failures", 1);
    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.out()).contains("bad_signature: as scripted", "2 nodes: 1 active, 1 refused");
    assertThat(run("status", "--wait", 0).ok().out())
        .contains("2 nodes, 2 online, 1 with a refusal", "refused version 1: bad_signature");

    fleet.node("a", COMMITS);
    assertThat(run("publish", first, "--node", "a").ok().out()).containsPattern("a +2 +active");
  }

  @Test
  void aNodeThatIsMuteOrDiesOnTrialHasFailed() {
    fleet.node("dies", DIES_ON_TRIAL).node("mute", IGNORES).node("slow", STAYS_ON_TRIAL);
    Run run = run("publish", first, "--node", "dies,mute,slow,typo", "--timeout", "2s", "--json");
    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.json("counts"))
        .isEqualTo(Map.of("lost", 1.0, "no_answer", 1.0, "trial", 1.0, "unseen", 1.0));
  }

  @Test
  void aNodeThatCannotAnswerYetIsShownWithItsProblem() {
    fleet.node("a", ScriptedFleet.Habit.HAS_NO_RADIO);
    Run run = run("publish", first, "--node", "a", "--timeout", "1s");
    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.out()).contains("has not answered (it waits for the radio)");
  }

  @Test
  void theNextStageNeverStartsWhileATrialRuns() {
    fleet.node("a", STAYS_ON_TRIAL).node("b", COMMITS);
    Run run = run("publish", first, "--all", "--stages", 1, "--timeout", 0.3, "--trial-timeout", 0);
    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.out()).containsPattern("b +- +held back");
    assertThat(fleet.offers).doesNotContainKey("b");
  }

  @Test
  void rollbackSignsTheEarlierTableAgainAlsoForANodeThatSleptThroughTheUpdate() {
    fleet.node("a", COMMITS).node("b", COMMITS);
    assertThat(run("rollback", "--all").err()).contains("a has no earlier table; nothing was sent");
    run("publish", first, "--all").ok();
    fleet.node("b", SLEEPS);
    run("publish", second, "--all").ok();
    run("rollback", "--all").ok();

    await().until(() -> fleet.offers.values().stream().allMatch(offer -> offer.version() == 3));
    String digest = TableFile.read(first).table().digest();
    assertThat(fleet.offers.values()).allMatch(offer -> offer.table().digest().equals(digest));
    Run status = run("status", "--json", "--wait", 0).ok();
    assertThat(status.json("nodes", 0, "digest")).isEqualTo(digest);
    assertThat(status.number("nodes", 1, "waiting_version")).isEqualTo(3);
  }

  @Test
  void rollingBackFromATableSparesTheNodesThatNeverRanIt() {
    fleet.node("a", COMMITS).node("b", COMMITS);
    run("publish", first, "--node", "a,b").ok();
    run("publish", second, "--node", "a").ok();
    Run run = run("rollback", "--node", "a,b", "--from", second, "--json").ok();
    assertThat(run.json("nodes", 0, "outcome")).isEqualTo("active");
    assertThat(run.json("nodes", 1, "outcome")).isEqualTo("unchanged");
    assertThat(fleet.offers.get("a").table().digest())
        .isEqualTo(TableFile.read(first).table().digest());
    assertThat(run("rollback", "--node", "a,b", "--from", second).ok().out())
        .contains("2 unchanged");
  }

  @Test
  void aDeadNodeThatTheBrokerCallsOnlineIsStaleAndHoldsNothingBack() {
    Instant died = Instant.now().minusSeconds(600).truncatedTo(ChronoUnit.SECONDS);
    fleet
        .reporting("a-dead", ScriptedFleet.Habit.IS_DEAD, died, Optional.empty())
        .node("b", COMMITS)
        .node("c", COMMITS);
    Run status = run("status", "--check", "--json", "--node", "a-dead", "--wait", 0);
    assertThat(status.exit()).isEqualTo(1);
    assertThat(status.json("nodes", 0, "health")).isEqualTo("stale");
    assertThat(status.json("nodes", 0, "last_heard")).isEqualTo(died.toString());
    assertThat(status.err()).contains("a-dead (stale)");

    Run run = run("publish", first, "--all", "--stages", 1, "--json").ok();
    assertThat(run.json("counts")).isEqualTo(Map.of("active", 2.0, "stale", 1.0));
  }

  @Test
  void aFaultyNodeOfTheFirstReleaseIsNamedAndIsNoCanary() {
    fleet.node("a", ScriptedFleet.Habit.HAS_NO_GAUGE).node("b", REVERTS);
    Run status = run("status", "--check");
    assertThat(status.exit()).isEqualTo(1);
    assertThat(status.out())
        .contains("1 ok, 1 fault")
        .containsPattern("a +fault .*gauge: no battery");
    assertThat(run("publish", first, "--all", "--stages", 1).exit()).isEqualTo(1);
    assertThat(fleet.offers).containsOnlyKeys("b");
  }

  @Test
  void aSleepingNodeIsWellAndPublishSaysWhenItIsDue() {
    Instant left = Instant.now();
    Duration hour = Duration.ofHours(1);
    fleet.reporting("a", SLEEPS, left, Optional.of(new NodeReport.Sleep(hour, Optional.of(hour))));
    assertThat(run("status", "--check").ok().out())
        .containsPattern(
            "a +asleep .* 57% +0.490 +0.500 +9.9 +12 d +due at .*renew its certificate");
    assertThat(run("publish", first, "--all").ok().out())
        .contains("is due in", Times.date(left.plus(hour)));
  }

  @Test
  void anEmptyFleetFailsTheCheckAndSaysWhatToLookAt() {
    assertThat(run("status").ok().err()).contains("does not let this login read");
    assertThat(run("status", "--check").exit()).isEqualTo(1);
  }

  @Test
  void theLoserOfARaceIsToldSoAndLeavesNoOfferBehind() {
    fleet.node("a", ScriptedFleet.Habit.TOOK_ANOTHER);
    Run run = run("publish", first, "--node", "a");
    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.out()).contains("someone else published table 0123abcd as version 1 first");
    await().until(() -> fleet.offers.isEmpty());
  }

  @Test
  void aNodeThatIsTooOldForTheTableIsNamedFirstAndGetsNoOffer() {
    Path formatTwo =
        Needs.checkout("policy-compiler/table/src/test/resources/golden/link-model-v2.hwt");
    fleet.node("a-old", COMMITS).reporting("b", COMMITS, Instant.now(), Optional.empty());
    Run run = run("publish", formatTwo, "--all", "--json");
    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.err()).startsWith("Too old for table format 2, and left out: a-old\n");
    assertThat(run.json("nodes", 0, "reason")).isEqualTo("newer_format");
    assertThat(run.json("nodes", 1, "outcome")).isEqualTo("active");
    assertThat(fleet.offers).containsOnlyKeys("b");
  }

  @Test
  void aListOfNodesIsReadAsWindowsSavesIt() throws IOException {
    Path list = folder.resolve("nodes.txt");
    Files.writeString(list, "# roof\r\n\"a\";\r\n\r\n b # new\r\na\r\n", StandardCharsets.UTF_16);
    assertThat(run("status", "--nodes-from", list).ok().out()).startsWith("2 nodes, 0 online");
    Files.writeString(list, "a\nb/#\n");
    assertThat(run("status", "--nodes-from", list).err()).contains("nodes.txt:2: node id");
  }

  @Test
  void anOfferThatTheBrokersRulesDropIsNotCalledDelivered() throws IOException {
    Path rules = Files.writeString(folder.resolve("acl"), "topic read #\n");
    try (Mosquitto strict =
        Mosquitto.start(
            folder,
            port ->
                String.format(
                    "listener %d 127.0.0.1\nallow_anonymous true\nacl_file %s", port, rules))) {
      Path key = folder.resolve("fleet.key");
      Run run =
          Run.of(
              "publish",
              first,
              "--key",
              key,
              "--broker",
              strict.url(),
              "--node",
              "a",
              "--timeout",
              0.2,
              "--tables",
              folder);
      assertThat(run.exit()).isEqualTo(1);
      assertThat(run.out()).contains("dropped", "access rules");
    }
  }

  @Test
  void wrongOptionsAreRefusedBeforeAnythingIsSent() {
    fleet.node("a", COMMITS);
    for (Run run :
        List.of(
            run("publish", first),
            run("publish", first, "--node", "a/+"),
            run("publish", first, "--all", "--stages", "5,2"),
            run("publish", first, "--all", "--max-failures", "120%"),
            run("publish", first, "--all", "--timeout", "soon"),
            run("publish", first, "--all", "--user", "me"),
            run("publish", folder.resolve("fleet.pub"), "--all"))) {
      assertThat(run.exit()).as(run.err()).isEqualTo(2);
      assertThat(run.err()).hasLineCount(1);
    }
    assertThat(fleet.offers).isEmpty();
  }
}
