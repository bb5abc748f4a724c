package org.hushwatt.fleet;

import java.time.Instant;
import java.util.List;
import java.util.Optional;

/**
 * The health of a watched fleet at one moment.
 *
 * @param confirmed when the broker last answered
 * @param trouble why the broker cannot be heard. Every node is then {@link Health#UNKNOWN}.
 */
public record FleetHealth(
    Instant time, Instant confirmed, List<NodeHealth> nodes, Optional<String> trouble) {

  /** What is left of this knowledge without the broker. */
  FleetHealth cutOff(String why, Instant now) {
    List<NodeHealth> unknown =
        nodes.stream()
            .map(
                node ->
                    node.unknown(
                        "no word from the broker"
                            + (node.needsAttention() ? "; before that, " + node.cause() : ""),
                        now))
            .toList();
    return new FleetHealth(now, confirmed, unknown, Optional.of(why));
  }
}
