package org.hushwatt.console.policy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.hushwatt.console.Run;
import org.hushwatt.testing.Needs;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Radios with levels, rates and a fixed cost, and stores that lose energy. */
class RealHardwareTest {
  private static final Path REFERENCE =
      Needs.checkout("policy-compiler/compiler/src/test/resources/reference/hardware");
  private static final Path FOUR_LEVELS = REFERENCE.resolve("four-levels.toml");
  private static final Path LORA = REFERENCE.resolve("lora.toml");

  @TempDir Path folder;

  static Stream<Object[]> optima() throws IOException {
    return Files.readAllLines(REFERENCE.resolve("expected.csv")).stream()
        .skip(1)
        .map(line -> line.split(",", -1));
  }

  /** The scenario with each line that starts with the key replaced. */
  private Path with(Path scenario, String key, String lines) throws IOException {
    return Files.write(
        folder.resolve("changed.toml"),
        Files.readAllLines(scenario).stream()
            .map(line -> line.startsWith(key + " =") ? lines.replace(';', '\n') : line)
            .toList());
  }

  private Path table() {
    return folder.resolve("table.hwt");
  }

  private Run compile(Path scenario) {
    return Run.of("compile", scenario, "-o", table(), "--json");
  }

  @ParameterizedTest
  @MethodSource("optima")
  void theOptimumIsReached(String name, double optimum, double allowedShare) {
    assertThat(compile(REFERENCE.resolve(name + ".toml")).ok().number("secrecy_rate"))
        .isCloseTo(optimum, withinPercentage(100 * allowedShare));
  }

  @ParameterizedTest
  @MethodSource("optima")
  @Tag("slow")
  void theBenchEarnsThePromiseAndTheOptimum(String name, double optimum) {
    Path scenario = REFERENCE.resolve(name + ".toml");
    compile(scenario).ok();
    Run run = Run.of("emulate", scenario, "--table", table(), "--slots", 150_000, "--json").ok();
    assertThat(run.number("secrecy_rate"))
        .isCloseTo(run.number("promised_rate"), withinPercentage(2))
        .isGreaterThan(0.98 * optimum);
    assertThat(run.number("overdrafts")).isZero();
    assertThat(run.number("undecodable")).isZero();
  }

  @Test
  void levelsMayComeInAnyOrder() throws IOException {
    String low = "['14 dBm', '45 mA at 3.3 V']";
    String high = "['22 dBm', '118 mA at 3.3 V']";
    compile(with(LORA, "power_levels", "power_levels = [" + low + ", " + high + "]")).ok();
    byte[] rising = Files.readAllBytes(table());
    compile(with(LORA, "power_levels", "power_levels = [" + high + ", " + low + "]")).ok();
    assertThat(table()).hasBinaryContent(rising);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "power_levels | power_levels = [['0 dBm', '9 mW'], ['1 mW', '8 mW']] | is given twice",
        "power_levels | power_levels = [['20 dBm', '9 mW']] | less than it radiates",
        "power_levels | power_levels = ['20 dBm', '1 W'] | entry 1 is no pair",
        "power_levels | power_levels = [] | radio.power_levels",
        "bit_rates | bit_rates = [['1 kbit/s', '0 dB'], ['1000 bit/s', '1 dB']] | is given twice",
        "bit_rates | bit_rates = [['1 Mbit/s', '0 dB']] | above Shannon's capacity",
        "bit_rates | bit_rates = [['250 bit/s', -20]] | with its unit",
        "bandwidth | \"\" | needs radio.bandwidth",
        "airtime | airtime = '61 s' | at most node.slot",
        "csi | csi = 'full';max_power = '1 W' | remove one of the two",
        "csi | csi = 'full';circuit_power = '1 mW' | remove one of the two",
        "subcarriers | subcarriers = 2 | set radio.subcarriers to 1",
        "capacity | capacity = '1 J';self_discharge = '3%' | 3%/month",
        "capacity | capacity = '1 J';charge_efficiency = '120%' | battery.charge_efficiency"
      })
  void badHardwareGetsOneLine(String key, String lines, String cause) throws IOException {
    Run run = compile(with(LORA, key, lines));
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).hasLineCount(1).contains("changed.toml", cause);
    assertThat(table()).doesNotExist();
  }

  @Test
  void aTableIsRefusedByARadioWithoutItsLevels() throws IOException {
    compile(FOUR_LEVELS).ok();
    Path other =
        with(
            FOUR_LEVELS,
            "power_levels",
            "power_levels = [['14 dBm', '0.2 W'], ['22 dBm', '0.4 W']]");
    for (String command : new String[] {"emulate", "simulate"}) {
      Run run = Run.of(command, other, "--table", table(), "--slots", 1000);
      assertThat(run.exit()).isEqualTo(2);
      assertThat(run.err()).contains("17 dBm", "has not got");
    }
  }

  @Test
  void aTableThatAsksForLessThanTheLeastPowerIsAFault() throws IOException {
    compile(with(FOUR_LEVELS, "power_levels", "max_power = '10 dBm';efficiency = '30%'")).ok();
    Run run = Run.of("emulate", FOUR_LEVELS, "--table", table(), "--slots", 1000, "--json").ok();
    assertThat(run.number("secrecy_rate")).isZero();
    assertThat(run.err()).contains("less than the radio's least power");
  }

  @Test
  void aRecordingHoldsTheLevelsThatPowersWereRoundedTo() throws IOException {
    compile(with(FOUR_LEVELS, "power_levels", "max_power = '22 dBm';efficiency = '100%'")).ok();
    Path recording = folder.resolve("slots.bin");
    Run.of("emulate", FOUR_LEVELS, "--table", table(), "--slots", 500, "--record", recording).ok();
    Run replayed = Run.of("replay", recording, "--json").ok();
    assertThat(replayed.number("differences")).isZero();
    assertThat(replayed.number("replayed", "secrecy_rate")).isPositive();
  }

  @Test
  @Tag("slow")
  void aGoodYearCanHideABadMonth() {
    Run run = compile(Needs.shared("inputs/winter.toml")).ok();
    assertThat(run.number("downtime")).isCloseTo(0.0083, within(0.0005));
    assertThat(run.json("worst_month", "name")).isEqualTo("January");
    assertThat(run.number("worst_month", "downtime")).isCloseTo(0.047, within(0.002));
  }
}
