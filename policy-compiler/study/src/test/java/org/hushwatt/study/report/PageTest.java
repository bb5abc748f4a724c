package org.hushwatt.study.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.util.Base64;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;

class PageTest {
  private static final Charts CHARTS = new Charts();

  @Test
  void aFigureIsDrawnForEachWidthOfScreen() {
    double[] days = {1, 2, 3};
    Plot year =
        new Plot(
            "year",
            "Year",
            "",
            new Plot.Axis("Day", Plot.Scale.DAYS, days),
            "Charge",
            List.of(
                new Plot.Series(
                    "table, highest", Plot.Mark.HIGH_EDGE, 0, new double[] {90, 40, 60}),
                new Plot.Series("table, lowest", Plot.Mark.LOW_EDGE, 0, new double[] {20, 0, 10})));
    HtmlPage page = new HtmlPage(CHARTS, "", "");
    page.section("", "", List.of(year), List.of());

    assertThat(page.finish("").html())
        .contains(
            "small\"><svg width=\"320\"",
            "medium\"><svg width=\"640\"",
            "large\"><svg width=\"1200\"")
        .doesNotContain("NaN", "undefined");
  }

  @Test
  void legendColumnsLeaveRoomForAWideFont() {
    double[] values = {1, 2};
    Plot plot =
        new Plot(
            "plot",
            "",
            "",
            Plot.Axis.linear("x", values),
            "y",
            List.of(
                new Plot.Series("independent-harvest", Plot.Mark.LINE, 0, values),
                new Plot.Series("table", Plot.Mark.LINE, 1, values)));
    HtmlPage page = new HtmlPage(CHARTS, "", "");
    page.section("", "", List.of(plot), List.of());
    String svg = page.finish("").files().get("plot.svg");

    // In DejaVu Sans the first name takes 135 pixels, and the next line's sample 35.
    assertThat(left(svg, "table") - left(svg, "independent-harvest")).isGreaterThan(135 + 35 + 12);
  }

  private static double left(String svg, String text) {
    Matcher place = Pattern.compile("translate\\(([\\d.]+) [^>]*>" + text + "<").matcher(svg);
    assertThat(place.find()).isTrue();
    return Double.parseDouble(place.group(1));
  }

  @Test
  void textStaysTextAndTheDownloadIsTheData() throws Exception {
    String markup = "<b>R&D</b>";
    double[] values = {1, 2};
    Plot plot =
        new Plot(
            "plot",
            markup,
            markup,
            Plot.Axis.linear("x " + markup, values),
            "y",
            List.of(new Plot.Series("a", Plot.Mark.LINE, 0, new double[] {0.25, 0.5})));
    HtmlPage page = new HtmlPage(CHARTS, markup, markup);
    page.answer("up", markup, markup);
    page.factsOf(markup);
    page.fact(markup, markup, markup);
    page.notes(List.of(markup));
    page.section(
        markup,
        markup,
        List.of(plot),
        List.of(new HtmlPage.Grid(markup, List.of(markup), List.of(List.of(markup)), "")));
    Report report = page.finish("");
    String csv = "x <b>R&D</b>,y: a\n1,0.25\n2,0.5\n";

    assertThat(report.html())
        .doesNotContain("<b>R", "R&D", "<script")
        .contains("&lt;b&gt;R&amp;D", Base64.getEncoder().encodeToString(csv.getBytes(UTF_8)));
    byte[] svg = report.files().get("plot.svg").getBytes(UTF_8);
    assertThat(
            DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(svg))
                .getDocumentElement()
                .getTextContent())
        .contains("x " + markup, "0.5");
  }
}
