package org.hushwatt.study.simulate;

import java.util.List;

/**
 * Policies that ran under the same conditions.
 *
 * @param conditions what they ran on, as words that follow "on"
 * @param notes what the reader should know, a sentence each
 */
public record Comparison(String conditions, List<Score> scores, List<String> notes) {
  public Score score(String name) {
    return scores.stream().filter(score -> score.name().equals(name)).findFirst().orElseThrow();
  }

  /** True for a policy that earns more than the bound, which it can only by being down more. */
  public boolean passesBound(Score score) {
    Score bound = score(Score.CLAIRVOYANT);
    return score.secrecyRate() > bound.secrecyRate() && score.downtime() > bound.downtime();
  }
}
