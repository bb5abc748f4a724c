package org.hushwatt.compiler.channel;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.hushwatt.table.GainLaw;

/**
 * Points that integrate log(1 + gain * power) over a gamma law with mean 1, to ten digits or to
 * six: Gauss-Legendre panels in the gain's logarithm. The panels lie on one grid and are kept, as a
 * capture asks for points once for each of its gains. Threads may share it.
 */
final class Quadrature {
  /** Half of the 8-point Gauss-Legendre rule on [-1, 1]. */
  private static final double[] NODES = {
    0.1834346424956498, 0.5255324099163290, 0.7966664774136267, 0.9602898564975363
  };

  private static final double[] WEIGHTS = {
    0.3626837833783620, 0.3137066458778873, 0.2223810344533745, 0.1012285362903763
  };

  /** A line of the grid, with the panel that ends on it, and all that is below it as one point. */
  private record Edge(double gain, GainLaw panel, double massBelow, double meanBelow) {}

  private final UnitGamma law;
  private final double farTail;
  private final double width;

  /** The error, relative to the rate, that is allowed for treating the weakest gains as one. */
  private final double lumpError;

  private final Map<Integer, Edge> edges = new ConcurrentHashMap<>();

  /** {@code rough} gives six digits, for a third of the points. */
  Quadrature(double m, boolean rough) {
    lumpError = rough ? 1e-6 : 1e-11;
    law = new UnitGamma(m);
    farTail = (m + 9 * Math.sqrt(m) + 30) / m;
    width = (rough ? 1.8 : 1) * Math.min(1.25, 1.5 / Math.sqrt(m));
  }

  /** The points for the gains below {@code top}, good for every power up to {@code maxPower}. */
  GainLaw below(double top, double maxPower) {
    double high = Math.min(top, farTail);
    double mass = law.below(high);
    if (mass == 0) {
      return new GainLaw(new double[0], new double[0]);
    }
    double allowed = lumpError * mass * Math.min(1, high * maxPower);
    double depth = Math.log(farTail) - Math.log(high);
    int line = 1 + (int) (depth / width);
    Deque<GainLaw> rising = new ArrayDeque<>();
    rising.push(panel(high, Math.max(0, line * width - depth)));
    Edge edge = edge(line);
    while (edge.massBelow() * Math.min(1, Math.pow(edge.gain() * maxPower, 2) / 8) > allowed) {
      rising.push(edge.panel());
      edge = edge(++line);
    }
    if (edge.massBelow() > 0) {
      rising.push(new GainLaw(new double[] {edge.meanBelow()}, new double[] {edge.massBelow()}));
    }
    return joined(rising);
  }

  private Edge edge(int line) {
    return edges.computeIfAbsent(
        line,
        unused -> {
          double gain = farTail * Math.exp(-line * width);
          double mass = law.below(gain);
          return new Edge(
              gain, panel(gain, width), mass, Math.min(gain, law.meanBelow(gain) / mass));
        });
  }

  /** The panel that ends at {@code top}, and is so wide in the gain's logarithm. */
  private GainLaw panel(double top, double span) {
    double[] gains = new double[2 * NODES.length];
    double[] weights = new double[gains.length];
    for (int node = 0; node < gains.length; node++) {
      boolean upper = node >= NODES.length;
      int k = upper ? node - NODES.length : NODES.length - 1 - node;
      gains[node] = top * Math.exp(span / 2 * ((upper ? NODES[k] : -NODES[k]) - 1));
      weights[node] = span / 2 * WEIGHTS[k] * law.logDensity(gains[node]);
    }
    return new GainLaw(gains, weights);
  }

  private static GainLaw joined(Deque<GainLaw> rising) {
    int size = 0;
    for (GainLaw part : rising) {
      size += part.size();
    }
    double[] gains = new double[size];
    double[] weights = new double[size];
    int point = 0;
    for (GainLaw part : rising) {
      for (int k = 0; k < part.size(); k++, point++) {
        // Rounding can put a sliver of a top panel just under the grid line that it starts from.
        gains[point] = Math.max(part.gain(k), point == 0 ? 0 : gains[point - 1]);
        weights[point] = part.weight(k);
      }
    }
    return new GainLaw(gains, weights);
  }
}
