package org.hushwatt.study;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.hushwatt.compiler.slots.RateEstimate;
import org.hushwatt.files.Decimal;
import org.hushwatt.study.simulate.Comparison;
import org.hushwatt.study.simulate.Score;

/** A comparison as rows of text, for a terminal or a page, with only the columns that it fills. */
public final class ScoreSheet {
  private record Column(String heading, Function<Score, String> cell) {}

  private final List<Column> columns = new ArrayList<>();
  private final List<Score> scores;
  private final int decimals;

  public ScoreSheet(Study study, Comparison comparison) {
    scores =
        comparison.scores().stream()
            .sorted(Comparator.comparingDouble(score -> -score.rate().value()))
            .toList();
    double highest = scores.get(0).rate().value();
    decimals = highest > 0 ? Math.max(0, 3 - (int) Math.floor(Math.log10(highest))) : 0;
    columns.add(new Column("Policy", Score::name));

    if (study.hertz() > 0) {
      columns.add(new Column("bit/s", score -> bits(score.rate().value() * study.hertz())));
    }
    columns.add(new Column("bit/s/Hz", score -> rate(score.rate())));
    columns.add(new Column("Against table", this::difference));
    if (study.problem().units().isPresent()) {
      columns.add(new Column("Downtime", score -> percent(score.downtime())));
    }
    if (study.problem().hasWeather()) {
      columns.add(
          new Column(
              "Worst month",
              score ->
                  score
                      .worstMonth()
                      .map(month -> month.name().substring(0, 3) + " " + percent(month.downtime()))
                      .orElse("")));
      columns.add(new Column("Harvest lost", score -> percent(score.harvestLost())));
    } else {
      columns.add(new Column("Empty", score -> percent(score.timeEmpty())));
      columns.add(new Column("Overflowing", score -> percent(score.timeOverflowing())));
    }
    addIfCounted("Undecodable", score -> score.codewords().undecodableShare());
    addIfCounted("Leaked", score -> score.codewords().leakedShare());
    columns.add(
        new Column(
            "Tuned to",
            score ->
                comparison.passesBound(score)
                    ? "(passes the bound by being down more) " + score.tuning()
                    : score.tuning()));
  }

  private void addIfCounted(String heading, ToDoubleFunction<Score> share) {
    if (scores.stream().mapToDouble(share).anyMatch(Double::isFinite)) {
      columns.add(new Column(heading, score -> percent(share.applyAsDouble(score))));
    }
  }

  /** The first column and the last hold words, and the others numbers. */
  public List<String> headings() {
    return columns.stream().map(Column::heading).toList();
  }

  /** The highest rate first. */
  public List<Score> scores() {
    return scores;
  }

  public List<String> row(Score score) {
    return columns.stream().map(column -> column.cell().apply(score)).toList();
  }

  private String rate(RateEstimate rate) {
    return fixed(rate.value()) + (rate.hasInterval() ? " ± " + fixed(rate.halfWidth()) : "");
  }

  /** A share from 0 to 1; nothing for NaN. */
  public static String percent(double share) {
    return Double.isNaN(share) ? "" : String.format(Locale.ROOT, "%.2f%%", 100 * share);
  }

  private String difference(Score score) {
    String text = rate(score.overTable());
    return score.name().equals(Score.TABLE) ? "" : text.startsWith("-") ? text : "+" + text;
  }

  private static String bits(double perSecond) {
    String rounded = Decimal.format(perSecond, 4);
    return Math.abs(perSecond) < 1e4
        ? rounded
        : String.format(Locale.ROOT, "%,.0f", Decimal.parse(rounded));
  }

  /** A rate with as many decimals as the others. */
  public String fixed(double value) {
    return BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_EVEN).toPlainString();
  }
}
