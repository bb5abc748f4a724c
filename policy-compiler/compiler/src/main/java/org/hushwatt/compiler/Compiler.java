package org.hushwatt.compiler;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import org.hushwatt.compiler.check.FinerQuanta;
import org.hushwatt.compiler.check.TableCheck;
import org.hushwatt.compiler.memory.MemorySolver;
import org.hushwatt.compiler.modem.ScenarioModem;
import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.compiler.solar.ScheduleCompiler;
import org.hushwatt.compiler.solve.Solution;
import org.hushwatt.files.InputException;
import org.hushwatt.table.RateModel;
import org.hushwatt.table.Table;

/**
 * Turns a scenario into a table. The same scenario gives the same bytes, on any number of cores.
 *
 * @apiNote Stable API.
 */
public final class Compiler {
  private Compiler() {}

  /**
   * Solves a scenario.
   *
   * @throws org.hushwatt.files.InputException if it is wrong, or too large to solve
   */
  public static Compilation compile(Scenario scenario) {
    return compile(scenario, fraction -> {});
  }

  /** The same, telling {@code progress} the part that is done, from 0 to 1 and from any thread. */
  public static Compilation compile(Scenario scenario, DoubleConsumer progress) {
    long start = System.nanoTime();
    Problem problem = scenario.problem();
    Problem reported = ScenarioModem.asReported(problem);
    RateModel model = reported.rateModel();
    boolean few = FinerQuanta.areWorthTrying(problem, model);
    double share = few ? 0.45 : 0.9;
    Problem solved = problem;
    TableCheck check = solve(problem, model, part -> progress.accept(share * part));
    List<String> notes = new ArrayList<>(problem.warnings());
    if (few) {
      Problem finer = problem.inParts(FinerQuanta.PARTS, true);
      Optional<TableCheck> better =
          attempt(finer, model, part -> progress.accept(share * (1 + part)))
              .filter(check::isWorseThan);
      if (better.isPresent()) {
        solved = finer;
        check = better.get();
        notes.add(
            "The store holds few quanta, so the table counts in quarters of harvest.quantum, which earns more.");
      }
    }
    Solution solution = check.solution();
    notes.addAll(solution.warnings());
    notes.addAll(check.notes());
    if (solved.quantumEnergy() == problem.quantumEnergy()) {
      FinerQuanta.advice(reported).ifPresent(notes::add);
    }
    return new Compilation(problem, solved, model, check, notes, (System.nanoTime() - start) / 1e9);
  }

  private static Optional<TableCheck> attempt(
      Problem problem, RateModel model, DoubleConsumer progress) {
    try {
      return Optional.of(solve(problem, model, progress));
    } catch (InputException tooLarge) {
      return Optional.empty();
    }
  }

  private static TableCheck solve(Problem problem, RateModel model, DoubleConsumer progress) {
    Solution solved =
        problem.hasWeather()
            ? ScheduleCompiler.solve(problem, model, progress)
            : MemorySolver.solve(ScenarioModem.asReported(problem), model, progress);
    return TableCheck.of(
        problem,
        Table.of(model, problem.units().orElse(null), solved.policy(), solved.rate()),
        solved);
  }
}
