package org.hushwatt.fleet.rollout;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.security.PrivateKey;
import java.time.Duration;
import java.util.Optional;
import org.hushwatt.fleet.Health;
import org.hushwatt.fleet.NodeHealth;
import org.hushwatt.fleet.NodeView;
import org.hushwatt.fleet.TableFile;
import org.hushwatt.fleet.Times;
import org.hushwatt.node.mqtt.NodeId;
import org.hushwatt.node.mqtt.PolicyStatus;
import org.hushwatt.table.SignedTable;
import org.hushwatt.table.Table;

/**
 * A table offered to one node under a version.
 *
 * @param before the node before the offer, so that an old refusal is not taken for the answer
 */
public record Offer(NodeView before, Table table, long version) {
  /** Anyone may have written a waiting offer, so one that is numbered far ahead is not followed. */
  private static final long LARGEST_LEAD = 1000;

  private static final int FORMAT_OFFSET = 4;

  /** The offer under the lowest version that the node will take and cannot have answered yet. */
  public static Offer next(NodeView node, Table table) {
    long last = node.highestVersion();
    if (node.hasOfferWaiting() && node.offered() - last <= LARGEST_LEAD) {
      // The node may have taken that offer, and lost its link before it could say so.
      last = node.offered();
    }
    if (node.hasRefused(last + 1)) {
      last++;
    }
    return new Offer(node, table, Math.min(last, SignedTable.MAX_VERSION - 1) + 1);
  }

  NodeId node() {
    return before.id();
  }

  byte[] sign(PrivateKey key) {
    return SignedTable.sign(table, version, Optional.of(node().name()), key);
  }

  int tableFormat() {
    return ByteBuffer.wrap(table.bytes()).order(ByteOrder.LITTLE_ENDIAN).getChar(FORMAT_OFFSET);
  }

  /** True if the node's status shows that its agent cannot read the table. */
  boolean isTooNew() {
    return before.status().isPresent() && tableFormat() > before.tableFormat();
  }

  /** True if this is the offer that the broker retains for the node. */
  boolean isRetained(NodeView now) {
    return now.offer()
        .filter(held -> held.version() == version && held.digest().equals(table.digest()))
        .isPresent();
  }

  /**
   * What has become of the offer, if nothing more is heard of the node.
   *
   * @param presumedDead true if the node has shown no sign of life, before the offer or since
   */
  NodeResult judge(NodeHealth health, boolean presumedDead) {
    NodeView now = health.node();
    return now.status()
        .flatMap(status -> answer(status, health))
        .orElseGet(() -> unanswered(health, presumedDead));
  }

  private Optional<NodeResult> answer(PolicyStatus status, NodeHealth health) {
    boolean taken = status.highestVersion() >= version && before.highestVersion() < version;
    if (status.version() == version && status.digest().equals(Optional.of(table.digest()))) {
      return Optional.of(
          status.state() == PolicyStatus.State.ACTIVE
              ? result(RolloutOutcome.ACTIVE, "")
              : onTrial(health));
    }
    if (taken && status.version() == version) {
      return Optional.of(
          result(
              RolloutOutcome.REPLACED,
              "someone else published table %s as version %d first; publish again to replace it"
                  .formatted(status.digest().map(TableFile::shortDigest).orElse("-"), version)));
    }
    Optional<PolicyStatus.Refusal> refusal = status.refused().filter(this::answers);
    if (refusal.isPresent() && !(taken && status.version() > version)) {
      return Optional.of(
          new NodeResult(
              node(),
              taken ? RolloutOutcome.REVERTED : RolloutOutcome.REFUSED,
              version,
              refusal.map(PolicyStatus.Refusal::reason),
              refusal.get().detail()));
    }
    return taken
        ? Optional.of(
            result(RolloutOutcome.REPLACED, "runs version " + status.version() + " instead"))
        : Optional.empty();
  }

  private NodeResult onTrial(NodeHealth health) {
    // Without a report the node's interval may be unknown, so its silence shows nothing.
    boolean silent = health.health() == Health.STALE && health.node().report().isPresent();
    if (silent || health.health() == Health.OFFLINE) {
      return result(
          RolloutOutcome.LOST, "went " + (silent ? "silent" : "offline") + " during the trial");
    }
    return result(
        RolloutOutcome.TRIAL,
        "in force; the node will commit or revert it by itself" + problem(health.node()));
  }

  private NodeResult unanswered(NodeHealth health, boolean presumedDead) {
    NodeView now = health.node();
    if (!isRetained(now)) {
      return now.offer().isEmpty() || now.offer().equals(before.offer())
          ? result(
              RolloutOutcome.DROPPED, "the broker does not hold the offer; see its access rules")
          : result(
              RolloutOutcome.REPLACED,
              "someone else's offer of version " + now.offered() + " took its place on the broker");
    }
    if (presumedDead) {
      String heard = health.lastHeard().map(date -> " since " + Times.date(date)).orElse("");
      return result(RolloutOutcome.STALE, "not heard from" + heard + "; the offer stays");
    }
    if (health.sleeps() && health.health() != Health.OFFLINE && !now.isOnline()) {
      String due =
          health
              .dueBack()
              .map(
                  date ->
                      "in %s, at %s"
                          .formatted(
                              Times.span(Duration.between(health.now(), date)), Times.date(date)))
              .orElse("on its schedule");
      return result(RolloutOutcome.ASLEEP, "will take the table when it is due " + due);
    }
    if (now.isOnline()) {
      return result(
          RolloutOutcome.NO_ANSWER,
          "online, but has not answered" + problem(now) + "; the offer stays");
    }
    return now.isSeen()
        ? result(RolloutOutcome.ASLEEP, "offline; will take the table when it next connects")
        : result(
            RolloutOutcome.UNSEEN,
            "unknown to the broker; if asleep, takes the table when it connects, unless it is past this version (see --version)");
  }

  private static String problem(NodeView node) {
    return node.status().flatMap(PolicyStatus::problem).map(text -> " (" + text + ")").orElse("");
  }

  private boolean answers(PolicyStatus.Refusal refusal) {
    return refusal.version().isPresent()
        ? refusal.version().getAsLong() == version
        : !before.refusal().equals(Optional.of(refusal));
  }

  private NodeResult result(RolloutOutcome outcome, String detail) {
    return new NodeResult(node(), outcome, version, Optional.empty(), detail);
  }
}
