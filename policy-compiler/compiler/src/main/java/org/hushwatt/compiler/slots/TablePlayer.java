package org.hushwatt.compiler.slots;

import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.table.Decider;
import org.hushwatt.table.Table;
import org.hushwatt.table.Units;

/** A table, followed through the same decider as on a node. It may be another scenario's. */
public final class TablePlayer implements SlotLoop.Player {
  private final Decider decider;
  private final Sender sender;
  private final double[] receiver;
  private final double[] eavesdropper;
  private final double[] powers;

  // From the scenario's units to the table's.
  private final double quantum;
  private final double reference;
  private final double gainScale;

  public TablePlayer(Problem problem, Table table) {
    decider = table.newDecider();
    receiver = new double[problem.regime().subcarriers()];
    eavesdropper = new double[receiver.length];
    powers = new double[receiver.length];
    quantum = problem.quantumEnergy();
    reference = problem.referencePower();
    gainScale = table.units().map(Units::referenceWatts).orElse(1.0) / reference;
    sender = new Sender(problem, table.model(), gainScale);
  }

  @Override
  public SlotLoop.Outcome play(Slot slot, SlotLoop node) {
    for (int i = 0; i < powers.length; i++) {
      receiver[i] = slot.gains().receiver()[i] * gainScale;
      eavesdropper[i] = slot.gains().eavesdropper()[i] * gainScale;
    }
    decider.decide(
        node.battery().level() * quantum, Decider.NO_CLOCK, receiver, eavesdropper, powers);
    for (int i = 0; i < powers.length; i++) {
      powers[i] /= reference;
    }
    SlotLoop.Outcome outcome = sender.send(slot.gains(), powers, node.battery().spare());
    decider.memory().drew(outcome.drawn() * quantum);
    return outcome;
  }

  /** Those of the last slot, in multiples of the reference power. */
  public double[] powers() {
    return powers;
  }

  public Sender sender() {
    return sender;
  }
}
