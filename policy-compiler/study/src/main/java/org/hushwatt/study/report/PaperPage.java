package org.hushwatt.study.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;

/** The page of the paper's figures. */
final class PaperPage {
  private PaperPage() {}

  static Report of(Charts charts, DoubleConsumer progress) {
    List<Supplier<Figure>> makers =
        List.of(
            PaperFigures::power,
            PaperFigures::steadyState,
            PaperFigures::alikeLinks,
            PaperFigures::unequalLinks,
            PaperFigures::splits,
            PaperFigures::badEavesdropper,
            PaperFigures::manySubcarriers);
    List<Figure> figures = new ArrayList<>();
    for (Supplier<Figure> maker : makers) {
      figures.add(maker.get());
      progress.accept(0.8 * figures.size() / makers.size());
    }
    HtmlPage page =
        new HtmlPage(
            charts,
            "The paper's figures",
            "The results of “Achievable Secrecy Rates of an Energy Harvesting Device” by Biason, Laurenti and Zorzi, with every point solved as this page was made. Unless a caption says otherwise: a battery of 30 quanta, a truncated geometric harvest with mean 1 and maximum 6, one sub-carrier, and Rayleigh fading of mean gain 1 on both links, cut into 15 levels.");
    page.factsOf("The optimal rate at those defaults");
    for (PaperFigures.Knowledge knowledge : PaperFigures.Knowledge.values()) {
      page.fact(
          knowledge.label,
          ReportText.number(PaperFigures.rateAtDefaults(knowledge)),
          "bit/s/Hz, " + knowledge.papersName);
    }
    page.section("Fixed parameters", "", figures.subList(0, 2), List.of());
    page.section("Battery size", "", figures.subList(2, 4), List.of());
    page.section(
        "Sub-carriers",
        "Each link is either bad (gain 1/30, with probability 0.7) or good (gain 3/30). The node has full knowledge and a battery of 10 quanta.",
        figures.subList(4, 6),
        List.of());
    page.section(
        "Beyond the paper",
        "The paper's state space grows as 225 to the power of the number of sub-carriers. Counting marginal gains gives the optimum without it, and needs no levels.",
        figures.subList(6, 7),
        List.of());
    return page.finish(ReportText.IDEAL + " They are summed over sub-carriers.");
  }
}
