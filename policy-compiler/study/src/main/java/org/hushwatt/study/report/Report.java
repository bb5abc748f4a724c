package org.hushwatt.study.report;

import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import org.hushwatt.compiler.Scenario;
import org.hushwatt.compiler.slots.Months;
import org.hushwatt.study.Study;
import org.hushwatt.study.simulate.Score;

/**
 * A page that needs no other file, no script and no network.
 *
 * @param files each figure's SVG and CSV, by file name; the page holds them too
 * @param worstMonth the table's, under weather
 */
public record Report(String html, Map<String, String> files, Optional<Months.Result> worstMonth) {
  Report(String html, Map<String, String> files) {
    this(html, files, Optional.empty());
  }

  /** Compiles and simulates a scenario, telling {@code progress} the part that is done. */
  public static Report of(Scenario scenario, Study.Request request, DoubleConsumer progress) {
    Study study = Study.of(scenario, request, part -> progress.accept(0.8 * part));
    Report page = ScenarioPage.of(new Charts(), study);
    return new Report(page.html, page.files, study.main().score(Score.TABLE).worstMonth());
  }

  /** Solves and draws the paper's figures. */
  public static Report paper(DoubleConsumer progress) {
    return PaperPage.of(new Charts(), progress);
  }
}
