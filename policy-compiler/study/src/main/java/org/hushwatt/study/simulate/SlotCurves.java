package org.hushwatt.study.simulate;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.hushwatt.compiler.slots.Sender;
import org.hushwatt.compiler.slots.Slot;
import org.hushwatt.compiler.slots.SlotLoop;
import org.hushwatt.table.Carriers;
import org.hushwatt.table.Menu;
import org.hushwatt.table.RadioSteps;
import org.hushwatt.table.Splitter;
import org.jspecify.annotations.Nullable;

/** Makes slots' curves, with the knowledge and the split of the compiled table. For one thread. */
public final class SlotCurves {
  private final SimulatedNode node;
  private final Menu menu;
  private final Carriers carriers;
  private final Splitter splitter;
  private final Sender sender;
  private final double[] powers;

  /** True if a slot's choices are split one at a time, at little cost. */
  private final boolean oneByOne;

  private @Nullable Curve latest;
  private @Nullable Curve loaded;
  private int loadedUpTo;

  SlotCurves(SimulatedNode node) {
    this.node = node;
    menu = node.menu();
    carriers = node.model().newCarriers();
    splitter = menu.newSplitter();
    sender = new Sender(node.problem(), node.model(), 1);
    powers = new double[node.subcarriers()];
    oneByOne = node.model().concave() && menu.steps() != RadioSteps.MARK;
  }

  @SuppressWarnings("ReferenceEquality")
  Curve of(Slot slot) {
    Curve curve = latest;
    if (curve == null || curve.slot != slot) {
      // Without estimates, every slot offers the same.
      curve =
          new Curve(
              slot, curve == null || node.problem().regime().seesReceiver() ? null : curve.known);
      latest = curve;
    }
    return curve;
  }

  /** By choice: the rate to expect and the quanta that its split draws. NaN where not yet known. */
  private static final class Known {
    double[] rates = {0};
    double[] drawn = {0};
  }

  /** c(x), the rate to expect of a slot for choice x; worked out when asked for, and then kept. */
  public final class Curve {
    private final Slot slot;
    private final Known known;

    /** For a modem, which the rates to expect do not describe: the frames that were tried. */
    private @Nullable Map<Integer, SlotLoop.Outcome> frames;

    private Curve(Slot slot, @Nullable Known shared) {
      this.slot = slot;
      known = shared == null ? new Known() : shared;
    }

    double rate(int choice) {
      learn(choice);
      return known.rates[choice];
    }

    /** A controller's choice, within what the battery can pay for. */
    int choose(Baseline.Controller controller, SlotLoop loop) {
      return Math.min(controller.choose(loop.battery(), this), loop.battery().most(menu));
    }

    /** What a choice draws and earns on average, given the estimates. */
    SlotLoop.Outcome expected(int choice) {
      if (node.problem().hasModem()) {
        frames = frames == null ? new HashMap<>() : frames;
        return frames.computeIfAbsent(choice, untried -> send(choice, sender));
      }
      learn(choice);
      return new SlotLoop.Outcome(known.drawn[choice], known.rates[choice]);
    }

    SlotLoop.Outcome send(int choice, Sender radio) {
      split(choice);
      return radio.send(slot.gains(), powers, Double.POSITIVE_INFINITY);
    }

    /** The choice up to {@code most} that earns most above a price for each quantum. */
    public int bestAt(double price, int most) {
      return menu.concave() ? search(price, most) : scan(price, most);
    }

    /** No power goes where it would earn nothing. */
    private void split(int choice) {
      Arrays.fill(powers, 0);
      if (choice > 0) {
        load(choice);
        if (splitter.rate(choice) > 0) {
          splitter.split(choice, powers);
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
      if (oneByOne && node.model().hardware().levels().isEmpty()) {
        // Past its fixed cost, such a curve is concave.
        int best = search(price, most);
        return rate(best) > price * menu.priced(best) ? best : 0;
      }
      learn(most);
      int best = 0;
      double bestSurplus = 0;
      for (int choice = 1; choice <= most; choice++) {
        double surplus = rate(choice) - price * menu.priced(choice);
        if (surplus > bestSurplus) {
          best = choice;
          bestSurplus = surplus;
        }
      }
      return best;
    }

    private void learn(int choice) {
      int length = known.rates.length;
      if (choice < length && !Double.isNaN(known.rates[choice])) {
        return;
      }
      load(choice);
      // A knapsack has solved every smaller total on the way, and is slow to load again.
      int last = oneByOne ? choice : loadedUpTo;
      if (last >= length) {
        known.rates = Arrays.copyOf(known.rates, last + 1);
        known.drawn = Arrays.copyOf(known.drawn, last + 1);
        Arrays.fill(known.rates, length, last + 1, Double.NaN);
      }
      for (int each = oneByOne ? choice : length; each <= last; each++) {
        known.rates[each] = splitter.rate(each);
        split(each);
        known.drawn[each] = sender.drawn(powers);
      }
    }

    @SuppressWarnings("ReferenceEquality")
    private void load(int choice) {
      if (loaded == null || loaded.known != known || choice > loadedUpTo) {
        loadedUpTo = oneByOne ? menu.last() : Math.min(menu.last(), Math.max(32, 2 * choice));
        carriers.observe(slot.gains().receiver(), slot.gains().eavesdropper());
        splitter.load(carriers, loadedUpTo);
        loaded = this;
      }
    }
  }
}
