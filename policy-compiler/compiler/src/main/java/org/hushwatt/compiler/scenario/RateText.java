package org.hushwatt.compiler.scenario;

import java.util.List;
import org.hushwatt.files.Decimal;
import org.hushwatt.table.Table;

/**
 * Rates as people read them: in bit/s first, wherever there is a bandwidth.
 *
 * @param hertz the bit/s that each bit/s/Hz carries; 0 without a bandwidth
 * @param brief true if the radio is on the air for only a part of the slot
 */
public record RateText(double hertz, int subcarriers, boolean brief) {
  private static final int BIT_DIGITS = 4;

  public static RateText of(Problem problem) {
    return new RateText(
        problem.hertz(), problem.regime().subcarriers(), problem.hardware().airShare() < 1);
  }

  public static RateText of(Table table) {
    return new RateText(
        table.hertz(), table.regime().subcarriers(), table.model().hardware().airShare() < 1);
  }

  /** Such as "219.2 kbit/s (112.2 bit/s/Hz, summed over 52 sub-carriers)". */
  public String full(double rate, int digits) {
    String spectral = Decimal.format(rate, digits) + " bit/s/Hz";
    return hertz > 0 ? bits(rate, BIT_DIGITS) + " (" + spectral + basis() + ")" : spectral;
  }

  /** In one unit only. */
  public String plain(double rate, int digits) {
    return hertz > 0 ? bits(rate, Math.min(BIT_DIGITS, digits)) : full(rate, digits);
  }

  /** What a figure in bit/s/Hz covers, as words that follow it; may be empty. */
  public String basis() {
    return (brief ? " on the air" : "")
        + (subcarriers > 1 ? ", summed over " + subcarriers + " sub-carriers" : "");
  }

  private String bits(double rate, int digits) {
    double bits = rate * hertz;
    int thousands = Math.abs(bits) >= 1e6 ? 2 : Math.abs(bits) >= 1e3 ? 1 : 0;
    return Decimal.format(bits / Math.pow(1000, thousands), digits)
        + List.of(" ", " k", " M").get(thousands)
        + "bit/s";
  }
}
