package org.hushwatt.compiler.solve.expectation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hushwatt.compiler.channel.Channel;
import org.hushwatt.compiler.channel.ExactRates;
import org.hushwatt.compiler.channel.FadingLaw;
import org.hushwatt.compiler.channel.LinkGains;
import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.compiler.solve.CostEstimate;
import org.hushwatt.table.Regime;
import org.hushwatt.table.rate.GainLaw;
import org.hushwatt.table.rate.Rate;

/**
 * Independent sub-carriers with one law. A cell is something that the node may observe of one.
 *
 * @param cells the rates of the cells that can be of use, the strongest first
 * @param probabilities of those cells, then of all the others together if there are any
 */
public record AlikeCarriers(int count, Rate[] cells, double[] probabilities) {
  /** What a link that is not observed shows: always the same. */
  static final GainLaw BLIND = new GainLaw(new double[] {0}, new double[] {1});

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
    for (List<Integer> members : byLaw.values()) {
      int first = members.get(0);
      GainLaw receiver =
          regime.seesReceiver() ? rates.levels(fading(channel.receiver(), first)) : BLIND;
      GainLaw eavesdropper =
          regime.seesEavesdropper() ? rates.levels(fading(channel.eavesdropper(), first)) : BLIND;
      double cells = (double) byLaw.size() * receiver.size() * eavesdropper.size();
      if (cells * (NUMBERS_PER_CELL + 2 * rates.points()) > MAX_NUMBERS) {
        throw problem.refusal(
            "channel.levels",
            CostEstimate.amount(cells)
                + " cells over "
                + byLaw.size()
                + " kinds of sub-carrier are too many; use fewer levels");
      }
      groups.add(of(members.size(), first, receiver, eavesdropper, rates));
    }
    return groups;
  }

  private static AlikeCarriers of(
      int count, int subcarrier, GainLaw receiver, GainLaw eavesdropper, ExactRates rates) {
    List<Cell> useful = new ArrayList<>();
    double useless = 0;
    for (int g = 0; g < receiver.size(); g++) {
      for (int h = 0; h < eavesdropper.size(); h++) {
        Rate rate = rates.rate(subcarrier, receiver.gain(g), eavesdropper.gain(h));
        double probability = receiver.weight(g) * eavesdropper.weight(h);
        if (rates.floored() && rate.firstSlope() <= 0) {
          useless += probability;
        } else {
          useful.add(new Cell(rate, probability));
        }
      }
    }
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

  static FadingLaw fading(LinkGains link, int subcarrier) {
    return ((LinkGains.Independent) link).subcarriers().get(subcarrier);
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
