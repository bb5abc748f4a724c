package org.hushwatt.study.simulate;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.hushwatt.compiler.Compilation;
import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.compiler.slots.BatchMeans;
import org.hushwatt.compiler.slots.Sender;
import org.hushwatt.compiler.slots.Slot;
import org.hushwatt.compiler.slots.SlotLoop;
import org.hushwatt.compiler.slots.TablePlayer;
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
    node = SimulatedNode.of(problem, compilation.model());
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
    observer.start(slots);
    TablePlayer player = new TablePlayer(node.problem(), table);
    Contestant onTrial = new Contestant(Score.TABLE, "", node, player, player.sender(), slots);
    List<Contestant> contestants = new ArrayList<>(List.of(onTrial));
    // These share nothing, so they run side by side.
    List<Consumer<Slot>> lanes = new ArrayList<>();
    lanes.add(slot -> observer.slot(onTrial.play(slot), slot.gains(), player.powers()));
    if (!own) {
      TablePlayer right = new TablePlayer(node.problem(), compiled);
      contestants.add(new Contestant(Score.RECOMPILED, "", node, right, right.sender(), slots));
      lanes.add(contestants.get(1)::play);
    }
    List<Contestant> baselines = baselines(slots, seed);
    contestants.addAll(baselines);
    lanes.add(slot -> baselines.forEach(baseline -> baseline.play(slot)));
    ClairvoyantBound bound =
        new ClairvoyantBound(
            node, slots, spendsWholeQuanta(table), own && isInScenarioQuanta(table));
    lanes.add(bound::play);
    SlotDraws draws = SlotDraws.toScore(node, seed, slots);
    while (draws.done() < 1) {
      List<Slot> block = draws.next(effort.blockSlots());
      lanes.parallelStream().forEach(block::forEach);
      progress.accept(draws.done());
    }
    List<Score> scores = new ArrayList<>();
    contestants.forEach(each -> scores.add(each.score(onTrial.earned())));
    scores.add(bound.score(onTrial.earned()));
    return new Comparison(
        String.format(Locale.ROOT, "%,d slots drawn with seed %d", slots, seed),
        List.copyOf(scores),
        notes((double) player.sender().cutBack() / slots, slots));
  }

  /** They share each slot's curve, and so one thread. */
  private List<Contestant> baselines(long slots, long seed) {
    int length = effort.tuningSlots(slots);
    BaselineTuner tuner =
        new BaselineTuner(node, SlotDraws.toTune(node, seed, length).next(length), downtimeCost);
    SlotCurves curves = new SlotCurves(node);
    List<Contestant> contestants = new ArrayList<>();
    for (Baseline baseline : Baselines.all()) {
      tuner
          .tune(baseline)
          .ifPresent(
              tuned -> {
                Baseline.Controller controller = tuned.form().start().apply(tuned.values());
                Sender sender = new Sender(node.problem(), node.model(), 1);
                SlotLoop.Player player =
                    (slot, loop) -> {
                      SlotCurves.Curve curve = curves.of(slot);
                      return curve.send(curve.choose(controller, loop), sender);
                    };
                contestants.add(
                    new Contestant(baseline.name(), tuned.words(), node, player, sender, slots));
              });
    }
    return contestants;
  }

  private boolean spendsWholeQuanta(Table table) {
    int maxSpend = node.supply().maxSpend();
    return node.problem().units().filter(units -> units.stepWatts() > 0).isEmpty()
        && !node.problem().hasModem()
        && Math.min(maxSpend, node.supply().spareHarvest()) <= FINE_QUANTA
        && isInScenarioQuanta(table)
        && (table.policy().priceList().orElseThrow().maxSpend() <= maxSpend
            || maxSpend == node.supply().capacity());
  }

  private boolean isInScenarioQuanta(Table table) {
    return table.units().equals(node.problem().units())
        && table.model().hardware().equals(node.model().hardware());
  }

  private List<String> notes(double cutBack, long slots) {
    List<String> notes = new ArrayList<>();
    if (cutBack > 0) {
      notes.add(
          "In "
              + Decimal.format(100 * cutBack, 2)
              + "% of slots the table asked for powers that this radio or battery cannot give, and they were scaled down.");
    }

    double harvest = node.supply().spareHarvest();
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
