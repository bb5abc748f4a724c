package org.hushwatt.captures;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hushwatt.captures.CaptureOptions.GainUnit;
import org.hushwatt.captures.GainHeading.Kind;
import org.hushwatt.files.Decimal;
import org.hushwatt.files.InputException;
import org.hushwatt.files.Sheet.Row;

/**
 * The numbers of a sheet as they were written: settles their unit, and checks that a radio could
 * give them.
 */
final class GainValues {
  private static final int MAX_GAINS = 20_000_000;
  private static final double MAX_DB = 200;
  private static final double MAX_GAIN = 1e20;
  private static final int MIN_COUNTER_ROWS = 10;

  // The mean signal-to-noise ratios that receivers report lie well within these, in dB.
  private static final double LOWEST_DB = -45;
  private static final double HIGHEST_DB = 100;

  /** The fewest sub-carriers that a Wi-Fi chip reports. */
  static final int WIFI_WIDTH = 30;

  private static final String SET_UNIT = "set unit (--unit) to \"dB\" or \"linear\"";

  private final Path file;
  private final GainColumns columns;
  private final List<Integer> indices;
  private final CaptureOptions options;
  private final List<String> warnings;
  private final GainRows values;
  private final double[] scratch;
  // For each column, the first line that rules out a unit; 0 for none.
  private final int[] negativeLine;
  private final int[] largeLine;
  private int cellsInDb;
  private int from;

  GainValues(Path file, GainColumns columns, CaptureOptions options, List<String> warnings) {
    this.file = file;
    this.columns = columns;
    this.options = options;
    this.warnings = warnings;
    indices = columns.indices();
    scratch = new double[indices.size()];
    values = new GainRows(scratch.length);
    negativeLine = new int[scratch.length];
    largeLine = new int[scratch.length];
  }

  int packets() {
    return values.size();
  }

  /** Returns the first of the row's values. */
  double add(Row row) {
    if ((values.size() + 1L) * scratch.length > MAX_GAINS) {
      throw row.error("more than the limit of " + MAX_GAINS + " gains");
    }
    for (int i = 0; i < scratch.length; i++) {
      int column = indices.get(i);
      double spelled = GainCells.spelledOut(row.text(column));
      scratch[i] = Double.isNaN(spelled) ? row.number(column) : spelled;
      cellsInDb += Double.isFinite(spelled) ? 1 : 0;
      if (scratch[i] < 0 && negativeLine[i] == 0) {
        negativeLine[i] = row.line();
      }
      if (scratch[i] > MAX_DB && largeLine[i] == 0) {
        largeLine[i] = row.line();
      }
      if (scratch[i] > MAX_GAIN) {
        throw row.error("column " + (column + 1) + ": a gain above the limit of 200 dB");
      }
    }
    values.add(scratch);
    return scratch[0];
  }

  /** For a sheet with no header: leaves out a first column that only rises. */
  void dropCounter() {
    if (values.width() > 1
        && values.size() >= MIN_COUNTER_ROWS
        && IntStream.range(1, values.size())
            .allMatch(row -> values.get(row, 0) > values.get(row - 1, 0))) {
      from = 1;
      warnings.add(
          "the first column only ever rises, so it was taken for a time or a counter; a header line would settle it");
    }
  }

  GainUnit settleUnit() {
    int negative = firstOf(negativeLine);
    int large = firstOf(largeLine);
    GainUnit unit = columns.statedUnit();
    if (cellsInDb > 0
        && unit != GainUnit.DECIBELS
        && (unit == GainUnit.LINEAR || cellsInDb < values.size() * (values.width() - from))) {
      throw InputException.in(file, "only some of the values are marked dB; mark all or none");
    }
    if (unit == GainUnit.LINEAR && negative > 0) {
      throw InputException.at(
          file,
          negative,
          "a linear gain cannot be negative; if these are decibels, set unit (--unit) to \"dB\"");
    }
    // A radio reports its SNR in dB.
    boolean reported = columns.kind() == Kind.SNR && columns.isOfARadio() && large == 0;
    if (unit == null) {
      unit = cellsInDb > 0 || reported ? GainUnit.DECIBELS : fromValues(negative > 0, large > 0);
    }
    if (unit == GainUnit.DECIBELS && large > 0) {
      throw InputException.at(
          file,
          large,
          "read as dB, a value here is above the limit of 200 dB; set column (--column) to the signal-to-noise ratios alone");
    }
    return unit;
  }

