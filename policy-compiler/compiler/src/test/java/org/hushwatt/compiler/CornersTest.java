package org.hushwatt.compiler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assertions.assertAll;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.hushwatt.files.InputException;
import org.hushwatt.table.Decider;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Scenarios at the edges of what the compiler takes. */
class CornersTest {
  private static final Scenario PAPER = Scenario.paperDefaults();

  private static void assertProven(Compilation result) {
    assertThat(result.method()).isEqualTo("exact");
    assertThat(result.secrecyRate()).isBetween(result.rateLow(), result.rateHigh());
    assertThat(result.rateHigh() - result.rateLow())
        .as("the gap at " + result.secrecyRate())
        .isLessThanOrEqualTo(1e-7 * result.secrecyRate() + 1e-11);
  }

  @Property(tries = 150, seed = "6", shrinking = ShrinkingMode.OFF)
  @net.jqwik.api.Tag("slow")
  void anyGainShapeAndHarvestIsSolvedToAProof(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int decibels = random.nextInt(-60, 81);
    int max = random.nextInt(1, 12);
    String csi = List.of("full", "partial", "statistical").get(random.nextInt(3));
    Scenario scenario =
        PAPER
            .with(
                "battery.capacity",
                random.nextInt(4) == 0 ? random.nextInt(100, 900) : random.nextInt(1, 60))
            .with("harvest.model", random.nextBoolean() ? "bernoulli" : "truncated-geometric")
            .with("harvest.max", max)
            .with(
                "harvest.mean",
                random.nextInt(4) == 0 ? max : max * Math.pow(random.nextDouble(), 2))
            .with("radio.csi", csi)
            .with(
                "radio.coding",
                csi.equals("statistical") || random.nextBoolean() ? "constant" : "variable")
            .with("radio.subcarriers", random.nextInt(1, 3))
            .with("radio.split", List.of("optimal", "whole", "uniform").get(random.nextInt(3)))
            .with("radio.max_spend", random.nextInt(1, 40))
            .with("channel.levels", random.nextInt(1, 8))
            .with("channel.receiver.mean", decibels + " dB")
            .with("channel.receiver.m", 0.5 * Math.pow(200, Math.pow(random.nextDouble(), 2)))
            .with(
                "channel.eavesdropper.mean",
                (random.nextInt(5) == 0
                        ? random.nextInt(-60, 81)
                        : decibels + random.nextInt(-8, 5))
                    + " dB")
            .with("channel.eavesdropper.m", 0.5 * Math.pow(200, Math.pow(random.nextDouble(), 2)));

    Compilation result = Compiler.compile(scenario);

    assertAll(scenario.problem().settings().values().toString(), () -> assertProven(result));
  }

  @Test
  void aBatteryOfOneSpendsItsQuantumWheneverThatPays() {
    Scenario fixed =
        discrete(PAPER, 3, 1)
            .with("battery.capacity", 1)
            .with("harvest.model", "bernoulli")
            .with("harvest.max", 1)
            .with("harvest.mean", 0.25);

    assertThat(Compiler.compile(fixed).secrecyRate()).isCloseTo(0.25, within(1e-12));
  }

  @Test
  void noHarvestGivesNoRateAndSaysWhy() {
    Compilation result = Compiler.compile(PAPER.with("harvest.mean", 0));

    assertProven(result);
    assertThat(result.secrecyRate()).isZero();
    assertThat(result.notes()).singleElement().asString().contains("nothing is harvested");
  }

  @ParameterizedTest
  @CsvSource({"full, variable", "partial, variable", "partial, constant", "statistical, constant"})
  void anEavesdropperThatIsNeverWeakerLeavesTheNodeSilent(String csi, String coding) {
    for (double eavesdropper : new double[] {0.1, 0.7}) {
      Compilation result =
          Compiler.compile(
              discrete(PAPER, 0.1, eavesdropper)
                  .with("radio.csi", csi)
                  .with("radio.coding", coding));

      assertThat(result.rateHigh()).isZero();
      assertThat(result.notes()).singleElement().asString().contains("rate is 0", "eavesdropper");
      assertThat(
              result
                  .table()
                  .newDecider()
                  .decide(
                      30,
                      Decider.NO_CLOCK,
                      new double[] {0.1},
                      new double[] {eavesdropper},
                      new double[1]))
          .isZero();
    }
  }

  @Test
  void atTheWeakestGainsAllEnergyGoesToTheBestLevel() {
    Scenario weak = discrete(PAPER, 3e-6, 1e-6).with("battery.capacity", 300);

    assertThat(Compiler.compile(weak).secrecyRate())
        .isCloseTo(2e-6 / Math.log(2), withinPercentage(0.001));
  }

  @Test
  void atTheStrongestGainsOneQuantumEarnsTheRatioOfTheGains() {
    Scenario strong =
        discrete(PAPER, 1e8, 2.5e7)
            .without("harvest")
            .with("harvest.model", "deterministic")
            .with("harvest.mean", 2);

    assertThat(Compiler.compile(strong).secrecyRate()).isCloseTo(2, within(1e-7));
  }

