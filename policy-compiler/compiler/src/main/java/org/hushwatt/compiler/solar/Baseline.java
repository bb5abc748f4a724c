package org.hushwatt.compiler.solar;

import java.util.List;
import java.util.function.Supplier;

/** A rival of the table. To add one, implement this and list it in {@link YearStudy}. */
interface Baseline {
  /** One choice of a baseline's parameters, in words, and a fresh controller that has them. */
  record Setting(String words, Supplier<Controller> controller) {}

  String name();

  /** The settings to try on the weather that the table was fitted to; the best one competes. */
  List<Setting> settings(Course course);
}
