package org.hushwatt.compiler.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hushwatt.compiler.Compiler;
import org.hushwatt.compiler.Scenario;
import org.hushwatt.compiler.channel.LinkGains;
import org.hushwatt.table.Decider;
import org.hushwatt.table.Table;
import org.hushwatt.testing.Needs;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LearningTest {
  private static final int SLOTS = 100_000;
  private static final Scenario PLANNED = Scenario.paperDefaults().without("channel.levels");
  private static final Table LEARNING =
      Compiler.compile(PLANNED.with("policy.learn", true)).table();

  private static final Scenario WITH_RESERVE =
      PLANNED
          .with("node.slot", "1 s")
          .with("node.idle_power", "1 mW")
          .with("battery.capacity", "122 mJ")
          .with("battery.reserve", "18 mJ")
          .with("harvest.quantum", "4 mJ")
          .with("radio.max_power", "10 mW")
          .with("radio.efficiency", "25%")
          .with("channel.reference_power", "1 mW")
          .with("radio.csi", "partial")
          .with("radio.coding", "constant");

  @ParameterizedTest
  @CsvSource({
    "0, 1, 0.995",
    "-6, 1, 0.99",
    "6, 1, 0.99",
    "0, 0.5, 0.99",
    "0, 2, 0.99",
    "-6, 0.5, 0.99",
    "-6, 2, 0.99",
    "6, 0.5, 0.99",
    "6, 2, 0.99",
    "-12, 1, 0.98"
  })
  void aLearningTableEarnsWhatTheRightOneDoes(int decibels, double harvest, double share) {
    Scenario site =
        PLANNED.with("channel.receiver.mean", decibels + " dB").with("harvest.mean", harvest);

    double learnt = PlainRun.of(site, LEARNING, SLOTS).rate();

    assertThat(learnt)
        .isGreaterThan(share * PlainRun.of(site, Compiler.compile(site).table(), SLOTS).rate());
  }

  @ParameterizedTest
  @CsvSource({"-3, 0", "6, 0", "6, 0.8"})
  @Tag("slow")
  void withANoisyGaugeAnIdleDrawAndRatesThatAreNotConcaveTheReserveIsKept(
      int decibels, double noise) {
    Scenario site = WITH_RESERVE.with("channel.receiver.mean", decibels + " dB");
    PlainRun right = PlainRun.of(site, Compiler.compile(site).table(), SLOTS / 2, noise);

    PlainRun learnt =
        PlainRun.of(
            site,
            Compiler.compile(WITH_RESERVE.with("policy.learn", true)).table(),
            SLOTS / 2,
            noise);

    assertThat(learnt.rate()).isGreaterThan(0.985 * right.rate());
    assertThat(learnt.lowestAfterSpending()).isGreaterThanOrEqualTo(4.5);
    assertThat(learnt.downtime()).isLessThan(right.downtime() + 0.001);
  }

  @ParameterizedTest
  @CsvSource({"1, 0.5", "2, 1", "4, 2"})
  void learningLosesLittleInAStoreThatMostHarvestsFill(int capacity, double harvest) {
    Scenario tiny = PLANNED.with("battery.capacity", capacity).with("harvest.mean", harvest);

    double learnt =
        PlainRun.of(tiny, Compiler.compile(tiny.with("policy.learn", true)).table(), SLOTS).rate();

    assertThat(learnt)
        .isGreaterThan(0.995 * PlainRun.of(tiny, Compiler.compile(tiny).table(), SLOTS).rate());
  }

  @Test
  void learntPricesStayWithinAFactorOfThirty() {
    Decider decider =
        PlainRun.of(PLANNED.with("channel.receiver.mean", "-40 dB"), LEARNING, SLOTS / 5).decider();

    assertThat(decider.memory().drift()).isCloseTo(30, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource({"1, 0, 0.76", "0, 1, 5.0"})
  @Tag("slow")
  void aTableFittedToHalfOfACaptureLearnsTheOther(
      int fittedHalf, int runHalf, double least, @TempDir Path folder) throws IOException {
    Scenario measured = Scenario.load(Needs.shared("reference/measured-channel.toml"));
    double[][] packets = ((LinkGains.Captured) measured.problem().channel().receiver()).packets();
    List<Scenario> halves = new ArrayList<>();
    for (int half = 0; half < 2; half++) {
      List<String> lines =
          new ArrayList<>(
              List.of(
                  IntStream.rangeClosed(1, 52)
                      .mapToObj(i -> "gain_" + i)
                      .collect(Collectors.joining(","))));
      Arrays.stream(packets, half * 797, (half + 1) * 797)
          .map(gains -> Arrays.toString(gains).replaceAll("[\\[\\] ]", ""))
          .forEach(lines::add);
      halves.add(
          measured
              .without("channel.receiver.mean")
              .with(
                  "channel.receiver.file",
                  Files.write(folder.resolve(half + ".csv"), lines).toString()));
    }

    Table table =
        Compiler.compile(
                halves.get(fittedHalf).with("policy.context", true).with("policy.learn", true))
            .table();

    assertThat(PlainRun.of(halves.get(runHalf), table, 30 * 797).rate()).isGreaterThan(least);
  }
}
