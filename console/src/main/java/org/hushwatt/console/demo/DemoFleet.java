package org.hushwatt.console.demo;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.security.KeyPair;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.emulator.Bench;
import org.hushwatt.emulator.EmulatedNode;
import org.hushwatt.emulator.TimeScale;
import org.hushwatt.emulator.World;
import org.hushwatt.emulator.WorldUnits;
import org.hushwatt.fleet.Fleet;
import org.hushwatt.fleet.dashboard.Dashboard;
import org.hushwatt.node.mqtt.Broker;
import org.hushwatt.node.mqtt.NodeId;
import org.hushwatt.node.mqtt.Topics;
import org.hushwatt.table.Keys;
import org.hushwatt.table.SignedTable;
import org.hushwatt.table.Table;
import org.hushwatt.weather.calendar.Year;

/** A dozen emulated nodes with swaps, a forgery and faults, for {@code demo --dashboard}. */
final class DemoFleet {
  private static final List<String> NAMES =
      List.of(
          "bridge-1",
          "bridge-2",
          "harbour-1",
          "harbour-2",
          "orchard-1",
          "orchard-2",
          "quarry-1",
          "ridge-1",
          "ridge-2",
          "ridge-3",
          "weir-1",
          "weir-2");
  private static final int FORGED = 4;
  private static final int LOOSE_CABLE = 8;
  private static final int DIES = 6;
  private static final int SLEEPER = 11;

  private static final Duration STEP = Duration.ofSeconds(10);
  private static final double DECISIONS_PER_SECOND = 1000;

  /** Under weather, a day passes in 30 s. */
  private static final double WEATHER_SPEED = 86_400 / 30.0;

  private final Problem problem;
  private final Table best;
  private final KeyPair operator = Keys.generate();

  DemoFleet(Problem problem, Table best) {
    this.problem = problem;
    this.best = best;
  }

  /**
   * Serves the dashboard on a loopback port, gives its URL, and runs until {@code stop} is done.
   */
  void run(int port, Consumer<String> serving, CompletableFuture<?> stop)
      throws IOException, InterruptedException {
    WorldUnits units = WorldUnits.of(problem);
    double speed = units.hasWeather() ? WEATHER_SPEED : DECISIONS_PER_SECOND * units.slotSeconds();
    InetSocketAddress address = new InetSocketAddress(InetAddress.getLoopbackAddress(), port);
    try (EmbeddedBroker embedded = new EmbeddedBroker()) {
      Broker broker = Broker.at(embedded.url());
      List<EmulatedNode> nodes = nodes(broker);
      TimeScale scale = TimeScale.of(units, speed, DECISIONS_PER_SECOND);
      try (Dashboard dashboard = Dashboard.start(broker, Topics.DEFAULT, address, notice -> {});
          Fleet fleet = Fleet.following(broker, Topics.DEFAULT, List.of());
          Bench bench = new Bench(without(nodes, DIES), scale, Bench.ENDLESS, false);
          Bench doomed = new Bench(List.of(nodes.get(DIES)), scale, Bench.ENDLESS, false)) {
        serving.accept(dashboard.url());
        for (long step = 1; !fleet.await(STEP, stop::isDone); step++) {
          if (step == 1) {
            offer(fleet, NAMES.subList(0, 3), operator);
          } else if (step == 2) {
            offer(fleet, NAMES.subList(3, NAMES.size() - 2), operator);
          } else if (step == 4) {
            offer(fleet, List.of(NAMES.get(FORGED)), Keys.generate());
            doomed.close();
          }
          nodes.get(LOOSE_CABLE).unplugRadio(step % 6 >= 4);
        }
      }
    }
  }

  private List<EmulatedNode> nodes(Broker broker) {
    Table greedy = GreedyTable.like(best, problem);
    List<EmulatedNode> nodes = new ArrayList<>();
    for (int index = 0; index < NAMES.size(); index++) {
      boolean sleeps = index == SLEEPER;
      // Each node is in another month and hour of the weather.
      Instant start =
          Instant.ofEpochMilli(Year.epochMillis(0)).plus(Duration.ofHours(730L * index));
      nodes.add(
          new EmulatedNode(
              new NodeId(NAMES.get(index)),
              new World(problem, index + 1, start),
              problem.regime().csi(),
              builder -> {
                builder.broker(broker).trust(List.of(operator.getPublic())).initialTable(greedy);
                if (sleeps) {
                  builder.connectEvery(STEP.multipliedBy(3));
                }
              }));
    }
    return nodes;
  }

  private void offer(Fleet fleet, List<String> names, KeyPair signer)
      throws IOException, InterruptedException {
    Map<NodeId, byte[]> offers = new HashMap<>();
    for (String name : names) {
      NodeId id = new NodeId(name);
      long version = fleet.node(id).highestVersion() + 1;
      offers.put(id, SignedTable.sign(best, version, Optional.of(name), signer.getPrivate()));
    }
    fleet.offer(offers);
  }

  private static List<EmulatedNode> without(List<EmulatedNode> nodes, int index) {
    List<EmulatedNode> rest = new ArrayList<>(nodes);
    rest.remove(index);
    return rest;
  }
}
