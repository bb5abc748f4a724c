package org.hushwatt.compiler.solve;

import java.util.ArrayList;
import java.util.List;
import org.hushwatt.compiler.channel.ExactRates;
import org.hushwatt.compiler.channel.LinkGains;
import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.compiler.scenario.Supply;
import org.hushwatt.files.Decimal;
import org.hushwatt.table.Coding;
import org.hushwatt.table.Regime;

/** Says why a result is not what its user may expect. */
final class SolutionNotes {

  private static final String NO_LEAD_LEFT =
      "once the estimates' accuracy and channel.secrecy_outage are allowed for, the receiver is never ahead of the eavesdropper.";

  private SolutionNotes() {}

  static List<String> of(Problem problem, double highestGain, int choices) {
    Supply.Quanta supply = problem.quanta();
    List<String> warnings = new ArrayList<>();
    Regime regime = problem.regime();
    if (choices == 0) {
      warnings.add(
          problem.hardware().hasFixedCost()
              ? "The whole quanta of a full battery do not pay for a transmission; use a smaller harvest.quantum."
              : "The secrecy rate is 0: a full battery holds no whole quantum beyond one slot's idle draw and the reserve.");
    } else if (highestGain <= 0) {
      warnings.add(
          "The secrecy rate is 0: "
              + (problem.estimation().isIdeal() ? whyNoSecrecy(problem) : NO_LEAD_LEFT));
    } else if (supply.arrivals().max() == 0) {
      warnings.add("The secrecy rate is 0: nothing is harvested, so the battery runs out.");
    }
    if (supply.idleQuanta() > 0 && supply.idleQuanta() >= supply.arrivals().mean()) {
      warnings.add(
          "The mean harvest of "
              + Decimal.format(supply.arrivals().mean(), 3)
              + " quanta a slot leaves nothing over the idle draw of "
              + Decimal.format(supply.idleQuanta(), 3)
              + ".");
    }

    if ((!regime.seesEavesdropper()
            && problem.channel().eavesdropper() instanceof LinkGains.Captured)
        || (!regime.seesReceiver() && problem.channel().receiver() instanceof LinkGains.Captured)) {
      warnings.add(
          "A capture that the node does not observe is averaged as a histogram of up to "
              + ExactRates.CAPTURE_POINTS
              + " gains a sub-carrier; the bounds hold for that histogram.");
    }

    return warnings;
  }

  private static String whyNoSecrecy(Problem problem) {
    Regime regime = problem.regime();
    if (!problem.hardware().bitRates().isEmpty()) {
      return "no bit rate that the receiver can take is above the eavesdropper's capacity.";
    }
    if (!regime.seesReceiver()) {
      return "on average the eavesdropper hears at least as well as the receiver, and with statistical knowledge the node cannot pick its moments. Partial or full knowledge may do better.";
    }
    if (regime.coding() == Coding.CONSTANT && !regime.seesEavesdropper()) {
      return "even at the receiver's best level, the eavesdropper hears at least as well on average. Variable coding may do better.";
    }
    return "the eavesdropper is at least as strong as the receiver in every channel state, so no power gives secrecy.";
  }
}
