package org.hushwatt.study.report;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.hushwatt.compiler.Compilation;
import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.compiler.scenario.RateText;
import org.hushwatt.compiler.slots.Months;
import org.hushwatt.files.Decimal;
import org.hushwatt.study.Study;
import org.hushwatt.study.simulate.Score;
import org.hushwatt.weather.calendar.TimeText;
import org.hushwatt.weather.calendar.Year;

/** The top of a scenario's page: whether the node stays up, and each run's main figures. */
final class Headlines {
  private final HtmlPage page;
  private final Study study;
  private final RateText rates;

  Headlines(HtmlPage page, Study study) {
    this.page = page;
    this.study = study;
    rates = RateText.of(study.problem());
  }

  void write(List<Trial> trials) {
    if (study.problem().hasWeather()) {
      answer(trials);
    }
    trials.stream().sorted(Comparator.comparing(trial -> !trial.unseen())).forEach(this::run);
    promise();
  }

  /** A run in which the node goes down decides. Otherwise only recorded, unseen weather can. */
  private void answer(List<Trial> trials) {
    Trial worst =
        trials.stream().max(Comparator.comparing(Headlines::month, Months.WORSE)).orElseThrow();
    Months.Result month = month(worst);
    String text = worst.covers() + ": the worst month is " + month.words() + guessed(worst) + ".";
    if (month.downtime() > 0) {
      Months.Result silent = worst.comparison().score("never-transmit").worstMonth().orElseThrow();
      double seconds = month.downtime() * month.month().minLength() * Year.DAY_SECONDS;
      page.answer(
          "down",
          "The node is down for " + TimeText.duration(seconds) + " in its worst month",
          text
              + (silent.downtime() > 0
                  ? " A node that never transmits goes down too ("
                      + silent.words()
                      + "), so it needs more harvest, a larger battery or less idle draw."
                  : " A node that never transmits stays up, so a higher battery.reserve or a larger battery would help."));
    } else if (trials.stream()
        .anyMatch(trial -> trial.unseen() && trial.comparison().guessedMonths().isEmpty())) {
      page.answer(
          "up",
          "The node stays up in its worst month",
          text + " It also stays up in the other run below.");
    } else {
      page.answer(
          "unknown",
          "Whether the node stays up is not known",
          text
              + " No run here is on a whole recorded year that the table is known not to have been fitted to.");
    }
  }

  private static Months.Result month(Trial trial) {
    return trial.table().worstMonth().orElseThrow();
  }

  private static String guessed(Trial trial) {
    return trial.comparison().guessedMonths().contains(month(trial).month())
        ? " (guessed weather)"
        : "";
  }

  private void run(Trial trial) {
    Score table = trial.table();
    int guessed = trial.comparison().guessedMonths().size();
    page.factsOf(
        trial.covers() + (guessed > 0 ? ", with " + guessed + " of 12 months guessed" : ""));
    if (table.worstMonth().isPresent()) {
      Months.Result month = month(trial);
      page.fact(
          "Worst month",
          ReportText.percent(month.downtime()),
          "downtime in "
              + month.name()
              + guessed(trial)
              + (month.downtime() > 0
                  ? ""
                  : "; the charge falls to " + ReportText.percent(month.lowest())));
    }
    if (study.problem().units().isPresent()) {
      page.fact(
          "Downtime",
          ReportText.percent(table.downtime()),
          "of the whole run, with the idle draw unserved");
    }
    rate(
        "Simulated rate",
        table.secrecyRate(),
        table.rate().hasInterval() ? within(table.rate().halfWidth()) + " (95%)" : "");
    rate("Clairvoyant bound", trial.comparison().score(Score.CLAIRVOYANT).secrecyRate(), "");
  }

  private void promise() {
    Compilation compilation = study.compilation();
    Problem problem = study.problem();
    page.factsOf(
        Trial.table(study)
            + (study.isForeign()
                ? ", as compiled for another scenario"
                : problem.hasWeather()
                    ? ", as compiled on " + problem.solar().weather().label()
                    : ", in the long run"));
    boolean solved = !study.isForeign() && !problem.hasWeather();
    String levels =
        problem.channel().isCut(problem.regime())
            ? " on " + problem.channel().levels() + " levels"
            : "";
    // A table from elsewhere promised its rate over its own bandwidth.
    rate(
        RateText.of(study.isForeign() ? study.table() : compilation.table()),
        "Promised rate",
        study.table().promisedRate(),
        solved ? compilation.method() + levels : "");
    if (solved) {
      double halfWidth = (compilation.earnedHigh() - compilation.earnedLow()) / 2;
      rate(
          "Earned rate",
          compilation.earnedRate(),
          within(halfWidth) + ", on the true channel and battery");
    }
    page.fact("Table", String.format(Locale.ROOT, "%,d", study.table().bytes().length), "bytes");
  }

  private String within(double halfWidth) {
    return "± " + (rates.hertz() > 0 ? rates.plain(halfWidth, 2) : Decimal.format(halfWidth, 2));
  }

  private void rate(String label, double rate, String remark) {
    rate(rates, label, rate, remark);
  }

  private void rate(RateText text, String label, double rate, String remark) {
    String number = ReportText.number(rate);
    boolean bits = text.hertz() > 0;
    page.fact(
        label,
        bits ? text.plain(rate, 4) : number,
        (bits ? number + " " : "")
            + "bit/s/Hz"
            + text.basis()
            + (remark.isEmpty() ? "" : "; " + remark));
  }
}
