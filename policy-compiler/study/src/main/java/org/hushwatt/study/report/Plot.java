package org.hushwatt.study.report;

import java.time.Month;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.hushwatt.study.export.Csv;

/**
 * Series of values over one horizontal axis.
 *
 * @param drawn the unit to draw the values in, if not that of the CSV and {@code yLabel}
 * @param guessed the months to mark on an axis of days
 */
record Plot(
    String id,
    String title,
    String caption,
    Axis axis,
    String yLabel,
    List<Series> series,
    Optional<Unit> drawn,
    List<Month> guessed)
    implements Figure {

  Plot(String id, String title, String caption, Axis axis, String yLabel, List<Series> series) {
    this(id, title, caption, axis, yLabel, series, Optional.empty(), List.of());
  }

  enum Scale {
    LINEAR,
    POWERS_OF_TWO,
    DAYS
  }

  enum Mark {
    LINE,
    POINTS,
    STEPS,
    AREA,

    /** The two edges of a band, in one colour. Each band has a panel of its own. */
    LOW_EDGE,
    HIGH_EDGE
  }

  record Axis(String label, Scale scale, double[] values) {
    static Axis linear(String label, double[] values) {
      return new Axis(label, Scale.LINEAR, values);
    }
  }

  /**
   * One curve.
   *
   * @param colour an index into the palette, which also sets the shape of its points
   */
  record Series(String name, Mark mark, int colour, boolean dashed, double[] values) {
    Series(String name, Mark mark, int colour, double[] values) {
      this(name, mark, colour, false, values);
    }

    double last() {
      return values[values.length - 1];
    }
  }

  /** In the unit that suits its highest value. */
  Plot drawnIn(DoubleFunction<Unit> unit) {
    double highest =
        series.stream().flatMapToDouble(each -> Arrays.stream(each.values())).max().orElse(0);
    return new Plot(
        id, title, caption, axis, yLabel, series, Optional.of(unit.apply(highest)), guessed);
  }

  Plot marking(List<Month> months) {
    return new Plot(id, title, caption, axis, yLabel, series, drawn, months);
  }

  @Override
  public boolean isWide() {
    return axis.scale() == Scale.DAYS;
  }

  @Override
  public String csv() {
    List<String> headings = new ArrayList<>(List.of(axis.label()));
    series.forEach(each -> headings.add(yLabel + ": " + each.name()));
    return Csv.of(headings, IntStream.range(0, axis.values().length).mapToObj(this::row).toList());
  }

  @Override
  public Map<String, Object> drawing() {
    return Map.of(
        "kind",
        "plot",
        "xLabel",
        axis.label(),
        "scale",
        axis.scale().name(),
        "x",
        boxed(axis.values()),
        "yLabel",
        drawn.map(unit -> unit.label(yLabel)).orElse(yLabel),
        "guessed",
        guessed.stream().map(month -> month.getValue() - 1.0).toList(),
        "series",
        series.stream().map(this::curve).toList());
  }

  private List<Double> row(int index) {
    List<Double> row = new ArrayList<>(List.of(axis.values()[index]));
    series.forEach(each -> row.add(each.values()[index]));
    return row;
  }

  private Map<String, Object> curve(Series series) {
    return Map.of(
        "name", series.name(),
        "mark", series.mark().name(),
        "colour", series.colour(),
        "dashed", series.dashed(),
        "y", boxed(drawn.map(unit -> unit.from(series.values())).orElse(series.values())));
  }

  private static List<Double> boxed(double[] values) {
    return Arrays.stream(values).boxed().toList();
  }
}
