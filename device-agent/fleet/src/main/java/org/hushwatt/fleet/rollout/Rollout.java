package org.hushwatt.fleet.rollout;

import java.io.IOException;
import java.security.PrivateKey;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.hushwatt.fleet.Fleet;
import org.hushwatt.fleet.FleetException;
import org.hushwatt.fleet.Health;
import org.hushwatt.fleet.NodeHealth;
import org.hushwatt.fleet.NodeView;
import org.hushwatt.node.mqtt.NodeId;
import org.hushwatt.table.Table;

/**
 * Offers tables to nodes in stages, each of which must pass its trials before the next begins.
 * Nodes that are not well prove nothing, so they go last, and get no offer if the roll-out stops.
 */
public final class Rollout {
  /** How long the broker has to send our own offer back. */
  private static final Duration ECHO_TIME = Duration.ofSeconds(5);

  /** Long enough to hear a node that reports at the default interval. */
  private static final Duration LISTENING_TIME = NodeHealth.DEFAULT_INTERVAL.plusSeconds(5);

  /** The shipped broker saves within this time. A crash before then would lose a waiting offer. */
  private static final Duration SAVE_TIME = Duration.ofMillis(2500);

  private static final int NAMES_SHOWN = 10;

  /**
   * How a roll-out ended.
   *
   * @param nodes by name
   * @param stopped why it did not reach its end
   */
  public record Result(List<NodeResult> nodes, Optional<String> stopped) {}

  private final Fleet fleet;
  private final PrivateKey key;
  private final RolloutPlan plan;
  private final Consumer<String> progress;
  private final List<Offer> sent = new ArrayList<>();
  private final Map<NodeId, NodeHealth> healthWhenSent = new HashMap<>();

  /** The fleet must follow every topic of the nodes. */
  public Rollout(Fleet fleet, PrivateKey key, RolloutPlan plan, Consumer<String> progress) {
    this.fleet = fleet;
    this.key = key;
    this.plan = plan;
    this.progress = progress;
  }

  /** Offers a table to one node that the fleet follows, and waits for the end of its trial. */
  public static NodeResult toOne(
      Fleet fleet, NodeId node, Table table, PrivateKey key, Duration wait)
      throws FleetException, InterruptedException {
    RolloutPlan plan = new RolloutPlan(List.of(), new NodeCount(0, false), wait, wait);
    return new Rollout(fleet, key, plan, line -> {})
        .run(List.of(fleet.node(node)), views -> List.of(Offer.next(views.get(0), table)))
        .nodes()
        .get(0);
  }

  /** Throws only if the planner does, before anything is sent. */
  public Result run(List<NodeView> nodes, OfferPlanner planner)
      throws FleetException, InterruptedException {
    Map<NodeId, NodeResult> results = new TreeMap<>();
    for (NodeView node : nodes) {
      results.put(
          node.id(), NodeResult.none(node.id(), RolloutOutcome.UNCHANGED, "needs no change"));
    }
    Map<Boolean, List<Offer>> tooNew =
        planner.plan(nodes).stream().collect(Collectors.partitioningBy(Offer::isTooNew));
    refuse(tooNew.getOrDefault(true, List.of()))
        .forEach(result -> results.put(result.node(), result));
    List<Offer> offers = tooNew.getOrDefault(false, List.of());
    for (Offer offer : offers) {
      results.put(
          offer.node(),
          NodeResult.none(offer.node(), RolloutOutcome.HELD_BACK, "was not offered the table"));
    }
    Optional<String> stopped;
    try {
      stopped = runStages(offers);
      fleet.confirmBroker();
      if (count(sent, RolloutOutcome::waitsOnBroker) > 0) {
        fleet.await(shorter(plan.answerTime(), SAVE_TIME), () -> false);
      }
      withdrawOvertakenOffers();
    } catch (IOException brokerLost) {
      stopped = Optional.of(String.valueOf(brokerLost.getMessage()));
    }
    sent.forEach(offer -> results.put(offer.node(), judge(offer)));
    return new Result(List.copyOf(results.values()), stopped);
  }

  /** Names the nodes that could not read their table, and gives the answer that they would. */
  private List<NodeResult> refuse(List<Offer> tooNew) {
    if (!tooNew.isEmpty()) {
      progress.accept(
          "Too old for table format %d, and left out: %s%s"
              .formatted(
                  tooNew.get(0).tableFormat(),
                  tooNew.stream()
                      .limit(NAMES_SHOWN)
                      .map(offer -> offer.node().name())
                      .collect(Collectors.joining(", ")),
                  tooNew.size() > NAMES_SHOWN
                      ? " and " + (tooNew.size() - NAMES_SHOWN) + " more"
                      : ""));
    }
    return tooNew.stream()
        .map(
            offer ->
                new NodeResult(
                    offer.node(),
                    RolloutOutcome.REFUSED,
                    0,
                    Optional.of("newer_format"),
                    "not offered: its agent is too old, and reads only format "
                        + offer.before().tableFormat()
                        + "; upgrade it"))
        .toList();
  }

  private Optional<String> runStages(List<Offer> offers) throws IOException, InterruptedException {
    listenForCanaries(offers);
    Map<NodeId, CanaryRank> ranks = new HashMap<>();
    offers.forEach(offer -> ranks.put(offer.node(), rank(offer)));
    List<Offer> order =
        offers.stream()
            .sorted(
                Comparator.comparing(offer -> ranks.getOrDefault(offer.node(), CanaryRank.ABSENT)))
            .toList();
    int[] ends = plan.stageEnds(order.size(), CanaryRank.canaries(ranks.values()));
    for (int number = 1; number <= ends.length; number++) {
      List<Offer> stage = order.subList(sent.size(), ends[number - 1]);
      if (ends.length > 1) {
        progress.accept("Stage %d of %d: %s".formatted(number, ends.length, nodes(stage.size())));
      }
      send(stage);
      fleet.await(
          shorter(plan.answerTime(), ECHO_TIME),
          () -> count(stage, RolloutOutcome.DROPPED::equals) == 0);
      fleet.await(plan.answerTime(), () -> stage.stream().noneMatch(this::isAwaited));
      if (number < ends.length) {
        Optional<String> objection = review(stage);
        if (objection.isPresent()) {
          return Optional.of("stopped after stage " + number + ": " + objection.get());
        }
      }
    }
    return Optional.empty();
  }

