package org.hushwatt.compiler.solar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import org.hushwatt.compiler.solar.RateCurve.Rung;
import org.hushwatt.weather.calendar.Year;
import org.junit.jupiter.api.Test;

class WeatherBoundTest {
  private static final int MOST = 4;

  /**
   * Straight between whole watts, so that with whole harvests a search over whole draws is exact.
   */
  private static final RateCurve CURVE =
      new RateCurve(
          IntStream.rangeClosed(0, MOST)
              .mapToObj(
                  watts ->
                      watts == 0 ? Rung.SILENCE : new Rung(1.0 / watts, watts, Math.sqrt(watts)))
              .toList());

  @Test
  void agreesWithASearchOverEveryDrawAndBoundsANodeThatIsDownMore() {
    Random random = new Random(3);
    for (int trial = 0; trial < 200; trial++) {
      int capacity = 2 * (1 + random.nextInt(20));
      int idle = random.nextInt(3);
      int brightest = 1 + random.nextInt(14);
      double[] harvest =
          IntStream.range(0, Year.STEPS_A_DAY)
              .mapToDouble(step -> step % 24 < 12 ? random.nextInt(brightest) : 0)
              .toArray();
      WeatherRun weatherRun =
          new WeatherRun(
              new SolarBattery((double) capacity * Year.STEP_SECONDS, idle, 0), CURVE, harvest);

      YearAccount bound = WeatherBound.run(weatherRun, 0);

      assertThat(bound.rate()).isCloseTo(search(harvest, capacity, idle), within(1e-6));
      assertThat(bound.downtime())
          .isCloseTo(weatherRun.run((step, joules) -> 0).downtime(), within(1e-9));
      for (double watts : new double[] {0.3, 1, MOST}) {
        YearAccount steady = weatherRun.run((step, joules) -> watts);
        YearAccount asDown = WeatherBound.run(weatherRun, steady.downtime());
        assertThat(asDown.rate()).isGreaterThanOrEqualTo(steady.rate() - 1e-6);
        assertThat(asDown.downtime()).isLessThanOrEqualTo(steady.downtime() + 1e-6);
      }
    }
  }

  /** Backward induction in which any unserved energy outweighs all rate. */
  private static double search(double[] harvest, int capacity, int idle) {
    double penalty = 1e4;
    double[] value = new double[capacity + 1];
    for (int step = harvest.length - 1; step >= 0; step--) {
      double[] after = value.clone();
      for (int stored = 0; stored <= capacity; stored++) {
        int spare = stored + (int) harvest[step] - idle;
        value[stored] = spare < 0 ? penalty * spare + after[0] : Double.NEGATIVE_INFINITY;
        for (int draw = 0; draw <= Math.min(MOST, spare); draw++) {
          value[stored] =
              Math.max(value[stored], Math.sqrt(draw) + after[Math.min(capacity, spare - draw)]);
        }
      }
    }
    return (value[capacity / 2] - penalty * Math.floor(value[capacity / 2] / penalty))
        / harvest.length;
  }
}
