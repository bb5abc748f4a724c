package org.hushwatt.compiler.memory;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.hushwatt.compiler.Scenario;
import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.compiler.slots.SlotBattery;
import org.hushwatt.compiler.slots.SlotSource;
import org.hushwatt.table.Decider;
import org.hushwatt.table.LinkModel;
import org.hushwatt.table.Table;

/** Runs a table on a scenario from half full, with no correction of any kind. */
record PlainRun(double rate, double downtime, double lowestAfterSpending, Decider decider) {
  static PlainRun of(Scenario site, Table table, int slots) {
    return of(site, table, slots, 0);
  }

  /** The gauge reads low by up to {@code noise} quanta, and one slot in twenty has no reading. */
  static PlainRun of(Scenario site, Table table, int slots, double noise) {
    Problem problem = site.problem();
    SlotSource source = new SlotSource(problem, 5);
    SplittableRandom gauge = new SplittableRandom(6);
    SlotBattery battery =
        new SlotBattery(problem.quanta(), Math.floor(problem.quanta().size() / 2));
    Decider decider = table.newDecider();
    double[] powers = new double[problem.regime().subcarriers()];
    double earned = 0;
    double lowest = Double.POSITIVE_INFINITY;
    for (int slot = 0; slot < slots; slot++) {
      source.next();
      double reading =
          noise > 0 && gauge.nextInt(20) == 0
              ? Double.NaN
              : Math.max(0, battery.level() - noise * gauge.nextDouble());
      double spend =
          decider.decide(
                  reading * problem.quantumEnergy(),
                  Decider.NO_CLOCK,
                  source.receiver(),
                  source.eavesdropper(),
                  powers)
              / problem.quantumEnergy();
      Arrays.setAll(powers, i -> powers[i] / problem.referencePower());
      earned +=
          LinkModel.secrecyRate(
              problem.regime().coding(), source.receiver(), source.eavesdropper(), powers);
      lowest = spend > 0 ? Math.min(lowest, battery.spare() - spend) : lowest;
      battery.finish(spend, source.harvest());
    }
    return new PlainRun(earned / slots, battery.downSlots() / slots, lowest, decider);
  }
}
