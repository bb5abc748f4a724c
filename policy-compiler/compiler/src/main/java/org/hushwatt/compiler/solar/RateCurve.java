package org.hushwatt.compiler.solar;

import java.util.Arrays;
import java.util.List;
import org.hushwatt.table.Tariff;

/**
 * F(P): the mean secrecy rate against the mean power drawn, straight between measured rungs. It is
 * all that the slow time scale needs to know of the channel.
 */
public final class RateCurve {
  private static final int BUCKETS = 1024;

  /** What the radio draws and earns on average at a price. */
  public record Rung(double price, double watts, double rate) {
    public static final Rung SILENCE = new Rung(Double.POSITIVE_INFINITY, 0, 0);

    public double slopeTo(Rung higher) {
      return (higher.rate - rate) / (higher.watts - watts);
    }
  }

  private final List<Rung> rungs;
  private final double[] watts;
  private final double[] rates;
  private final double[] slopes;
  private final int top;

  /** The lowest segment in each bucket of √(P / max), so that a look-up needs no search. */
  private final int[] firstSegment = new int[BUCKETS + 1];

  /** From rungs of rising power, the first of them silence. */
  public RateCurve(List<Rung> rungs) {
    this.rungs = List.copyOf(rungs);
    top = rungs.size() - 1;
    watts = rungs.stream().mapToDouble(Rung::watts).toArray();
    rates = rungs.stream().mapToDouble(Rung::rate).toArray();
    slopes = new double[rungs.size()];
    Arrays.setAll(slopes, i -> i == top ? 0 : rungs.get(i).slopeTo(rungs.get(i + 1)));
    for (int bucket = 0, segment = 0; bucket <= BUCKETS; bucket++) {
      double root = (double) bucket / BUCKETS;
      while (segment + 1 < top && watts[segment + 1] < root * root * watts[top]) {
        segment++;
      }
      firstSegment[bucket] = segment;
    }
  }

  public List<Rung> rungs() {
    return rungs;
  }

  public double maxWatts() {
    return watts[top];
  }

  public double rate(double drawn) {
    int segment = segment(drawn);
    return rates[segment] + slopes[segment] * (Math.min(drawn, maxWatts()) - watts[segment]);
  }

  /** The rate that one more watt earns; at the maximum, that which the last one earned. */
  public double slope(double drawn) {
    return slopes[segment(drawn)];
  }

  /** The draw at which one more watt is worth just this price. */
  public double wattsAt(double price) {
    int above = 1;
    while (above <= top && worth(above) >= price) {
      above++;
    }
    if (above > top) {
      return maxWatts();
    }
    // Silence has no finite price; twice the first chord's slope stands in for it.
    double dear = above == 1 ? 2 * slopes[0] : worth(above - 1);
    double part = Math.max(0, (dear - price) / (dear - worth(above)));
    return watts[above - 1] + part * (watts[above] - watts[above - 1]);
  }

  /** A rung's price in this curve's own rate, which a modem's frames keep below the table's. */
  private double worth(int rung) {
    return Math.min(rungs.get(rung).price, slopes[rung - 1]);
  }

  public Tariff tariff() {
    return Tariff.of(
        Arrays.copyOfRange(watts, 1, watts.length),
        rungs.stream().skip(1).mapToDouble(Rung::price).toArray());
  }

  private int segment(double drawn) {
    int segment = firstSegment[(int) (BUCKETS * Math.sqrt(Math.min(1, drawn / maxWatts())))];
    while (segment + 1 < top && watts[segment + 1] <= drawn) {
      segment++;
    }
    return segment;
  }
}
