package org.hushwatt.benchmarks;

import java.util.Random;
import org.hushwatt.compiler.Scenario;
import org.hushwatt.compiler.channel.ChannelDraws;
import org.hushwatt.compiler.scenario.Supply;
import org.hushwatt.table.Decider;
import org.hushwatt.table.Table;

/** A stretch of a node's life under a table: each slot's battery and gains, as they come. */
final class SlotSequence {
  static final int COUNT = 2048;

  final int[] battery = new int[COUNT];
  final double[][] receiver;
  final double[][] eavesdropper;

  SlotSequence(Scenario scenario, Table table) {
    int subcarriers = table.regime().subcarriers();
    receiver = new double[COUNT][subcarriers];
    eavesdropper = new double[COUNT][subcarriers];
    Supply.Quanta supply = scenario.problem().quanta();
    ChannelDraws draws = scenario.problem().channel().draws(1);
    Random random = new Random(1);
    Decider decider = table.newDecider();
    double[] powers = new double[subcarriers];
    int stored = supply.capacity() / 2;
    for (int slot = 0; slot < COUNT; slot++) {
      battery[slot] = stored;
      draws.next(receiver[slot], eavesdropper[slot]);
      stored -=
          (int)
              decider.decide(stored, Decider.NO_CLOCK, receiver[slot], eavesdropper[slot], powers);
      stored = Math.min(supply.capacity(), stored + supply.arrivals().draw(random));
    }
  }
}
