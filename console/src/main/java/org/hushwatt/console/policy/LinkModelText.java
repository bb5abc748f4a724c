package org.hushwatt.console.policy;

import java.util.List;
import java.util.Locale;
import org.hushwatt.console.cli.Columns;
import org.hushwatt.console.cli.JsonObject;
import org.hushwatt.files.Decimal;
import org.hushwatt.table.Coding;
import org.hushwatt.table.EstimateCurve;
import org.hushwatt.table.LinkModel;
import org.hushwatt.table.Table;

/** How a table allows for stale estimates and for leaks. Nothing is said of ideal links. */
final class LinkModelText {
  /** The back-off is quoted for estimates so many decibels above their mean. */
  private static final List<Integer> QUOTED_DB = List.of(0, 5, 10);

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
    double[] backOff = backOffDb(table);
    if (backOff.length > 0) {
      lines.row(
          "Back-off",
          String.format(
              Locale.ROOT,
              "%.1f, %.1f and %.1f dB, from estimates %d, %d and %d dB above their mean",
              backOff[0],
              backOff[1],
              backOff[2],
              QUOTED_DB.get(0),
              QUOTED_DB.get(1),
              QUOTED_DB.get(2)));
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

  /** Empty if the table does not back off. */
  private static double[] backOffDb(Table table) {
    EstimateCurve curve = table.model().link().receiver();
    if (curve.isExact() || table.regime().coding() == Coding.CONSTANT) {
      return new double[0];
    }
    int subcarrier = curve.leastCertain();
    double mean = curve.errors()[subcarrier] / (1 - curve.accuracy() * curve.accuracy());
    return QUOTED_DB.stream()
        .mapToDouble(decibels -> mean * Math.pow(10, decibels / 10.0))
        .map(estimate -> 10 * Math.log10(estimate / curve.gain(subcarrier, estimate)))
        .toArray();
  }

  private static String percent(double share) {
    return Decimal.format(100 * share, 3) + "%";
  }
}
