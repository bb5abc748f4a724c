package org.hushwatt.compiler.scenario;

import org.hushwatt.files.Section;

/**
 * The {@code [policy]} table.
 *
 * @param context whether prices follow the state of the channel and the harvest
 * @param learn whether the node keeps improving its prices
 */
public record PolicyOptions(boolean context, boolean learn) {
  /** {@code memory} is true if a key of the scenario gives the channel or the harvest memory. */
  static PolicyOptions read(Section root, boolean memory) {
    if (!root.has("policy")) {
      return new PolicyOptions(memory, false);
    }
    Section policy = root.section("policy").allow("context", "learn");
    return new PolicyOptions(policy.flag("context", memory), policy.flag("learn", false));
  }
}
