package org.hushwatt.node.mqtt;

import java.util.regex.Pattern;
import org.hushwatt.files.InputException;

/**
 * A node's name, which is safe as one level of a topic and as a file name.
 *
 * @apiNote Stable API.
 */
public record NodeId(String name) implements Comparable<NodeId> {
  private static final Pattern PLAIN = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._-]{0,63}");

  /** Throws {@link InputException} for a name that could be taken for anything else. */
  public NodeId {
    requirePlain("node id", name);
  }

  /**
   * True if the text could be a node's name.
   *
   * @apiNote Internal.
   */
  public static boolean isPlain(String text) {
    return PLAIN.matcher(text).matches();
  }

  static void requirePlain(String what, String text) {
    if (!isPlain(text)) {
      throw new InputException(
          what
              + " "
              + InputException.quote(text)
              + ": expected 1 to 64 letters, digits, '.', '_' or '-', starting with a letter or"
              + " digit");
    }
  }

  @Override
  public int compareTo(NodeId other) {
    return name.compareTo(other.name);
  }

  @Override
  public String toString() {
    return name;
  }
}
