package org.hushwatt.emulator;

import java.util.Arrays;
import java.util.Collections;
import java.util.Random;
import org.hushwatt.compiler.channel.Channel;
import org.hushwatt.compiler.channel.LinkGains;
import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.files.InputException;

/** A capture has an order, which the World keeps and the compiler does not know. */
public final class CaptureOrderNote {
  public static final String CAVEAT =
      "The promise is for packets in random order, and the capture ran in its own. Where good and"
          + " bad spells outlast the battery, a node earns less; emulate --shuffle takes the order"
          + " away.";

  private CaptureOrderNote() {}

  public static boolean areReplayed(Problem problem) {
    return problem.channel().receiver() instanceof LinkGains.Captured;
  }

  /** The same problem with the receiver's packets in a seeded random order. */
  public static Problem shuffled(Problem problem, long seed) {
    Channel channel = problem.channel();
    if (!(channel.receiver() instanceof LinkGains.Captured capture)) {
      throw new InputException("--shuffle: the scenario's receiver is not a capture");
    }
    double[][] packets = capture.packets().clone();
    Collections.shuffle(Arrays.asList(packets), new Random(seed));
    return problem.with(
        new Channel(new LinkGains.Captured(packets), channel.eavesdropper(), channel.levels()));
  }
}
