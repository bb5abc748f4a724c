package org.hushwatt.compiler.solar;

import java.util.List;

/** Transmits at full power for as long as there is energy. */
final class Greedy implements Baseline {
  @Override
  public String name() {
    return "greedy";
  }

  @Override
  public List<Setting> settings(Course course) {
    return List.of(
        new Setting("", () -> (step, joules) -> joules > 0 ? course.curve.maxWatts() : 0));
  }
}
