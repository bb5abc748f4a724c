package org.hushwatt.benchmarks;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.hushwatt.compiler.Scenario;
import org.hushwatt.compiler.channel.ChannelDraws;
import org.hushwatt.compiler.scenario.Supply;
import org.hushwatt.table.Decider;
import org.hushwatt.table.Table;

/**
 * A stretch of a node's life under a table: each slot's battery, gains and spend. It passes through
 * a file, since the release's table classes cannot run beside today's compiler.
 */
record SlotSequence(int[] battery, double[][] receiver, double[][] eavesdropper, double[] spend)
    implements Serializable {
  static final int COUNT = 2048;

  static void write(Path file, Scenario scenario, Table table) throws IOException {
    int subcarriers = table.regime().subcarriers();
    SlotSequence slots =
        new SlotSequence(
            new int[COUNT],
            new double[COUNT][subcarriers],
            new double[COUNT][subcarriers],
            new double[COUNT]);
    Supply.Quanta supply = scenario.problem().quanta();
    ChannelDraws draws = scenario.problem().channel().draws(1);
    Random random = new Random(1);
    Decider decider = table.newDecider();
    double[] powers = new double[subcarriers];
    int stored = supply.capacity() / 2;
    for (int slot = 0; slot < COUNT; slot++) {
      slots.battery[slot] = stored;
      draws.next(slots.receiver[slot], slots.eavesdropper[slot]);
      slots.spend[slot] = slots.decide(slot, decider, powers);
      stored =
          Math.min(
              supply.capacity(), stored - (int) slots.spend[slot] + supply.arrivals().draw(random));
    }
    try (ObjectOutputStream out = new ObjectOutputStream(Files.newOutputStream(file))) {
      out.writeObject(slots);
    }
  }

  static SlotSequence read(Path file) throws IOException, ClassNotFoundException {
    try (ObjectInputStream in = new ObjectInputStream(Files.newInputStream(file))) {
      return (SlotSequence) in.readObject();
    }
  }

  double decide(int slot, Decider decider, double[] powers) {
    return decider.decide(
        battery[slot], Decider.NO_CLOCK, receiver[slot], eavesdropper[slot], powers);
  }
}
