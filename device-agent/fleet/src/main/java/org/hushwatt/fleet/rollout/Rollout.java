package org.hushwatt.fleet.rollout;

import java.io.IOException;
import java.security.PrivateKey;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.hushwatt.fleet.Fleet;
import org.hushwatt.node.mqtt.NodeId;
import org.hushwatt.table.Table;

/**
 * Offers tables to nodes in stages, each of which must pass its trials before the next begins.
 * Sleeping nodes prove nothing, so they go last, and get no offer if the roll-out stops.
 */
public final class Rollout {
  private static final Duration ECHO_TIME = Duration.ofSeconds(5);

  /**
   * How a roll-out ended.
   *
   * @param stopped why it did not reach its end
   */
  public record Result(List<NodeResult> deliveries, Optional<String> stopped) {}

  private final Fleet fleet;
  private final PrivateKey key;
  private final RolloutPlan pace;
  private final Consumer<String> progress;
  private final List<Offer> made = new ArrayList<>();

  public Rollout(Fleet fleet, PrivateKey key, RolloutPlan pace, Consumer<String> progress) {
    this.fleet = fleet;
    this.key = key;
    this.pace = pace;
    this.progress = progress;
  }

  /** Offers a table to one node that the fleet follows, and waits for the end of its trial. */
  public static NodeResult toOne(
      Fleet fleet, NodeId node, Table table, PrivateKey key, Duration wait)
      throws InterruptedException {
    RolloutPlan pace = new RolloutPlan(List.of(), new NodeCount(0, false), wait, wait);
    return new Rollout(fleet, key, pace, line -> {})
        .run(List.of(Offer.next(fleet.node(node), table)))
        .deliveries()
        .get(0);
  }

  public Result run(List<Offer> offers) throws InterruptedException {
    List<Offer> order =
        offers.stream().sorted(Comparator.comparing(offer -> !offer.before().isOnline())).toList();
    Optional<String> stopped;
    try {
      stopped = runStages(order);
    } catch (IOException brokerLost) {
      stopped = Optional.of(String.valueOf(brokerLost.getMessage()));
    }
    List<NodeResult> deliveries = new ArrayList<>(made.stream().map(this::judge).toList());
    for (Offer unmade : order.subList(made.size(), order.size())) {
      deliveries.add(
          NodeResult.none(unmade.node(), RolloutOutcome.HELD_BACK, "was not offered the table"));
    }
    return new Result(deliveries, stopped);
  }

  private Optional<String> runStages(List<Offer> order) throws IOException, InterruptedException {
    int awake = (int) order.stream().filter(offer -> offer.before().isOnline()).count();
    int[] ends = pace.stageEnds(order.size(), awake);
    for (int stage = 0; stage < ends.length; stage++) {
      List<Offer> offers = order.subList(made.size(), ends[stage]);
      if (ends.length > 1) {
        progress.accept(
            "Stage %d of %d: %s".formatted(stage + 1, ends.length, nodes(offers.size())));
      }
      send(offers);
      fleet.await(
          pace.answerTime().compareTo(ECHO_TIME) < 0 ? pace.answerTime() : ECHO_TIME,
          () -> count(offers, RolloutOutcome.DROPPED::equals) == 0);
      fleet.await(pace.answerTime(), () -> offers.stream().noneMatch(this::isAwaited));
      if (stage < ends.length - 1) {
        Optional<String> objection = review(offers);
        if (objection.isPresent()) {
          return Optional.of("stopped after stage " + (stage + 1) + ": " + objection.get());
        }
      }
    }
    return Optional.empty();
  }

  private void send(List<Offer> offers) throws IOException, InterruptedException {
    for (int from = 0; from < offers.size(); from += Fleet.BATCH) {
      List<Offer> batch = offers.subList(from, Math.min(offers.size(), from + Fleet.BATCH));
      Map<NodeId, byte[]> payloads = new LinkedHashMap<>();
      batch.forEach(offer -> payloads.put(offer.node(), offer.sign(key)));
      made.addAll(batch);
      fleet.offer(payloads);
    }
  }

  /** A node that was awake and has dropped off is given its time to come back. */
  private boolean isAwaited(Offer offer) {
    return switch (judge(offer).outcome()) {
      case TRIAL, NO_ANSWER, LOST -> true;
      case ASLEEP, DROPPED -> offer.before().isOnline();
      default -> false;
    };
  }

  /** Lets the stage's trials end, and says why the next stage must not begin, if so. */
  private Optional<String> review(List<Offer> stage) throws IOException, InterruptedException {
    long onTrial = count(stage, RolloutOutcome.TRIAL::equals);
    if (onTrial > 0 && !tooManyFailed()) {
      progress.accept("Waiting for the trial to end on " + nodes(onTrial));
      fleet.await(
          pace.trialTime(),
          () -> count(stage, RolloutOutcome.TRIAL::equals) == 0 || tooManyFailed());
    }
    if (tooManyFailed()) {
      return Optional.of(
          "%d of %s failed, more than --max-failures allows"
              .formatted(count(made, RolloutOutcome::isFailure), nodes(made.size())));
    }
    if (count(stage, RolloutOutcome.TRIAL::equals) > 0) {
      return Optional.of("a trial has outlasted --trial-timeout");
    }
    return count(made, RolloutOutcome.ACTIVE::equals) > 0
            || count(made, RolloutOutcome::isFailure) > 0
        ? Optional.empty()
        : Optional.of("its nodes went offline before any had tried the table");
  }

  private boolean tooManyFailed() {
    return count(made, RolloutOutcome::isFailure) > pace.tolerated().of(made.size());
  }

  private long count(List<Offer> offers, Predicate<RolloutOutcome> which) {
    return offers.stream().filter(offer -> which.test(judge(offer).outcome())).count();
  }

  private NodeResult judge(Offer offer) {
    return offer.judge(fleet.node(offer.node()));
  }

  public static String nodes(long count) {
    return count + (count == 1 ? " node" : " nodes");
  }
}
