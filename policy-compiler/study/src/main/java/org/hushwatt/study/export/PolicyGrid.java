package org.hushwatt.study.export;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.files.InputException;
import org.hushwatt.table.Decider;
import org.hushwatt.table.PriceList;
import org.hushwatt.table.Regime;
import org.hushwatt.table.Table;
import org.hushwatt.table.Units;

/** A table's decisions by battery level and gain, with the same gain on every sub-carrier. */
final class PolicyGrid {
  static final String NAME = "policy.csv";

  /** The usual and the largest size of a grid, in rows times sub-carriers. */
  private static final double USUAL_SIZE = 2e6;

  private static final double MAX_SIZE = 5e8;
  private static final double MAX_ROWS = 2e7;
  private static final int FEWEST_STEPS = 4;
  private static final int MOST_STEPS = 100;
  private static final int MOST_STEPS_BY_TIME = 10;
  private static final int[] MONTHS = {1, 4, 7, 10};
  private static final int[] HOURS = {0, 6, 12, 18};

  private final Table table;
  private final Regime regime;
  private final double[] receiverGains;
  private final double[] eavesdropperGains;
  private final double[] levels;

  private PolicyGrid(Table table, double[] gains) {
    this.table = table;
    regime = table.regime();
    receiverGains = regime.seesReceiver() ? gains : new double[1];
    eavesdropperGains = regime.seesEavesdropper() ? gains : new double[1];
    double rowsPerLevel =
        (double) receiverGains.length
            * eavesdropperGains.length
            * (table.followsClock()
                ? MONTHS.length * HOURS.length
                : table.policy().priceLists().size());
    levels = levels(table, USUAL_SIZE / rowsPerLevel / regime.subcarriers());
    double rows = rowsPerLevel * levels.length;
    double limit = Math.min(MAX_ROWS, Math.floor(MAX_SIZE / regime.subcarriers()));
    if (rows > limit) {
      throw new InputException(
          "--gains: %s gains make %s rows, above the limit of %s for this table"
              .formatted(gains.length, (long) rows, (long) limit));
    }
  }

  /** For linear gains. */
  static NumberFile of(Table table, double[] gains) {
    PolicyGrid grid = new PolicyGrid(table, gains);
    return new NumberFile(NAME, grid.headings(), grid::rows);
  }

  /** From 20 dB below the lowest mean gain to 10 dB above the highest, or else -20 to 30 dB. */
  static double[] usualGains(Optional<Problem> problem) {
    DoubleSummaryStatistics means =
        problem
            .map(PolicyGrid::meanGains)
            .orElseGet(DoubleStream::empty)
            .filter(mean -> mean > 0)
            .map(mean -> 10 * Math.log10(mean))
            .summaryStatistics();
    double low = means.getCount() == 0 ? -20 : means.getMin() - 20;
    double high = means.getCount() == 0 ? 30 : means.getMax() + 10;
    double step = Math.ceil((high - low) / 30);
    return IntStream.rangeClosed((int) Math.round(low / step), (int) Math.round(high / step))
        .mapToDouble(i -> Math.pow(10, i * step / 10))
        .toArray();
  }

  private static DoubleStream meanGains(Problem problem) {
    return problem.channel().observed(problem.regime()).stream()
        .flatMapToDouble(
            link -> IntStream.range(0, problem.regime().subcarriers()).mapToDouble(link::mean));
  }

  /** Every whole quantum if that is affordable, and else an even choice of them. */
  private static double[] levels(Table table, double affordable) {
    int most = table.followsClock() ? MOST_STEPS_BY_TIME : MOST_STEPS;
    int wanted = (int) Math.max(FEWEST_STEPS, Math.min(most, affordable));
    int quanta = table.policy().priceList().map(PriceList::capacity).orElse(wanted);
    double quantum =
        table.followsClock()
            ? table.capacity() / quanta
            : table.units().map(Units::quantumJoules).orElse(1.0);
    int steps = Math.min(quanta, wanted);
    return IntStream.rangeClosed(0, steps)
        .mapToDouble(i -> quantum * Math.round((double) i * quanta / steps))
        .toArray();
  }

  private List<String> headings() {
    boolean units = table.units().isPresent();
    List<String> headings =
        new ArrayList<>(table.followsClock() ? List.of("month", "hour") : List.of("context"));
    headings.add(units ? "battery_j" : "battery");
    if (regime.seesReceiver()) {
      headings.add("receiver");
    }
    if (regime.seesEavesdropper()) {
      headings.add("eavesdropper");
    }
    headings.addAll(units ? List.of("spend_j", "power_w") : List.of("spend", "power"));
    headings.add("secrecy_rate");
    return headings;
  }

  private void rows(Consumer<double[]> out) {
    if (!table.followsClock()) {
      List<PriceList> lists = table.policy().priceLists();
      for (int context = 0; context < lists.size(); context++) {
        // The table's own decider would take the rows for successive slots.
        Table fixed = Table.of(table.model(), table.units().orElse(null), lists.get(context), 0);
        rows(fixed.newDecider(), Decider.NO_CLOCK, new double[] {context + 1}, out);
      }
      return;
    }
    Decider decider = table.newDecider();
    for (int month : MONTHS) {
      for (int hour : HOURS) {
        rows(decider, PriceFile.instant(month, hour), new double[] {month, hour}, out);
      }
    }
  }

  private void rows(Decider decider, long time, double[] firstCells, Consumer<double[]> out) {
    double[] receiver = new double[regime.subcarriers()];
    double[] eavesdropper = new double[receiver.length];
    double[] powers = new double[receiver.length];
    for (double level : levels) {
      for (double receiverGain : receiverGains) {
        Arrays.fill(receiver, receiverGain);
        for (double eavesdropperGain : eavesdropperGains) {
          Arrays.fill(eavesdropper, eavesdropperGain);
          DoubleStream.Builder row = DoubleStream.builder();
          Arrays.stream(firstCells).forEach(row);
          row.add(level);
          if (regime.seesReceiver()) {
            row.add(receiverGain);
          }
          if (regime.seesEavesdropper()) {
            row.add(eavesdropperGain);
          }
          row.add(decider.decide(level, time, receiver, eavesdropper, powers))
              .add(Arrays.stream(powers).sum())
              .add(decider.secrecyRate(receiver, eavesdropper, powers));
          out.accept(row.build().toArray());
        }
      }
    }
  }
}