  @Test
  void aBatteryOfTenThousandIsSolvedAndEarnsALittleMore() {
    Compilation result =
        Compiler.compile(PAPER.with("battery.capacity", 10_000).with("radio.max_spend", 20));

    assertProven(result);
    assertThat(result.secrecyRate()).isBetween(0.5272672250, 0.528);
  }

  @Test
  @Tag("slow")
  void fourThousandSubcarriersThatAllDifferAreSolvedExactly() {
    Scenario wide =
        PAPER
            .with("radio.subcarriers", 4096)
            .with("radio.split", "whole")
            .with("channel.levels", 6);
    List<Double> means = IntStream.range(0, 4096).mapToObj(i -> 1 + 1e-11 * i).toList();

    Compilation result = Compiler.compile(wide.with("channel.receiver.mean", means));

    assertProven(result);
    assertThat(result.secrecyRate()).isCloseTo(Compiler.compile(wide).secrecyRate(), within(1e-6));
  }

  @Test
  void workThatWouldNotFinishIsRefusedNamingTheKey() {
    assertThatThrownBy(
            () ->
                Compiler.compile(
                    PAPER
                        .with("battery.capacity", 100_000)
                        .with("radio.csi", "partial")
                        .with("radio.coding", "constant")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("radio.max_spend");
    assertThatThrownBy(
            () ->
                Compiler.compile(
                    PAPER
                        .with("battery.capacity", 10_000)
                        .with("radio.subcarriers", 2)
                        .with("channel.levels", 30)
                        .with("radio.csi", "partial")
                        .with("radio.coding", "constant")))
        .hasMessageContaining("radio.max_spend");
    List<Double> means = IntStream.range(0, 500).mapToObj(i -> 1.0 + i).toList();
    assertThatThrownBy(
            () ->
                Compiler.compile(
                    PAPER
                        .with("radio.subcarriers", 500)
                        .with("channel.receiver.mean", means)
                        .with("channel.levels", 1000)))
        .hasMessageContaining("channel.levels");
  }

  @ParameterizedTest
  @CsvSource({
    "full, variable, 1024",
    "partial, variable, 4096",
    "partial, constant, 4096",
    "statistical, constant, 4096"
  })
  void aTableStaysSmallWhateverTheNumberOfAlikeSubcarriers(String csi, String coding, int limit) {
    Scenario one =
        PAPER.with("radio.csi", csi).with("radio.coding", coding).with("radio.split", "whole");
    int bytes = Compiler.compile(one).table().bytes().length;

    assertThat(bytes).isLessThanOrEqualTo(limit);
    assertThat(Compiler.compile(one.with("radio.subcarriers", 1024)).table().bytes())
        .hasSize(bytes);
  }

  private static Scenario discrete(Scenario scenario, double receiver, double eavesdropper) {
    return scenario
        .without("channel")
        .with("channel.receiver.model", "discrete")
        .with("channel.receiver.gains", List.of(receiver))
        .with("channel.receiver.probabilities", List.of(1))
        .with("channel.eavesdropper.model", "discrete")
        .with("channel.eavesdropper.gains", List.of(eavesdropper))
        .with("channel.eavesdropper.probabilities", List.of(1));
  }

  /** Levels that show no secrecy give prices of 0. The value is from adaptive quadrature. */
  @Test
  void theIntervalHoldsWhatATableThatSpendsEverythingEarns() {
    Compilation result =
        Compiler.compile(
            Scenario.paperDefaults()
                .with("battery.capacity", 25)
                .with("channel.levels", 3)
                .with("channel.receiver.mean", 0.1)
                .with("channel.receiver.m", 3)
                .with("channel.eavesdropper.mean", 3));

    assertThat(result.secrecyRate()).isZero();
    assertThat(0.019421).isBetween(result.earnedLow(), result.earnedHigh());
  }

  /** Rounding puts its mean level a little above its capacity. */
  @Test
  void aBatteryThatIsAlwaysFullAndOnNoLatticeIsRun(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("full.toml"),
            """
        node = { slot = "1 s", idle_power = "0 mW" }
        battery = { capacity = "114.595231492 mJ", reserve = "17.36 mJ" }
        harvest = { model = "truncated-geometric", mean = 0.05696376495140766, max = 1, quantum = "4 mJ" }
        channel.reference_power = "1 mW"
        channel.receiver = { model = "nakagami", mean = 0.4 }
        channel.eavesdropper = { model = "nakagami", mean = 0.63 }
        [radio]
        subcarriers = 3
        csi = "statistical"
        max_spend = 2
        max_power = "3.744427029448406 mW"
        efficiency = 0.25
        power_step = "0.5872808147708689 mW"
        """);

    assertThat(Compiler.compile(Scenario.load(file)).earnedRate()).isZero();
  }
}
