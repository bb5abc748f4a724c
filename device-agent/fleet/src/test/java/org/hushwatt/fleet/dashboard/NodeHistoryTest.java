package org.hushwatt.fleet.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hushwatt.fleet.NodeHealth;
import org.hushwatt.fleet.NodeView;
import org.hushwatt.node.mqtt.Json;
import org.hushwatt.node.mqtt.Message;
import org.hushwatt.node.mqtt.NodeId;
import org.hushwatt.node.mqtt.TelemetryRecord;
import org.hushwatt.node.mqtt.Topics.Leaf;
import org.junit.jupiter.api.Test;

class NodeHistoryTest {
  private static final Instant START = Instant.parse("2026-03-01T00:00:00Z");

  private final NodeView node = NodeView.unseen(new NodeId("a"));
  private final NodeHistory history = new NodeHistory(NodeHealth.of(node, START, START));

  private void add(long sequence, Instant own, Instant arrival, double rate) {
    history.add(
        new TelemetryRecord(
            Optional.of(own),
            "boot",
            sequence,
            0,
            100,
            Duration.ofSeconds(10),
            1,
            50,
            rate,
            Map.of()),
        node,
        arrival);
  }

  @SuppressWarnings("unchecked")
  private List<List<Number>> readings() {
    return (List<List<Number>>) history.toJson().get("readings");
  }

  @Test
  void aWeekOfRecordsLeavesADayOfTrueMeansInBoundedSpace() {
    Instant time = START;
    for (int sequence = 1; sequence <= 7 * 8640; sequence++) {
      time = time.plusSeconds(10);
      add(sequence, time, time, sequence % 2);
    }
    List<List<Number>> rows = readings();
    assertThat(rows).hasSizeBetween(ReadingSeries.MAX_POINTS / 2, ReadingSeries.MAX_POINTS);
    assertThat(Duration.ofMillis(time.toEpochMilli() - rows.get(0).get(0).longValue()).toHours())
        .isBetween(23L, 24L);
    assertThat(rows.subList(0, rows.size() - 1))
        .allSatisfy(row -> assertThat(row.get(2).doubleValue()).isBetween(0.48, 0.52));
  }

  @Test
  void aBacklogGoesAtItsOwnTimeAndARepeatOrAWrongClockDoesNot() {
    Instant now = START.plusSeconds(3600);
    add(1, START, now, 1);
    add(1, START, now, 9);
    add(2, now.plus(Duration.ofDays(400)), now, 2);
    assertThat(readings())
        .map(row -> List.of(row.get(0), row.get(2)))
        .containsExactly(List.of(START.toEpochMilli(), 1f), List.of(now.toEpochMilli(), 2f));
  }

  @Test
  void aBacklogWithNoClockFollowsTheRecordBeforeIt() {
    for (int sequence = 1; sequence <= 4; sequence++) {
      history.add(
          new TelemetryRecord(
              Optional.empty(),
              "boot",
              sequence,
              0,
              100,
              Duration.ofSeconds(10),
              1,
              50,
              1,
              Map.of()),
          node,
          START.plusSeconds(sequence == 1 ? 0 : 35));
    }
    assertThat(readings())
        .map(row -> row.get(0).longValue() - START.toEpochMilli())
        .containsExactly(0L, 10_000L, 20_000L, 30_000L);
  }

  @Test
  void aFailedTrialIsOneEventThatSaysReverted() {
    for (String status :
        List.of(
            "\"version\":2,\"state\":\"trial\"",
            "\"version\":1,\"state\":\"active\",\"refused\":{\"version\":2,\"reason\":\"battery_floor\"}")) {
      Message said = Message.retained("", "{\"highest_version\":2," + status + "}");
      history.observe(NodeHealth.of(node.after(Leaf.STATUS, said, START), START, START));
    }
    assertThat(Json.text(history.toJson()))
        .contains("\"revert\"", "version 2: battery_floor")
        .doesNotContain("swap", "refusal", "commit");
  }

  @Test
  void aNodeThatFlapsKeepsOnlyItsLatestEvents() {
    for (int i = 0; i < 1000; i++) {
      Message word = new Message("", (i % 2 == 0 ? "online" : "offline").getBytes(UTF_8), false);
      history.observe(NodeHealth.of(node.after(Leaf.AVAILABILITY, word, START), START, START));
    }
    assertThat((List<?>) history.toJson().get("events")).hasSize(NodeHistory.MAX_EVENTS);
  }
}
