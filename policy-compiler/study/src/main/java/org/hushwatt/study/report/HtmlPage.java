package org.hushwatt.study.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.mustachejava.DefaultMustacheFactory;
import java.io.StringReader;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** Fills page.html, which escapes every text but the figures' own SVG. */
final class HtmlPage {
  /** Text shrinks with an SVG, so a figure is drawn for each width, and page.css shows one. */
  private static final int PHONE = 320;

  private static final int HALF_PAGE = 640;
  private static final int WHOLE_PAGE = 1200;

  private final Charts charts;
  private final String title;
  private final String lead;
  private final List<Map<String, String>> answers = new ArrayList<>();
  private final List<Map<String, Object>> groups = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private final List<Map<String, Object>> sections = new ArrayList<>();
  private final Map<String, String> files = new LinkedHashMap<>();
  private List<Map<String, String>> facts = new ArrayList<>();
  private int figures;

  /** Rows of text; one whose first cell is {@code marked} stands out. */
  record Grid(String caption, List<String> headings, List<List<String>> rows, String marked) {}

  HtmlPage(Charts charts, String title, String lead) {
    this.charts = charts;
    this.title = title;
    this.lead = lead;
  }

  /** What the reader came to learn; {@code tone} is a class of page.css. */
  void answer(String tone, String verdict, String evidence) {
    answers.add(Map.of("tone", tone, "verdict", verdict, "evidence", evidence));
  }

  /** Starts a row of headline numbers, with what they cover. */
  void factsOf(String covers) {
    facts = new ArrayList<>();
    groups.add(Map.of("covers", covers, "facts", facts));
  }

  /** A headline number. */
  void fact(String label, String value, String detail) {
    facts.add(Map.of("label", label, "value", value, "detail", detail));
  }

  void notes(List<String> sentences) {
    notes.addAll(sentences);
  }

  void section(String heading, String text, List<Figure> drawn, List<Grid> grids) {
    long halves = drawn.stream().filter(figure -> !figure.isWide()).count();
    sections.add(
        Map.of(
            "heading",
            heading,
            "text",
            text,
            "figures",
            drawn.stream().map(figure -> figure(figure, figure.isWide() || halves == 1)).toList(),
            "grids",
            grids.stream().map(HtmlPage::grid).toList()));
  }

  Report finish(String footer) {
    StringWriter html = new StringWriter();
    new DefaultMustacheFactory()
        .compile(new StringReader(Charts.resource("page.html")), "page")
        .execute(
            html,
            Map.of(
                "title",
                title,
                "lead",
                lead,
                "style",
                Charts.resource("page.css"),
                "answers",
                answers,
                "groups",
                groups,
                "footer",
                footer,
                "notes",
                notes,
                "sections",
                sections));
    return new Report(html.toString(), files);
  }

  private Map<String, Object> figure(Figure figure, boolean wide) {
    Map<String, String> sizes = new LinkedHashMap<>();
    sizes.put("small", charts.svg(figure, PHONE));
    sizes.put("medium", charts.svg(figure, HALF_PAGE));
    if (wide) {
      sizes.put("large", charts.svg(figure, WHOLE_PAGE));
    }
    String svg = Objects.requireNonNull(sizes.get(figure.isWide() ? "large" : "medium"));
    String csv = figure.csv();
    files.put(figure.id() + ".svg", svg);
    files.put(figure.id() + ".csv", csv);
    return Map.of(
        "id",
        figure.id(),
        "wide",
        wide,
        "number",
        ++figures,
        "name",
        figure.title(),
        "caption",
        figure.caption(),
        "sizes",
        sizes.entrySet().stream()
            .map(size -> Map.of("size", size.getKey(), "svg", size.getValue()))
            .toList(),
        "svgData",
        base64(svg),
        "csvData",
        base64(csv));
  }

  private static Map<String, Object> grid(Grid grid) {
    return Map.of(
        "caption",
        grid.caption(),
        "headings",
        cells(grid.headings(), grid),
        "rows",
        grid.rows().stream()
            .map(
                row ->
                    Map.of("cells", cells(row, grid), "marked", row.get(0).equals(grid.marked())))
            .toList());
  }

  /** Between the first column and the last, cells hold numbers. */
  private static List<Map<String, Object>> cells(List<String> row, Grid grid) {
    return IntStream.range(0, row.size())
        .mapToObj(
            i ->
                Map.<String, Object>of(
                    "cell",
                    row.get(i),
                    "column",
                    grid.headings().get(i),
                    "numeric",
                    i > 0 && i < row.size() - 1))
        .toList();
  }

  private static String base64(String text) {
    return Base64.getEncoder().encodeToString(text.getBytes(UTF_8));
  }
}
