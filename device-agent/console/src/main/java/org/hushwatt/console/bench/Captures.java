package org.hushwatt.console.bench;

import java.util.Arrays;
import java.util.Collections;
import java.util.Random;
import org.hushwatt.compiler.channel.Channel;
import org.hushwatt.compiler.channel.Link;
import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.files.InputException;

/** A capture has an order, which the World keeps and the compiler does not know. */
public final class Captures {
  public static final String CAVEAT =
      "The promise is for packets in random order, and the capture ran in its own. Where good and"
          + " bad spells outlast the battery, a node earns less; emulate --shuffle takes the order"
          + " away.";

  private Captures() {}

  public static boolean areReplayed(Problem problem) {
    return problem.channel().receiver() instanceof Link.Captured;
  }

  /** The same problem with the receiver's packets in a seeded random order. */
  static Problem shuffled(Problem problem, long seed) {
    Channel channel = problem.channel();
    if (!(channel.receiver() instanceof Link.Captured capture)) {
      throw new InputException("--shuffle: the scenario's receiver is not a capture");
    }
    double[][] packets = capture.packets().clone();
    Collections.shuffle(Arrays.asList(packets), new Random(seed));
    return new Problem(
        problem.settings(),
        problem.regime(),
        new Channel(new Link.Captured(packets), channel.eavesdropper(), channel.levels()),
        problem.supply(),
        problem.units(),
        problem.warnings());
  }
}
