package org.hushwatt.study.simulate;

import java.util.Optional;
import org.hushwatt.compiler.slots.BatchMeans;
import org.hushwatt.compiler.slots.Sender;
import org.hushwatt.compiler.slots.Slot;
import org.hushwatt.compiler.slots.SlotLoop;
import org.hushwatt.table.Menu;

/** One policy in a comparison: its loop, and what the comparison reports of it. */
final class Contestant {
  private final String name;
  private final String tuning;
  private final Menu menu;
  private final SlotLoop.Player player;
  private final Sender sender;
  private final SlotLoop loop;
  private final BatchMeans earned;
  private final long slots;
  private long empty;
  private long overflowing;

  Contestant(
      String name,
      String tuning,
      SimulatedNode node,
      SlotLoop.Player player,
      Sender sender,
      long slots) {
    this.name = name;
    this.tuning = tuning;
    this.player = player;
    this.sender = sender;
    this.slots = slots;
    menu = node.menu();
    loop = new SlotLoop(node.newBattery(slots));
    earned = new BatchMeans(slots);
  }

  SlotLoop.Step play(Slot slot) {
    int batch = BatchMeans.of(loop.slots(), slots);
    empty += loop.battery().most(menu) == 0 ? 1 : 0;
    SlotLoop.Step step = loop.play(slot, player);
    earned.add(batch, step.rate());
    overflowing += step.lost() > Sender.ROUNDING ? 1 : 0;
    return step;
  }

  BatchMeans earned() {
    return earned;
  }

  Score score(BatchMeans table) {
    return new Score(
        name,
        tuning,
        earned.rate(),
        earned.minus(table).rate(),
        loop.battery().downSlots() / slots,
        (double) empty / slots,
        (double) overflowing / slots,
        loop.harvested() > 0 ? loop.lost() / loop.harvested() : 0,
        Optional.empty(),
        sender.transmission().counts());
  }
}
