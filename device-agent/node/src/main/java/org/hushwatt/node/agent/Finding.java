package org.hushwatt.node.agent;

import java.util.Locale;

/** What {@code check} found of one part: what it saw, or what is wrong and what to do. */
record Finding(String part, Verdict verdict, String detail) {
  enum Verdict {
    OK,
    /** The node will run, but perhaps not as its owner hopes. */
    WARN,
    FAIL;

    String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  static Finding ok(String part, String detail) {
    return new Finding(part, Verdict.OK, detail);
  }

  static Finding warn(String part, String detail) {
    return new Finding(part, Verdict.WARN, detail);
  }

  static Finding fail(String part, String detail) {
    return new Finding(part, Verdict.FAIL, detail);
  }

  String line() {
    String mark = verdict == Verdict.FAIL ? "FAIL" : verdict.word();
    return "%-4s  %-7s %s".formatted(mark, part, detail.replaceAll("\\p{Cc}+", " "));
  }
}
