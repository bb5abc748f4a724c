package org.hushwatt.compiler.solar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.hushwatt.compiler.solar.ScheduleCompilerTest.COMPILED;
import static org.hushwatt.compiler.solar.ScheduleCompilerTest.EXAMPLE;

import java.util.OptionalDouble;
import org.hushwatt.compiler.Compilation;
import org.hushwatt.compiler.Compiler;
import org.hushwatt.compiler.Scenario;
import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.table.Schedule;
import org.hushwatt.table.Table;
import org.hushwatt.testing.Needs;
import org.hushwatt.weather.Weather;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Day-and-night tables with {@code policy.context} and {@code policy.learn}. */
@Tag("slow")
class AdaptiveScheduleTest {
  @Test
  void aContextCutsPiedmontsHeldOutDowntimeForLittleRate() {
    Scenario scenario =
        EXAMPLE
            .without("harvest")
            .with("harvest.model", "trace")
            .with("harvest.file", Needs.shared("data/harvest/piedmont-pvgis.csv").toString())
            .with("harvest.panel", "20 W");
    Problem problem = scenario.problem();
    SolarNode node = SolarNode.of(problem, problem.rateModel(), part -> {});
    Weather.Split split = node.supply().weather().split();
    WeatherRun heldOut = node.weatherRun(split.heldOut());

    ScheduleFit fit =
        ScheduleFit.of(node.weatherRun(split.fitted()), OptionalDouble.empty(), true, part -> {});
    YearAccount plain = heldOut.run(fit.withoutContext().orElseThrow());
    YearAccount following = heldOut.run(fit.schedule());
    Table table = Table.of(problem.rateModel(), node.units(), fit.schedule(), 0);
    FieldTrial noisy = FieldTrial.of(scenario, table, true, split.heldOut(), 0.005);

    assertThat(plain.downtime()).isGreaterThan(0.011);
    assertThat(following.downtime()).isLessThanOrEqualTo(0.008);
    assertThat(following.rate()).isGreaterThanOrEqualTo(0.995 * plain.rate());
    assertThat(noisy.downtime()).isCloseTo(following.downtime(), within(0.001));
    assertThat(noisy.rate()).isCloseTo(following.rate(), withinPercentage(0.3));
  }

  @ParameterizedTest
  @ValueSource(strings = {"9 dB", "21 dB"})
  void aLearntTariffMakesUpForAReceiver6DecibelsOff(String receiver) {
    Table fixed = COMPILED.table();
    Schedule schedule = fixed.policy().schedule().orElseThrow().learning();
    Table learning = Table.of(fixed.model(), fixed.units().orElseThrow(), schedule, 0);
    Scenario site = EXAMPLE.with("channel.receiver.mean", receiver);
    SolarNode node = SolarNode.of(site.problem(), fixed.model(), part -> {});

    YearAccount recompiled =
        ScheduleFit.of(
                node.weatherRun(node.supply().weather()), OptionalDouble.empty(), false, part -> {})
            .table();
    FieldTrial trial = FieldTrial.of(site, learning, true);
    TariffResponse response = new TariffResponse(schedule, node.response().rule()::at);
    YearAccount settled =
        node.weatherRun(response.curve(), node.supply().weather())
            .run(new ScheduleController(schedule, fixed.capacity(), response::watts));

    assertThat(FieldTrial.of(site, fixed, true).rate()).isLessThan(0.96 * recompiled.rate());
    assertThat(trial.rate())
        .isGreaterThan(0.98 * recompiled.rate())
        .isCloseTo(settled.rate(), withinPercentage(1));
    assertThat(Math.max(trial.downtime(), settled.downtime()))
        .isLessThanOrEqualTo(recompiled.downtime() + 0.001);
  }

  @Test
  void whatCannotHelpIsLeftOutWithAReasonAndASmallStoreIsWarnedOf() {
    Scenario small =
        EXAMPLE
            .with("battery.capacity", "4 J")
            .with("radio.csi", "statistical")
            .with("radio.coding", "constant");

    Compilation compiled =
        Compiler.compile(small.with("policy.context", true).with("policy.learn", true));

    assertThat(compiled.table().bytes()).isEqualTo(Compiler.compile(small).table().bytes());
    assertThat(compiled.notes())
        .anyMatch(note -> note.startsWith("policy.context is left out"))
        .anyMatch(note -> note.startsWith("policy.learn is left out"))
        .anyMatch(note -> note.contains("the store holds only 9.9 slots"));
  }
}
