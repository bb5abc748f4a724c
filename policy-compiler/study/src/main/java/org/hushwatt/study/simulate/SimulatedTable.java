package org.hushwatt.study.simulate;

import java.util.Arrays;
import java.util.List;
import org.hushwatt.compiler.slots.BatchMeans;
import org.hushwatt.compiler.slots.Sender;
import org.hushwatt.table.Decider;
import org.hushwatt.table.Table;
import org.hushwatt.table.Units;

/** A table, followed through the same decider as on a node. */
final class SimulatedTable implements SimulatedPolicy {
  private final String name;
  private final SimulatedNode node;
  private final Decider decider;
  private final PolicyAccount account;
  private final double[] receiver;
  private final double[] eavesdropper;
  private final double[] powers;

  /** From the simulation's units to the table's. */
  private final double joulesPerQuantum;

  private final double gainScale;
  private final double referencePower;

  SimulatedTable(String name, Table table, SimulatedNode node, long slots) {
    this.name = name;
    this.node = node;
    decider = table.newDecider();

    receiver = new double[node.subcarriers()];
    eavesdropper = new double[node.subcarriers()];
    powers = new double[node.subcarriers()];
    joulesPerQuantum = node.problem().units().map(Units::quantumJoules).orElse(1.0);
    referencePower = node.problem().referencePower();
    gainScale = table.units().map(Units::referenceWatts).orElse(1.0) / referencePower;
    account = new PolicyAccount(node, new Sender(table.model(), gainScale), slots);
  }

  PolicyAccount account() {
    return account;
  }

  @Override
  public void play(Slot slot) {
    for (int i = 0; i < powers.length; i++) {
      receiver[i] = slot.receiver()[i] * gainScale;
      eavesdropper[i] = slot.eavesdropper()[i] * gainScale;
    }
    double battery = account.store().level() * joulesPerQuantum;
    decider.decide(battery, Decider.NO_CLOCK, receiver, eavesdropper, powers);
    Arrays.setAll(powers, i -> powers[i] / referencePower);
    account.transmit(slot, powers);
    decider.memory().drew(node.quanta(powers) * joulesPerQuantum);
  }

  @Override
  public List<Score> scores(BatchMeans table) {
    return List.of(account.score(name, "", table));
  }
}
