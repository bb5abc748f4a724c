package org.hushwatt.study.report;

import java.util.List;
import java.util.Map;
import org.hushwatt.compiler.scenario.RateText;
import org.hushwatt.study.ScoreSheet;
import org.hushwatt.study.export.Csv;
import org.hushwatt.study.simulate.Score;

/** Policies' rates side by side. */
record BarChart(String id, String title, String caption, ScoreSheet sheet, RateText rates)
    implements Figure {
  private static final double LEAST_SHOWN = 5e-5;

  @Override
  public String csv() {
    return Csv.of(
        List.of(
            "policy",
            "secrecy_rate",
            "rate_low",
            "rate_high",
            "downtime",
            "time_empty",
            "time_overflowing",
            "harvest_lost",
            "tuning"),
        sheet.scores().stream().map(BarChart::row).toList());
  }

  @Override
  public Map<String, Object> drawing() {
    Unit unit = Unit.ofRate(rates.hertz(), sheet.scores().get(0).secrecyRate());
    return Map.of(
        "kind",
        "bars",
        "xLabel",
        unit.label(ReportText.RATE),
        "bars",
        sheet.scores().stream().map(score -> bar(score, unit)).toList());
  }

  private static List<Object> row(Score score) {
    return List.of(
        score.name(),
        score.rate().value(),
        score.rate().low(),
        score.rate().high(),
        score.downtime(),
        score.timeEmpty(),
        score.timeOverflowing(),
        score.harvestLost(),
        score.tuning());
  }

  private Map<String, Object> bar(Score score, Unit unit) {
    String down =
        score.downtime() >= LEAST_SHOWN ? ", down " + ScoreSheet.percent(score.downtime()) : "";
    return Map.of(
        "name",
        score.name(),
        "value",
        score.rate().value() / unit.size(),
        "halfWidth",
        score.rate().hasInterval() ? score.rate().halfWidth() / unit.size() : 0,
        "label",
        (rates.hertz() > 0 ? rates.plain(score.secrecyRate(), 4) : sheet.fixed(score.secrecyRate()))
            + down);
  }
}
