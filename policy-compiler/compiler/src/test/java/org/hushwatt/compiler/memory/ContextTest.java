package org.hushwatt.compiler.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hushwatt.compiler.Compilation;
import org.hushwatt.compiler.Compiler;
import org.hushwatt.compiler.Scenario;
import org.hushwatt.compiler.slots.SlotSource;
import org.hushwatt.files.Decimal;
import org.hushwatt.files.InputException;
import org.hushwatt.table.Table;
import org.hushwatt.testing.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;

class ContextTest {
  private static Scenario scenario(String name) {
    return Scenario.load(
        Needs.checkout(
            "policy-compiler/compiler/src/test/resources/reference/memory/" + name + ".toml"));
  }

  @ParameterizedTest
  @CsvFileSource(resources = "/reference/memory/expected.csv", numLinesToSkip = 1)
  void markovLinksAndHarvestsAreSolvedExactly(
      String name, double optimum, double independent, double ignored) {
    Compilation with = Compiler.compile(scenario(name));
    Compilation without = Compiler.compile(scenario(name).with("policy.context", false));

    assertThat(with.secrecyRate()).isCloseTo(optimum, within(1e-8));
    assertThat(with.earnedRate()).isCloseTo(optimum, withinPercentage(1));
    assertThat(with.table().bytes()[4]).isEqualTo((byte) (optimum > ignored ? 2 : 1));
    assertThat(without.secrecyRate())
        .isCloseTo(ignored, within(1e-8))
        .isEqualTo(without.earnedRate());
    assertThat(without.table().bytes()[4]).isEqualTo((byte) 1);
    if (optimum > ignored) {
      assertThat(String.join(" ", without.notes()))
          .contains("not the " + Decimal.format(independent, 3), "policy.context = true");
    }
  }

  @Test
  void aContextRaisesWhatTheMeasuredChannelEarns() {
    Scenario measured =
        Scenario.load(Needs.shared("reference/measured-channel.toml")).with("policy.context", true);

    Compilation result = Compiler.compile(measured);

    assertThat(result.secrecyRate()).isGreaterThan(2.95);
    assertThat(PlainRun.of(measured, result.table(), 20 * 1594).rate())
        .isCloseTo(result.secrecyRate(), withinPercentage(2));
    assertThat(result.explanation()).contains("contexts", "% more");
  }

  @ParameterizedTest
  @CsvSource({"1, 0.98", "3, 0.95"})
  void aSmallBatteryThatHidesTheHarvestIsNoWorseForAContext(int capacity, double stays) {
    Scenario spells =
        scenario("harvest")
            .with("battery.capacity", capacity)
            .with("harvest.amounts", List.of(0, 6))
            .with(
                "harvest.transitions",
                List.of(List.of(stays, 1 - stays), List.of(1 - stays, stays)));

    Compilation with = Compiler.compile(spells);

    assertThat(with.earnedHigh())
        .isGreaterThanOrEqualTo(
            Compiler.compile(spells.with("policy.context", false)).earnedRate());
    assertThat(with.earnedRate()).isGreaterThan(0.95 * with.secrecyRate());
  }

  @Test
  void aContextRaisesWhatSlowFadingEarns() {
    Scenario slow =
        Scenario.paperDefaults()
            .without("channel.levels")
            .with("channel.receiver.correlation", 0.98)
            .with("channel.eavesdropper.correlation", 0.98);
    Table plain = Compiler.compile(Scenario.paperDefaults()).table();

    Table table = Compiler.compile(slow).table();

    assertThat(PlainRun.of(slow, table, 100_000).rate())
        .isGreaterThan(1.04 * PlainRun.of(slow, plain, 100_000).rate());
  }