  /** Waits to hear from the nodes that would go first, as a retained message outlives its node. */
  private void listenForCanaries(List<Offer> offers) throws IOException, InterruptedException {
    int[] ends = plan.stageEnds(offers.size(), offers.size());
    int wanted = ends.length > 1 ? ends[ends.length - 2] : 0;
    fleet.await(
        shorter(plan.answerTime(), LISTENING_TIME),
        () ->
            offers.stream()
                .map(this::rank)
                .filter(rank -> rank.compareTo(CanaryRank.FAULTY) < 0)
                .limit(wanted)
                .allMatch(CanaryRank.HEARD::equals));
  }

  private void send(List<Offer> offers) throws IOException, InterruptedException {
    for (int from = 0; from < offers.size(); from += Fleet.BATCH) {
      List<Offer> batch = offers.subList(from, Math.min(offers.size(), from + Fleet.BATCH));
      Map<NodeId, byte[]> payloads = new LinkedHashMap<>();
      for (Offer offer : batch) {
        payloads.put(offer.node(), offer.sign(key));
        healthWhenSent.put(offer.node(), fleet.health(offer.node()));
      }
      sent.addAll(batch);
      fleet.offer(payloads);
    }
  }

  /** A node that was connected and has dropped off is given its time to come back. */
  private boolean isAwaited(Offer offer) {
    NodeHealth now = fleet.health(offer.node());
    boolean connected = whenSent(offer).seemsOnline() && now.dueBack().isEmpty();
    return switch (judge(offer).outcome()) {
      case TRIAL -> now.dueBack().isEmpty();
      case NO_ANSWER, LOST -> true;
      case ASLEEP, DROPPED -> connected;
      // Two offers may be on their way to the node, and only its status says which one it took.
      case REPLACED -> connected && now.node().highestVersion() < offer.version();
      default -> false;
    };
  }

  /** Lets the stage's trials end, and says why the next stage must not begin, if so. */
  private Optional<String> review(List<Offer> stage) throws IOException, InterruptedException {
    long onTrial = count(stage, RolloutOutcome.TRIAL::equals);
    if (onTrial > 0 && !tooManyFailed()) {
      progress.accept("Waiting for the trial to end on " + nodes(onTrial));
      fleet.await(
          plan.trialTime(),
          () -> count(stage, RolloutOutcome.TRIAL::equals) == 0 || tooManyFailed());
    }
    if (tooManyFailed()) {
      return Optional.of(
          "%d of %s failed, more than --max-failures allows"
              .formatted(count(sent, RolloutOutcome::isFailure), nodes(sent.size())));
    }
    if (count(stage, RolloutOutcome.TRIAL::equals) > 0) {
      return Optional.of("a trial has outlasted --trial-timeout");
    }
    return count(sent, RolloutOutcome.ACTIVE::equals) > 0
            || count(sent, RolloutOutcome::isFailure) > 0
        ? Optional.empty()
        : Optional.of("its nodes went offline before any had tried the table");
  }

  /** An offer that lost a race can never be taken, but would be sent at each connection. */
  private void withdrawOvertakenOffers() throws IOException, InterruptedException {
    Map<NodeId, byte[]> cleared = new LinkedHashMap<>();
    for (Offer offer : sent) {
      if (judge(offer).outcome() == RolloutOutcome.REPLACED
          && offer.isRetained(fleet.node(offer.node()))) {
        cleared.put(offer.node(), new byte[0]);
      }
    }
    fleet.offer(cleared);
  }

  private boolean tooManyFailed() {
    return count(sent, RolloutOutcome::isFailure) > plan.tolerated().of(sent.size());
  }

  private long count(List<Offer> offers, Predicate<RolloutOutcome> which) {
    return offers.stream().filter(offer -> which.test(judge(offer).outcome())).count();
  }

  private NodeResult judge(Offer offer) {
    NodeHealth now = fleet.health(offer.node());
    return offer.judge(now, isPresumedDead(whenSent(offer), now));
  }

  /** Never true of a node that was alive until the offer, since the table may have hung it. */
  private boolean isPresumedDead(NodeHealth before, NodeHealth now) {
    if (now.health() != Health.STALE) {
      return false;
    }
    if (before.health() == Health.STALE && !before.unproven()) {
      return true;
    }
    // A recent report shows life, unless we then listened for the node in vain.
    Instant listenedUntil = before.unproven() ? now.now() : before.now();
    return now.node().heardLive().isEmpty()
        && listenedUntil.isAfter(fleet.listeningSince().plus(LISTENING_TIME))
        && !now.now().isBefore(before.now().plus(plan.answerTime()));
  }

  private NodeHealth whenSent(Offer offer) {
    return Objects.requireNonNull(healthWhenSent.get(offer.node()));
  }

  private CanaryRank rank(Offer offer) {
    return CanaryRank.of(fleet.health(offer.node()));
  }

  private static Duration shorter(Duration one, Duration other) {
    return one.compareTo(other) < 0 ? one : other;
  }

  public static String nodes(long count) {
    return count + (count == 1 ? " node" : " nodes");
  }
}
