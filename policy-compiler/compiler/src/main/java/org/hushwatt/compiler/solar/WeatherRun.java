package org.hushwatt.compiler.solar;

import java.util.Arrays;
import java.util.function.Consumer;
import org.hushwatt.compiler.slots.SlotLoop;
import org.hushwatt.table.Schedule;
import org.hushwatt.table.UsualHarvest;
import org.hushwatt.weather.calendar.Year;

/** A node and the weather that it must get through: what every policy is run on. */
public final class WeatherRun {
  /** A decision is held from one reading of the battery to the next, 20 minutes on. */
  public static final int STEPS_A_READING = 2;

  public static final int READINGS_A_DAY = Year.STEPS_A_DAY / STEPS_A_READING;
  public static final int READINGS_A_YEAR = Year.DAYS * READINGS_A_DAY;
  public static final double READING_SECONDS = STEPS_A_READING * Year.STEP_SECONDS;

  private static final int HALVINGS = 16;

  public final SolarBattery battery;
  public final RateCurve curve;

  /** In watts, for each step of one or more years. */
  public final double[] harvest;

  public WeatherRun(SolarBattery battery, RateCurve curve, double[] harvest) {
    this.battery = battery;
    this.curve = curve;
    this.harvest = harvest;
  }

  /** Whether the store can fill or drain within a step, so that no decision can be held on it. */
  public boolean isQuick() {
    double peak = Arrays.stream(harvest).max().orElse(0);
    return battery.capacityJoules() < Year.STEP_SECONDS * Math.min(peak, curve.maxWatts())
        || battery.kept(READING_SECONDS) < 0.5;
  }

  /** The mean harvest beyond the idle draw, as far as the radio can use it. */
  public double surplusWatts() {
    double mean = Arrays.stream(harvest).average().orElse(0);
    return Math.max(0, Math.min(curve.maxWatts(), mean - battery.idleWatts()));
  }

  /** The mean harvest from each reading to the next. */
  public double[] harvestByReading() {
    double[] means = new double[harvest.length / STEPS_A_READING];
    for (int step = 0; step < harvest.length; step++) {
      means[step / STEPS_A_READING] += harvest[step] / STEPS_A_READING;
    }
    return means;
  }

  /** The mean harvest by month and hour. */
  public UsualHarvest usualHarvest() {
    double[] sums = new double[Schedule.MONTHS * Schedule.HOURS];
    int[] counts = new int[sums.length];
    for (int step = 0; step < harvest.length; step++) {
      int row =
          (Year.monthOf(step / Year.STEPS_A_DAY).getValue() - 1) * Schedule.HOURS
              + Schedule.hour(Year.epochMillis(step));
      sums[row] += harvest[step];
      counts[row]++;
    }
    Arrays.setAll(sums, row -> sums[row] / counts[row]);
    return new UsualHarvest(sums);
  }

  /** A node that never transmits. */
  public YearAccount silent() {
    return run((step, joules) -> 0);
  }

  /** A schedule that was made for this battery and curve. */
  public YearAccount run(Schedule schedule) {
    return run(new ScheduleController(schedule, battery.capacityJoules(), watts -> watts));
  }

  public YearAccount run(DrawController controller) {
    return run(controller, step -> {});
  }

  /** The same, showing each step to an observer. */
  public YearAccount run(DrawController controller, Consumer<SlotLoop.Step> observer) {
    YearAccount account = new YearAccount(battery, harvest.length, observer);
    boolean quick = isQuick();
    double watts = 0;
    for (int step = 0; step < harvest.length; step++) {
      if (quick) {
        settle(controller, step, account);
      } else {
        if (step % STEPS_A_READING == 0) {
          controller.read(
              step,
              account.joules(),
              (battery.idleWatts() + watts + battery.leakRate() * account.joules())
                  * READING_SECONDS);
          watts = draw(controller, step, account.joules());
        }
        account.book(harvest[step], watts, curve.rate(watts));
      }
      controller.observe(step, harvest[step]);
    }
    return account;
  }

  /** A quick store is read every slot, and settles at the level whose draw leaves it there. */
  private void settle(DrawController controller, int step, YearAccount account) {
    double spare = account.spareWatts(harvest[step]);
    double span = battery.span(Year.STEP_SECONDS);
    double low = 0;
    double high = battery.capacityJoules();
    for (int halving = 0; halving < HALVINGS; halving++) {
      double middle = (low + high) / 2;
      if ((spare - draw(controller, step, middle)) * span > middle) {
        low = middle;
      } else {
        high = middle;
      }
    }
    // Where the controller jumps, as greedy does at empty, it takes turns at the two draws.
    double less = low == 0 ? 0 : draw(controller, step, low);
    double more = draw(controller, step, high);
    double watts = Math.min(spare, Math.max(less, Math.min(more, spare - low / span)));
    double part = more > less ? (watts - less) / (more - less) : 0;
    account.book(harvest[step], watts, (1 - part) * curve.rate(less) + part * curve.rate(more));
  }

  private double draw(DrawController controller, int step, double joules) {
    return Math.max(0, Math.min(curve.maxWatts(), controller.watts(step, joules)));
  }
}
