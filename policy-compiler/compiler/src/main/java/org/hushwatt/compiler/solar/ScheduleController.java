package org.hushwatt.compiler.solar;

import java.util.function.DoubleUnaryOperator;
import org.hushwatt.table.DarknessEstimate;
import org.hushwatt.table.Schedule;
import org.hushwatt.weather.calendar.Year;
import org.jspecify.annotations.Nullable;

/** Follows a schedule through one run, inferring its context as the node does. */
public final class ScheduleController implements DrawController {
  private final Schedule schedule;
  private final double capacityJoules;
  private final DoubleUnaryOperator trueWatts;
  private final @Nullable DarknessEstimate darkness;

  /**
   * @param capacityJoules of the battery that the schedule was made for
   * @param trueWatts turns the schedule's draw into what the radio then draws
   */
  public ScheduleController(
      Schedule schedule, double capacityJoules, DoubleUnaryOperator trueWatts) {
    this.schedule = schedule;
    this.capacityJoules = capacityJoules;
    this.trueWatts = trueWatts;
    darkness =
        schedule
            .usualHarvest()
            .map(usual -> new DarknessEstimate(usual, capacityJoules))
            .orElse(null);
  }

  @Override
  public void read(int step, double batteryJoules, double drawnJoules) {
    if (darkness != null && batteryJoules > 0) {
      darkness.read(Year.epochMillis(step), batteryJoules, drawnJoules);
    }
  }

  @Override
  public double watts(int step, double batteryJoules) {
    return trueWatts.applyAsDouble(
        schedule.watts(
            batteryJoules / capacityJoules,
            Year.epochMillis(step),
            darkness == null ? 0 : darkness.darkness()));
  }
}
