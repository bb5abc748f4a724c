package org.hushwatt.fleet.rollout;

import java.util.Optional;
import org.hushwatt.node.mqtt.NodeId;

/**
 * One node's line in the result of a roll-out.
 *
 * @param version of the offer; 0 if none was made
 * @param reason the node's fixed word for why it refused or reverted
 */
public record NodeResult(
    NodeId node, RolloutOutcome outcome, long version, Optional<String> reason, String detail) {
  public static NodeResult none(NodeId node, RolloutOutcome outcome, String detail) {
    return new NodeResult(node, outcome, 0, Optional.empty(), detail);
  }
}
