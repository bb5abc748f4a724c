package org.hushwatt.node.agent;

import java.util.Locale;

/** What {@code check} found of one part: what it saw, or what is wrong and what to do. */
record CheckResult(String part, Verdict verdict, String detail) {
  enum Verdict {
    OK,
    /** The node will run, but perhaps not as its owner hopes. */
    WARN,
    FAIL;

    String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  static CheckResult ok(String part, String detail) {
    return new CheckResult(part, Verdict.OK, detail);
  }

  static CheckResult warn(String part, String detail) {
    return new CheckResult(part, Verdict.WARN, detail);
  }

  static CheckResult fail(String part, String detail) {
    return new CheckResult(part, Verdict.FAIL, detail);
  }

  String line() {
    String mark = verdict == Verdict.FAIL ? "FAIL" : verdict.word();
    return "%-4s  %-7s %s".formatted(mark, part, detail.replaceAll("\\p{Cc}+", " "));
  }
}
