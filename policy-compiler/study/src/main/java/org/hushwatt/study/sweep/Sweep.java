package org.hushwatt.study.sweep;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hushwatt.compiler.Compilation;
import org.hushwatt.compiler.Compiler;
import org.hushwatt.compiler.Scenario;
import org.hushwatt.compiler.modem.ScenarioModem;
import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.compiler.solve.Solver;
import org.hushwatt.files.InputException;
import org.hushwatt.study.YearStudy;
import org.hushwatt.study.score.Comparison;
import org.hushwatt.table.Units;

/** A scenario at every combination of some keys' values. The last key changes fastest. */
public final class Sweep {
  /** The most points of one sweep. */
  public static final int MAX_POINTS = 10_000;

  private final Scenario base;
  private final List<Variation> variations;
  private final int points;

  /**
   * Checks every point, and solves none.
   *
   * @throws InputException naming the first point that is wrong
   */
  public Sweep(Scenario base, List<Variation> variations) {
    this.base = base;
    this.variations = List.copyOf(variations);
    Set<String> keys = new HashSet<>();
    long product = 1;
    for (Variation variation : variations) {
      if (!keys.add(variation.key())) {
        throw new InputException("--vary: " + variation.key() + " is given twice");
      }
      product *= variation.values().size();
      if (product > MAX_POINTS) {
        throw new InputException(
            "--vary: these values make more than the limit of " + MAX_POINTS + " points");
      }
    }
    points = (int) product;
    for (int point = 0; point < points; point++) {
      at(point, Sweep::check);
    }
  }

  /** A row for each point: its values, then its results. All rows have the same keys. */
  public List<Map<String, Object>> solve(DoubleConsumer progress) {
    AtomicInteger done = new AtomicInteger();
    return IntStream.range(0, points)
        .parallel()
        .mapToObj(
            point -> {
              Map<String, Object> row = values(point);
              row.putAll(at(point, Sweep::results));
              addPlainNumbers(row);
              row.put("notes", row.remove("notes"));
              progress.accept((double) done.incrementAndGet() / points);
              return row;
            })
        .toList();
  }

  private Map<String, Object> values(int point) {
    Map<String, Object> values = new LinkedHashMap<>();
    int stride = points;
    for (Variation variation : variations) {
      stride /= variation.values().size();
      values.put(
          variation.key(), variation.values().get(point / stride % variation.values().size()));
    }
    return values;
  }

  /** A point's scenario is built anew each time, as all of them together could fill the memory. */
  private <T> T at(int point, Function<Scenario, T> work) {
    Scenario scenario = base;
    StringJoiner place = new StringJoiner(", ", " (at ", ")");
    for (Map.Entry<String, Object> value : values(point).entrySet()) {
      scenario = scenario.with(value.getKey(), value.getValue());
      String text = value.getValue().toString();
      place.add(
          value.getKey()
              + " = "
              + (value.getValue() instanceof Number ? text : InputException.quote(text)));
    }
    try {
      return work.apply(scenario);
    } catch (InputException e) {
      throw new InputException(e.getMessage() + place);
    }
  }

  /** A quantity again without its unit, so that a chart can take it as an axis. */
  private void addPlainNumbers(Map<String, Object> row) {
    for (Variation variation : variations) {
      variation
          .unit()
          .ifPresent(
              unit ->
                  row.put(
                      variation.key() + " (" + unit + ")",
                      TypedNumber.parse(String.valueOf(row.get(variation.key())))
                          .orElseThrow()
                          .number()));
    }
  }

  private static Problem check(Scenario scenario) {
    Problem problem = scenario.problem();
    if (!problem.hasWeather()) {
      Solver.check(problem, problem.rateModel());
    }
    return problem;
  }

  private static Map<String, Object> results(Scenario scenario) {
    Problem problem = scenario.problem();
    Compilation result = Compiler.compile(scenario);
    Map<String, Object> row = new LinkedHashMap<>();
    row.put("secrecy_rate", result.secrecyRate());
    double hertz = problem.units().map(Units::bandwidthHertz).orElse(0.0);
    if (hertz > 0) {
      row.put("secrecy_bit_per_s", result.secrecyRate() * hertz);
    }
    if (problem.hasWeather()) {
      Comparison year =
          YearStudy.of(problem.hasModem() ? ScenarioModem.asReported(problem) : problem)
              .compare(result.table());
      row.put("downtime", year.score("table").downtime());
      row.put("clairvoyant_rate", result.rateHigh());
      row.put("never_transmit_downtime", year.score("never-transmit").downtime());
      row.put("harvest_lost", year.score("table").harvestLost());
    } else {
      row.put("rate_low", result.rateLow());
      row.put("rate_high", result.rateHigh());
    }
    row.put("method", result.method());
    row.put("notes", String.join(" ", result.notes()));
    return row;
  }

  /** The rows of {@link #solve} as CSV. */
  public static String csv(List<Map<String, Object>> rows) {
    return Csv.of(
        List.copyOf(rows.get(0).keySet()),
        rows.stream().map(row -> new ArrayList<>(row.values())).toList());
  }
}
