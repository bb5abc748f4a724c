package org.hushwatt.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.hushwatt.compiler.Scenario;
import org.hushwatt.study.simulate.Score;
import org.hushwatt.table.Decider;
import org.hushwatt.table.Table;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The tables and figures are those that the release at 563a723 gave for these scenarios. */
class ReleasedResultsTest {
  private static final int SLOTS = 3000;
  private static final long MARCH_2026 = 1_772_323_200_000L;

  @ParameterizedTest(name = "{0}")
  @CsvFileSource(resources = "/released-results/decisions.csv", numLinesToSkip = 1)
  void aReleasedTableDecidesAsItDid(String name, double spend, double powers, double codeRates)
      throws Exception {
    double[] sums = decisions(Table.read(Files.readAllBytes(file(name + ".hwt"))));

    assertThat(sums[0]).isPositive().isCloseTo(spend, withinPercentage(1e-8));
    assertThat(sums[1]).isCloseTo(powers, withinPercentage(1e-8));
    assertThat(sums[2]).isCloseTo(codeRates, withinPercentage(1e-8));
  }

  @ParameterizedTest
  @ValueSource(strings = {"dark-days", "context"})
  void slotsWithNothingToSendChangeNoPriceWhereGainsOfZeroDo(String name) throws Exception {
    Table table = Table.read(Files.readAllBytes(file(name + ".hwt")));
    Decider idle = table.newDecider();
    Decider faded = table.newDecider();
    double[] zeros = new double[2];
    for (int slot = 0; slot < SLOTS; slot++) {
      long time = MARCH_2026 + 1000L * slot;
      double battery = (0.5 + 0.1 * (slot % 5)) * table.capacity();
      idle.idle(battery, time);
      faded.decide(battery, time, zeros, zeros, new double[2]);
    }

    assertThat(idle.memory().drift()).isOne();
    assertThat(faded.memory().drift()).isGreaterThan(1.2);
  }

  @Tag("slow")
  @ParameterizedTest(name = "{0}")
  @CsvFileSource(resources = "/released-results/rates.csv", numLinesToSkip = 1)
  void aScenarioGivesTheReleasedRates(
      String name, double promised, double simulated, double greedy, double lyapunov)
      throws Exception {
    // A schedule is fitted by 400 gradient steps, and is held to about a part in ten thousand.
    double tolerance = name.equals("solar") ? 1e-3 : 1e-6;
    assertThat(rates(name))
        .containsExactly(new double[] {promised, simulated, greedy, lyapunov}, within(tolerance));
  }

  static double[] rates(String name) throws Exception {
    Study study = Study.of(Scenario.load(file(name + ".toml")), Study.Request.USUAL, part -> {});
    return new double[] {
      study.compilation().secrecyRate(),
      study.main().score(Score.TABLE).secrecyRate(),
      study.main().score("greedy").secrecyRate(),
      study.main().score("lyapunov").secrecyRate()
    };
  }

  /** Sums of spends, powers and code rates, each with a random weight so that none can cancel. */
  static double[] decisions(Table table) {
    Random random = new Random(1);
    Decider decider = table.newDecider();
    double[] receiver = new double[table.regime().subcarriers()];
    double[] eavesdropper = receiver.clone();
    double[] powers = receiver.clone();
    double[] sums = new double[3];
    double battery = table.capacity() / 2;
    for (int slot = 0; slot < SLOTS; slot++) {
      Arrays.setAll(receiver, i -> -10 * StrictMath.log(random.nextDouble()));
      Arrays.setAll(eavesdropper, i -> -3 * StrictMath.log(random.nextDouble()));
      double spend =
          decider.decide(battery, MARCH_2026 + 600_000L * slot, receiver, eavesdropper, powers);
      sums[0] += random.nextDouble() * spend;
      for (int i = 0; i < powers.length; i++) {
        sums[1] += random.nextDouble() * powers[i];
        sums[2] += random.nextDouble() * decider.codeRate(i, receiver[i], powers[i]);
      }
      battery += table.capacity() * (0.2 * random.nextDouble() - 0.08) - spend;
      battery = Math.max(0, Math.min(table.capacity(), battery));
    }
    return sums;
  }

  private static Path file(String name) throws Exception {
    return Path.of(ReleasedResultsTest.class.getResource("/released-results/" + name).toURI());
  }
}
