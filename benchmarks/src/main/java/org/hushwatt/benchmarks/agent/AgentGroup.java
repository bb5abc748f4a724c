package org.hushwatt.benchmarks.agent;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.hushwatt.benchmarks.measure.AgentPackage;
import org.hushwatt.benchmarks.measure.BackgroundProcess;
import org.hushwatt.benchmarks.measure.MeasuredAmount;
import org.hushwatt.benchmarks.measure.ResultChecks;
import org.hushwatt.benchmarks.measure.Results;
import org.hushwatt.benchmarks.measure.ScenarioVariant;
import org.hushwatt.benchmarks.measure.Workspace;
import org.hushwatt.testing.Mosquitto;
import org.jspecify.annotations.Nullable;

/**
 * The packaged agent, on a day-and-night table for 64 sub-carriers. Its radio and battery are
 * served by {@code emulate}, and its broker is Mosquitto.
 */
public final class AgentGroup {
  /** Java compiles the code of a slot after it has run 200 times. */
  private static final int WARM_UP_STEPS = 4;

  private static final int STEPS_A_TURN = 5;
  private static final int SWAPS_A_STEP = 2;
  private static final double MEMORY_ALLOWED = 1.25;

  private static final String CONFIG =
      """
      node = { id = "%s", slot = "%d ms", state = '%s', trust_clock = true }
      gauge = { chip = "power-supply", path = '%s' }
      battery = { model = "reported", capacity = "60 Wh" }
      radio = { tcp = "127.0.0.1:%s" }
      policy = { trust = ['%s'], table = '%s', trial = "1 s" }
      broker = { url = "%s", telemetry_every = "%d ms"%s }
      """;

  private interface Launcher {
    ProcessBuilder command(Path config) throws Exception;
  }

  /** One life of an agent. */
  private record Life(
      AgentInterval steady,
      AgentInterval swapping,
      long swaps,
      MeasuredAmount peak,
      MeasuredAmount barePeak) {}

  private final Workspace lab;
  private final AgentPackage installed;
  private final int slotMillis;
  private final Path scenario;
  private final Path table;

  private AgentGroup(Workspace lab, int slotMillis, boolean learns)
      throws IOException, InterruptedException {
    this.lab = lab;
    installed = lab.agentPackage();
    this.slotMillis = slotMillis;
    scenario =
        ScenarioVariant.solar()
            .subcarriers(64)
            .with("node.slot", slotMillis + " ms")
            .with("policy.learn", learns)
            .write(lab);
    table = lab.table(scenario);
  }

  public static void run(Workspace lab, Results results) throws Exception {
    AgentGroup group = new AgentGroup(lab, 10, false);
    Life life = group.live(group.installed::agent, "running", lab.rounds, null);
    Life loaded =
        group.live(
            config -> group.installed.instead(AgentWithPi4j.class, "run", config),
            "Pi4J is loaded",
            1,
            null);
    Life secured =
        new AgentGroup(lab, 10, true)
            .live(group.installed::agent, "running", lab.rounds, TlsFiles.make(lab));
    String bare = "a bare JVM with Paho, tinylog and Pi4J";
    results.atMostTimes(
        "The packaged agent's peak memory", life.peak, life.barePeak.of(bare), MEMORY_ALLOWED);
    results.atMostTimes(
        "The same with Pi4J loaded, as for an I2C gauge",
        loaded.peak,
        loaded.barePeak.of("the bare JVM"),
        MEMORY_ALLOWED);

    results.atMostTimes(
        "The same with mutual TLS and learning",
        secured.peak,
        secured.barePeak.of("the bare JVM with TLS"),
        1.2);
    double wakeUps =
        new AgentGroup(lab, 100, false)
            .live(group.installed::agent, "running", 0, null)
            .steady
            .wakeUpsASecond();
    results.judged(
        "The agent at 100 ms slots",
        String.format("%.1f wake-ups a second", wakeUps),
        "",
        "at most 30",
        wakeUps <= 30);
    AgentInterval steady = life.steady;
    results.judged(
        "The agent at 10 ms slots, 64 sub-carriers",
        String.format(
            "%.1f%% of a core, %.1f wake-ups a slot",
            100 * steady.shareOfCore(), steady.wakeUpsASlot()),
        "",
        "no busy waiting: under 10%, under 5",
        steady.shareOfCore() < 0.1 && steady.wakeUpsASlot() < 5);
    results.given(
        "Slots in which it had an estimate and decided",
        String.format("%.1f%%", 100 * steady.decided / steady.slots));
    results.given("Its lateness: mean, worst", steady.lateness());
    results.given("The same during swaps", life.swapping.lateness());
    results.judged(
        "Slots missed during " + life.swaps + " swaps",
        life.swapping.misses(),
        steady.misses() + ", without swaps",
        "no more than without",
        life.swapping.missedShare() <= steady.missedShare());
  }

  /**
   * Steps without swaps and steps with them take turns, while the bare JVM runs beside. With no
   * turns, there are two steps without swaps. A step is a reporting interval of 100 slots.
   */
  private Life live(Launcher launcher, String ready, int turns, @Nullable TlsFiles tls)
      throws Exception {
    int tlsPort = Mosquitto.freePort();
    Path battery = lab.newFile("battery");
    try (Operator operator = new Operator(lab, table, tls == null ? "" : tls.listener(tlsPort));
        BackgroundProcess world =
            new BackgroundProcess(
                lab.hushwatt("emulate", scenario, "--serve", 0, "--power-supply", battery));
        BackgroundProcess bare = new BackgroundProcess(bareJvm(url(operator, tls, tlsPort), tls))) {
      String port = world.awaitSaying("127\\.0\\.0\\.1:(\\d+)\\s");
      bare.awaitSaying("(connected)");
      String config =
          CONFIG.formatted(
              Operator.NODE,
              slotMillis,
              lab.newFolder("state"),
              battery,
              port,
              operator.publicKey,
              table,
              url(operator, tls, tlsPort),
              100 * slotMillis,
              tls == null ? "" : ", " + tls.agentKeys());
      try (BackgroundProcess agent =
          new BackgroundProcess(
              launcher.command(Files.writeString(lab.newFile("agent.toml"), config)))) {
        agent.awaitSaying("(" + ready + ")");
        new AgentInterval().extend(agent.process, operator, WARM_UP_STEPS, 0);
        AgentInterval steady = new AgentInterval();
        AgentInterval swapping = new AgentInterval();
        if (turns == 0) {
          steady.extend(agent.process, operator, 2, 0);
        }
        for (int turn = 0; turn < turns; turn++) {
          steady.extend(agent.process, operator, STEPS_A_TURN, 0);
          swapping.extend(agent.process, operator, STEPS_A_TURN, SWAPS_A_STEP);
        }
        ResultChecks.require(
            steady.decided > 0.5 * steady.slots,
            "the agent decided only " + steady.decided + " of " + steady.slots + " slots");
        return new Life(steady, swapping, operator.swaps(), agent.peak(), bare.peak());
      }
    }
  }

  private static String url(Operator operator, @Nullable TlsFiles tls, int tlsPort) {
    return tls == null ? operator.url() : "ssl://127.0.0.1:" + tlsPort;
  }

  private ProcessBuilder bareJvm(String url, @Nullable TlsFiles tls) throws Exception {
    ProcessBuilder command = installed.instead(BareJvm.class, url);
    if (tls != null) {
      command.environment().put("JDK_JAVA_OPTIONS", tls.jvmFlags());
    }
    return command;
  }
}
