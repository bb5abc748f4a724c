package org.hushwatt.compiler.memory;

import java.util.SplittableRandom;
import org.hushwatt.compiler.check.SlotRun;
import org.hushwatt.compiler.scenario.Supply;
import org.hushwatt.compiler.slots.Slot;
import org.hushwatt.compiler.slots.SlotBattery;
import org.hushwatt.compiler.slots.SlotGains;
import org.hushwatt.compiler.slots.SlotLoop;
import org.hushwatt.compiler.solve.RewardCurves;
import org.hushwatt.table.ContextMap;
import org.hushwatt.table.Menu;

/** Plays prices on a sequence of curves, round and round, with the harvest's state always seen. */
final class SequenceReplay implements SlotLoop.Player {
  /** The curves already hold what the gains allow. */
  private static final SlotGains NO_GAINS =
      new SlotGains(new double[0], new double[0], new double[0], new double[0]);

  private final double[][] curves;
  private final int[] states;
  private final ContextMap map;
  private final double[][] prices;
  private final Menu menu;
  private final double[] charges;
  private int next;
  private int harvestState;

  private SequenceReplay(CurveSequence sequence, ContextMap map, double[][] prices) {
    this.map = map;
    this.prices = prices;
    curves = sequence.curves();
    states = sequence.states(map);
    menu = sequence.menu();
    charges = new double[menu.last() + 1];
  }

  static SlotRun.Runner runner(
      CurveSequence sequence, ContextMap map, double[][] prices, Supply supply, long seed) {
    Supply.Harvester harvester = supply.harvester(new SplittableRandom(seed));
    return new SlotRun.Runner(
        () -> new Slot(NO_GAINS, (int) harvester.next(0, 0)),
        new SequenceReplay(sequence, map, prices));
  }

  @Override
  public SlotLoop.Outcome play(Slot slot, SlotLoop node) {
    double[] curve = curves[next];
    SlotBattery battery = node.battery();
    int most = prices[0].length == 0 ? 0 : Math.min(curve.length - 1, battery.most(menu));
    menu.charge(
        prices[states[next] * map.harvestStates() + harvestState],
        menu.isWhole() ? battery.stored() : battery.usable() + SlotBattery.ROUNDING,
        most,
        charges);
    int choice = RewardCurves.scan(curve, charges, most);
    next = next + 1 == curves.length ? 0 : next + 1;
    for (int state = 0; state < map.harvests().length; state++) {
      harvestState = map.harvests()[state] == slot.harvest() ? state : harvestState;
    }
    return new SlotLoop.Outcome(menu.cost(choice), curve[choice]);
  }
}
