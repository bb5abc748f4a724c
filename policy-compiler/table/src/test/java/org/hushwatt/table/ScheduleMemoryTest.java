package org.hushwatt.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.sun.management.ThreadMXBean;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * One sub-carrier and no eavesdropper, so that a price p draws 1 / (p ln 2) - 1 / g watts at a gain
 * g. The table is for g = 1. It asks for 2 W on a usual day, whose harvest is 3 W, and 1 W on a
 * dark one.
 */
class ScheduleMemoryTest {
  private static final Units UNITS = new Units(1, 400_000, 0.5, 8, 1, 1, 0, 0, 0);
  private static final long START = Instant.parse("2031-07-16T00:00:00Z").toEpochMilli();
  private static final int HOUR = 3600;

  private static final Schedule PLAIN =
      Schedule.of(
          Tariff.of(new double[] {1, 2}, new double[] {0.5 / Math.log(2), 1 / Math.log(8)}),
          new double[] {0.1, 1},
          filled(2 * Schedule.ROWS, 2));
  private static final Schedule CONTEXT =
      PLAIN.withDarkDays(new UsualHarvest(filled(288, 3)), filled(2 * 288, 1));

  /** A node whose battery follows its decisions. */
  private static final class Site {
    final Decider decider;
    final SplittableRandom random = new SplittableRandom(1);
    final double[] gain = {1};
    final double[] none = {0};
    final double[] powers = {0};
    long millis = START;
    double battery = 200_000;
    double noise;
    int stride = 1;

    Site(Policy policy) {
      decider = table(policy).newDecider();
    }

    /** Returns the radio's mean draw. */
    double run(int seconds, double harvestWatts) {
      double drawn = 0;
      for (int second = 0; second < seconds; second += stride) {
        double reading = battery + noise * (2 * random.nextDouble() - 1);
        double spend = decider.decide(reading, millis, gain, none, powers);
        drawn += spend * stride;
        battery = Math.min(400_000, battery + (harvestWatts - 0.5 - spend) * stride);
        millis += 1000L * stride;
      }
      return drawn / seconds;
    }

