package org.hushwatt.compiler.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.hushwatt.compiler.channel.Channel;
import org.hushwatt.compiler.channel.ExactRates;
import org.hushwatt.compiler.channel.LinkGains;
import org.hushwatt.compiler.channel.ObservedGains;
import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.table.GainLaw;
import org.hushwatt.table.Rate;
import org.hushwatt.table.SlotRates;

/** The states of a channel in which the node observes a capture: one for each packet, at least. */
final class CapturedStates implements StateSpace {
  private static final int LARGEST_BATCH = 4096;

  /** Writes the gains of one of a dimension's outcomes into a link's gains. */
  private interface Setter {
    void set(int outcome, double[] gains);
  }

  /** One independent choice: a capture's packet, or a sub-carrier's level. */
  private record Dimension(boolean receiver, double[] probabilities, Setter setter) {}

  private final List<Dimension> dimensions = new ArrayList<>();
  private final ExactRates rates;
  private final ObservedGains observed;
  private final int subcarriers;
  private int mostPackets = 1;

  public CapturedStates(Problem problem, ExactRates rates) {
    this.rates = rates;
    observed = new ObservedGains(problem.regime(), problem.channel());
    subcarriers = problem.regime().subcarriers();
    // In order of strength, so that strata hold packets that earn about the same.
    Channel sorted = problem.channel().weakestFirst();
    observe(sorted.receiver(), true);
    if (problem.regime().seesEavesdropper()) {
      observe(sorted.eavesdropper(), false);
    }
  }

  private void observe(LinkGains link, boolean receiver) {
    if (link instanceof LinkGains.Captured captured) {
      double[][] packets = captured.packets();
      mostPackets = Math.max(mostPackets, packets.length);
      dimensions.add(
          new Dimension(
              receiver,
              LatinHypercube.equal(packets.length),
              (packet, gains) -> System.arraycopy(packets[packet], 0, gains, 0, subcarriers)));
      return;
    }
    for (int i = 0; i < subcarriers; i++) {
      int subcarrier = i;
      GainLaw levels = observed.of(receiver, i);
      double[] probabilities = new double[levels.size()];
      Arrays.setAll(probabilities, levels::weight);
      dimensions.add(
          new Dimension(
              receiver, probabilities, (level, gains) -> gains[subcarrier] = levels.gain(level)));
    }
  }

  @Override
  public double size() {
    double size = 1;
    for (Dimension dimension : dimensions) {
      size *= dimension.probabilities().length;
    }
    return size;
  }

  @Override
  public int groupsPerState() {
    return subcarriers;
  }

  /** Not known without tracing every packet; a quarter is cautious for a link worth capturing. */
  @Override
  public double usefulShare() {
    return 0.25;
  }

  /** A whole number of passes over the capture where it can be, so that no packet is favoured. */
  @Override
  public int batchSize() {
    return Math.min(LARGEST_BATCH, mostPackets * ((BATCH + mostPackets - 1) / mostPackets));
  }

  @Override
  public ChannelStates enumerate(int batches) {
    long size = Math.round(size());
    return (batch, visitor) -> {
      int[] outcomes = new int[dimensions.size()];
      for (long state = batch; state < size; state += batches) {
        long rest = state;
        double weight = 1;
        for (int i = 0; i < outcomes.length; i++) {
          double[] probabilities = dimensions.get(i).probabilities();
          outcomes[i] = (int) (rest % probabilities.length);
          rest /= probabilities.length;
          weight *= probabilities[outcomes[i]];
        }
        visitor.accept(weight, slotRates(outcomes));
      }
    };
  }

  @Override
  public ChannelStates sample(long seed) {
    return (batch, visitor) -> {
      SplittableRandom random = LatinHypercube.random(seed, batch);
      int[][] drawn = new int[dimensions.size()][batchSize()];
      for (int i = 0; i < drawn.length; i++) {
        LatinHypercube.draw(
            LatinHypercube.cumulative(dimensions.get(i).probabilities()), random, drawn[i]);
      }
      int[] outcomes = new int[drawn.length];
      for (int draw = 0; draw < batchSize(); draw++) {
        for (int i = 0; i < drawn.length; i++) {
          outcomes[i] = drawn[i][draw];
        }
        visitor.accept(1.0 / batchSize(), slotRates(outcomes));
      }
    };
  }

  private SlotRates slotRates(int[] outcomes) {
    double[] receiver = new double[subcarriers];
    double[] eavesdropper = new double[subcarriers];
    for (int i = 0; i < outcomes.length; i++) {
      Dimension dimension = dimensions.get(i);
      dimension.setter().set(outcomes[i], dimension.receiver() ? receiver : eavesdropper);
    }
    SlotRates slotRates = new SlotRates(subcarriers);
    for (int i = 0; i < subcarriers; i++) {
      Rate rate = rates.rate(i, receiver[i], eavesdropper[i]);
      if (!rates.isUseless(rate)) {
        slotRates.add(rate, 1);
      }
    }
    return slotRates;
  }
}