  GainRows toGains(GainUnit unit) {
    GainRows gains = new GainRows(values.width() - from);
    double[] means = new double[gains.width()];
    for (int row = 0; row < values.size(); row++) {
      for (int i = 0; i < means.length; i++) {
        double value = values.get(row, from + i);
        scratch[i] = unit == GainUnit.DECIBELS ? Math.pow(10, value / 10) : value;
        means[i] += scratch[i] / values.size();
      }
      gains.add(scratch);
    }
    checkLevels(means, unit);
    return gains;
  }

  private GainUnit fromValues(boolean negative, boolean large) {
    boolean named = columns.kind() == Kind.SNR || columns.kind() == Kind.GAIN;
    if (!named && values.width() - from >= WIFI_WIDTH) {
      if (negative
          && all().allMatch(value -> value % 1 == 0)
          && all().anyMatch(value -> value > 0)) {
        throw InputException.in(
            file,
            "holds raw pairs of channel state (whole numbers of both signs), not signal-to-noise ratios; give the ESP32's own log, with rssi and noise_floor, or, if they are ratios, "
                + SET_UNIT);
      }
      options
          .ambiguity()
          .raise(
              file,
              "does not say what its "
                  + (values.width() - from)
                  + " columns measure. Amplitudes of channel state are not signal-to-noise ratios; if these are ratios, "
                  + SET_UNIT,
              "they are read as ratios",
              warnings);
    }
    if (negative) {
      warnings.add(
          "the file states no unit; read as dB because some values are negative (set unit to confirm it)");
      return GainUnit.DECIBELS;
    }
    if (!large && columns.kind() == Kind.SNR) {
      options
          .ambiguity()
          .raise(
              file,
              "the file states no unit, and its values could be dB or linear; " + SET_UNIT,
              "they are read as linear",
              warnings);
    } else if (!large) {
      warnings.add(
          "the file states no unit; read as linear gains. If they are decibels, set unit to \"dB\"");
    }
    return GainUnit.LINEAR;
  }

  private void checkLevels(double[] means, GainUnit unit) {
    double strongest = 10 * Math.log10(Arrays.stream(means).max().orElse(0));
    double weakest = 10 * Math.log10(Arrays.stream(means).filter(mean -> mean > 0).min().orElse(1));
    boolean unnamed = columns.kind() == Kind.UNKNOWN && options.columns().isEmpty();
    // One faint sub-carrier may be a null, but in a sheet that names nothing it may be an RSSI.
    boolean low =
        weakest < LOWEST_DB && (strongest < LOWEST_DB || (unnamed && unit == GainUnit.DECIBELS));
    if (!low && strongest <= HIGHEST_DB) {
      return;
    }
    String doubt =
        "a column has a mean of %s dB, a signal-to-noise ratio that no radio has; it may be a received power or a path loss, or in another unit"
            .formatted(Decimal.format(low ? weakest : strongest, 3));
    // A path gain is of use in a scenario that gives the mean.
    if (!options.columns().isEmpty() || (low && columns.kind() == Kind.GAIN)) {
      warnings.add(doubt);
    } else {
      options
          .ambiguity()
          .raise(
              file,
              doubt + "; set column (--column) and unit (--unit)",
              "it is read as it is",
              warnings);
    }
  }

  private DoubleStream all() {
    return IntStream.range(0, values.size() * values.width())
        .filter(i -> i % values.width() >= from)
        .mapToDouble(i -> values.get(i / values.width(), i % values.width()));
  }

  private int firstOf(int[] lines) {
    return Arrays.stream(lines, from, lines.length).filter(line -> line > 0).min().orElse(0);
  }
}
