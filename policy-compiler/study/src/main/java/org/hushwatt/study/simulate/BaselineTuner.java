package org.hushwatt.study.simulate;

import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import org.hushwatt.compiler.slots.Sender;
import org.hushwatt.compiler.slots.Slot;
import org.hushwatt.compiler.slots.SlotLoop;
import org.hushwatt.files.Decimal;
import org.hushwatt.table.Menu;

/**
 * Gives each baseline the parameters that do best on one set of slots, by the same trade of rate
 * against downtime as the table. It uses the rates to expect, which have the same mean as those
 * earned and less noise.
 */
final class BaselineTuner {
  private static final int FIRST_STEPS = 8;

  /** A baseline with its dials set. */
  record Tuned(Baseline.SlotForm form, double[] values, String words) {}

  private record Trial(double[] values, double earned) {}

  private final SimulatedNode node;
  private final List<Slot> slots;
  private final SlotCurves.Curve[] curves;
  private final double highestGain;
  private final double downtimeCost;

  /**
   * {@code downtimeCost} is the rate that the table was fitted to give up for a slot of downtime.
   */
  BaselineTuner(SimulatedNode node, List<Slot> slots, double downtimeCost) {
    this.downtimeCost = downtimeCost;
    this.node = node;
    this.slots = slots;
    curves = slots.stream().map(new SlotCurves(node)::of).toArray(SlotCurves.Curve[]::new);
    Menu menu = node.menu();
    int reach = Math.min(menu.last(), menu.concave() ? 1 : 32);
    double highest = 0;
    for (SlotCurves.Curve curve : curves) {
      for (int choice = 1; choice <= reach; choice++) {
        highest =
            Math.max(highest, curve.rate(choice) / Math.max(Sender.ROUNDING, menu.priced(choice)));
      }
    }
    highestGain = highest;
  }

  /** Empty for a baseline that needs weather. */
  Optional<Tuned> tune(Baseline baseline) {
    return baseline.inQuanta(node, highestGain).map(form -> tune(form));
  }

  private Tuned tune(Baseline.SlotForm form) {
    List<Baseline.Dial> dials = form.dials();
    double[] values = search(form, 0, new double[dials.size()]).values();
    StringJoiner words = new StringJoiner(", ");
    for (int i = 0; i < values.length; i++) {
      words.add(dials.get(i).label() + " = " + Decimal.format(values[i], 3));
    }
    return new Tuned(form, values, words.toString());
  }

  /** The best setting of the dials from {@code index} on: a coarse scan, then halving steps. */
  private Trial search(Baseline.SlotForm form, int index, double[] values) {
    List<Baseline.Dial> dials = form.dials();
    if (index == dials.size()) {
      return new Trial(values.clone(), earned(form, values));
    }
    Baseline.Dial dial = dials.get(index);
    double step = Math.log(dial.high() / dial.low()) / FIRST_STEPS;
    Trial best = new Trial(values, Double.NEGATIVE_INFINITY);
    for (int point = 0; point <= FIRST_STEPS; point++) {
      values[index] = dial.low() * Math.exp(point * step);
      best = better(best, search(form, index + 1, values));
    }
    while (step > dial.precision()) {
      step /= 2;
      double centre = best.values()[index];
      for (double value : new double[] {centre * Math.exp(-step), centre * Math.exp(step)}) {
        if (value > dial.low() && value < dial.high()) {
          values[index] = value;
          best = better(best, search(form, index + 1, values));
        }
      }
    }
    return best;
  }

  private static Trial better(Trial best, Trial other) {
    return other.earned() > best.earned() ? other : best;
  }

  private double earned(Baseline.SlotForm form, double[] values) {
    Baseline.Controller controller = form.start().apply(values);
    SlotLoop loop = new SlotLoop(node.newBattery(curves.length));
    SlotLoop.Player player =
        (slot, same) -> {
          SlotCurves.Curve curve = curves[(int) loop.slots()];
          return curve.expected(curve.choose(controller, loop));
        };
    slots.forEach(slot -> loop.play(slot, player));
    return loop.earned() - downtimeCost * loop.battery().downSlots();
  }
}
