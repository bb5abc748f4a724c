package org.hushwatt.study.simulate;

import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;
import org.hushwatt.compiler.slots.BatchMeans;

/**
 * The best use of a battery when all is known beforehand, for rewards that are concave and made of
 * straight pieces. It is exact, in one pass.
 *
 * <p>All the energy that could still be in the battery is pencilled in for the best use that it has
 * met. A better offer displaces the worst of these uses. When the battery could hold no more, some
 * energy must already have gone, and the best uses become final.
 */
final class OfflineAllocation {
  private static final double TRACE = 1e-12;
  private static final double LEAST_SCALE = 1e-3;

  /** Energy that is pencilled in for one slot, at so much rate a quantum. */
  private static final class Use {
    final double gain;
    final long order;
    final int batch;
    double quanta;

    Use(double gain, long order, int batch, double quanta) {
      this.gain = gain;
      this.order = order;
      this.batch = batch;
      this.quanta = quanta;
    }
  }

  private final TreeSet<Use> uses =
      new TreeSet<>(
          Comparator.<Use>comparingDouble(use -> use.gain).thenComparingLong(use -> -use.order));
  private final BatchMeans earned;
  private double held;
  private double unused;
  private long offers;

  /** Quanta are counted as they were before self-discharge; one of those is now this many. */
  private double scale = 1;

  OfflineAllocation(BatchMeans earned) {
    this.earned = earned;
  }

  /** Energy arrives in a battery that holds at most {@code capacity}. */
  void receive(double arriving, double size) {
    double quanta = arriving / scale;
    double capacity = size / scale;
    unused += quanta;
    double excess = held + quanta - capacity;
    held = Math.min(held + quanta, capacity);
    while (excess > TRACE && !uses.isEmpty()) {
      Use best = uses.last();
      double settled = take(best, excess);
      earned.add(best.batch, best.gain * settled);
      excess -= settled;
    }
    unused = Math.max(0, unused - Math.max(0, excess));
  }

  /** All that could be in the battery shrinks to this share of itself. */
  void leak(double keep) {
    scale *= keep;
    if (scale < LEAST_SCALE) {
      List<Use> old = List.copyOf(uses);
      uses.clear();
      for (Use use : old) {
        if (use.quanta * scale > TRACE) {
          uses.add(new Use(use.gain / scale, use.order, use.batch, use.quanta * scale));
        } else {
          earned.add(use.batch, use.gain * use.quanta);
        }
      }
      held *= scale;
      unused *= scale;
      scale = 1;
    }
  }

  /** This slot would earn {@code each} a quantum for so many; false if it did not get them all. */
  boolean offer(double each, double wanted, int batch) {
    double gain = each * scale;
    double quanta = wanted / scale;
    if (!(gain > 0)) {
      return false;
    }
    double found = Math.min(quanta, unused);
    unused -= found;
    while (quanta - found > TRACE && !uses.isEmpty() && uses.first().gain < gain) {
      found += take(uses.first(), quanta - found);
    }
    if (found > 0) {
      uses.add(new Use(gain, offers++, batch, found));
    }
    return quanta - found <= TRACE;
  }

  /** Makes every use final. */
  void finish() {
    uses.forEach(use -> earned.add(use.batch, use.gain * use.quanta));
    uses.clear();
  }

  private double take(Use use, double wanted) {
    double taken = Math.min(wanted, use.quanta);
    use.quanta -= taken;
    if (use.quanta <= 0) {
      uses.remove(use);
    }
    return taken;
  }
}
