package org.hushwatt.compiler.solve;

import java.util.ArrayList;
import java.util.List;
import org.hushwatt.compiler.channel.ExactRates;
import org.hushwatt.compiler.channel.LinkGains;
import org.hushwatt.compiler.channel.NakagamiFading;
import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.compiler.scenario.Supply;
import org.hushwatt.compiler.solve.mdp.SteadyState;
import org.hushwatt.files.Decimal;
import org.hushwatt.table.Coding;
import org.hushwatt.table.Regime;
import org.hushwatt.table.Split;

/** Says why a result is not what its user may expect. */
final class SolutionNotes {
  private static final double NOTABLE_DOWNTIME = 1e-4;

  private SolutionNotes() {}

  static List<String> of(
      Problem problem, Supply.Quanta supply, double highestGain, SteadyState steadyState) {
    List<String> warnings = new ArrayList<>();
    Regime regime = problem.regime();
    if (highestGain <= 0) {
      warnings.add("The secrecy rate is 0: " + whyNoSecrecy(regime));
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
    if (steadyState.downtime() > NOTABLE_DOWNTIME) {
      warnings.add(
          "The idle draw goes unserved in "
              + Decimal.format(100 * steadyState.downtime(), 2)
              + "% of slots; a larger battery or a battery.reserve lowers that.");
    }
    if ((!regime.seesEavesdropper()
            && problem.channel().eavesdropper() instanceof LinkGains.Captured)
        || (!regime.seesReceiver() && problem.channel().receiver() instanceof LinkGains.Captured)) {
      warnings.add(
          "A capture that the node does not observe is averaged as a histogram of up to "
              + ExactRates.CAPTURE_POINTS
              + " gains a sub-carrier; the bounds hold for that histogram.");
    }
    if (levelsHideTheBestSubcarriers(problem)) {
      warnings.add(
          "With more sub-carriers than channel.levels, the best ones are stronger than the top level. On a continuous channel the table then spends too soon, and one compiled with more levels earns more.");
    }
    return warnings;
  }

  private static boolean levelsHideTheBestSubcarriers(Problem problem) {
    Regime regime = problem.regime();
    return regime.seesReceiver()
        && regime.split() != Split.UNIFORM
        && regime.subcarriers() > problem.channel().levels()
        && ExactRates.identity(problem.channel().receiver(), 0) instanceof NakagamiFading;
  }

  private static String whyNoSecrecy(Regime regime) {
    if (!regime.seesReceiver()) {
      return "on average the eavesdropper hears at least as well as the receiver, and with statistical knowledge the node cannot pick its moments. Partial or full knowledge may do better.";
    }
    if (regime.coding() == Coding.CONSTANT && !regime.seesEavesdropper()) {
      return "even at the receiver's best level, the eavesdropper hears at least as well on average. Variable coding may do better.";
    }
    return "the eavesdropper is at least as strong as the receiver in every channel state, so no power gives secrecy.";
  }
}
