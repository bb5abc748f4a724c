package org.hushwatt.compiler.solve;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hushwatt.compiler.channel.Channel;
import org.hushwatt.compiler.channel.ExactRates;
import org.hushwatt.compiler.channel.ObservedGains;
import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.table.Rate;
import org.hushwatt.table.Regime;

/**
 * Independent sub-carriers with one law. A cell is something that the node may observe of one.
 *
 * @param cells the rates of the cells that can be of use, the strongest first
 * @param probabilities of those cells, then of all the others together if there are any
 */
public record AlikeCarriers(int count, Rate[] cells, double[] probabilities) {

  /** The most numbers that the cells of all sub-carriers may hold. */
  private static final double MAX_NUMBERS = 4e7;

  private static final int NUMBERS_PER_CELL = 8;

  private record Cell(Rate rate, double probability) {}

  /** The sub-carriers of a problem in which no observed link is a capture. */
  public static List<AlikeCarriers> of(Problem problem, ExactRates rates) {
    Regime regime = problem.regime();
    Channel channel = problem.channel();
    Map<List<Object>, List<Integer>> byLaw = new LinkedHashMap<>();
    for (int i = 0; i < regime.subcarriers(); i++) {
      List<Object> laws =
          List.of(
              ExactRates.identity(channel.receiver(), i),
              ExactRates.identity(channel.eavesdropper(), i));
      byLaw.computeIfAbsent(laws, unused -> new ArrayList<>()).add(i);
    }
    List<AlikeCarriers> groups = new ArrayList<>();
    // The points of a continuous channel thin out by themselves.
    double mostCells =
        channel.isIntegrated(regime)
            ? Double.POSITIVE_INFINITY
            : MAX_NUMBERS / byLaw.size() / (NUMBERS_PER_CELL + 2.0 * rates.points());
    ObservedGains gains = new ObservedGains(regime, channel);
    for (List<Integer> members : byLaw.values()) {
      int first = members.get(0);
      List<Cell> useful = new ArrayList<>();
      double[] useless = {0};
      long[] seen = {0};
      gains.forEach(
          first,
          groups.size(),
          byLaw.size(),
          (receiver, eavesdropper, probability) -> {
            if (++seen[0] > mostCells) {
              throw problem.refusal(
                  "channel.levels",
                  "the cells of "
                      + byLaw.size()
                      + " kinds of sub-carrier are too many; use fewer levels, or leave the key out");
            }
            Rate rate = rates.rate(first, receiver, eavesdropper);
            if (rates.isUseless(rate)) {
              useless[0] += probability;
            } else {
              useful.add(new Cell(rate, probability));
            }
          });
      groups.add(of(members.size(), useful, useless[0]));
    }
    return groups;
  }

  private static AlikeCarriers of(int count, List<Cell> useful, double useless) {
    useful.sort(Comparator.comparingDouble(cell -> -cell.rate().firstSlope()));
    Rate[] cells = new Rate[useful.size()];
    double[] probabilities = new double[cells.length + (useless > 0 ? 1 : 0)];
    probabilities[probabilities.length - 1] = useless;
    for (int i = 0; i < cells.length; i++) {
      cells[i] = useful.get(i).rate();
      probabilities[i] = useful.get(i).probability();
    }
    return new AlikeCarriers(count, cells, probabilities);
  }

  /** The chance that one of these sub-carriers is in a cell of some use. */
  double usefulShare() {
    double share = 0;
    for (int cell = 0; cell < cells.length; cell++) {
      share += probabilities[cell];
    }
    return share;
  }
}
