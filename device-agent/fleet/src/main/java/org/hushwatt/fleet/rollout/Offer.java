package org.hushwatt.fleet.rollout;

import java.security.PrivateKey;
import java.util.Optional;
import org.hushwatt.fleet.NodeView;
import org.hushwatt.node.mqtt.NodeId;
import org.hushwatt.node.mqtt.PolicyStatus;
import org.hushwatt.node.mqtt.PolicyStatus.Refusal;
import org.hushwatt.table.SignedTable;
import org.hushwatt.table.Table;

/**
 * A table offered to one node under a version.
 *
 * @param before the node as it stood, so that an old refusal is not taken for the answer
 */
public record Offer(NodeView before, Table table, long version) {
  /** Anyone may have written a waiting offer, so one that is numbered far ahead is not followed. */
  private static final long LARGEST_LEAD = 1000;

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

  /** What has become of the offer, if nothing more is heard of the node. */
  NodeResult judge(NodeView now) {
    if (now.status().isPresent()) {
      PolicyStatus status = now.status().get();
      boolean taken = status.highestVersion() >= version && before.highestVersion() < version;
      if (status.version() == version && status.digest().equals(Optional.of(table.digest()))) {
        if (status.state() == PolicyStatus.State.ACTIVE) {
          return delivery(RolloutOutcome.ACTIVE, "");
        }
        return now.isOnline()
            ? delivery(
                RolloutOutcome.TRIAL, "in force; the node will commit or revert it by itself")
            : delivery(RolloutOutcome.LOST, "went offline during the trial");
      }
      Optional<Refusal> refusal = status.refused().filter(this::answers);
      if (refusal.isPresent()) {
        return new NodeResult(
            node(),
            taken ? RolloutOutcome.REVERTED : RolloutOutcome.REFUSED,
            version,
            refusal.map(Refusal::reason),
            refusal.get().detail());
      }
      if (taken) {
        return delivery(RolloutOutcome.REPLACED, "runs version " + status.version() + " instead");
      }
    }
    if (now.offered() != version) {
      return delivery(
          RolloutOutcome.DROPPED, "the broker does not hold the offer; see its access rules");
    }
    if (now.isOnline()) {
      String cause =
          now.status().flatMap(PolicyStatus::problem).map(text -> " (" + text + ")").orElse("");
      return delivery(
          RolloutOutcome.NO_ANSWER, "online, but has not answered" + cause + "; the offer stays");
    }
    return now.isSeen()
        ? delivery(RolloutOutcome.ASLEEP, "offline; will take the table when it next connects")
        : delivery(
            RolloutOutcome.UNSEEN,
            "unknown to the broker; if asleep, takes the table when it connects, unless it is past this version (see --version)");
  }

  private boolean answers(Refusal refusal) {
    return refusal.version().isPresent()
        ? refusal.version().getAsLong() == version
        : !before.refusal().equals(Optional.of(refusal));
  }

  private NodeResult delivery(RolloutOutcome outcome, String detail) {
    return new NodeResult(node(), outcome, version, Optional.empty(), detail);
  }
}
