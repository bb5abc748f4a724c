package org.hushwatt.study.simulate;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleConsumer;
import org.hushwatt.compiler.Compilation;
import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.compiler.slots.BatchMeans;
import org.hushwatt.files.Decimal;
import org.hushwatt.files.InputException;
import org.hushwatt.table.Table;

/** Runs policies slot by slot, for a scenario whose harvest is independent between slots. */
public final class Simulation {
  public static final long MIN_SLOTS = 100;
  public static final long MAX_SLOTS = 1_000_000_000;

  /** With spends as large as this, whole quanta make no difference that is worth their cost. */
  private static final double FINE_QUANTA = 16;

  private final SimulatedNode node;
  private final Table compiled;
  private final double downtimeCost;
  private final RunBudget effort;

  /** For a problem and the table that was compiled for it. */
  public Simulation(Problem problem, Compilation compilation) {
    compiled = compilation.table();
    downtimeCost = compilation.solution().downtimeCost();
    node = SimulatedNode.of(problem, compiled);
    this.effort = new RunBudget(node);
  }

  /** The length of a run that takes a few seconds. */
  public long usualSlots() {
    return effort.usualSlots();
  }

  /**
   * Compares a table, which is the compiled one or one that the node can follow, with the others.
   */
  public Comparison run(Table table, long slots, long seed, DoubleConsumer progress) {
    return run(table, slots, seed, RunObserver.NONE, progress);
  }

  /** The same, showing the table's slots to an observer. */
  public Comparison run(
      Table table, long slots, long seed, RunObserver observer, DoubleConsumer progress) {
    if (slots < MIN_SLOTS || slots > effort.mostSlots()) {
      throw new InputException(
          "--slots: expected from %s to %s for this scenario, found %s"
              .formatted(MIN_SLOTS, effort.mostSlots(), slots));
    }
    boolean own = table.digest().equals(compiled.digest());
    SimulatedTable onTrial = new SimulatedTable(Score.TABLE, table, node, slots);
    observer.start(slots);
    onTrial.account().showTo(observer);
    List<SimulatedPolicy> policies = new ArrayList<>(List.of(onTrial));
    if (!own) {
      policies.add(new SimulatedTable(Score.RECOMPILED, compiled, node, slots));
    }
    policies.add(new SimulatedBaselines(tune(slots, seed), node, slots));
    policies.add(new ClairvoyantBound(node, slots, spendsWholeQuanta(table), own));

    SlotDraws draws = SlotDraws.toScore(node, seed, slots);
    while (draws.done() < 1) {
      List<Slot> block = draws.next(effort.blockSlots());
      policies.parallelStream().forEach(policy -> block.forEach(policy::play));
      progress.accept(draws.done());
    }
    BatchMeans earned = onTrial.account().earned();
    return new Comparison(
        String.format(Locale.ROOT, "%,d slots drawn with seed %d", slots, seed),
        policies.stream().flatMap(policy -> policy.scores(earned).stream()).toList(),
        notes(onTrial.account(), slots));
  }

  private List<BaselineTuner.Tuned> tune(long slots, long seed) {
    int length = effort.tuningSlots(slots);
    BaselineTuner tuner =
        new BaselineTuner(node, SlotDraws.toTune(node, seed, length).next(length), downtimeCost);
    return Baselines.all().stream().flatMap(baseline -> tuner.tune(baseline).stream()).toList();
  }

  private boolean spendsWholeQuanta(Table table) {
    int maxSpend = node.supply().maxSpend();
    return node.powerStep() == 0
        && Math.min(maxSpend, node.spareHarvest()) <= FINE_QUANTA
        && table.units().equals(compiled.units())
        && (table.policy().priceList().orElseThrow().maxSpend() <= maxSpend
            || maxSpend == node.supply().capacity());
  }

  private List<String> notes(PolicyAccount table, long slots) {
    List<String> notes = new ArrayList<>();
    if (table.cutBack() > 0) {
      notes.add(
          "In "
              + Decimal.format(100 * table.cutBack(), 2)
              + "% of slots the table asked for more than this radio or battery can give, and its powers were scaled down.");
    }

    double harvest = node.spareHarvest();
    double filling = (node.supply().capacity() - node.supply().reserve()) / harvest;
    if (harvest > 0 && filling > 0.2 * slots / BatchMeans.COUNT) {
      notes.add(
          "The run is short for a battery that takes "
              + Math.round(filling)
              + " slots to fill, so the rate of a policy that saves up is too low, and the intervals and the time empty or overflowing are rough; "
              + "--slots "
              + Decimal.format(10 * BatchMeans.COUNT * filling, 1)
              + " would settle them.");
    }
    return notes;
  }
}
