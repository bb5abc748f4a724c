package org.hushwatt.study.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.hushwatt.compiler.scenario.RateText;
import org.hushwatt.study.ScoreSheet;
import org.hushwatt.study.Study;
import org.hushwatt.study.simulate.Score;
import org.hushwatt.table.Regime;

/** One scenario's page: its policy, its battery, the baselines and its keys. */
final class ScenarioPage {
  private static final int LONGEST_VALUE = 400;

  private ScenarioPage() {}

  static Report of(Charts charts, Study study) {
    String name = String.valueOf(study.problem().settings().file().getFileName());
    HtmlPage page = new HtmlPage(charts, name, describe(study.problem().regime()));
    List<Trial> trials = Trial.of(study);
    Trial main = trials.get(0);
    new Headlines(page, study).write(trials);
    page.notes(study.notes());
    if (study.problem().hasWeather()) {
      YearFigures year = new YearFigures(main);
      page.section(
          "Through the year",
          "",
          List.of(year.battery("year-battery"), year.rate(RateText.of(study.problem()))),
          List.of());
    }
    page.section(
        "The policy",
        study.isForeign()
            ? "The table was given, and not compiled for this scenario."
            : method(study),
        PolicyFigures.of(study, main),
        List.of());
    compare(
        page, study, main, main.covers() + ". " + String.join(" ", study.findings()), List.of());
    for (Trial other : trials.subList(1, trials.size())) {
      compare(
          page, study, other, "", List.of(new YearFigures(other).battery(other.id() + "-battery")));
    }
    page.section("The scenario", "", List.of(), List.of(keys(study)));
    String bits = study.hertz() > 0 ? " Bit/s are means over the whole slot." : "";
    return page.finish(
        (study.problem().hasModem() ? "Rates are what the modem's frames carry." : ReportText.IDEAL)
            + bits);
  }

  private static String describe(Regime regime) {
    return (regime.subcarriers() == 1
            ? "One sub-carrier, "
            : regime.subcarriers() + " sub-carriers, ")
        + (regime.csi() + " channel knowledge, " + regime.coding() + "-rate coding")
            .toLowerCase(Locale.ROOT)
        + (regime.subcarriers() == 1
            ? ""
            : ", " + regime.split().name().toLowerCase(Locale.ROOT) + " split")
        + ".";
  }

  private static String method(Study study) {
    String how = study.compilation().explanation();
    return study.problem().hasWeather() ? how : "Solved by " + how + ".";
  }

  private static void compare(
      HtmlPage page, Study study, Trial trial, String text, List<Figure> before) {
    ScoreSheet sheet = new ScoreSheet(study, trial.comparison());
    RateText rates = RateText.of(study.problem());
    String how =
        study.problem().hasWeather()
            ? "The baselines ran on the same weather, and the clairvoyant bound knows all of it beforehand."
            : "Whiskers are 95% intervals. The baselines ran on the same slots and were tuned on others. The clairvoyant bound knows both links and the harvest for the whole run.";
    String recompiled =
        study.isForeign() && before.isEmpty()
            ? " The scenario's own table is named “recompiled”."
            : "";
    List<Figure> figures = new ArrayList<>(before);
    figures.add(
        new BarChart(
            trial.id(), "Rate by policy", trial.covers() + ". " + how + recompiled, sheet, rates));
    page.section(
        trial.heading(),
        text,
        figures,
        List.of(
            new HtmlPage.Grid(
                trial.covers() + ". “Against table” is in bit/s/Hz" + rates.basis() + ".",
                sheet.headings(),
                sheet.scores().stream().map(sheet::row).toList(),
                Score.TABLE)));
  }

  private static HtmlPage.Grid keys(Study study) {
    List<List<String>> rows = new ArrayList<>();
    study
        .problem()
        .settings()
        .values()
        .forEach(
            (key, value) -> {
              String text = value.toString();
              boolean fits = text.length() <= LONGEST_VALUE;
              rows.add(List.of(key, fits ? text : text.substring(0, LONGEST_VALUE) + "…"));
            });
    return new HtmlPage.Grid("", List.of("Key", "Value"), rows, "");
  }
}
