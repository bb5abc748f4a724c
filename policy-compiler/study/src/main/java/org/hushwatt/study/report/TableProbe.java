package org.hushwatt.study.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hushwatt.compiler.channel.ChannelDraws;
import org.hushwatt.compiler.channel.LinkGains;
import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.table.Decider;
import org.hushwatt.table.Table;
import org.hushwatt.table.Units;

/** Asks a table what it would do in sample slots of a scenario's channel. */
final class TableProbe {
  /** The gains of one slot, referred to the table's own reference power. */
  record Gains(double[] receiver, double[] eavesdropper) {}

  private final Decider decider;
  private final double[] powers;
  private final List<Gains> slots = new ArrayList<>();

  TableProbe(Problem problem, Table table, int count) {
    decider = table.newDecider();
    powers = new double[problem.regime().subcarriers()];
    double scale = table.units().map(Units::referenceWatts).orElse(1.0) / problem.referencePower();
    // A capture is replayed in order, so the samples are spread over the whole of it.
    int stride =
        problem.channel().receiver() instanceof LinkGains.Captured captured
            ? Math.max(1, captured.packets().length / count)
            : 1;
    ChannelDraws draws = problem.channel().draws(1);
    for (int i = 0; i < count; i++) {
      double[] receiver = new double[powers.length];
      double[] eavesdropper = new double[powers.length];
      for (int skipped = 0; skipped < stride; skipped++) {
        draws.next(receiver, eavesdropper);
      }
      Arrays.setAll(receiver, k -> receiver[k] * scale);
      Arrays.setAll(eavesdropper, k -> eavesdropper[k] * scale);
      slots.add(new Gains(receiver, eavesdropper));
    }
  }

  List<Gains> slots() {
    return slots;
  }

  /** In quanta or, with units, in joules. */
  double spend(Gains slot, double battery) {
    decider.memory().reset();
    return decider.decide(battery, Decider.NO_CLOCK, slot.receiver(), slot.eavesdropper(), powers);
  }

  /** The rate that the table expects of the slot. */
  double rate(Gains slot, double battery) {
    spend(slot, battery);
    return decider.secrecyRate(slot.receiver(), slot.eavesdropper(), powers);
  }
}
