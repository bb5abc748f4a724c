package org.hushwatt.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.DoubleConsumer;
import org.hushwatt.compiler.Compilation;
import org.hushwatt.compiler.Compiler;
import org.hushwatt.compiler.Scenario;
import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.compiler.scenario.RateText;
import org.hushwatt.compiler.slots.RateEstimate;
import org.hushwatt.files.Decimal;
import org.hushwatt.files.InputException;
import org.hushwatt.study.simulate.Comparison;
import org.hushwatt.study.simulate.RunObserver;
import org.hushwatt.study.simulate.Score;
import org.hushwatt.study.simulate.Simulation;
import org.hushwatt.table.Table;

/**
 * The evidence on one table in one scenario, of any kind.
 *
 * @param compilation of the scenario itself
 * @param table the one on trial
 * @param main on the draws or the weather that were asked for
 * @param fitted on the scenario's own weather, if other weather was asked for
 * @param heldOut on weather that was kept from the fit
 */
public record Study(
    Problem problem,
    Compilation compilation,
    Table table,
    Comparison main,
    Optional<Comparison> fitted,
    Optional<Comparison> heldOut) {

  /** A baseline that leads the table by less than this part of its rate is not reported. */
  private static final double NOTABLE_LEAD = 0.005;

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
    return of(scenario, request, RunObserver.NONE, progress);
  }

  /** The same, showing the main run of the table on trial to an observer. */
  public static Study of(
      Scenario scenario, Request request, RunObserver observer, DoubleConsumer progress) {
    Problem problem = scenario.problem();

    Optional<String> misfit =
        request.table().flatMap(table -> TableCompatibility.of(table, problem));
    if (misfit.isPresent()) {
      throw new InputException(misfit.get());
    }
    if (problem.hasWeather()) {
      return WeatherStudy.study(scenario, request, observer, progress);
    }
    if (request.weather().isPresent()) {
      throw problem.refusal(
          "harvest.model", "--weather needs a scenario with weather: \"trace\" or \"sun\"");
    }
    Compilation compilation = Compiler.compile(scenario, part -> progress.accept(0.2 * part));
    Table table = request.table().orElse(compilation.table());
    Simulation simulation = new Simulation(problem, compilation);
    Comparison comparison =
        simulation.run(
            table,
            request.slots().orElseGet(simulation::usualSlots),
            request.seed(),
            observer,
            part -> progress.accept(0.2 + 0.8 * part));
    return new Study(problem, compilation, table, comparison, Optional.empty(), Optional.empty());
  }

  /** Whether the table on trial is not the one that this scenario compiles to. */
  public boolean isForeign() {
    return !table.digest().equals(compilation.table().digest());
  }

  /** Bit/s for each bit/s/Hz; 0 if the scenario gives no bandwidth. */
  public double hertz() {
    return problem.hertz();
  }

  /** What was assumed, and what may surprise. */
  public List<String> notes() {
    List<String> notes = new ArrayList<>(compilation.notes());
    if (isForeign() || fitted.isPresent()) {
      String own = problem.hasWeather() ? " and weather: " : ": ";
      notes.replaceAll(note -> "For the scenario's own table" + own + note);
    }
    notes.addAll(main.notes());
    return notes;
  }

  /** The result in a few sentences. */
  public List<String> findings() {
    if (problem.estimation().secrecyOutage() > 0 && !table.hasSecretRates()) {
      return List.of(
          "The table has no secret rates, so it does not meet channel.secrecy_outage. Its rate is secret only over many slots, and cannot be compared with the others.");
    }
    List<String> findings = new ArrayList<>();
    RateEstimate rate = main.score(Score.TABLE).rate();
    double bound = main.score(Score.CLAIRVOYANT).rate().value();
    if (bound > 0 && rate.value() > 0) {
      findings.add(
          "The table earns "
              + percent(rate.value() / bound)
              + " of the clairvoyant bound"
              + slack()
              + ".");
    }
    main.score(Score.TABLE)
        .worstMonth()
        .ifPresent(month -> findings.add("Its worst month is " + month.words() + "."));
    if (isForeign()) {
      findings.add(costOfWrongModel(main.score(Score.RECOMPILED)));
      double promised = table.promisedRate();
      if (promised > (rate.hasInterval() ? rate.high() : 1.01 * rate.value())) {
        findings.add(
            "It promised "
                + words(promised, 4)
                + " and earns "
                + words(rate.value(), 4)
                + ": secret data sent at the promised rate would not all be secret here.");
      }
    } else {
      main.scores().stream()
          .filter(score -> !score.name().equals(Score.CLAIRVOYANT))
          .filter(score -> score.overTable().low() > NOTABLE_LEAD * Math.abs(rate.value()))
          .max(Comparator.comparingDouble(score -> score.rate().value()))
          .ifPresent(best -> findings.add(whyBeaten(best)));
    }
    return findings;
  }

  /** Why no real policy could come near the bound, if none could. */
  private String slack() {
    List<String> reasons = new ArrayList<>();
    if (!problem.hasWeather()) {
      if (!problem.regime().seesEavesdropper() || problem.estimation().isStale()) {
        reasons.add("sees gains that the node cannot");
      }
      if (problem.quanta().idleQuanta() > 0) {
        reasons.add("is spared part of the idle draw");
      }
      if (problem.hasModem()) {
        reasons.add("sends at Shannon's rate");
      }
    } else if (problem.hardware().keep() < 1) {
      reasons.add("is spared the self-discharge");
    }
    return reasons.isEmpty() ? "" : ", which " + String.join(" and ", reasons);
  }

  /** The table is optimal for its model, so a baseline that wins has found where that is wrong. */
  private String whyBeaten(Score best) {
    String why;
    if (best.downtime() > main.score(Score.TABLE).downtime()) {
      why = "it is also down more often, which the table is compiled to avoid";
    } else if (problem.channel().replayedPackets(problem.regime()) > 0) {
      why = "it was tuned on the capture in order";
    } else if (problem.hasModem()) {
      why = "it was tuned on the modem's frames, and the table's prices on a model of them";
    } else if (problem.channel().isCut(problem.regime())) {
      why =
          "the table's prices were set on "
              + problem.channel().levels()
              + " levels of gain; leave channel.levels out";
    } else {
      why = "a table prices whole quanta; try a smaller harvest.quantum";
    }
    return "The "
        + best.name()
        + " baseline earns "
        + words(best.overTable().value(), 2)
        + " more: "
        + why
        + ".";
  }

  private String words(double rate, int digits) {
    return RateText.of(problem).plain(rate, digits);
  }

  private String costOfWrongModel(Score recompiled) {
    RateEstimate cost = recompiled.overTable();
    if (cost.value() <= 0 || (cost.hasInterval() && cost.low() <= 0)) {
      return "It was compiled for another scenario, at no cost in rate that this run can show.";
    }
    double right = recompiled.rate().value();
    return "It was compiled for another scenario, which costs "
        + words(cost.value(), 2)
        + (right > 0 ? " (" + Decimal.format(100 * cost.value() / right, 2) + "%)" : "")
        + " against a recompiled table.";
  }

  private static String percent(double share) {
    return Decimal.format(100 * share, 3) + "%";
  }
}
