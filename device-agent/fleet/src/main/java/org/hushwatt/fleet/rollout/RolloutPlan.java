package org.hushwatt.fleet.rollout;

import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.hushwatt.files.InputException;

/**
 * The stages and limits of a roll-out.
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
  private static final List<NodeCount> DEFAULT_STAGES =
      List.of(new NodeCount(1, false), new NodeCount(10, true));

  public RolloutPlan {
    for (int i = 0; i < stages.size(); i++) {
      NodeCount end = stages.get(i);
      boolean follows = i > 0 && stages.get(i - 1).percent() == end.percent();
      if (end.amount() <= (follows ? stages.get(i - 1).amount() : 0)) {
        throw new InputException("--stages: expected rising totals above 0, such as 1,10%,50%");
      }
    }
  }

  /** The rising counts at which stages end, given how many of the nodes can be canaries. */
  int[] stageEnds(int nodes, int canaries) {
    List<NodeCount> wanted = stages.isEmpty() && nodes > FEW ? DEFAULT_STAGES : stages;
    IntStream early = wanted.stream().mapToInt(stage -> (int) Math.ceil(stage.of(nodes)));
    return IntStream.concat(early.map(end -> Math.min(end, canaries)), IntStream.of(nodes))
        .filter(end -> end > 0)
        .distinct()
        .sorted()
        .toArray();
  }
}
