package org.hushwatt.node.mqtt;

import java.util.Optional;
import org.hushwatt.files.InputException;

/**
 * The topics of a fleet: {@code <prefix>/<node>/<leaf>}.
 *
 * @apiNote Stable API.
 */
public record Topics(String prefix) {
  private static final int MAX_LEVELS = 8;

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

  /** The prefix has up to 8 levels, such as {@code site/a}, each spelt as a {@link NodeId} is. */
  public Topics {
    String[] levels = prefix.split("/", -1);
    if (levels.length > MAX_LEVELS) {
      throw new InputException("topic prefix: expected at most " + MAX_LEVELS + " levels");
    }
    for (String level : levels) {
      NodeId.requirePlain(
          levels.length == 1
              ? "topic prefix"
              : "topic prefix " + InputException.quote(prefix) + " has the level",
          level);
    }
  }

  /** The MQTT client id of a node. It has no slash, which some brokers refuse in one. */
  public String clientId(NodeId node) {
    return prefix.replace('/', ':') + ":" + node;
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
    if (!topic.startsWith(prefix + "/")) {
      return Optional.empty();
    }
    String[] levels = topic.substring(prefix.length() + 1).split("/", 2);
    return levels.length == 2 && levels[1].equals(leaf.path) && NodeId.isPlain(levels[0])
        ? Optional.of(new NodeId(levels[0]))
        : Optional.empty();
  }
}
