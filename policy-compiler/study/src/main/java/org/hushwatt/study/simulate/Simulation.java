package org.hushwatt.study.simulate;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleConsumer;
import org.hushwatt.compiler.channel.LinkGains;
import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.files.Decimal;
import org.hushwatt.files.InputException;
import org.hushwatt.study.TableCompatibility;
import org.hushwatt.study.baseline.Baselines;
import org.hushwatt.study.score.BatchMeans;
import org.hushwatt.study.score.Comparison;
import org.hushwatt.study.score.Score;
import org.hushwatt.table.PriceList;
import org.hushwatt.table.Table;

/** Runs policies slot by slot, for a scenario whose harvest is independent between slots. */
public final class Simulation {
  public static final long MIN_SLOTS = 100;
  public static final long MAX_SLOTS = 1_000_000_000;

  /** With spends as large as this, whole quanta make no difference that is worth their cost. */
  private static final double FINE_QUANTA = 16;

  private final SimulatedNode setting;
  private final Table compiled;
  private final RunBudget effort;

  /** For a problem and the table that was compiled for it. */
  public Simulation(Problem problem, Table compiled) {
    this.setting = SimulatedNode.of(problem, compiled);
    this.compiled = compiled;
    this.effort = new RunBudget(setting);
  }

  /** The length of a run that takes a few seconds. */
  public long usualSlots() {
    return effort.usualSlots();
  }

  /**
   * Compares a table, which is the compiled one or has no {@link TableCompatibility}, with the
   * others.
   */
  public Comparison run(Table table, long slots, long seed, DoubleConsumer progress) {
    if (slots < MIN_SLOTS || slots > effort.mostSlots()) {
      throw new InputException(
          "--slots: expected from %s to %s for this scenario, found %s"
              .formatted(MIN_SLOTS, effort.mostSlots(), slots));
    }
    boolean own = table.digest().equals(compiled.digest());
    SimulatedTable onTrial = new SimulatedTable(Score.TABLE, table, setting, slots);
    List<SimulatedPolicy> entrants = new ArrayList<>(List.of(onTrial));
    if (!own) {
      entrants.add(new SimulatedTable(Score.RECOMPILED, compiled, setting, slots));
    }
    entrants.add(new SimulatedBaselines(tune(slots, seed), setting, slots));
    entrants.add(new ClairvoyantBound(setting, slots, spendsWholeQuanta(table), own));

    SlotDraws draws = SlotDraws.toScore(setting, seed, slots);
    while (draws.done() < 1) {
      List<Slot> block = draws.next(effort.blockSlots());
      entrants.parallelStream().forEach(entrant -> block.forEach(entrant::play));
      progress.accept(draws.done());
    }
    BatchMeans earned = onTrial.ledger().earned();
    return new Comparison(
        String.format(Locale.ROOT, "%,d slots drawn with seed %d", slots, seed),
        entrants.stream().flatMap(entrant -> entrant.scores(earned).stream()).toList(),
        notes(onTrial.ledger(), slots));
  }

  private List<BaselineTuner.Tuned> tune(long slots, long seed) {
    int length = effort.tuningSlots(slots);
    BaselineTuner tuner =
        new BaselineTuner(setting, SlotDraws.toTune(setting, seed, length).next(length));
    return Baselines.all().stream().map(tuner::tune).toList();
  }

  private boolean spendsWholeQuanta(Table table) {
    int maxSpend = setting.supply().maxSpend();
    return setting.powerStep() == 0
        && Math.min(maxSpend, setting.spareHarvest()) <= FINE_QUANTA
        && table.units().equals(compiled.units())
        && (((PriceList) table.policy()).maxSpend() <= maxSpend
            || maxSpend == setting.supply().capacity());
  }

  private List<String> notes(PolicyAccount table, long slots) {
    List<String> notes = new ArrayList<>();
    if (table.cutBack() > 0) {
      notes.add(
          "In "
              + Decimal.format(100 * table.cutBack(), 2)
              + "% of slots the table asked for more than this radio or battery can give, and its powers were scaled down.");
    }
    if (setting.problem().channel().receiver() instanceof LinkGains.Captured) {
      notes.add(
          "The capture is replayed in order, whereas the compiler takes its packets as independent; slow fades lower the rate and widen the intervals.");
    }
    double harvest = setting.spareHarvest();
    double filling = (setting.supply().capacity() - setting.supply().reserve()) / harvest;
    if (harvest > 0 && filling > 0.2 * slots / BatchMeans.COUNT) {
      notes.add(
          "The run is short for a battery that takes "
              + Math.round(filling)
              + " slots to fill, so the intervals and the time empty or overflowing are rough; "
              + "--slots "
              + Decimal.format(10 * BatchMeans.COUNT * filling, 1)
              + " would settle them.");
    }
    return notes;
  }
}
