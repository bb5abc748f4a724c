package org.hushwatt.console.cli;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;

/** Rows of text in aligned columns. With no headings it suits a list of labels and values. */
public final class Columns {
  private final List<List<String>> rows = new ArrayList<>();
  private final BitSet rightAligned = new BitSet();
  private final boolean headed;

  public Columns(String... headings) {
    headed = headings.length > 0;
    if (headed) {
      rows.add(List.of(headings));
    }
  }

  /** Aligns these columns, counted from 0, to the right, as numbers should be. */
  public Columns right(int... columns) {
    for (int column : columns) {
      rightAligned.set(column);
    }
    return this;
  }

  /** Adds a row. Its cells may be painted. */
  public Columns row(Object... cells) {
    rows.add(Stream.of(cells).map(String::valueOf).toList());
    return this;
  }

  /** Prints the rows on standard output. */
  public void print(Terminal terminal) {
    lines(terminal).forEach(terminal.out()::println);
  }

  public List<String> lines(Terminal terminal) {
    int[] widths = new int[rows.stream().mapToInt(List::size).max().orElse(0)];
    for (List<String> row : rows) {
      for (int column = 0; column < row.size(); column++) {
        widths[column] = Math.max(widths[column], Style.width(row.get(column)));
      }
    }
    List<String> lines = new ArrayList<>();
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int column = 0; column < row.size(); column++) {
        String cell = row.get(column);
        String gap = " ".repeat(widths[column] - Style.width(cell));
        line.append(rightAligned.get(column) ? gap + cell : cell + gap).append("  ");
      }
      String text = line.toString().stripTrailing();
      lines.add(headed && lines.isEmpty() ? terminal.paint(Style.BOLD, text) : text);
    }
    return lines;
  }
}
