package org.hushwatt.study.year;

import org.hushwatt.compiler.solar.run.YearAccount;

/** How one policy fared through the weather. Its series have a value a day, from 1 January. */
public final class YearOutcome {
  private final String name;
  private final String tuning;
  private final YearAccount ledger;

  YearOutcome(String name, String tuning, YearAccount ledger) {
    this.name = name;
    this.tuning = tuning;
    this.ledger = ledger;
  }

  public String name() {
    return name;
  }

  /** The settings that served the policy best, in words; empty if it has none. */
  public String tuning() {
    return tuning;
  }

  /** In bit/s/Hz, over all the time, up or down. */
  public double secrecyRate() {
    return ledger.rate();
  }

  /** The share of the time in which the node's draw went unserved. */
  public double downtime() {
    return ledger.downtime();
  }

  /** The share of the harvest that was lost to a full battery. */
  public double overflow() {
    return ledger.overflow();
  }

  public double[] dailyRate() {
    return ledger.dailyRate.clone();
  }

  /** As a share of a full battery. */
  public double[] dailyLowestCharge() {
    return ledger.dailyLowest.clone();
  }

  /** As a share of a full battery. */
  public double[] dailyHighestCharge() {
    return ledger.dailyHighest.clone();
  }
}
