package org.hushwatt.compiler.modem;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.hushwatt.compiler.check.TableCheck;
import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.compiler.scenario.Supply;
import org.hushwatt.compiler.solve.Evaluation;
import org.hushwatt.compiler.solve.Solution;
import org.hushwatt.files.Decimal;
import org.hushwatt.modem.ModemProfile;
import org.hushwatt.table.Policy;
import org.hushwatt.table.PriceList;
import org.hushwatt.table.Table;

/**
 * Finds what a table delivers through the modem. The solver's rates are concave, but a frame that
 * is too weak carries nothing. Where many are, the prices are lowered for as long as that delivers
 * more: the node then saves up, and sends fewer and stronger frames.
 */
public final class ModemCheck {
  private static final int CELLS = 500_000;
  private static final int FEWEST_SLOTS = 3200;
  private static final int TRIAL_SLOTS = 400;
  private static final double NOTABLE_SHARE = 0.05;
  private static final double PRICE_STEP = 0.75;
  private static final int MOST_PRICE_STEPS = 16;
  private static final String HOW =
      "; the rate is what the modem's frames carry when the table is run";

  private final Problem problem;
  private final Table table;
  private final Solution solved;
  private final ModemProfile modem;
  private final int slots;
  private final List<String> notes = new ArrayList<>();

  private ModemCheck(Problem problem, Table table, Solution solved) {
    this.problem = problem;
    this.table = table;
    this.solved = solved;
    modem = ScenarioModem.profile(problem);
    slots = Math.max(FEWEST_SLOTS, CELLS / modem.layout().subcarriers());
  }

  /** Checks the table that holds a solution's policy, and gives the solution to promise. */
  public static TableCheck of(Problem problem, Table table, Solution solved) {
    ModemCheck check = new ModemCheck(problem, table, solved);
    Solution solution = problem.hasWeather() ? check.underWeather() : check.inQuanta();
    return new TableCheck(solution, solution.evaluation(), check.notes);
  }

  /**
   * A sample of the year is too coarse for its energy, but shows what frames keep of the model's
   * rate.
   */
  private Solution underWeather() {
    ModemRun.Outcome run = noted(new ModemRun(problem, modem, slots).underWeather(table));
    double kept = run.modelled() > 0 ? run.rate().value() / run.modelled() : 0;
    Evaluation model = solved.evaluation();
    return new Solution(
        solved.policy(),
        new Evaluation(
            kept * model.rate(),
            kept * model.halfWidth(),
            model.sampled(),
            model.downtime(),
            model.batteryDistribution()),
        solved
            .bounds()
            .map(
                old ->
                    new Solution.Bounds(old.subject(), false, kept * old.low(), kept * old.high())),
        solved.method(),
        solved.explanation() + HOW,
        solved.iterations(),
        solved.downtimeCost(),
        solved.warnings());
  }

  private Solution inQuanta() {
    ModemRun trials = new ModemRun(problem, modem, TRIAL_SLOTS);
    ModemRun.Start start = usualStart();
    ModemRun.Outcome trial = trials.from(table, start);
    ModemRun full = new ModemRun(problem, modem, slots);
    if (trial.tooWeak() + trial.noRoom() <= NOTABLE_SHARE) {
      return promise(solved.policy(), noted(full.from(table, start)), HOW);
    }
    Policy best = solved.policy();
    if (best instanceof PriceList list) {
      best = lowered(list, trials);
    }
    String how =
        best.equals(solved.policy())
            ? HOW
            : "; the prices were then lowered, for fewer and stronger frames" + HOW;
    return promise(best, noted(full.fromFull(tableOf(best))), how);
  }

  private PriceList lowered(PriceList list, ModemRun trials) {
    PriceList best = list;
    double most = trials.fromFull(table).rate().value();
    for (int step = 1; step <= MOST_PRICE_STEPS; step++) {
      double factor = Math.pow(PRICE_STEP, step);
      double[] prices =
          DoubleStream.of(list.prices())
              .map(price -> price == PriceList.RESERVED ? price : factor * price)
              .toArray();
      PriceList cheaper = new PriceList(prices, list.maxSpend(), list.steps());
      double rate = trials.fromFull(tableOf(cheaper)).rate().value();
      if (rate > most) {
        most = rate;
        best = cheaper;
      } else if (rate < (1 - NOTABLE_SHARE) * most) {
        break;
      }
    }
    return best;
  }

  /**
   * The solver's mean level. In a battery too large to forget it, what the run leaves there counts
   * at its price.
   */
  private ModemRun.Start usualStart() {
    Supply.Quanta supply = problem.quanta();
    Evaluation model = solved.evaluation();
    int level =
        model.meanLevel() + (supply.capacity() + 1 - model.batteryDistribution().length) / 2;
    double meanWorth =
        model.rate() / Math.max(supply.spareHarvest(), 0.1 * supply.arrivals().mean());
    boolean forgets =
        supply.capacity() < 0.001 * slots * supply.arrivals().mean() || !(meanWorth > 0);
    double price =
        table
            .policy()
            .priceList()
            .map(list -> Math.min(meanWorth, list.prices()[Math.max(0, level - 1)]))
            .orElse(meanWorth);
    double worth =
        forgets ? 0 : price * modem.layout().symbols() / ScenarioModem.keys(problem).slotUses();
    return new ModemRun.Start(supply.size() - (supply.capacity() - level), worth);
  }

  private Table tableOf(Policy policy) {
    return Table.of(table.model(), problem.units().orElse(null), policy, 0);
  }

  private Solution promise(Policy policy, ModemRun.Outcome run, String how) {
    return solved.with(
        policy,
        new Evaluation(
            Math.max(0, run.rate().value()),
            run.rate().halfWidth(),
            true,
            run.downtime(),
            run.levels()),
        how);
  }

  private ModemRun.Outcome noted(ModemRun.Outcome run) {
    if (run.tooWeak() > NOTABLE_SHARE) {
      notes.add(
          "In "
              + Math.round(100 * run.tooWeak())
              + "% of the slots in which the table spends, the receiver could not find a frame, so the modem sends none and the energy stays in the battery.");
    }
    if (run.noRoom() > NOTABLE_SHARE) {
      notes.add(
          "In "
              + Math.round(100 * run.noRoom())
              + "% of the slots in which the table spends, a frame has no room for a secret, so none is sent. Longer frames (modem.symbols) have more.");
    }
    double filled =
        modem.layout().samples()
            / (ScenarioModem.keys(problem).slotUses() * modem.numerology().fftSize());
    if (filled < 1 - 2 * NOTABLE_SHARE) {
      notes.add(
          "A frame fills only "
              + Decimal.format(100 * filled, 2)
              + "% of a slot, whose whole energy is set aside for it. Raise modem.symbols, or shorten node.slot.");
    }
    return run;
  }
}
