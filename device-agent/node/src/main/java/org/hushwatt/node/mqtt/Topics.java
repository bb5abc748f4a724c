package org.hushwatt.node.mqtt;

import java.util.Optional;

/**
 * The topics of a fleet: {@code <prefix>/<node>/<leaf>}.
 *
 * @apiNote Stable API.
 */
public record Topics(String prefix) {
  public static final Topics DEFAULT = new Topics("hushwatt");

  /** The payloads of {@link Leaf#AVAILABILITY}. */
  public static final String ONLINE = "online";

  public static final String OFFLINE = "offline";

  /**
   * The topics that each node has.
   *
   * @apiNote Stable API.
   */
  public enum Leaf {
    AVAILABILITY("availability"),
    TELEMETRY("telemetry"),
    DESIRED("policy/desired"),
    STATUS("policy/status");

    private final String path;

    Leaf(String path) {
      this.path = path;
    }
  }

  /** The prefix is held to the same rule as a {@link NodeId}. */
  public Topics {
    NodeId.requirePlain("topic prefix", prefix);
  }

  public String of(NodeId node, Leaf leaf) {
    return prefix + "/" + node + "/" + leaf.path;
  }

  /** The filter that matches this leaf of every node. */
  public String ofAll(Leaf leaf) {
    return prefix + "/+/" + leaf.path;
  }

  /** The node whose {@code leaf} this topic is; empty for any other topic. */
  public Optional<NodeId> nodeOf(String topic, Leaf leaf) {
    String[] levels = topic.split("/", 3);
    return levels.length == 3
            && levels[0].equals(prefix)
            && levels[2].equals(leaf.path)
            && NodeId.isPlain(levels[1])
        ? Optional.of(new NodeId(levels[1]))
        : Optional.empty();
  }
}
