package org.hushwatt.compiler.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.compiler.scenario.Supply;
import org.hushwatt.compiler.slots.Slot;
import org.hushwatt.compiler.slots.SlotBattery;
import org.hushwatt.compiler.slots.SlotSource;
import org.hushwatt.compiler.solve.Solution;
import org.hushwatt.table.Carriers;
import org.hushwatt.table.Menu;
import org.hushwatt.table.PriceList;
import org.hushwatt.table.RateModel;
import org.hushwatt.table.Splitter;

/**
 * Improves the prices of a small store whose radio has a fixed cost. The solver takes a level just
 * under a whole quantum as nearly that quantum, though it may not pay for a transmission. So each
 * level's value is moved by trial, on the true battery and one sample of slots.
 */
final class PriceSearch {
  private static final int MOST_PRICES = 24;
  private static final int SLOTS = 6000;
  private static final long SEED = -100;

  /** The moves of each round, as parts of the mean price. */
  private static final double[] MOVES = {1, 1, 0.5, 0.5, 0.2, 0.2, 0.05};

  /** A smaller share of the merit may be the sample's luck. */
  private static final double LEAST_GAIN = 2e-4;

  private final Supply.Quanta supply;
  private final Menu menu;
  private final double downtimeCost;
  private final double[][] rates = new double[SLOTS][];
  private final int[] harvests = new int[SLOTS];

  private PriceSearch(Problem problem, RateModel model, PriceList list, double downtimeCost) {
    supply = problem.quanta();
    menu = new Menu(model, problem.units().orElse(null), list.steps(), list.maxSpend());
    this.downtimeCost = downtimeCost;
    SlotSource source = new SlotSource(problem, SEED);
    Carriers carriers = model.newCarriers();
    Splitter splitter = menu.newSplitter();
    for (int i = 0; i < SLOTS; i++) {
      Slot slot = source.nextSlot();
      harvests[i] = slot.harvest();
      if (i == 0 || model.regime().seesReceiver()) {
        carriers.observe(slot.gains().receiver(), slot.gains().eavesdropper());
        splitter.load(carriers, menu.last());
      }
      rates[i] = IntStream.rangeClosed(0, menu.last()).mapToDouble(splitter::rate).toArray();
    }
  }

  /** Other prices, for the caller to measure; empty where this search does not apply. */
  static Optional<PriceList> improve(Problem problem, RateModel model, Solution solved) {
    if (!(solved.policy() instanceof PriceList list)
        || !problem.hardware().hasFixedCost()
        || list.prices().length - problem.quanta().reserve() > MOST_PRICES) {
      return Optional.empty();
    }
    PriceSearch search = new PriceSearch(problem, model, list, solved.downtimeCost());
    return Optional.of(new PriceList(search.from(list.prices()), list.maxSpend(), list.steps()));
  }

  private double[] from(double[] start) {
    double mean = DoubleStream.of(start).skip(supply.reserve()).average().orElse(0);
    double[] best = start;
    double bestMerit = merit(best);
    for (double move : MOVES) {
      for (int i = supply.reserve(); i < best.length; i++) {
        for (double[] tried : neighbours(best, i, move * mean)) {
          double merit = merit(tried);
          if (merit > bestMerit + LEAST_GAIN * Math.abs(bestMerit)) {
            best = tried;
            bestMerit = merit;
          }
        }
      }
    }
    return best;
  }

  /** One price moved either way: alone, and with the next making up for it. */
  private static List<double[]> neighbours(double[] prices, int index, double move) {
    List<double[]> lists = new ArrayList<>();
    for (double change : new double[] {-Math.min(move, prices[index]), move}) {
      double[] alone = prices.clone();
      alone[index] += change;
      lists.add(alone);
      if (index + 1 < prices.length) {
        double[] shifted = alone.clone();
        shifted[index + 1] = Math.max(0, shifted[index + 1] - change);
        lists.add(shifted);
      }
    }
    return lists;
  }

  private double merit(double[] prices) {
    SlotBattery battery = new SlotBattery(supply, supply.size());
    double[] charges = new double[menu.last() + 1];
    double earned = 0;
    for (int i = 0; i < SLOTS; i++) {
      int most = battery.most(menu);
      menu.charge(prices, battery.spare() + SlotBattery.ROUNDING, most, charges);
      int best = 0;
      for (int choice = 1; choice <= most; choice++) {
        best = rates[i][choice] - charges[choice] > rates[i][best] - charges[best] ? choice : best;
      }
      earned += rates[i][best];
      battery.finish(menu.cost(best), harvests[i]);
    }
    return (earned - downtimeCost * battery.downSlots()) / SLOTS;
  }
}
