package org.hushwatt.compiler.memory;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hushwatt.compiler.channel.ChannelDraws;
import org.hushwatt.compiler.harvest.Arrivals;
import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.compiler.solve.BatteryKernel;
import org.hushwatt.compiler.solve.ChannelModel;
import org.hushwatt.compiler.solve.ChannelStates;
import org.hushwatt.compiler.solve.ContextModel;
import org.hushwatt.compiler.solve.FittedPrices;
import org.hushwatt.compiler.solve.RewardCurves;
import org.hushwatt.table.Carriers;
import org.hushwatt.table.ContextMap;
import org.hushwatt.table.Menu;
import org.hushwatt.table.RateModel;

/**
 * Successive slots of a channel, each as the curve c(x) that a node would work out for it. The last
 * slot is followed by the first.
 *
 * @param probe the least spend that buys any power, whose rate a context smooths
 */
record CurveSequence(double[][] curves, int probe, Menu menu) {
  /** Slots are traced in so many stretches, side by side. */
  private static final int STRETCHES = 8;

  /** A curve ends where its gains fall to this part of what a quantum costs with no context. */
  private static final double MARGIN = 0.05;

  /**
   * Traces so many slots. Where a capture is longer, the stretches are spread over it.
   *
   * @param sample 0 or 1; the two share no draws and, in a long capture, no packets
   */
  static CurveSequence of(
      Problem problem,
      RateModel rates,
      ChannelModel channel,
      double[] plainPrices,
      int slots,
      int sample) {
    long span = Math.max(slots, problem.channel().replayedPackets(problem.regime()));
    int subcarriers = problem.regime().subcarriers();
    ChannelStates states =
        (stretch, visitor) -> {
          ChannelDraws draws = problem.channel().draws(-100L - stretch - (long) sample * STRETCHES);
          draws.seek((2L * stretch + sample) * span / (2 * STRETCHES));
          Carriers carriers = rates.newCarriers();
          double[] receiver = new double[subcarriers];
          double[] eavesdropper = new double[subcarriers];
          for (int slot = stretch * slots / STRETCHES;
              slot < (stretch + 1) * slots / STRETCHES;
              slot++) {
            draws.next(receiver, eavesdropper);
            carriers.observe(receiver, eavesdropper);
            visitor.accept(1, carriers);
          }
        };
    BatteryKernel battery = channel.battery(1);
    int most = channel.menu().within(plainPrices.length);
    int probe =
        IntStream.rangeClosed(1, most)
            .filter(spend -> battery.cost(spend) > 0)
            .findFirst()
            .orElse(1);
    IntToDoubleFunction lowest = FittedPrices.lowestPrices(plainPrices);
    IntToDoubleFunction floor =
        spend -> spend <= probe ? Double.NEGATIVE_INFINITY : MARGIN * lowest.applyAsDouble(spend);
    List<List<RewardCurves.Curve>> stretches =
        IntStream.range(0, STRETCHES)
            .parallel()
            .mapToObj(
                stretch ->
                    RewardCurves.trace(states, stretch, channel.menu().newSplitter(), most, floor))
            .toList();
    return new CurveSequence(
        stretches.stream()
            .flatMap(List::stream)
            .map(RewardCurves.Curve::rates)
            .toArray(double[][]::new),
        probe,
        channel.menu());
  }

  int longestSpend() {
    return Arrays.stream(curves).mapToInt(curve -> curve.length - 1).max().orElseThrow();
  }

  /** A context of up to so many bins of the smoothed rate, each with about as many slots. */
  ContextMap quantiles(float smoothing, int bins) {
    double[] sorted =
        smoothed(
            new ContextMap(new float[0], new float[0], new float[0], smoothing, probe, new int[0]));
    Arrays.sort(sorted);
    float[] edges = new float[bins - 1];
    int count = 0;
    int next = 1;
    for (int bin = 1; bin < bins; bin++) {
      // An edge lies in a gap between two values, wide enough that rounding moves no slot across.
      for (next = Math.max(next, bin * sorted.length / bins); next < sorted.length; next++) {
        if (sorted[next] - sorted[next - 1] > 1e-5 * Math.abs(sorted[next]) + 1e-30) {
          edges[count++] = (float) ((sorted[next - 1] + sorted[next]) / 2);
          next++;
          break;
        }
      }
    }
    return new ContextMap(
        new float[0], new float[0], Arrays.copyOf(edges, count), smoothing, probe, new int[0]);
  }

  /** Each slot's smoothed rate, on a second pass so that the start is forgotten. */
  private double[] smoothed(ContextMap map) {
    double[] values = new double[curves.length];
    double value = Double.NaN;
    for (int slot = 0; slot < 2 * curves.length + 400 / curves.length * curves.length; slot++) {
      double[] curve = curves[slot % curves.length];
      value = map.smoothed(value, probe < curve.length ? curve[probe] : 0);
      values[slot % curves.length] = value;
    }
    return values;
  }

  /** The channel's part of each slot's context. */
  int[] states(ContextMap map) {
    return Arrays.stream(smoothed(map)).mapToInt(value -> map.channelState(0, 0, value)).toArray();
  }

  /** Each slot as an arc from the context of the slot before. */
  ContextModel model(ContextMap map, Arrivals harvest) {
    int[] states = states(map);
    int count = map.channelStates();
    Map<Integer, List<double[]>> byArc = new TreeMap<>();
    int[] visits = new int[count];
    for (int slot = 0; slot < curves.length; slot++) {
      int from = states[Math.floorMod(slot - 1, curves.length)];
      visits[from]++;
      byArc
          .computeIfAbsent(from * count + states[slot], unused -> new ArrayList<>())
          .add(curves[slot]);
    }
    List<ContextModel.Arc> arcs = new ArrayList<>();
    byArc.forEach(
        (arc, own) ->
            arcs.add(
                new ContextModel.Arc(
                    arc / count,
                    arc % count,
                    (double) own.size() / visits[arc / count],
                    harvest,
                    new RewardCurves(
                        own.stream()
                            .map(curve -> new RewardCurves.Curve(1.0 / own.size(), curve))
                            .toList(),
                        menu))));
    return new ContextModel(count, arcs);
  }
}