  @ParameterizedTest
  @CsvSource({"0.5, 0.6", "1, 0.9", "3.7, 0.3"})
  void correlatedFadingKeepsItsLawAndHasTheStatedCorrelation(double m, double correlation) {
    SlotSource source =
        new SlotSource(
            Scenario.paperDefaults()
                .with("channel.receiver.m", m)
                .with("channel.receiver.mean", 2)
                .with("channel.receiver.correlation", correlation)
                .problem(),
            1);
    double[] gains =
        DoubleStream.generate(
                () -> {
                  source.next();
                  return source.receiver()[0];
                })
            .limit(200_000)
            .toArray();

    double mean = Arrays.stream(gains).average().orElseThrow();
    double variance =
        Arrays.stream(gains).map(gain -> (gain - mean) * (gain - mean)).average().orElseThrow();
    double covariance =
        IntStream.range(1, gains.length)
            .mapToDouble(i -> (gains[i] - mean) * (gains[i - 1] - mean))
            .average()
            .orElseThrow();

    assertThat(mean).isCloseTo(2, withinPercentage(3));
    assertThat(mean * mean / variance).isCloseTo(m, withinPercentage(4));
    assertThat(covariance / variance).isCloseTo(correlation, within(0.015));
  }

  @Test
  void pairedCapturesPlayRowForRow(@TempDir Path folder) throws IOException {
    // The eavesdropper is half as strong in every row, but stronger than the receiver's weak ones.
    Scenario links =
        captures(folder, "2\n20\n".repeat(20), "1\n10\n".repeat(20))
            .without("harvest")
            .with("harvest.model", "deterministic")
            .with("harvest.mean", 1)
            .with("battery.capacity", 1);
    double both = (Math.log(3.0 / 2) + Math.log(21.0 / 11)) / Math.log(2);

    assertThat(Compiler.compile(links.with("channel.paired", true)).secrecyRate())
        .isCloseTo(both / 2, within(1e-6));
    assertThat(Compiler.compile(links).secrecyRate())
        .isCloseTo((both + Math.log(21.0 / 2) / Math.log(2)) / 4, withinPercentage(1));
    assertThatThrownBy(
            () -> captures(folder, "1\n2\n", "1\n").with("channel.paired", true).problem())
        .hasMessageContainingAll("channel.paired", "2 packets");
  }

  private static Scenario captures(Path folder, String receiver, String eavesdropper)
      throws IOException {
    return Scenario.paperDefaults()
        .without("channel")
        .with("channel.receiver.model", "trace")
        .with(
            "channel.receiver.file",
            Files.writeString(folder.resolve("r.csv"), "gain\n" + receiver).toString())
        .with("channel.eavesdropper.model", "trace")
        .with(
            "channel.eavesdropper.file",
            Files.writeString(folder.resolve("e.csv"), "gain\n" + eavesdropper).toString());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      [[0.98, 0.02], [0.04, 0.96]] | [[0.98, 0.02], [0.4, 0.96]] | :7: harvest.transitions: expected row 2 to sum to 1, but it sums to 1.36
      [[0.98, 0.02], [0.04, 0.96]] | [[1, 0], [0, 1]]            | :7: harvest.transitions: some states never lead
      [[0.98, 0.02], [0.04, 0.96]] | [[1, 0]]                    | expected a row for each of the 2 amounts
      [[0.98, 0.02], [0.04, 0.96]] | [0.5, 0.5]                  | expected row 1 to be a list of 2 numbers
      [0, 3]                       | [3, 3]                      | :6: harvest.amounts: expected them all to differ
      [0, 3]                       | [0, 2.5]                    | expected whole numbers
      gains = [1, 10]              | gains = [1, 10]; probabilities = [1, 0] | they take the place of probabilities
      [channel.receiver]           | [channel]; paired = true; [channel.receiver] | channel.paired: both links must have model
      """)
  void aFaultNamesItsLineAndCause(String right, String wrong, String message) throws IOException {
    String text = Files.readString(scenario("everything").problem().settings().file());

    assertThatThrownBy(() -> Scenario.parse(text.replace(right, wrong.replace("; ", "\n"))))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
