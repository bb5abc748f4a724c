package org.hushwatt.compiler.scenario;

import org.hushwatt.compiler.channel.Channel;
import org.hushwatt.compiler.channel.LinkGains;
import org.hushwatt.files.Section;

/**
 * The {@code [policy]} table.
 *
 * @param context whether prices follow the state of the channel and the harvest
 * @param learn whether the node keeps improving its prices
 */
public record PolicyOptions(boolean context, boolean learn) {
  /**
   * A context is the default where a chain or a correlation was written, unless there is weather.
   */
  static PolicyOptions read(Section root, Channel channel, Supply supply) {
    boolean memory =
        supply instanceof Supply.Quanta quanta
            && (quanta.markov().isPresent()
                || isModelled(channel.receiver())
                || isModelled(channel.eavesdropper()));
    if (!root.has("policy")) {
      return new PolicyOptions(memory, false);
    }
    Section policy = root.section("policy").allow("context", "learn");
    return new PolicyOptions(policy.flag("context", memory), policy.flag("learn", false));
  }

  private static boolean isModelled(LinkGains link) {
    return link instanceof LinkGains.Independent && link.hasMemory();
  }
}
