package org.hushwatt.console.cli;

/** How text stands out on a terminal. */
public enum Style {
  BOLD(1),
  DIM(2),
  BAD(31),
  GOOD(32),
  WARNING(33),
  ACCENT(36);

  private final int code;

  Style(int code) {
    this.code = code;
  }

  String apply(String text) {
    return "\033[" + code + "m" + text + "\033[0m";
  }

  /** The columns that the text takes, its styles aside. */
  static int width(String text) {
    String plain = text.indexOf('\033') < 0 ? text : text.replaceAll("\033\\[\\d+m", "");
    return plain.codePointCount(0, plain.length());
  }
}
