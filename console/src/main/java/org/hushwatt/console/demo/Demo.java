package org.hushwatt.console.demo;

import java.io.IOException;
import java.security.KeyPair;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.console.cli.Failure;
import org.hushwatt.emulator.Bench;
import org.hushwatt.emulator.EmulatedNode;
import org.hushwatt.emulator.TimeScale;
import org.hushwatt.emulator.World;
import org.hushwatt.emulator.WorldTotals;
import org.hushwatt.emulator.WorldUnits;
import org.hushwatt.fleet.Fleet;
import org.hushwatt.fleet.rollout.NodeResult;
import org.hushwatt.fleet.rollout.Rollout;
import org.hushwatt.fleet.rollout.RolloutOutcome;
import org.hushwatt.node.mqtt.Broker;
import org.hushwatt.node.mqtt.NodeId;
import org.hushwatt.node.mqtt.Topics;
import org.hushwatt.node.mqtt.Topics.Leaf;
import org.hushwatt.table.Keys;
import org.hushwatt.table.Table;
import org.hushwatt.weather.calendar.Year;

/** The demo's running part: a node on a greedy table, a hot swap, and a forgery. */
final class Demo {
  private static final NodeId NODE = new NodeId("demo");
  private static final Duration PATIENCE = Duration.ofSeconds(60);
  private static final double YEAR_SECONDS = Year.DAYS * 86_400.0;
  private static final double SLOTS_PER_SECOND = 100_000;
  private static final double DECISIONS_PER_SECOND_UNDER_WEATHER = 25_000;
  private static final int WARM_UP = 200;
  private static final int RECORDS_A_STRETCH = 6;

  private final Problem problem;
  private final Table best;
  private final Narrator narrator;
  private final Duration stretch;
  private final long stretchSlots;
  private final TimeScale tempo;
  private final World world;

  /** Each table is measured for about {@code stretch}; under weather, that holds a whole year. */
  Demo(Problem problem, Table best, Narrator narrator, Duration stretch) {
    this.problem = problem;
    this.best = best;
    this.narrator = narrator;
    this.stretch = stretch;
    WorldUnits terms = WorldUnits.of(problem);
    double seconds = stretch.toNanos() / 1e9;
    stretchSlots =
        Math.round(
            terms.hasWeather() ? YEAR_SECONDS / terms.slotSeconds() : SLOTS_PER_SECOND * seconds);
    double speed = stretchSlots * terms.slotSeconds() / seconds;
    tempo = TimeScale.of(terms, speed, DECISIONS_PER_SECOND_UNDER_WEATHER);
    world = new World(problem, 1, Instant.ofEpochMilli(Year.epochMillis(0)));
  }

  DemoResults run(Broker broker) throws IOException, InterruptedException {
    KeyPair operator = Keys.generate();
    Table greedy = GreedyTable.like(best, problem);
    EmulatedNode node =
        new EmulatedNode(
            NODE,
            world,
            problem.regime().csi(),
            builder ->
                builder
                    .broker(broker)
                    .trust(List.of(operator.getPublic()))
                    .initialTable(greedy)
                    .trial(stretch.dividedBy(2 * RECORDS_A_STRETCH))
                    .telemetryEvery(stretch.dividedBy(RECORDS_A_STRETCH)));
    Queue<Map<String, Object>> telemetry = new ConcurrentLinkedQueue<>();
    try (Fleet fleet = new Fleet(broker, Topics.DEFAULT)) {
      fleet.onTelemetry(telemetry::add);
      fleet.follow(List.of(NODE), Leaf.values());
      narrator.started(broker, tempo);
      try (Bench bench = new Bench(List.of(node), tempo, Bench.ENDLESS, false)) {

        if (!fleet.await(
            PATIENCE, () -> world.account().decided() >= WARM_UP && !telemetry.isEmpty())) {
          throw new Failure("the node did not reach the broker");
        }
        // The first records are of a cold JVM and a full battery.
        telemetry.clear();
        WorldTotals before = measure(fleet, telemetry, 0);

        narrator.swapping();
        NodeResult swap = Rollout.toOne(fleet, NODE, best, operator.getPrivate(), PATIENCE);
        expect(swap, RolloutOutcome.ACTIVE);
        narrator.swapped(swap);
        WorldTotals after = measure(fleet, telemetry, swap.version());

        narrator.forging();
        NodeResult forged =
            Rollout.toOne(fleet, NODE, greedy, Keys.generate().getPrivate(), PATIENCE);
        expect(forged, RolloutOutcome.REFUSED);
        narrator.refused(forged, node.node().status().version());
        return new DemoResults(
            best.promisedRate(), before, after, world.account(), forged.reason().orElse(""));
      }
    }
  }

  /** Shows a version's telemetry for a stretch, or for twice its time if the computer is slow. */
  private WorldTotals measure(Fleet fleet, Queue<Map<String, Object>> telemetry, long version)
      throws IOException, InterruptedException {
    WorldTotals start = world.account();
    fleet.await(
        stretch.multipliedBy(2),
        () -> {
          for (var record = telemetry.poll(); record != null; record = telemetry.poll()) {
            if (Long.valueOf(version).equals(record.get("policy_version"))) {
              narrator.telemetry(record);
            }
          }
          return world.account().since(start).slots() >= stretchSlots;
        });
    return world.account().since(start);
  }

  private static void expect(NodeResult result, RolloutOutcome outcome) {
    if (result.outcome() != outcome) {
      throw new Failure(
          "expected %s of the node, found %s: %s"
              .formatted(outcome, result.outcome(), result.detail()));
    }
  }
}
