package org.hushwatt.compiler.solve;

import java.util.List;
import java.util.Optional;
import org.hushwatt.table.policy.Policy;

/**
 * What a solver found.
 *
 * @param evaluation of the policy, on the solver's model of the scenario
 * @param bounds on the rate, where there are others than the evaluation's interval
 * @param method {@code exact}, {@code sampled} or {@code epoch}
 * @param explanation how it was solved and why in that way, in a sentence
 * @param downtimeCost the rate that being down all the time is as bad as losing
 * @param warnings what the user should know, a sentence each
 */
public record Solution(
    Policy policy,
    Evaluation evaluation,
    Optional<Bounds> bounds,
    String method,
    String explanation,
    int iterations,
    double downtimeCost,
    List<String> warnings) {
  /**
   * Two rates, and what lies between them.
   *
   * @param proven false if they rest on numerical integration
   */
  public record Bounds(String subject, boolean proven, double low, double high) {}

  public double rate() {
    return evaluation.rate();
  }

  public double low() {
    return bounds.isPresent() ? bounds.get().low() : evaluation.low();
  }

  public double high() {
    return bounds.isPresent() ? bounds.get().high() : evaluation.high();
  }

  /** The same search with another policy and evaluation, to which no bound carries over. */
  public Solution with(Policy other, Evaluation itsEvaluation, String addedExplanation) {
    return new Solution(
        other,
        itsEvaluation,
        Optional.empty(),
        itsEvaluation.sampled() ? "sampled" : method,
        explanation + addedExplanation,
        iterations,
        downtimeCost,
        warnings);
  }
}
