package org.hushwatt.study.simulate;

import java.util.Arrays;
import org.hushwatt.table.Carriers;
import org.hushwatt.table.Splitter;
import org.jspecify.annotations.Nullable;

/** Makes slots' curves, with the knowledge and the split of the compiled table. For one thread. */
public final class SlotCurves {
  private final SimulatedNode node;
  private final Carriers carriers;
  private final Splitter splitter;
  private final double[] scratch;
  private @Nullable Curve loaded;
  private int loadedUpTo;

  /** Without estimates, every slot looks the same. */
  private @Nullable Curve only;

  SlotCurves(SimulatedNode node) {
    this.node = node;
    carriers = node.model().newCarriers();
    splitter = node.newSplitter();
    scratch = new double[node.subcarriers()];
  }

  Curve of(Slot slot) {
    if (node.problem().regime().seesReceiver()) {
      return new Curve(slot);
    }
    if (only == null) {
      only = new Curve(slot);
    }
    return only;
  }

  /** c(x), the rate to expect of a slot for x quanta; worked out when asked for, and then kept. */
  public final class Curve {
    private final Slot slot;

    /** By total: the rate, then the quanta that its split uses. NaN where not yet known. */
    private double[] known = {0, 0};

    private Curve(Slot slot) {
      this.slot = slot;
    }

    double rate(int quanta) {
      learn(quanta);
      return known[2 * quanta];
    }

    /** What the split of a total uses of it: none goes where it would earn nothing. */
    double used(int quanta) {
      learn(quanta);
      return known[2 * quanta + 1];
    }

    /** The x up to {@code most} that maximises c(x) - price * x; the least, if several do. */
    public int bestAt(double price, int most) {
      return node.concave() ? search(price, most) : scan(price, most);
    }

    void split(int quanta, double[] powers) {
      Arrays.fill(powers, 0);
      if (quanta > 0) {
        load(quanta);
        if (splitter.rate(quanta) > 0) {
          splitter.split(quanta, powers);
        }
      }
    }

    private int search(double price, int most) {
      int worthIt = 0;
      int notWorthIt = most + 1;
      while (notWorthIt - worthIt > 1) {
        int quanta = Math.min(2 * worthIt + 1, (worthIt + notWorthIt) >>> 1);
        if (rate(quanta) - rate(quanta - 1) > price) {
          worthIt = quanta;
        } else {
          notWorthIt = quanta;
        }
      }
      return worthIt;
    }

    private int scan(double price, int most) {
      learn(most);
      int best = 0;
      double bestSurplus = 0;
      for (int quanta = 1; quanta <= most; quanta++) {
        double surplus = known[2 * quanta] - price * quanta;
        if (surplus > bestSurplus) {
          best = quanta;
          bestSurplus = surplus;
        }
      }
      return best;
    }

    private void learn(int quanta) {
      if (2 * quanta < known.length && !Double.isNaN(known[2 * quanta])) {
        return;
      }
      load(quanta);
      // A knapsack has solved every smaller total on the way, and is slow to load again.
      int last = node.concave() ? quanta : loadedUpTo;
      int first = node.concave() ? quanta : known.length / 2;
      int length = known.length;
      if (2 * last >= length) {
        known = Arrays.copyOf(known, 2 * last + 2);
        Arrays.fill(known, length, known.length, Double.NaN);
      }
      for (int total = first; total <= last; total++) {
        known[2 * total] = splitter.rate(total);
        split(total, scratch);
        known[2 * total + 1] = node.quanta(scratch);
      }
    }

    private void load(int quanta) {
      if (loaded != this || quanta > loadedUpTo) {
        int maxSpend = node.supply().maxSpend();
        loadedUpTo = node.concave() ? maxSpend : Math.min(maxSpend, Math.max(32, 2 * quanta));
        carriers.observe(slot.receiver(), slot.eavesdropper());
        splitter.load(carriers, loadedUpTo);
        loaded = this;
      }
    }
  }
}
