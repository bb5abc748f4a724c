package org.hushwatt.compiler;

import java.util.List;
import org.hushwatt.compiler.solve.Evaluation;
import org.hushwatt.compiler.solve.Solution;
import org.hushwatt.table.Table;

/**
 * A table, and what the compiler found out about it. Rates are in bit/s/Hz over all sub-carriers.
 *
 * @apiNote Stable API.
 */
public final class Compilation {
  private final Table table;
  private final Solution solution;
  private final Evaluation earned;
  private final List<String> notes;
  private final double solveSeconds;

  Compilation(
      Table table, Solution solution, Evaluation earned, List<String> notes, double solveSeconds) {
    this.table = table;
    this.solution = solution;
    this.earned = earned;
    this.notes = List.copyOf(notes);
    this.solveSeconds = solveSeconds;
  }

  public Table table() {
    return table;
  }

  /**
   * The rate that the table promises: {@link #earnedRate}, or its rate on {@code channel.levels}.
   */
  public double secrecyRate() {
    return solution.rate();
  }

  /** What the table earns in the long run on the scenario's true channel and battery. */
  public double earnedRate() {
    return earned.rate();
  }

  /**
   * The lower end of that rate's 95% interval, or of its numerical error if nothing was sampled.
   */
  public double earnedLow() {
    return earned.low();
  }

  /** The upper end of the same. */
  public double earnedHigh() {
    return earned.high();
  }

  /** The share of the time in which the idle draw goes unserved. */
  public double downtime() {
    return earned.downtime();
  }

  /**
   * What the solver found.
   *
   * @apiNote Internal.
   */
  public Solution solution() {
    return solution;
  }

  /**
   * The lower bound on {@link #secrecyRate} if exact, or the end of its 95% interval if sampled.
   */
  public double rateLow() {
    return solution.low();
  }

  /** The upper end of the same; for a day-and-night table, the clairvoyant bound. */
  public double rateHigh() {
    return solution.high();
  }

  /** {@code exact}, {@code sampled} or {@code epoch}. */
  public String method() {
    return solution.method();
  }

  /** How it was solved, and why in that way. */
  public String explanation() {
    return solution.explanation();
  }

  /** The rounds of iteration. */
  public int iterations() {
    return solution.iterations();
  }

  public double solveSeconds() {
    return solveSeconds;
  }

  /** The share of slots that start at each battery level, from empty to full. */
  public double[] batteryDistribution() {
    return solution.evaluation().batteryDistribution().clone();
  }

  /** What was assumed, and why a result may surprise; a sentence each. */
  public List<String> notes() {
    return notes;
  }
}
