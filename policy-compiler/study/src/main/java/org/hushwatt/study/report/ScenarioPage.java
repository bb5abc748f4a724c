package org.hushwatt.study.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.hushwatt.compiler.Compilation;
import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.files.Decimal;
import org.hushwatt.study.ScoreSheet;
import org.hushwatt.study.Study;
import org.hushwatt.study.simulate.Comparison;
import org.hushwatt.study.simulate.Score;
import org.hushwatt.table.Regime;

/** One scenario's page: its policy, its battery, the baselines and its keys. */
final class ScenarioPage {
  private static final int LONGEST_VALUE = 400;

  private ScenarioPage() {}

  static Report of(Charts charts, Study study) {
    String name = String.valueOf(study.problem().settings().file().getFileName());
    HtmlPage page = new HtmlPage(charts, name, describe(study.problem().regime()));
    facts(page, study);
    page.notes(study.notes());
    page.section(
        "The policy",
        study.isForeign()
            ? "The table was given, and not compiled for this scenario."
            : method(study),
        PolicyFigures.of(study),
        List.of());
    if (study.problem().hasWeather()) {
      page.section("Through the year", "", YearFigures.of(study.main()), List.of());
    }
    compare(
        page,
        study,
        study.main(),
        "baselines",
        "Against the baselines",
        String.join(" ", study.findings()));
    study
        .fitted()
        .ifPresent(
            fitted -> compare(page, study, fitted, "fitted", "On the scenario's own weather", ""));
    study
        .heldOut()
        .ifPresent(
            heldOut ->
                compare(
                    page,
                    study,
                    heldOut,
                    "held-out",
                    "On weather held out",
                    "A table fitted to part of the weather, and baselines tuned on that part, run on the rest."));
    page.section("The scenario", "", List.of(), List.of(keys(study)));
    return page.finish();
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

  private static void facts(HtmlPage page, Study study) {
    Score table = study.main().score(Score.TABLE);
    Compilation compilation = study.compilation();
    double promised = study.table().promisedRate();
    page.fact(
        "Promised rate",
        ReportText.number(promised),
        "bit/s/Hz, " + (study.isForeign() ? "for another scenario" : basis(study)));
    if (!study.isForeign()) {
      page.fact(
          "Earned rate",
          ReportText.number(compilation.earnedRate()),
          "bit/s/Hz, on the true channel and battery");
    }
    page.fact(
        "Simulated rate",
        ReportText.number(table.rate().value()),
        (table.rate().hasInterval() ? "± " + Decimal.format(table.rate().halfWidth(), 2) + " " : "")
            + "bit/s/Hz");
    if (study.hertz() > 0) {
      page.fact(
          "Throughput",
          ReportText.number(table.rate().value() * study.hertz() / 1000),
          "kbit/s, secret");
    }
    page.fact(
        "Clairvoyant bound",
        ReportText.number(study.main().score(Score.CLAIRVOYANT).rate().value()),
        "bit/s/Hz");
    if (study.problem().units().isPresent()) {
      page.fact("Downtime", ReportText.percent(table.downtime()), "idle draw unserved");
    }
    table
        .worstMonth()
        .ifPresent(
            month ->
                page.fact(
                    "Worst month",
                    ReportText.percent(month.downtime()),
                    "downtime in " + month.name()));
    page.fact("Table", String.format(Locale.ROOT, "%,d", study.table().bytes().length), "bytes");
  }

  private static String basis(Study study) {
    Problem problem = study.problem();
    if (problem.hasWeather()) {
      return "on the scenario's weather";
    }
    return study.compilation().method()
        + (problem.channel().isCut(problem.regime())
            ? " on " + problem.channel().levels() + " levels"
            : "");
  }

  private static void compare(
      HtmlPage page, Study study, Comparison comparison, String id, String heading, String text) {
    ScoreSheet sheet = new ScoreSheet(study, comparison);
    String how =
        study.problem().hasWeather()
            ? "The clairvoyant bound knows all the weather beforehand."
            : "Whiskers are 95% intervals. Each baseline was tuned on other draws, and the clairvoyant bound knows both links and the harvest for the whole run.";
    page.section(
        heading,
        text,
        List.of(
            new BarChart(
                id, "Rate by policy", "All ran on " + comparison.conditions() + ". " + how, sheet)),
        List.of(
            new HtmlPage.Grid(
                sheet.headings(), sheet.scores().stream().map(sheet::row).toList(), Score.TABLE)));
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
    return new HtmlPage.Grid(List.of("Key", "Value"), rows, "");
  }
}
