package org.hushwatt.console.fleet;

import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How carefully a roll-out goes.
 *
 * @param stages how many nodes have the offer by the end of each stage; a last one takes the rest.
 *     Empty for the default.
 * @param tolerated how many of the nodes that have had the offer may fail before it stops
 * @param answerTime how long a node has to answer
 * @param trialTime how long a stage that is not the last waits for trials to end
 */
record Pace(List<Portion> stages, Portion tolerated, Duration answerTime, Duration trialTime) {
  private static final int FEW = 5;
  private static final List<Portion> CAUTIOUS =
      List.of(new Portion(1, false), new Portion(10, true));

  /** The rising counts at which stages end, for so many nodes of which so many are awake. */
  int[] stageEnds(int nodes, int awake) {
    List<Portion> wanted = stages.isEmpty() && nodes > FEW ? CAUTIOUS : stages;
    IntStream early = wanted.stream().mapToInt(stage -> (int) Math.ceil(stage.of(nodes)));
    return IntStream.concat(early.map(end -> Math.min(end, awake)), IntStream.of(nodes))
        .filter(end -> end > 0)
        .distinct()
        .sorted()
        .toArray();
  }
}
