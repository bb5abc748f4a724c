package org.hushwatt.compiler;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.hushwatt.compiler.check.TableCheck;
import org.hushwatt.compiler.memory.MemorySolver;
import org.hushwatt.compiler.modem.ModemCheck;
import org.hushwatt.compiler.modem.ScenarioModem;
import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.compiler.solar.ScheduleCompiler;
import org.hushwatt.compiler.solve.Solution;
import org.hushwatt.table.RateModel;
import org.hushwatt.table.Table;
import org.hushwatt.table.Units;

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
    Problem written = scenario.problem();
    Problem problem = written.hasModem() ? ScenarioModem.asReported(written) : written;
    long start = System.nanoTime();
    RateModel model = problem.rateModel();
    DoubleConsumer solving = fraction -> progress.accept(0.9 * fraction);
    Solution solved =
        problem.hasWeather()
            ? ScheduleCompiler.solve(problem, model, solving)
            : MemorySolver.solve(problem, model, solving);
    Units units = problem.units().orElse(null);
    Table draft = Table.of(model, units, solved.policy(), solved.rate());
    TableCheck check =
        written.hasModem()
            ? ModemCheck.of(written, draft, solved)
            : TableCheck.of(problem, draft, solved);
    Solution solution = check.solution();
    Table table = Table.of(model, units, solution.policy(), solution.rate());
    List<String> notes = new ArrayList<>(problem.warnings());
    notes.addAll(solution.warnings());
    notes.addAll(check.notes());
    return new Compilation(
        table, solution, check.earned(), notes, (System.nanoTime() - start) / 1e9);
  }
}
