package org.hushwatt.study.report;

import java.util.Map;
import java.util.function.DoubleConsumer;
import org.hushwatt.compiler.Scenario;
import org.hushwatt.study.Study;

/**
 * A page that needs no other file, no script and no network.
 *
 * @param files each figure's SVG and CSV, by file name; the page holds them too
 */
public record Report(String html, Map<String, String> files) {
  /** Compiles and simulates a scenario, telling {@code progress} the part that is done. */
  public static Report of(Scenario scenario, Study.Request request, DoubleConsumer progress) {
    Charts charts = new Charts();
    return ScenarioPage.of(
        charts, Study.of(scenario, request, part -> progress.accept(0.8 * part)));
  }

  /** Solves and draws the paper's figures. */
  public static Report paper(DoubleConsumer progress) {
    return PaperPage.of(new Charts(), progress);
  }
}
