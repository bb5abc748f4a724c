package org.hushwatt.hardware.battery;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.hushwatt.files.Decimal;
import org.hushwatt.files.InputException;
import org.hushwatt.files.Quantity;
import org.hushwatt.files.Sheet;

/** Reads a cell's curve from a sheet of charge (a fraction or percent) and volts or millivolts. */
final class CurveFile {
  /** Room for thousands of points, and little enough for the agent's heap. */
  private static final int MAX_BYTES = 128 << 10;

  private static final int MAX_ROWS = 5000;

  /** Starts with #, but is not a spreadsheet's #N/A or #DIV/0!. */
  private static final Pattern COMMENT = Pattern.compile("#(?!N/A$|[A-Z/0]+[!?]$)");

  /** A measured curve may dip by this share of its voltage; more is a mistake. */
  private static final double NOISE = 0.005;

  /** A test of a cell may run this far past its rated empty and full; more is a mistake. */
  private static final double OVERRUN = 0.25;

  private static final Pattern CHARGE = Pattern.compile("soc\\b|(?<!dis)charge|percent|%|capacity");
  private static final Pattern AMOUNT = Pattern.compile("(?i)(?<![a-z])m?[aw]\\.?h(?![a-z])");
  private static final Pattern VOLTAGE = Pattern.compile("volt|ocv|\\bm?v\\b");
  private static final Pattern WITH_UNIT = Pattern.compile("(?i)[-+]?[\\d.,]+ ?(%|m?v)");

  private record Point(Sheet.Row row, double charge, double volts) {}

  private CurveFile() {}

  static VoltageCurve read(Path file) {
    List<Sheet.Row> all = new ArrayList<>();
    for (Sheet.Row row : Sheet.read(file, MAX_BYTES)) {
      if (all.size() == MAX_ROWS) {
        throw row.error(
            "more than the limit of " + MAX_ROWS + " rows; a hundred points are plenty");
      }
      if (!COMMENT.matcher(row.text(0)).lookingAt()) {
        all.add(row);
      }
    }
    int[] full =
        IntStream.range(0, all.size()).filter(i -> valueColumns(all.get(i)).size() >= 2).toArray();
    if (full.length < 2) {
      throw InputException.in(
          file, "expected at least two rows of state of charge and voltage, such as 0.5,3.72");
    }
    // A row at either end with one of its values spoilt is data in error, not a title or a note.
    int from = full[0];
    int to = full[full.length - 1] + 1;
    while (from > 0 && !valueColumns(all.get(from - 1)).isEmpty()) {
      from--;
    }
    while (to < all.size() && !valueColumns(all.get(to)).isEmpty()) {
      to++;
    }
    List<String> header = header(all.subList(0, from));
    List<Sheet.Row> rows =
        all.subList(from, to).stream().filter(row -> !row.cells().equals(header)).toList();
    return curve(file, points(file, header, valueColumns(all.get(full[0])), rows));
  }

  /** The last line before the data that names a voltage, which may be a line of units. */
  private static List<String> header(List<Sheet.Row> before) {
    return before.stream()
        .map(Sheet.Row::cells)
        .filter(cells -> column(cells, VOLTAGE, -1) >= 0)
        .reduce(List.of(), (earlier, later) -> later);
  }

  private static List<Point> points(
      Path file, List<String> header, List<Integer> columns, List<Sheet.Row> rows) {
    int voltage = column(header, VOLTAGE, -1);
    int charge = column(header, CHARGE, voltage);
    if (voltage < 0 || charge < 0) {
      if (columns.size() != 2) {
        throw InputException.in(
            file,
            "cannot tell which columns to use; head one \"state_of_charge\" and one \"volts\"");
      }
      // Charge runs down to nothing, and a cell's voltage does not.
      boolean chargeFirst = lowShare(rows, columns.get(0)) < lowShare(rows, columns.get(1));
      charge = columns.get(chargeFirst ? 0 : 1);
      voltage = columns.get(chargeFirst ? 1 : 0);
    }
    // Ampere-hours that end near 1 or 100 have not run past full.
    boolean amount = charge < header.size() && AMOUNT.matcher(header.get(charge)).find();
    double overrun = amount ? 0.05 : OVERRUN;
    double fullCharge = highest(rows, charge) > 1 + overrun ? 100 : 1;
    double perVolt = highest(rows, voltage) > 500 ? 1000 : 1;
    List<Point> points = new ArrayList<>();
    for (Sheet.Row row : rows) {
      Point point = new Point(row, value(row, charge) / fullCharge, value(row, voltage) / perVolt);
      if (point.charge < -overrun || point.charge > 1 + overrun) {
        throw row.error(
            "expected a charge from 0 to 1 or from 0 to 100%, found "
                + InputException.quote(row.text(charge)));
      }
      if (point.volts < 0.1 || point.volts > 100) {
        throw row.error(
            "expected a voltage from 0.1 to 100 V, found "
                + InputException.quote(row.text(voltage)));
      }
      points.add(point);
    }
    points.sort(Comparator.comparingDouble(Point::charge).thenComparingDouble(Point::volts));
    return amount ? points : withoutOverrun(points);
  }

