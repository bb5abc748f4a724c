package org.hushwatt.console.demo;

import java.util.ArrayList;
import java.util.List;
import org.hushwatt.console.cli.Columns;
import org.hushwatt.console.cli.Style;
import org.hushwatt.console.cli.Terminal;

/** The demo's layout: numbered steps with indented text, 80 columns wide, each line at once. */
record DemoLayout(Terminal terminal, boolean muted) {
  private static final String INDENT = "   ";
  private static final int WIDTH = 79 - INDENT.length();

  void heading(String mark, String title) {
    line("");
    line(paint(Style.ACCENT, mark) + "  " + paint(Style.BOLD, title));
  }

  void text(String sentences) {
    wrap(sentences).forEach(this::row);
  }

  void aside(String sentences) {
    wrap(sentences).forEach(line -> row(paint(Style.DIM, line)));
  }

  void verdict(Style style, String verdict, String detail) {
    row(paint(style, verdict) + ": " + detail);
  }

  void table(Columns columns) {
    columns.lines(terminal).forEach(this::row);
  }

  void row(String text) {
    line(INDENT + text);
  }

  void line(String text) {
    if (!muted) {
      terminal.out().println(text.stripTrailing());
      terminal.out().flush();
    }
  }

  String paint(Style style, String text) {
    return terminal.paint(style, text);
  }

  private static List<String> wrap(String text) {
    List<String> lines = new ArrayList<>();
    String rest = text;
    while (rest.length() > WIDTH && rest.lastIndexOf(' ', WIDTH) > 0) {
      int end = rest.lastIndexOf(' ', WIDTH);
      lines.add(rest.substring(0, end));
      rest = rest.substring(end + 1);
    }
    lines.add(rest);
    return lines;
  }
}
