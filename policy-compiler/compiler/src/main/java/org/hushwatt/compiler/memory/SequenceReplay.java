package org.hushwatt.compiler.memory;

import java.util.SplittableRandom;
import org.hushwatt.compiler.check.SlotRun;
import org.hushwatt.compiler.scenario.Supply;
import org.hushwatt.compiler.slots.SlotBattery;
import org.hushwatt.compiler.solve.BatteryKernel;
import org.hushwatt.compiler.solve.RewardCurves;
import org.hushwatt.table.ContextMap;

/** Plays prices on a sequence of curves, round and round, with the harvest's state always seen. */
final class SequenceReplay implements SlotRun.Player {
  private final double[][] curves;
  private final int[] states;
  private final ContextMap map;
  private final double[][] prices;
  private final BatteryKernel kernel;
  private final Supply.Harvester harvester;
  private int slot;
  private int harvestState;
  private int spend;

  SequenceReplay(
      CurveSequence sequence, ContextMap map, double[][] prices, BatteryKernel kernel, long seed) {
    this.map = map;
    this.prices = prices;
    this.kernel = kernel;
    curves = sequence.curves();
    states = sequence.states(map);
    harvester = kernel.supply().harvester(new SplittableRandom(seed));
  }

  @Override
  public double play(SlotBattery battery) {
    double[] curve = curves[slot];
    spend =
        RewardCurves.scan(
            curve, prices[states[slot] * map.harvestStates() + harvestState], battery.stored());
    slot = slot + 1 == curves.length ? 0 : slot + 1;
    return curve[spend];
  }

  @Override
  public double spent() {
    return kernel.cost(spend);
  }

  @Override
  public int harvest() {
    int quanta = (int) harvester.next(0, 0);
    for (int state = 0; state < map.harvests().length; state++) {
      harvestState = map.harvests()[state] == quanta ? state : harvestState;
    }
    return quanta;
  }
}
