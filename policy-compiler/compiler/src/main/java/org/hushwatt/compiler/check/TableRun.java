package org.hushwatt.compiler.check;

import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.compiler.slots.DecisionCost;
import org.hushwatt.compiler.slots.Sender;
import org.hushwatt.compiler.slots.SlotBattery;
import org.hushwatt.compiler.slots.SlotSource;
import org.hushwatt.compiler.solve.Evaluation;
import org.hushwatt.table.Decider;
import org.hushwatt.table.PriceList;
import org.hushwatt.table.Table;

/** Plays a table's slots through the decider that a node uses, on the true channel. */
public final class TableRun implements SlotRun.Player {
  private static final double WORK_A_LANE = 1.5e9;
  private static final int FEWEST_SLOTS = 8000;

  private final Problem problem;
  private final SlotSource source;
  private final Decider decider;
  private final Sender sender;
  private final double[] powers;
  private double spent;

  private TableRun(Problem problem, Table table, long seed) {
    this.problem = problem;
    source = new SlotSource(problem, seed);
    decider = table.newDecider();
    sender = new Sender(table.model());
    powers = new double[problem.regime().subcarriers()];
  }

  /** The run starts at the mean level of the solver's own evaluation. */
  public static Evaluation of(Problem problem, Table table, Evaluation modelled) {
    PriceList list = table.policy().priceList().orElseThrow();
    double slots =
        Math.max(FEWEST_SLOTS, WORK_A_LANE / DecisionCost.of(problem, table.model(), list.steps()));
    return new SlotRun(problem, list, modelled, slots)
        .measure(seed -> new TableRun(problem, table, seed));
  }

  @Override
  public double play(SlotBattery battery) {
    double quantum = problem.quantumEnergy();
    double reference = problem.referencePower();
    source.next();
    double spend =
        decider.decide(
            battery.level() * quantum,
            Decider.NO_CLOCK,
            source.receiver(),
            source.eavesdropper(),
            powers);
    spent = SlotBattery.nearWhole(spend / quantum);
    for (int i = 0; i < powers.length; i++) {
      powers[i] /= reference;
    }
    return sender.send(source.gains(), powers);
  }

  @Override
  public double spent() {
    return spent;
  }

  @Override
  public int harvest() {
    return source.harvest();
  }
}
