package org.hushwatt.study.sweep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hushwatt.compiler.Scenario;
import org.hushwatt.compiler.modem.ScenarioModem;
import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.compiler.solve.Solver;
import org.hushwatt.files.InputException;
import org.hushwatt.study.Study;
import org.hushwatt.study.export.Csv;
import org.hushwatt.table.Coding;
import org.hushwatt.table.Csi;

/** A scenario at every combination of some keys' values. The last key changes fastest. */
public final class Sweep {
  /** The most points of one sweep. */
  public static final int MAX_POINTS = 10_000;

  private static final String CSI = "radio.csi";
  private static final String CODING = "radio.coding";

  private final Scenario base;
  private final List<Variation> variations;
  private final int points;

  /** The points to solve. */
  private final int[] possible;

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
    int[] kept = IntStream.range(0, points).filter(point -> !isImpossible(values(point))).toArray();
    // With no possible point, the check of the first says why.
    possible = kept.length > 0 ? kept : new int[1];
    for (int point : possible) {
      at(point, Sweep::check);
    }
  }

  /** Says which combinations are left out, if any are. */
  public Optional<String> omission() {
    return possible.length == points
        ? Optional.empty()
        : Optional.of(
            "Points with statistical knowledge and variable coding are left out: such a node has no gain for a code rate to follow.");
  }

  /** A row for each point: its values, then its results. */
  public List<Map<String, Object>> solve(DoubleConsumer progress) {
    return solve(Optional.empty(), progress);
  }

  /** The same, and with a request each point is also simulated beside the baselines. */
  public List<Map<String, Object>> solve(
      Optional<Study.Request> simulation, DoubleConsumer progress) {
    AtomicInteger done = new AtomicInteger();
    return Arrays.stream(possible)
        .parallel()
        .mapToObj(
            point -> {
              Map<String, Object> row = row(point, simulation);
              progress.accept((double) done.incrementAndGet() / possible.length);
              return row;
            })
        .toList();
  }

  private Map<String, Object> row(int point, Optional<Study.Request> simulation) {
    Map<String, Object> row = values(point);
    PointResults results = at(point, scenario -> PointResults.of(scenario, simulation));
    List<String> notes = new ArrayList<>(results.notes());
    if (overridesCoding(row)) {
      notes.add(0, "With statistical knowledge the coding is constant.");
    }
    row.putAll(results.first());
    addPlainNumbers(row);
    row.put(
        "notes",
        String.join(
            " ", notes.stream().map(note -> note.endsWith(".") ? note : note + ".").toList()));
    row.putAll(results.last());
    return row;
  }

  private static boolean isImpossible(Map<String, Object> values) {
    return has(values, CSI, Csi.STATISTICAL) && has(values, CODING, Coding.VARIABLE);
  }

  /** True if the scenario's own coding is one that this point's knowledge does not allow. */
  private boolean overridesCoding(Map<String, Object> values) {
    return has(values, CSI, Csi.STATISTICAL)
        && !values.containsKey(CODING)
        && has(base.problem().settings().values(), CODING, Coding.VARIABLE);
  }

  private static boolean has(Map<String, Object> values, String key, Enum<?> constant) {
    return String.valueOf(values.get(key)).strip().equalsIgnoreCase(constant.name());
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
    Scenario scenario = overridesCoding(values(point)) ? base.without(CODING) : base;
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
      Problem reported = ScenarioModem.asReported(problem);
      Solver.check(reported, reported.rateModel());
    }
    return problem;
  }

  /** The rows of {@link #solve} as CSV. A column that a row lacks is empty there. */
  public static String csv(List<Map<String, Object>> rows) {
    List<String> headings = rows.stream().flatMap(row -> row.keySet().stream()).distinct().toList();
    return Csv.of(
        headings,
        rows.stream()
            .map(row -> headings.stream().map(key -> row.getOrDefault(key, "")).toList())
            .toList());
  }
}
