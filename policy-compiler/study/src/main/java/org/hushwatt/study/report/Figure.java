package org.hushwatt.study.report;

import java.util.Map;

/** A chart with its words and its data. */
sealed interface Figure permits Plot, BarChart {
  /** Its name as a file, and as an anchor on the page. */
  String id();

  String title();

  String caption();

  String csv();

  /** Whether it takes the page's whole width. */
  default boolean isWide() {
    return false;
  }

  /** What draw.js needs, as maps, lists, numbers and text. */
  Map<String, Object> drawing();
}
