package org.hushwatt.study.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.hushwatt.compiler.channel.ChannelDraws;
import org.hushwatt.compiler.channel.LinkGains;
import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.table.Decider;
import org.hushwatt.table.PriceList;
import org.hushwatt.table.Table;
import org.hushwatt.table.Units;

/**
 * Asks a table what it would do, at one list of its prices, in sample slots of a scenario's
 * channel.
 */
final class TableProbe {
  /** The gains of one slot, referred to the table's own reference power. */
  private record Gains(double[] receiver, double[] eavesdropper) {}

  private final Decider decider;
  private final double[] powers;

  /** From the lowest rate on offer to the highest. */
  private final List<Gains> ranked;

  TableProbe(Problem problem, Table table, PriceList prices) {
    decider =
        Table.of(table.model(), table.units().orElse(null), prices, table.promisedRate())
            .newDecider();
    powers = new double[problem.regime().subcarriers()];
    int count = !table.regime().seesReceiver() ? 1 : powers.length > 64 ? 200 : 1000;
    List<Gains> slots = new ArrayList<>();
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
    ranked =
        slots.stream()
            .map(slot -> Map.entry(slot, rate(slot, problem.capacity())))
            .sorted(Map.Entry.comparingByValue())
            .map(Map.Entry::getKey)
            .toList();
  }

  /** At each battery level, over the slots between two quantiles of the rate that they offer. */
  double[] meanSpends(double[] levels, double from, double to) {
    int samples = Math.min(ranked.size(), (powers.length > 4 ? 6 : 24) * (to - from < 1 ? 1 : 3));
    double[] spends = new double[levels.length];
    for (int i = 0; i < samples; i++) {
      Gains slot = ranked.get((int) ((from + (to - from) * (i + 0.5) / samples) * ranked.size()));
      Arrays.setAll(spends, level -> spends[level] + spend(slot, levels[level]) / samples);
    }
    return spends;
  }

  /** In quanta or, with units, in joules. */
  private double spend(Gains slot, double battery) {
    return decider.decide(battery, Decider.NO_CLOCK, slot.receiver(), slot.eavesdropper(), powers);
  }

  /** The rate that the table expects of the slot. */
  private double rate(Gains slot, double battery) {
    spend(slot, battery);
    return decider.secrecyRate(slot.receiver(), slot.eavesdropper(), powers);
  }
}
