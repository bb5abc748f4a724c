package org.hushwatt.compiler.simulate;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.DoubleConsumer;
import org.hushwatt.compiler.Compilation;
import org.hushwatt.compiler.Compiler;
import org.hushwatt.compiler.Scenario;
import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.compiler.scenario.Supply;
import org.hushwatt.compiler.solar.YearComparison;
import org.hushwatt.files.Decimal;
import org.hushwatt.files.InputException;
import org.hushwatt.table.Table;

/**
 * The evidence on one table in one scenario, of any kind.
 *
 * @param compilation of the scenario itself
 * @param table the one on trial
 * @param main on the draws or the weather that were asked for
 * @param year the main comparison day by day, if the harvest is weather
 * @param fitted on the scenario's own weather, if other weather was asked for
 * @param heldOut on weather that was kept from the fit
 */
public record Study(
    Problem problem,
    Compilation compilation,
    Table table,
    Comparison main,
    Optional<YearComparison> year,
    Optional<Comparison> fitted,
    Optional<Comparison> heldOut) {

  /**
   * What to try.
   *
   * @param table one to put on trial in place of the scenario's own
   * @param slots empty for a run of a few seconds
   * @param weather a file to run on in place of the scenario's own
   */
  public record Request(
      Optional<Table> table, OptionalLong slots, long seed, Optional<Path> weather) {
    public static final Request USUAL =
        new Request(Optional.empty(), OptionalLong.empty(), 1, Optional.empty());
  }

  /** Compiles the scenario and runs the comparisons, telling {@code progress} the part done. */
  public static Study of(Scenario scenario, Request request, DoubleConsumer progress) {
    Problem problem = scenario.problem();
    Optional<String> misfit = request.table().flatMap(table -> Misfit.of(table, problem));
    if (misfit.isPresent()) {
      throw new InputException(misfit.get());
    }
    if (problem.supply() instanceof Supply.Solar) {
      return Years.study(scenario, request, progress);
    }
    if (request.weather().isPresent()) {
      throw problem.refusal(
          "harvest.model", "--weather needs a scenario with weather: \"trace\" or \"sun\"");
    }
    Compilation compilation = Compiler.compile(scenario, part -> progress.accept(0.2 * part));
    Table table = request.table().orElse(compilation.table());
    Simulation simulation = new Simulation(problem, compilation.table());
    Comparison comparison =
        simulation.run(
            table,
            request.slots().orElseGet(simulation::usualSlots),
            request.seed(),
            part -> progress.accept(0.2 + 0.8 * part));
    return new Study(
        problem,
        compilation,
        table,
        comparison,
        Optional.empty(),
        Optional.empty(),
        Optional.empty());
  }

  /** Whether the table on trial is not the one that this scenario compiles to. */
  public boolean isForeign() {
    return !table.digest().equals(compilation.table().digest());
  }

  /** Bit/s for each bit/s/Hz; 0 if the scenario gives no bandwidth. */
  public double hertz() {
    return problem.units().map(units -> units.bandwidthHertz()).orElse(0.0);
  }

  /** What was assumed, and what may surprise. */
  public List<String> notes() {
    List<String> notes = new ArrayList<>(compilation.notes());
    notes.addAll(main.notes());
    return notes;
  }

  /** The result in a few sentences. */
  public List<String> findings() {
    List<String> findings = new ArrayList<>();
    Estimate rate = main.score(Score.TABLE).rate();
    double bound = main.score(Score.CLAIRVOYANT).rate().value();
    if (bound > 0 && rate.value() > 0) {
      findings.add(
          "The table earns " + percent(rate.value() / bound) + " of the clairvoyant bound.");
    }
    if (isForeign()) {
      findings.add(costOfWrongModel(main.score(Score.RECOMPILED)));
      double promised = table.promisedRate();
      if (promised > (rate.hasInterval() ? rate.high() : 1.01 * rate.value())) {
        findings.add(
            "It promised "
                + Decimal.format(promised, 4)
                + " bit/s/Hz and earns "
                + Decimal.format(rate.value(), 4)
                + ": secret data sent at the promised rate would not all be secret here.");
      }
    }
    return findings;
  }

  private static String costOfWrongModel(Score recompiled) {
    Estimate cost = recompiled.overTable();
    if (cost.value() <= 0 || (cost.hasInterval() && cost.low() <= 0)) {
      return "It was compiled for another scenario, at no cost in rate that this run can show.";
    }
    double right = recompiled.rate().value();
    return "It was compiled for another scenario, which costs "
        + Decimal.format(cost.value(), 3)
        + " bit/s/Hz"
        + (right > 0
            ? ", or " + percent(cost.value() / right) + " of what this one's earns."
            : ".");
  }

  private static String percent(double share) {
    return Decimal.format(100 * share, 3) + "%";
  }
}
