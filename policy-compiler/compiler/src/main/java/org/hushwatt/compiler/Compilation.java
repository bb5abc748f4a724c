package org.hushwatt.compiler;

import java.util.List;
import java.util.Optional;
import org.hushwatt.compiler.check.TableCheck;
import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.compiler.slots.Months;
import org.hushwatt.compiler.solve.Evaluation;
import org.hushwatt.compiler.solve.Solution;
import org.hushwatt.table.RateModel;
import org.hushwatt.table.Table;

/**
 * A table, and what the compiler found out about it. Rates are in bit/s/Hz over all sub-carriers.
 *
 * @apiNote Stable API.
 */
public final class Compilation {
  private final Table table;
  private final Problem solved;
  private final RateModel model;

  /** The table's quanta in one of the scenario's. */
  private final int parts;

  private final Solution solution;
  private final Evaluation earned;
  private final List<String> notes;
  private final double solveSeconds;

  Compilation(
      Problem written,
      Problem solved,
      RateModel model,
      TableCheck check,
      List<String> notes,
      double solveSeconds) {
    this.solved = solved;
    this.model = model;
    solution = check.solution();
    earned = check.earned();
    table = Table.of(model, solved.units().orElse(null), solution.policy(), solution.rate());
    parts = (int) Math.round(written.quantumEnergy() / solved.quantumEnergy());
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
   * The problem that was solved, which may count in smaller quanta than the scenario.
   *
   * @apiNote Internal.
   */
  public Problem solved() {
    return solved;
  }

  /**
   * The table's model before it was rounded to the format.
   *
   * @apiNote Internal.
   */
  public RateModel model() {
    return model;
  }

  /**
   * Under weather, the month in which the node does worst.
   *
   * @apiNote Internal.
   */
  public Optional<Months.Result> worstMonth() {
    return earned.worstMonth();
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
    double[] shares = solution.evaluation().batteryDistribution();
    double[] byQuantum = new double[(shares.length - 1) / parts + 1];
    for (int level = 0; level < shares.length; level++) {
      byQuantum[level / parts] += shares[level];
    }
    return byQuantum;
  }

  /** What was assumed, and why a result may surprise; a sentence each. */
  public List<String> notes() {
    return notes;
  }
}
