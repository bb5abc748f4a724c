package org.hushwatt.console.policy;

import org.hushwatt.console.cli.Columns;
import org.hushwatt.console.cli.JsonObject;
import org.hushwatt.files.Decimal;
import org.hushwatt.table.Coding;
import org.hushwatt.table.Table;
import org.hushwatt.table.rate.EstimateCurve;
import org.hushwatt.table.rate.LinkModel;

/** How a table allows for stale estimates and for leaks. Nothing is said of ideal links. */
final class LinkModelText {
  /**
   * The back-off is quoted for an estimate 3 dB above the mean, as sub-carriers that get power are
   * the stronger ones.
   */
  private static final double QUOTED_ESTIMATE = 2;

  private LinkModelText() {}

  static void addTo(Columns lines, Table table) {
    LinkModel link = table.model().link();
    if (!link.receiver().isExact() || !link.eavesdropper().isExact()) {
      lines.row(
          "Accuracy",
          Decimal.format(link.receiver().accuracy(), 6)
              + " for the receiver"
              + (table.regime().seesEavesdropper()
                  ? ", "
                      + Decimal.format(link.eavesdropper().accuracy(), 6)
                      + " for the eavesdropper"
                  : ""));
    }
    if (backOffDb(table) > 0) {
      EstimateCurve curve = link.receiver();
      lines.row(
          "Back-off",
          Decimal.format(backOffDb(table), 2)
              + " dB from an estimate 3 dB above the mean, when "
              + percent(curve.weight(curve.leastCertain(), quotedEstimate(curve)))
              + " of codewords are decoded");
    }
    if (link.hasSecretRates()) {
      lines.row(
          "Secrecy outage", "at most " + percent(link.secrecyOutage()) + " of codewords leak");
    }
  }

  static void addTo(JsonObject json, Table table) {
    LinkModel link = table.model().link();
    if (!link.isIdeal()) {
      json.put("receiver_accuracy", link.receiver().accuracy())
          .put("eavesdropper_accuracy", link.eavesdropper().accuracy())
          .put("back_off_db", backOffDb(table))
          .put("secrecy_outage", link.hasSecretRates() ? link.secrecyOutage() : Double.NaN);
    }
  }

  private static double backOffDb(Table table) {
    EstimateCurve curve = table.model().link().receiver();
    if (curve.isExact() || table.regime().coding() == Coding.CONSTANT) {
      return 0;
    }
    double estimate = quotedEstimate(curve);
    double codedFor = curve.gain(curve.leastCertain(), estimate);
    return codedFor > 0 ? 10 * Math.log10(estimate / codedFor) : 0;
  }

  private static double quotedEstimate(EstimateCurve curve) {
    return QUOTED_ESTIMATE
        * curve.errors()[curve.leastCertain()]
        / (1 - curve.accuracy() * curve.accuracy());
  }

  private static String percent(double share) {
    return Decimal.format(100 * share, 3) + "%";
  }
}
