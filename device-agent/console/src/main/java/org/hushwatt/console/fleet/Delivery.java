package org.hushwatt.console.fleet;

import java.util.Optional;
import org.hushwatt.node.mqtt.NodeId;

/**
 * One node's line in the result of a roll-out.
 *
 * @param version of the offer; 0 if none was made
 * @param reason the node's fixed word for why it refused or reverted
 */
public record Delivery(
    NodeId node, Outcome outcome, long version, Optional<String> reason, String detail) {
  static Delivery none(NodeId node, Outcome outcome, String detail) {
    return new Delivery(node, outcome, 0, Optional.empty(), detail);
  }
}
