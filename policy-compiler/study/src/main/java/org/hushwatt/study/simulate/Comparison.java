package org.hushwatt.study.simulate;

import java.time.Month;
import java.util.List;
import java.util.Optional;
import org.hushwatt.weather.Weather;

/**
 * Policies that ran under the same conditions.
 *
 * @param conditions what they ran on, as words that follow "on"
 * @param notes what the reader should know, a sentence each
 * @param weather empty for a run of drawn slots
 */
public record Comparison(
    String conditions, List<Score> scores, List<String> notes, Optional<Weather> weather) {
  Comparison(String conditions, List<Score> scores, List<String> notes) {
    this(conditions, scores, notes, Optional.empty());
  }

  /** The months whose weather was guessed, and not recorded. */
  public List<Month> guessedMonths() {
    return weather.map(Weather::guessedMonths).orElse(List.of());
  }

  public Score score(String name) {
    return scores.stream().filter(score -> score.name().equals(name)).findFirst().orElseThrow();
  }

  /** True for a policy that earns more than the bound, which it can only by being down more. */
  public boolean passesBound(Score score) {
    Score bound = score(Score.CLAIRVOYANT);
    return score.secrecyRate() > bound.secrecyRate() && score.downtime() > bound.downtime();
  }
}
