package org.hushwatt.study.simulate;

import java.util.Optional;
import org.hushwatt.compiler.slots.CodewordCounts;
import org.hushwatt.compiler.slots.Months;
import org.hushwatt.compiler.slots.RateEstimate;
import org.hushwatt.compiler.solar.YearAccount;

/**
 * How one policy did. Shares run from 0 to 1, and are NaN where they have no meaning.
 *
 * @param tuning the values that its parameters were given, in words; may be empty
 * @param overTable its rate less the table's
 * @param downtime the share of time in which the idle draw was not served
 * @param timeEmpty the share of slots that began with no quantum to spend
 * @param timeOverflowing the share of slots in which a full battery lost some harvest
 * @param harvestLost the share of the harvest that a full battery lost
 * @param days under weather, the run day by day
 * @param codewords counted only where some can be undecodable or leak
 */
public record Score(
    String name,
    String tuning,
    RateEstimate rate,
    RateEstimate overTable,
    double downtime,
    double timeEmpty,
    double timeOverflowing,
    double harvestLost,
    Optional<YearAccount> days,
    CodewordCounts codewords) {
  /** The table on trial. */
  public static final String TABLE = "table";

  /** The scenario's own table, where another is on trial. */
  public static final String RECOMPILED = "recompiled";

  public static final String CLAIRVOYANT = "clairvoyant";

  /** The score of a run through the weather, beside the table's rate on the same weather. */
  public static Score of(String name, String tuning, YearAccount account, double tableRate) {
    return new Score(
        name,
        tuning,
        new RateEstimate(account.rate(), Double.NaN),
        new RateEstimate(account.rate() - tableRate, Double.NaN),
        account.downtime(),
        Double.NaN,
        Double.NaN,
        account.overflow(),
        Optional.of(account),
        CodewordCounts.NONE);
  }

  public Score with(CodewordCounts counted) {
    return new Score(
        name,
        tuning,
        rate,
        overTable,
        downtime,
        timeEmpty,
        timeOverflowing,
        harvestLost,
        days,
        counted);
  }

  /** Empty without weather. */
  public Optional<Months.Result> worstMonth() {
    return days.map(YearAccount::worstMonth);
  }

  public double secrecyRate() {
    return rate.value();
  }
}