  /** Leaves out what lies past empty and full. The curve ends where it crosses them. */
  private static List<Point> withoutOverrun(List<Point> points) {
    List<Point> kept = new ArrayList<>();
    Point before = points.get(0);
    for (Point point : points) {
      for (int end = 0; end <= 1; end++) {
        if (before.charge < end && end < point.charge) {
          double share = (end - before.charge) / (point.charge - before.charge);
          kept.add(new Point(point.row, end, before.volts + share * (point.volts - before.volts)));
        }
      }
      if (point.charge >= 0 && point.charge <= 1) {
        kept.add(point);
      }
      before = point;
    }
    return kept.isEmpty() ? points : kept;
  }

  private static VoltageCurve curve(Path file, List<Point> points) {
    Point first = points.get(0);
    Point last = points.get(points.size() - 1);
    if (first.charge > 0.1 || last.charge < 0.9) {
      throw InputException.in(
          file,
          "covers only %s%% to %s%% of the charge; expected from 10%% or less to 90%% or more"
              .formatted(
                  Decimal.format(100 * first.charge, 3), Decimal.format(100 * last.charge, 3)));
    }
    if (last.volts <= first.volts) {
      throw InputException.in(
          file,
          "the voltage does not rise with the charge; for depth of discharge, give 100% minus it");
    }
    List<Point> rising = new ArrayList<>(List.of(first));
    for (Point point : points) {
      Point before = rising.get(rising.size() - 1);
      boolean repeated = point.charge == before.charge;
      if (repeated
          ? point.volts > before.volts * (1 + NOISE)
          : point.volts < before.volts * (1 - NOISE)) {
        throw point.row.error(
            (repeated
                    ? "a second voltage for the charge on line "
                    : "the voltage falls from that on line ")
                + before.row.line()
                + "; expected one resting curve that rises with the charge");
      }
      if (!repeated) {
        rising.add(new Point(point.row, point.charge, Math.max(point.volts, before.volts)));
      }
    }
    // The lowest point counts as empty and the highest as full: nothing is known beyond them.
    double span = last.charge - first.charge;
    return new VoltageCurve(
        rising.stream().mapToDouble(point -> (point.charge - first.charge) / span).toArray(),
        rising.stream().mapToDouble(Point::volts).toArray());
  }

  /** The one column, other than {@code taken}, whose heading fits; else -1. */
  private static int column(List<String> header, Pattern name, int taken) {
    int[] found =
        IntStream.range(0, header.size())
            .filter(i -> i != taken)
            .filter(
                i -> name.matcher(header.get(i).toLowerCase(Locale.ROOT).replace('_', ' ')).find())
            .toArray();
    return found.length == 1 ? found[0] : -1;
  }

  private static List<Integer> valueColumns(Sheet.Row row) {
    return IntStream.range(0, row.size()).filter(i -> isValue(row, i)).boxed().toList();
  }

  private static boolean isValue(Sheet.Row row, int column) {
    return row.isNumber(column) || WITH_UNIT.matcher(row.text(column)).matches();
  }

  private static double value(Sheet.Row row, int column) {
    String cell = row.text(column);
    if (!WITH_UNIT.matcher(cell).matches()) {
      return row.number(column);
    }
    try {
      return cell.endsWith("%") ? 100 * Quantity.SHARE.parse(cell) : Quantity.VOLTAGE.parse(cell);
    } catch (InputException e) {
      throw row.error(String.valueOf(e.getMessage()));
    }
  }

  private static double highest(List<Sheet.Row> rows, int column) {
    return rows.stream().mapToDouble(row -> value(row, column)).max().orElseThrow();
  }

  private static double lowShare(List<Sheet.Row> rows, int column) {
    return rows.stream().mapToDouble(row -> value(row, column)).min().orElseThrow()
        / highest(rows, column);
  }
}
