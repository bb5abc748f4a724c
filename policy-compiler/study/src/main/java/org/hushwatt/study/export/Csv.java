package org.hushwatt.study.export;

import java.util.List;
import java.util.stream.Collectors;
import org.hushwatt.files.Decimal;

/** Writes rows as RFC 4180 text, in which no cell can be taken by a spreadsheet for a formula. */
public final class Csv {
  private static final int DIGITS = 10;

  private Csv() {}

  /** A cell is a number or a text. A number that is not finite leaves its cell empty. */
  public static String of(List<String> headings, List<? extends List<?>> rows) {
    StringBuilder text = new StringBuilder(line(headings));
    rows.forEach(row -> text.append(line(row)));
    return text.toString();
  }

  private static String line(List<?> cells) {
    return cells.stream().map(Csv::cell).collect(Collectors.joining(",", "", "\n"));
  }

  private static String cell(Object value) {
    if (value instanceof Number number) {
      double plain = number.doubleValue();
      return Double.isFinite(plain) ? Decimal.format(plain, DIGITS) : "";
    }
    String text = value.toString().replaceAll("\\p{Cc}", " ");
    if (text.matches("(?s)\\s*[-+=@].*")) {
      text = "'" + text;
    }
    return text.matches("(?s).*[,;\"].*") ? '"' + text.replace("\"", "\"\"") + '"' : text;
  }
}