    double[] saved() {
      double[] state = new double[decider.memory().size()];
      decider.memory().save(state);
      return state;
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 0", "1, 8000", "30, 0"})
  void theDrawFollowsTheDayWhateverTheGaugeNoiseAndThePaceOfDecisions(int stride, double noise) {
    Site site = new Site(CONTEXT);
    site.stride = stride;
    site.noise = noise;

    assertThat(site.run(4 * HOUR, 3)).isCloseTo(2, within(0.01));
    site.run(5 * HOUR, 1.05);
    assertThat(site.run(6 * HOUR, 1.05)).isCloseTo(1.5, within(0.05));
    site.run(5 * HOUR, 0);
    assertThat(site.run(HOUR, 0)).isCloseTo(1, within(0.05));
    site.run(2 * HOUR, 3);
    assertThat(site.run(HOUR, 3)).isCloseTo(2, within(0.01));
  }

  @Test
  void aFullBatteryThatHidesTheHarvestIsNoDarkDay() {
    Site site = new Site(PLAIN.withDarkDays(new UsualHarvest(filled(288, 30)), filled(576, 1)));
    site.battery = 400_000;

    assertThat(site.run(6 * HOUR, 30)).isCloseTo(2, within(0.01));
  }

  @Test
  void skippedSlotsAreNotTakenToHaveSpent() {
    Site site = new Site(CONTEXT);
    for (int minute = 0; minute < 600; minute++) {
      site.run(1, 0);
      site.decider.memory().skip();
      site.millis += 59_000;
      site.battery -= 59 * 0.5;
    }

    assertThat(site.run(60, 0)).isCloseTo(1, within(0.05));
  }

  @Test
  void aLongGapOrAnUnsetClockStartsAUsualDay() {
    Site dark = new Site(CONTEXT);
    dark.run(6 * HOUR, 0);
    Site later = new Site(CONTEXT);
    later.decider.memory().restore(dark.saved());
    later.millis = dark.millis + 40L * 24 * HOUR * 1000;
    later.battery = 60_000;

    assertThat(later.run(HOUR, 3)).isCloseTo(2, within(0.01));
    assertThat(dark.run(60, 0)).isLessThan(1.1);
    assertThat(dark.decider.decide(1e5, Decider.NO_CLOCK, dark.gain, dark.none, dark.powers))
        .isCloseTo(2, within(0.01));
    assertThat(later.decider.memory().restore(dark.saved())).isTrue();
    assertThat(dark.run(HOUR, 3)).isCloseTo(2, within(0.01));
  }

  @ParameterizedTest
  @CsvSource({"0.25, 2", "1, 1", "4, 1.333"})
  void learntPricesDrawWhatTheScheduleAsksFor(double gain, double drift) {
    Site site = new Site(PLAIN.learning());
    site.gain[0] = gain;
    site.run(HOUR, 2.5);

    assertThat(site.run(HOUR, 2.5)).isCloseTo(2, withinPercentage(0.5));
    assertThat(site.decider.memory().drift()).isCloseTo(drift, withinPercentage(1));
    site.decider.memory().reset();
    assertThat(site.run(1, 2.5)).isCloseTo(Math.max(0, 3 - 1 / gain), within(1e-3));
  }

  @Test
  void learntPricesStayWithinAFactorOf30AndOutOfTheReserve() {
    Site site = new Site(PLAIN.learning());
    site.gain[0] = 1 / 89.5;
    site.run(6 * HOUR, 2.5);

    assertThat(site.run(1, 0)).isCloseTo(90 - 89.5, within(1e-3));
    site.gain[0] = 1;
    site.battery = 40_003;
    assertThat(site.run(1, 0)).isCloseTo(3, within(0.01));
    assertThat(site.run(1, 0)).isZero();
  }

  @Test
  void aRestoredRuleGoesOnExactlyAndBadNumbersChangeNothing() {
    Site first = new Site(CONTEXT.learning());
    first.gain[0] = 2;
    first.run(2 * HOUR + 100, 1);
    double[] state = first.saved();
    Site second = new Site(CONTEXT.learning());
    second.gain[0] = 2;
    second.millis = first.millis;
    second.battery = first.battery;
    PolicyMemory memory = second.decider.memory();

    assertThat(memory.restore(state)).isTrue();
    assertThat(memory.restore(Arrays.copyOf(state, state.length - 1))).isFalse();
    for (int i = 0; i < state.length; i++) {
      for (double bad : new double[] {Double.NaN, 1e300, Double.NEGATIVE_INFINITY}) {
        double[] spoilt = new double[state.length];
        spoilt[i] = bad;
        assertThat(memory.restore(spoilt)).isFalse();
      }
    }
    assertThat(second.run(HOUR, 1)).isEqualTo(first.run(HOUR, 1));
    assertThat(second.saved()).isEqualTo(first.saved());
  }

  @Test
  void rememberingAllocatesNothing() {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    Site site = new Site(CONTEXT.learning());
    double[] state = site.saved();
    long least = Long.MAX_VALUE;
    for (int round = 0; round < 5; round++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      site.run(HOUR, 1);
      site.decider.memory().save(state);
      site.decider.memory().restore(state);
      least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
    }

    assertThat(least).isZero();
  }

  @ParameterizedTest
  @CsvSource({"dark-days-v2.hwt, true, false", "learnt-tariff-v2.hwt, false, true"})
  void theGoldenTablesOpenAndAreWrittenByteForByte(String name, boolean context, boolean learn)
      throws Exception {
    byte[] written = table(context ? CONTEXT : PLAIN.learning()).bytes();
    try (InputStream in = ScheduleMemoryTest.class.getResourceAsStream("/golden/" + name)) {
      byte[] golden = in.readAllBytes();
      Policy read = Table.read(golden).policy();

      assertThat(written).isEqualTo(golden);
      assertThat(golden[4]).isEqualTo((byte) 2);
      assertThat(read.schedule().orElseThrow().watts(0.5, START, 1))
          .isCloseTo(context ? 1 : 2, within(1e-3));
      assertThat(read.describe().values())
          .containsEntry("context", context)
          .containsEntry("learn", learn);
    }
  }

  private static Table table(Policy policy) {
    Regime regime = new Regime(1, Csi.FULL, Coding.VARIABLE, Split.OPTIMAL);
    return Table.of(new RateModel(regime, true, List.of(), List.of()), UNITS, policy, 1.5);
  }

  private static double[] filled(int count, double value) {
    double[] values = new double[count];
    Arrays.fill(values, value);
    return values;
  }
}
