package org.hushwatt.study.sweep;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hushwatt.compiler.Compilation;
import org.hushwatt.compiler.Compiler;
import org.hushwatt.compiler.Scenario;
import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.compiler.slots.Months;
import org.hushwatt.study.Study;
import org.hushwatt.study.YearStudy;
import org.hushwatt.study.simulate.Comparison;
import org.hushwatt.study.simulate.Score;
import org.hushwatt.study.simulate.Simulation;

/**
 * What a sweep finds at one point, by column. Scripts may count columns, so a new one goes last.
 *
 * @param first the columns before the notes
 * @param last the columns after them
 */
record PointResults(Map<String, Object> first, List<String> notes, Map<String, Object> last) {
  /** Compiles the scenario, and simulates it if there is a request. */
  static PointResults of(Scenario scenario, Optional<Study.Request> request) {
    Problem problem = scenario.problem();

    Compilation result = Compiler.compile(scenario);
    Map<String, Object> first = new LinkedHashMap<>();
    Map<String, Object> last = new LinkedHashMap<>();
    List<String> notes = new ArrayList<>(result.notes());
    first.put("secrecy_rate", result.secrecyRate());
    double hertz = problem.hertz();
    if (hertz > 0) {
      first.put("secrecy_bit_per_s", result.secrecyRate() * hertz);
    }
    last.put("earned_rate", result.earnedRate());
    Optional<Comparison> simulated;
    if (problem.hasWeather()) {
      Comparison year = YearStudy.of(problem).compare(result.table());
      first.put("downtime", year.score(Score.TABLE).downtime());
      first.put("clairvoyant_rate", result.rateHigh());
      first.put("never_transmit_downtime", year.score("never-transmit").downtime());
      first.put("harvest_lost", year.score(Score.TABLE).harvestLost());
      simulated = request.map(unused -> year);
      Months.Result worst = result.worstMonth().orElseThrow();
      last.put("worst_month", worst.month().getValue());
      last.put("worst_month_downtime", worst.downtime());
    } else {
      first.put("rate_low", result.rateLow());
      first.put("rate_high", result.rateHigh());
      last.put("earned_low", result.earnedLow());
      last.put("earned_high", result.earnedHigh());
      if (problem.units().isPresent()) {
        last.put("downtime", result.downtime());
      }
      simulated = request.map(asked -> simulate(problem, result, asked));
    }
    first.put("method", result.method());
    simulated.ifPresent(
        comparison -> {
          notes.addAll(comparison.notes());
          comparison.scores().forEach(score -> add(score, problem, last));
        });
    last.keySet().removeAll(first.keySet());
    return new PointResults(first, notes, last);
  }

  private static Comparison simulate(Problem problem, Compilation result, Study.Request request) {
    Simulation simulation = new Simulation(problem, result);
    return simulation.run(
        result.table(),
        request.slots().orElseGet(simulation::usualSlots),
        request.seed(),
        part -> {});
  }

  private static void add(Score score, Problem problem, Map<String, Object> columns) {
    boolean table = score.name().equals(Score.TABLE);
    String name = table ? "simulated" : score.name().replace('-', '_');
    columns.put(name + "_rate", score.secrecyRate());
    if (table && !problem.hasWeather()) {
      columns.put(name + "_low", score.rate().low());
      columns.put(name + "_high", score.rate().high());
    }
    if (problem.units().isPresent()) {
      columns.put(name + "_downtime", score.downtime());
    }
  }
}
