package org.hushwatt.study.year;

import java.util.List;
import java.util.function.Supplier;
import org.hushwatt.compiler.solar.run.DrawController;
import org.hushwatt.compiler.solar.run.WeatherRun;

/** A rival of the table. To add one, implement this and list it in {@link YearStudy}. */
interface YearBaseline {
  /** One choice of a baseline's parameters, in words, and a fresh controller that has them. */
  record Setting(String words, Supplier<DrawController> controller) {}

  String name();

  /** The settings to try on the weather that the table was fitted to; the best one competes. */
  List<Setting> settings(WeatherRun course);
}
