package org.hushwatt.node.mqtt;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * A way to reach a broker: a real {@link Broker}, or a simulated one.
 *
 * @apiNote Stable API.
 */
public interface Network {
  /**
   * Starts to connect, and returns at once.
   *
   * @param maxPayloadBytes a longer payload is never held in memory: it arrives as exactly one more
   *     byte than this, of no meaning
   * @param listener is called on the connection's thread, and must hand its work to another
   */
  Connection open(
      String clientId, Optional<Message> will, int maxPayloadBytes, Consumer<Message> listener);

  /**
   * The members of a cluster, of which a node uses one at a time.
   *
   * @apiNote Internal.
   */
  default List<? extends Network> members() {
    return List.of(this);
  }

  /** When the certificate that is presented to the broker expires, if there is one. */
  default Optional<Instant> certificateExpiry() {
    return Optional.empty();
  }
}
