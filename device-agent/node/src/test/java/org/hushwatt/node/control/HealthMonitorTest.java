package org.hushwatt.node.control;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import org.hushwatt.node.NodeClock;
import org.hushwatt.node.Offers;
import org.hushwatt.node.Rig;
import org.hushwatt.node.mqtt.NodeReport;
import org.hushwatt.node.mqtt.TelemetryRecord;
import org.hushwatt.table.Table;
import org.junit.jupiter.api.Test;

class HealthMonitorTest {
  private final Rig rig = new Rig();

  @Test
  void eachReportRenewsTheRetainedStatus() {
    rig.boot().install(Offers.THRIFTY, 1).offer(Offers.signed(Offers.STEADY, 2));
    assertThat(rig.report().earnedRate()).isNaN();
    double before = rig.world.secrecy;
    rig.epochMillis += 1234;
    NodeReport report = rig.run(500).report();

    assertThat(report.time()).contains(Instant.ofEpochMilli(rig.epochMillis));
    assertThat(report.reportEvery()).isEqualTo(Duration.ofMillis(100));
    assertThat(report.faults()).isEmpty();
    assertThat(report.batteryPercent()).isBetween(10.0, 100.0);
    assertThat(report.earnedSlots()).isBetween(490L, 500L);
    assertThat(report.earnedRate()).isCloseTo((rig.world.secrecy - before) / 500, within(0.03));
    assertThat(report.tableFormat()).isEqualTo(Table.HIGHEST_FORMAT);
    assertThat(report.isAsleep()).isFalse();
    rig.epochMillis = NodeClock.UNSET;
    assertThat(rig.run(10).report().time()).isEmpty();
  }

  @Test
  void aDeadGaugeAndRadioAreNamedOnceTheyLastEvenWithNoTable() {
    rig.with(builder -> builder.telemetryEvery(Duration.ofHours(1))).boot();
    rig.world.gaugeFails = true;
    rig.world.measures = false;
    assertThat(rig.run(490).report().faults()).isEmpty();
    assertThat(rig.run(20).report().faults()).containsOnlyKeys("gauge", "radio");
    assertThat(rig.status().problem().orElseThrow()).contains("gauge: ", "radio: ");

    rig.world.gaugeFails = false;
    rig.world.measures = true;
    assertThat(rig.run(2).report().faults()).isEmpty();
    assertThat(rig.status().problem()).isEmpty();
  }

  @Test
  void telemetryAloneShowsAPartThatFailedThroughout() {
    rig.with(builder -> builder.initialTable(Offers.STEADY)).boot().run(20);
    assertThat(lastRecord().faults()).isEmpty();
    assertThat(lastRecord().interval()).isEqualTo(Duration.ofMillis(100));
    rig.world.measures = false;
    rig.run(20);
    assertThat(lastRecord().faults()).containsOnlyKeys("radio");
    rig.world.gaugeFails = true;
    rig.run(20);
    assertThat(lastRecord().faults()).containsOnlyKeys("gauge");
    assertThat(TelemetryRecord.of(Map.of("slots", "many"))).isEmpty();
  }

  @Test
  void aMalformedReportGivesNoValueThatCouldBreakItsReader() {
    assertThat(read("{'version':1,'state':'active','highest_version':1}")).isNull();
    assertThat(read("{'node':{'report_every_s':1e300}}")).isNull();
    NodeReport odd =
        read(
            "{'node':{'report_every_s':1,'time':'+1000000000-12-31T23:59:59Z','earned_rate':1e999,"
                + "'connect_every_s':9,'back_in_s':9,'faults':{'<b>':'\\u001b[2J'}}}");
    assertThat(odd.dueBack()).isEmpty();
    assertThat(odd.earnedRate()).isNaN();
    assertThat(odd.faults()).containsExactly(Map.entry("unknown", "?[2J"));
  }

  private static NodeReport read(String json) {
    return NodeReport.fromJson(json.replace('\'', '"').getBytes(UTF_8)).orElse(null);
  }

  private TelemetryRecord lastRecord() {
    return TelemetryRecord.of(rig.lastTelemetry()).orElseThrow();
  }
}
