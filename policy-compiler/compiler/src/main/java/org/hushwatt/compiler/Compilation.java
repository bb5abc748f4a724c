package org.hushwatt.compiler;

import java.util.List;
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
  private final List<String> notes;
  private final double solveSeconds;

  Compilation(Table table, Solution solution, List<String> notes, double solveSeconds) {
    this.table = table;
    this.solution = solution;
    this.notes = List.copyOf(notes);
    this.solveSeconds = solveSeconds;
  }

  public Table table() {
    return table;
  }

  /** The policy's long-run secrecy rate. */
  public double secrecyRate() {
    return solution.rate();
  }

  /** The lower end of the proven bounds if exact, or of the 95% interval if sampled. */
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
    return solution.batteryDistribution().clone();
  }

  /** What was assumed, and why a result may surprise; a sentence each. */
  public List<String> notes() {
    return notes;
  }
}
