package org.hushwatt.fleet.rollout;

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
public record RolloutPlan(
    List<NodeCount> stages, NodeCount tolerated, Duration answerTime, Duration trialTime) {
  private static final int FEW = 5;
  private static final List<NodeCount> CAUTIOUS =
      List.of(new NodeCount(1, false), new NodeCount(10, true));

  /** The rising counts at which stages end, for so many nodes of which so many are awake. */
  int[] stageEnds(int nodes, int awake) {
    List<NodeCount> wanted = stages.isEmpty() && nodes > FEW ? CAUTIOUS : stages;
    IntStream early = wanted.stream().mapToInt(stage -> (int) Math.ceil(stage.of(nodes)));
    return IntStream.concat(early.map(end -> Math.min(end, awake)), IntStream.of(nodes))
        .filter(end -> end > 0)
        .distinct()
        .sorted()
        .toArray();
  }
}
