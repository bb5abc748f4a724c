package org.hushwatt.weather;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.hushwatt.files.InputException;
import org.hushwatt.weather.sheet.ValueColumn;
import org.hushwatt.weather.sheet.WeatherOptions;

/**
 * How a column rises and falls with time. A power falls about as often as it rises. A running total
 * falls only when it is reset, and then to nearly nothing.
 *
 * @param falls those of more than 1%, since a counter may jitter
 * @param decline the falls that leave more than a quarter of the value, as a share of the rises. It
 *     is the lesser of their number and their size, since jitter is small and a changed meter is
 *     rare. A rise from under a quarter is left out of the size, as the fall back there is.
 * @param plateau whether it is dark for a third of the time, and mostly level for the rest, as the
 *     power of a panel is behind a converter that limits it
 */
record CounterShape(int rises, int falls, double decline, boolean plateau, double seconds) {
  private static final Pattern NAMES_A_COUNTER =
      Pattern.compile(
          ".*(today|daily|\\bday\\b|total|lifetime|cumul|accum|counter|month|year|annual|gesamt|tages|zähler).*");

  static CounterShape of(double[] values, Timeline timeline) {
    int rises = 0;
    int falls = 0;
    double risen = 0;
    double declined = 0;
    double declines = 0;
    int dark = 0;
    int level = 0;
    int[] order = timeline.order();
    double last = Double.NaN;
    for (int i : order) {
      rises += values[i] > last ? 1 : 0;
      falls += values[i] < 0.99 * last ? 1 : 0;
      risen += values[i] > last && last > values[i] / 4 ? values[i] - last : 0;
      dark += values[i] == 0 ? 1 : 0;
      level += Math.abs(values[i] - last) < 0.02 * last ? 1 : 0;
      if (values[i] < last && values[i] > last / 4) {
        declined += last - values[i];
        declines++;
      }
      last = Double.isNaN(values[i]) ? last : values[i];
    }
    return new CounterShape(
        rises,
        falls,
        declined == 0 ? 0 : Math.min(declined / risen, declines / rises),
        3L * dark >= order.length && 2L * level > order.length - dark,
        timeline.instants()[order[order.length - 1]] - timeline.instants()[order[0]]);
  }

  /**
   * Whether to read the column as a running total; a refusal if its heading and its values
   * disagree.
   */
  boolean isRunningTotal(
      Path file, ValueColumn column, WeatherOptions options, boolean daily, List<String> warnings) {
    String name = InputException.quote(column.heading());
    boolean rising = rises >= 3 && 5L * falls <= 2L * rises && decline <= 0.1;
    // A morning's power also only rises, and so may a few days' totals.
    boolean evident =
        rising
            && (daily ? rises >= 10 : seconds >= 20 * 3600)
            && (column.unit().energy() || !plateau);
    Boolean set = options.runningTotal();
    if (Boolean.FALSE.equals(set)) {
      if (evident) {
        warnings.add(
            name + " hardly ever falls, as a running total does, but running_total is false");
      }
      return false;
    }
    if (!column.unit().energy()) {
      if (set != null || (evident && !daily)) {
        throw InputException.in(
            file,
            name
                + (set != null
                    ? " is set as a running total"
                    : " never falls until it is reset, as a running total does")
                + ", but "
                + column.unit().symbol()
                + " is no unit of energy; set unit (--unit), such as \"Wh\" or \"kWh\", or set running_total (--running-total) to false");
      }
      return false;
    }
    boolean named =
        NAMES_A_COUNTER.matcher(column.meaning()).matches()
            && !(daily && column.meaning().matches(".*(day|daily|tages).*"));
    if (set != null || (named && (rising || (rises > 0 && decline == 0 && falls < rises)))) {
      return true;
    }
    if (evident) {
      warnings.add(
          name
              + " never falls until it is reset, so it was read as a running total (set running_total to be sure)");
      return true;
    }
    if (rising || (named && 2L * falls <= rises && decline < 0.5)) {
      options
          .ambiguity()
          .raise(
              file,
              name
                  + " could be a running total or the energy of each row; set running_total (--running-total) to true or false",
              "it is read as the energy of each row",
              warnings);
    }
    return false;
  }
}
