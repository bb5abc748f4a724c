package org.hushwatt.study.simulate;

import java.util.List;
import java.util.Optional;
import org.hushwatt.compiler.scenario.Supply;
import org.hushwatt.compiler.slots.BatchMeans;
import org.hushwatt.compiler.slots.CodewordCounts;
import org.hushwatt.compiler.slots.Sender;
import org.hushwatt.compiler.slots.Slot;
import org.hushwatt.compiler.slots.SlotBattery;
import org.hushwatt.table.Carriers;
import org.hushwatt.table.Coding;
import org.hushwatt.table.Csi;
import org.hushwatt.table.Menu;
import org.hushwatt.table.Rate;
import org.hushwatt.table.RateModel;
import org.hushwatt.table.Regime;
import org.hushwatt.table.Split;
import org.hushwatt.table.Splitter;

/**
 * A bound on what any policy earns on the same draws: it knows both links and the harvest for the
 * whole run, whatever the regime, and no sub-carrier counts against it.
 *
 * <p>A policy can dodge the idle draw by running the battery flat. So the bound pays only the idle
 * draw that is paid by a node that spends all it can, and gets whatever that node spends. Without
 * an idle draw that is the harvest itself, and the bound is the exact optimum.
 */
final class ClairvoyantBound {
  /** Widens the bound, so that rounding cannot put it below a policy that reaches it. */
  private static final double MARGIN = 1 + 1e-9;

  /** The slopes of neighbouring tangents stand in this ratio. */
  private static final double TANGENT_RATIO = 1.1;

  private static final int MAX_TANGENTS = 600;

  private final Supply.Quanta supply;
  private final boolean wholeQuanta;
  private final double radioLimit;
  private final Carriers carriers;
  private final Splitter splitter;
  private final Menu menu;
  private final double circuit;
  private final double[] rates;
  private final Rate.Tangent scratch = new Rate.Tangent();
  private final SlotBattery fullSpender;
  private final SlotBattery neverSpender;
  private final BatchMeans earned;
  private final OfflineAllocation allocation;
  private final boolean keepsReserve;
  private final long slots;
  private long played;

  /**
   * A bound for policies that keep to some rules or not.
   *
   * @param wholeQuanta whether all spend whole quanta, with the scenario's split
   * @param keepsReserve whether all leave the reserve alone
   */
  ClairvoyantBound(SimulatedNode node, long slots, boolean wholeQuanta, boolean keepsReserve) {
    this.supply = node.supply();
    this.slots = slots;
    this.wholeQuanta = wholeQuanta || !supply.hardware().levels().isEmpty();
    this.keepsReserve = keepsReserve;
    radioLimit = Math.min(Sender.limit(node.problem()), supply.size());
    Split split = node.problem().regime().split();
    Regime allSeen = new Regime(node.subcarriers(), Csi.FULL, Coding.VARIABLE, split);
    RateModel model = new RateModel(allSeen, true, List.of(), List.of()).with(supply.hardware());
    carriers = model.newCarriers();
    int steps = split == Split.OPTIMAL && node.subcarriers() > 1 ? 0 : 1;
    boolean levels = !supply.hardware().levels().isEmpty();
    menu =
        new Menu(
            model,
            node.problem().units().orElse(null),
            steps,
            levels ? (int) Math.ceil(radioLimit) : supply.maxSpend());
    circuit =
        supply.hardware().circuit()
            * node.problem().draw().airSeconds()
            / node.problem().quantumEnergy();
    splitter = menu.newSplitter();
    rates = new double[menu.last() + 1];
    fullSpender = node.newBattery(slots);
    neverSpender = node.newBattery(slots);
    earned = new BatchMeans(slots);
    allocation = new OfflineAllocation(earned);
  }

  void play(Slot slot) {
    int batch = BatchMeans.of(played++, slots);
    double free = keepsReserve ? fullSpender.usable() : fullSpender.spare();
    double locked = fullSpender.spare() - free;
    allocation.receive(free, Math.max(0, supply.size() - supply.idleQuanta() - locked));
    carriers.observe(slot.gains().trueReceiver(), slot.gains().trueEavesdropper());
    if (wholeQuanta) {
      offerChoices(batch);
    } else {
      offerTangents(batch);
    }
    allocation.leak(supply.hardware().keep());
    fullSpender.finish(free, slot.harvest());

    neverSpender.finish(0, slot.harvest());
  }

  Score score(BatchMeans table) {
    allocation.finish();
    return new Score(
        Score.CLAIRVOYANT,
        "",
        earned.rate(),
        earned.minus(table).rate(),
        neverSpender.downSlots() / slots,
        Double.NaN,
        Double.NaN,
        Double.NaN,
        Optional.empty(),
        CodewordCounts.NONE);
  }

  /** Offers the least concave curve above the menu, as far as it is taken up. */
  private void offerChoices(int batch) {
    splitter.load(carriers, menu.last());
    for (int from = 0, best; from < menu.last(); from = best) {
      best = from + 1;
      rates[best] = splitter.rate(best);
      // With a fixed cost, only the first step of a concave rate can be passed by a later one.
      for (int next = best + 1;
          next <= menu.last()
              && (!splitter.boundsTheRest(next)
                  || (from == 0 && next == best + 1 && !menu.isWhole()));
          next++) {
        rates[next] = splitter.rate(next);
        best = slope(from, next) >= slope(from, best) ? next : best;
      }
      if (!allocation.offer(MARGIN * slope(from, best), menu.cost(best) - menu.cost(from), batch)) {
        return;
      }
    }
  }

  private double slope(int from, int to) {
    return (rates[to] - rates[from])
        / Math.max(SlotBattery.ROUNDING, menu.cost(to) - menu.cost(from));
  }

  /** Offers the lowest of a fan of tangents to c(x), which lies above it for any x and split. */
  private void offerTangents(int batch) {
    double price = 0;
    for (int i = 0; i < carriers.size(); i++) {
      price = Math.max(price, carriers.rate(i).firstSlope() * supply.quantumPower());
    }
    double intercept = 0;
    double offered = 0;
    for (int tangent = 1; price > 0 && offered < radioLimit; tangent++) {
      double nextPrice = price / TANGENT_RATIO;
      double nextIntercept = surplus(nextPrice);
      double crossing =
          tangent == MAX_TANGENTS ? radioLimit : (nextIntercept - intercept) / (price - nextPrice);
      double end = Math.min(radioLimit, Math.max(offered, crossing));
      if (!allocation.offer(MARGIN * price, end - offered, batch)) {
        return;
      }
      offered = end;
      price = nextPrice;
      intercept = nextIntercept;
    }
  }

  /** The most of c(x) - price * x, which is where the tangent of that slope meets the axis. */
  private double surplus(double price) {
    double perPower = price / supply.quantumPower();
    double most = radioLimit * supply.quantumPower();
    double sum = 0;
    for (int i = 0; i < carriers.size(); i++) {
      double power = carriers.rate(i).powerAt(perPower, most, 0, Rate.LAST_STEP, scratch);
      if (power > 0) {
        sum += carriers.rate(i).at(power) - perPower * power;
      }
    }
    return Math.max(0, sum - price * circuit);
  }
}
