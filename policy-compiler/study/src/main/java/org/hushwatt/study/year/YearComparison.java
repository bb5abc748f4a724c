package org.hushwatt.study.year;

import java.util.List;

/**
 * Policies side by side on the same weather.
 *
 * @param weather where the weather came from, in words
 */
public record YearComparison(String weather, List<YearOutcome> outcomes) {
  public YearOutcome outcome(String name) {
    return outcomes.stream()
        .filter(outcome -> outcome.name().equals(name))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("no policy is named " + name));
  }
}
