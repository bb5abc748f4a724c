package org.hushwatt.compiler.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.compiler.slots.ModemFrames;
import org.hushwatt.compiler.slots.TablePlayer;
import org.hushwatt.compiler.solve.Evaluation;
import org.hushwatt.compiler.solve.Solution;
import org.hushwatt.modem.frame.FramePlan;
import org.hushwatt.table.AdaptivePrices;
import org.hushwatt.table.Policy;
import org.hushwatt.table.PriceList;
import org.hushwatt.table.Table;

/**
 * Suits a table's prices to the modem's frames. The solver's rates are concave, but a frame that is
 * too weak carries nothing. Where many are, the prices are lowered for as long as that delivers
 * more: the node then saves up, and sends fewer and stronger frames.
 */
final class FramePrices {
  private static final int TRIAL_SLOTS = 200;
  private static final double NOTABLE_SHARE = 0.05;
  private static final double PRICE_STEP = 0.75;
  private static final int MOST_PRICE_STEPS = 16;

  /** What a run earned, and the shares of its spending slots in which no frame went out. */
  private record Run(Policy policy, Evaluation earned, double tooWeak, double noRoom) {}

  private final Problem problem;
  private final Table table;

  private FramePrices(Problem problem, Table table) {
    this.problem = problem;
    this.table = table;
  }

  /** The solution to promise. What the user should know is added to the notes. */
  static Solution fit(Problem problem, Table table, Solution solved, List<String> notes) {
    FramePrices fit = new FramePrices(problem, table);
    Policy own = solved.policy();
    double slots = TableRun.slots(problem, table);
    Run run = fit.trial(own);
    if (run.tooWeak + run.noRoom <= NOTABLE_SHARE) {
      run =
          fit.run(
              own, new SlotRun(problem, own.priceList().orElseThrow(), solved.evaluation(), slots));
    } else {
      run = fit.run(fit.lowered(run).policy, new SlotRun(problem, slots));
      if (own instanceof AdaptivePrices prices && prices.learns()) {
        // Learning follows the solver's rates, and so moves lowered prices back.
        Policy fixed =
            fit.lowered(fit.trial(AdaptivePrices.fixed(prices.map(), prices.lists()))).policy;
        Run without = fit.run(fixed, new SlotRun(problem, slots));
        if (without.earned.low() > run.earned.high()) {
          notes.add(
              "policy.learn is left out: many frames are too weak to send, and fixed prices deliver more.");
          run = without;
        }
      }
    }
    if (run.tooWeak > NOTABLE_SHARE) {
      notes.add(
          "In "
              + Math.round(100 * run.tooWeak)
              + "% of the slots in which the table spends, the receiver could not find a frame, so the modem sends none and the energy stays in the battery.");
    }
    if (run.noRoom > NOTABLE_SHARE) {
      notes.add(
          "In "
              + Math.round(100 * run.noRoom)
              + "% of the slots in which the table spends, a frame has no room for a secret, so none is sent. Longer frames (modem.symbols) have more.");
    }
    boolean lowered =
        !Arrays.equals(run.policy.priceLists().get(0).prices(), own.priceLists().get(0).prices());
    return solved.with(
        run.policy,
        run.earned,
        (lowered ? "; the prices were then lowered, for fewer and stronger frames" : "")
            + "; the rate is what the modem's frames carry when the table is run");
  }

  private Run lowered(Run start) {
    Run best = start;
    for (int step = 1; step <= MOST_PRICE_STEPS; step++) {
      Run cheaper = trial(scaled(start.policy, Math.pow(PRICE_STEP, step)));
      if (cheaper.earned.rate() > best.earned.rate()) {
        best = cheaper;
      } else if (cheaper.earned.rate() < (1 - NOTABLE_SHARE) * best.earned.rate()) {
        break;
      }
    }
    return best;
  }

  private static Policy scaled(Policy policy, double factor) {
    List<PriceList> lists = new ArrayList<>();
    for (PriceList list : policy.priceLists()) {
      double[] prices =
          DoubleStream.of(list.prices())
              .map(price -> price == PriceList.RESERVED ? price : factor * price)
              .toArray();
      lists.add(new PriceList(prices, list.maxSpend(), list.steps()));
    }
    return policy instanceof AdaptivePrices old
        ? new AdaptivePrices(old.map(), lists, old.learns(), old.penalty(), old.meanHarvest())
        : lists.get(0);
  }

  private Run trial(Policy policy) {
    return run(policy, new SlotRun(problem, TRIAL_SLOTS));
  }

  private Run run(Policy policy, SlotRun slots) {
    Table tried = Table.of(table.model(), problem.units().orElse(null), policy, 0);
    List<ModemFrames> frames = Collections.synchronizedList(new ArrayList<>());
    Evaluation earned =
        slots.measure(
            seed -> {
              SlotRun.Runner runner = TableRun.runner(problem, tried, seed);
              frames.add((ModemFrames) ((TablePlayer) runner.player()).sender().transmission());
              return runner;
            });
    double tooWeak =
        frames.stream().mapToDouble(each -> (double) each.count(FramePlan.Verdict.TOO_WEAK)).sum();
    double noRoom =
        frames.stream().mapToDouble(each -> (double) each.count(FramePlan.Verdict.NO_ROOM)).sum();
    double asked =
        Math.max(
            1,
            tooWeak
                + noRoom
                + frames.stream()
                    .mapToDouble(each -> (double) each.count(FramePlan.Verdict.SEND))
                    .sum());
    return new Run(policy, earned, tooWeak / asked, noRoom / asked);
  }
}
