package org.hushwatt.compiler.solve;

import java.util.List;
import java.util.Optional;
import org.hushwatt.table.Policy;

/**
 * What a solver found.
 *
 * @param evaluation of the policy, on the solver's model of the scenario
 * @param bounds on the rate, where there are others than the evaluation's interval
 * @param method {@code exact}, {@code sampled} or {@code epoch}
 * @param explanation how it was solved and why in that way, in a sentence
 * @param downtimeCost the rate that being down all the time is as bad as losing
 * @param warnings what the user should know, a sentence each
 * @param omission what the evaluation leaves out, if only running the table can show its effect
 */
public record Solution(
    Policy policy,
    Evaluation evaluation,
    Optional<Bounds> bounds,
    String method,
    String explanation,
    int iterations,
    double downtimeCost,
    List<String> warnings,
    Optional<Omission> omission) {
  /** With no omission. */
  public Solution(
      Policy policy,
      Evaluation evaluation,
      Optional<Bounds> bounds,
      String method,
      String explanation,
      int iterations,
      double downtimeCost,
      List<String> warnings) {
    this(
        policy,
        evaluation,
        bounds,
        method,
        explanation,
        iterations,
        downtimeCost,
        warnings,
        Optional.empty());
  }

  /**
   * Something that a node meets and an evaluation leaves out.
   *
   * @param reason words that follow "because"
   * @param rateStands true if the evaluation is an exact optimum, which stays the table's promise
   */
  public record Omission(String reason, boolean rateStands) {}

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

  /** The same evaluation and bounds, for a policy that starts out the same. */
  public Solution with(Policy other, List<String> otherWarnings, Optional<Omission> otherOmission) {
    return new Solution(
        other,
        evaluation,
        bounds,
        method,
        explanation,
        iterations,
        downtimeCost,
        otherWarnings,
        otherOmission);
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
