package org.hushwatt.compiler.scenario;

import java.util.List;
import org.hushwatt.compiler.channel.MarkovChain;
import org.hushwatt.files.Decimal;
import org.hushwatt.files.Section;

/** Reads the {@code probabilities} and {@code transitions} keys. */
final class Probabilities {
  /** Thirds that are written to six places pass; a slip in any earlier place does not. */
  private static final double TOLERANCE = 1e-5;

  private static final int MAX_STATES = 100;

  private Probabilities() {}

  /** The list, scaled to sum to 1 exactly. */
  static double[] read(Section section, int maxSize) {
    return normalised(
        section, "probabilities", "them", section.numbers("probabilities", maxSize, 0, 1));
  }

  /** A chain with a state for each entry of another key, such as {@code gains}. */
  static MarkovChain chain(Section section, String statesKey, int states) {
    if (states > MAX_STATES) {
      throw section.error(
          statesKey, "expected at most " + MAX_STATES + " with transitions, found " + states);
    }
    List<?> rows = section.list("transitions", MAX_STATES);
    if (rows.size() != states) {
      throw section.error(
          "transitions",
          "expected a row for each of the " + states + " " + statesKey + ", found " + rows.size());
    }
    double[][] transitions = new double[states][];
    for (int from = 0; from < states; from++) {
      String name = "row " + (from + 1);
      if (!(rows.get(from) instanceof List<?> row)
          || row.size() != states
          || !row.stream()
              .allMatch(
                  cell ->
                      cell instanceof Number chance
                          && chance.doubleValue() >= 0
                          && chance.doubleValue() <= 1)) {
        throw section.error(
            "transitions",
            "expected " + name + " to be a list of " + states + " numbers from 0 to 1");
      }
      transitions[from] =
          normalised(
              section,
              "transitions",
              name,
              row.stream().mapToDouble(cell -> ((Number) cell).doubleValue()).toArray());
    }
    return MarkovChain.of(transitions)
        .orElseThrow(
            () ->
                section.error(
                    "transitions",
                    "some states never lead to each other, so the long run depends on where the chain starts"));
  }

  private static double[] normalised(
      Section section, String key, String subject, double[] probabilities) {
    double sum = 0;
    for (double probability : probabilities) {
      sum += probability;
    }
    if (Math.abs(sum - 1) > TOLERANCE) {
      throw section.error(
          key,
          "expected "
              + subject
              + " to sum to 1, but "
              + (key.equals("transitions") ? "it sums to " : "they sum to ")
              + Decimal.format(sum, 8));
    }
    for (int i = 0; i < probabilities.length; i++) {
      probabilities[i] /= sum;
    }
    return probabilities;
  }
}
