package org.hushwatt.study.simulate;

import java.util.List;
import java.util.Optional;
import org.hushwatt.compiler.scenario.Supply;
import org.hushwatt.compiler.slots.BatchMeans;
import org.hushwatt.compiler.slots.CodewordCounts;
import org.hushwatt.compiler.slots.SlotBattery;
import org.hushwatt.table.Carriers;
import org.hushwatt.table.Coding;
import org.hushwatt.table.Csi;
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
final class ClairvoyantBound implements SimulatedPolicy {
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
  private final Rate.Tangent scratch = new Rate.Tangent();
  private final SlotBattery fullSpender;
  private final SlotBattery neverSpender;
  private final BatchMeans earned;
  private final OfflineAllocation allocation;
  private final boolean keepsReserve;
  private final long slots;

  /**
   * A bound for policies that keep to some rules or not.
   *
   * @param wholeQuanta whether all spend whole quanta, with the scenario's split
   * @param keepsReserve whether all leave the reserve alone
   */
  ClairvoyantBound(SimulatedNode node, long slots, boolean wholeQuanta, boolean keepsReserve) {
    this.supply = node.supply();
    this.slots = slots;
    this.wholeQuanta = wholeQuanta;
    this.keepsReserve = keepsReserve;
    radioLimit = Math.min(node.radioLimit(), supply.size());
    Split split = node.problem().regime().split();
    Regime allSeen = new Regime(node.subcarriers(), Csi.FULL, Coding.VARIABLE, split);
    carriers = new RateModel(allSeen, true, List.of(), List.of()).newCarriers();
    int steps = split == Split.OPTIMAL && node.subcarriers() > 1 ? 0 : 1;
    splitter = Splitter.of(allSeen, true, supply.quantumPower(), steps, supply.maxSpend());
    fullSpender = new SlotBattery(supply, node.startingCharge(slots));
    neverSpender = new SlotBattery(supply, node.startingCharge(slots));
    earned = new BatchMeans(slots);
    allocation = new OfflineAllocation(earned);
  }

  @Override
  public void play(Slot slot) {
    double free = keepsReserve ? fullSpender.usable() : fullSpender.spare();
    double locked = fullSpender.spare() - free;
    allocation.receive(free, Math.max(0, supply.size() - supply.idleQuanta() - locked));
    carriers.observe(slot.gains().trueReceiver(), slot.gains().trueEavesdropper());
    if (wholeQuanta) {
      offerQuanta(slot.batch());
    } else {
      offerTangents(slot.batch());
    }
    fullSpender.finish(free, slot.harvest());

    neverSpender.finish(0, slot.harvest());
  }

  @Override
  public List<Score> scores(BatchMeans table) {
    allocation.finish();
    return List.of(
        new Score(
            Score.CLAIRVOYANT,
            "",
            earned.rate(),
            earned.minus(table).rate(),
            neverSpender.downSlots() / slots,
            Double.NaN,
            Double.NaN,
            Double.NaN,
            Optional.empty(),
            CodewordCounts.NONE));
  }

  private void offerQuanta(int batch) {
    splitter.load(carriers, supply.maxSpend());
    double before = 0;
    for (int quanta = 1; quanta <= supply.maxSpend(); quanta++) {
      double rate = splitter.rate(quanta);
      if (!allocation.offer(MARGIN * (rate - before), 1, batch)) {
        return;
      }
      before = rate;
    }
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
    return sum;
  }
}
