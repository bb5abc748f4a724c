package org.hushwatt.fleet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import org.hushwatt.node.mqtt.Message;
import org.hushwatt.node.mqtt.NodeId;
import org.hushwatt.node.mqtt.Topics.Leaf;
import org.junit.jupiter.api.Test;

class NodeHealthTest {
  private static final Instant START = Instant.parse("2026-03-01T12:00:00Z");
  private static final String STATUS = "{\"version\":1,\"state\":\"active\",\"highest_version\":1";

  private NodeView node = NodeView.unseen(new NodeId("a"));

  private void retained(Leaf leaf, String payload) {
    node = node.after(leaf, Message.retained("", payload), START);
  }

  private void live(double seconds, Leaf leaf, String payload) {
    node = node.after(leaf, new Message("", payload.getBytes(UTF_8), false), at(seconds));
  }

  private void reported(String availability, String fields) {
    retained(Leaf.AVAILABILITY, availability);
    retained(Leaf.STATUS, STATUS + ",\"node\":{\"report_every_s\":10," + fields + "}}");
  }

  private void released() {
    retained(Leaf.AVAILABILITY, "online");
    retained(Leaf.STATUS, STATUS + "}");
  }

  private static String record(long version, double seconds, double rate) {
    return "{\"policy_version\":%d,\"slots\":10,\"interval_s\":%s,\"secrecy_rate\":%s,\"battery_min_percent\":5}"
        .formatted(version, seconds, rate);
  }

  private static Instant at(double seconds) {
    return START.plusMillis(Math.round(1000 * seconds));
  }

  private NodeHealth after(double seconds) {
    return NodeHealth.of(node, START, at(seconds));
  }

  @Test
  void aRetainedReportIsGoodForThreeIntervalsAndFiveSeconds() {
    reported("online", "\"time\":\"" + START + "\"");
    assertThat(after(35).health()).isEqualTo(Health.OK);
    assertThat(after(35.1).health()).isEqualTo(Health.STALE);
    assertThat(after(35.1).seemsOnline()).isFalse();
  }

  @Test
  void aNodeWithAWrongOrUnsetClockIsJudgedByWhatIsHeardOfIt() {
    for (String time : List.of("null", "\"2031-01-01T00:00:00Z\"", "\"2020-01-01T00:00:00Z\"")) {
      node = NodeView.unseen(node.id());
      reported("online", "\"time\":" + time);
      assertThat(after(1).health()).as(time).isEqualTo(Health.STALE);
      live(2, Leaf.TELEMETRY, record(1, 10, 0));
      assertThat(after(3).health()).as(time).isEqualTo(Health.OK);
      assertThat(after(38).health()).as(time).isEqualTo(Health.STALE);
    }
  }

  @Test
  void aSleeperIsAsleepUntilItIsOverdue() {
    reported("offline", "\"time\":\"" + START + "\",\"connect_every_s\":600,\"back_in_s\":600");
    assertThat(after(630).health()).isEqualTo(Health.ASLEEP);
    assertThat(after(630).dueBack()).contains(at(600));
    assertThat(after(640).health()).isEqualTo(Health.STALE);
    assertThat(after(640).cause()).isEqualTo("overdue: was due at 2026-03-01 12:10:00 UTC");
  }

  @Test
  void aSleeperThatDiesWhileConnectedIsOffline() {
    reported("offline", "\"time\":\"" + START + "\",\"connect_every_s\":600");
    assertThat(after(1).health()).isEqualTo(Health.OFFLINE);
  }

  @Test
  void faultsAndAnExpiredCertificateAreNamed() {
    reported(
        "online",
        "\"time\":\"%s\",\"faults\":{\"radio\":\"unplugged\"},\"certificate_expires\":\"%s\""
            .formatted(START, at(5)));
    assertThat(after(1).health()).isEqualTo(Health.FAULT);
    assertThat(after(1).cause()).isEqualTo("radio: unplugged");
    assertThat(after(6).cause()).contains("certificate: expired");
    assertThat(after(6).certificateDaysLeft()).contains(-1L);
  }

  @Test
  void aNodeOfTheFirstReleaseIsUnprovenUntilItsTelemetryComesOrTimeIsUp() {
    released();
    assertThat(after(30).unproven()).isTrue();
    assertThat(after(36).unproven()).isFalse();
    assertThat(after(36).health()).isEqualTo(Health.STALE);
    live(40, Leaf.TELEMETRY, record(1, 1, 0.2));
    live(41, Leaf.TELEMETRY, record(1, 1, 0.4));
    assertThat(after(49).health()).isEqualTo(Health.OK);
    assertThat(after(49.1).health()).isEqualTo(Health.STALE);
    assertThat(node.earnedRate()).isBetween(0.299, 0.301);
  }

  @Test
  void aRecordThatASwapEndedEarlyDoesNotShortenTheLimit() {
    released();
    live(0, Leaf.TELEMETRY, record(0, 60, 0.2));
    live(1, Leaf.TELEMETRY, record(0, 1, 0.2));
    assertThat(after(100).health()).isEqualTo(Health.OK);
    assertThat(node.earnedRate()).as("the rate of the table before").isNaN();
  }

  @Test
  void aMalformedMessageChangesNothing() {
    reported("online", "\"time\":\"" + START + "\"");
    NodeView before = node;
    for (String junk : List.of("{", "[]", "\0", "{\"a\":1e999999999999}x")) {
      live(1, Leaf.STATUS, junk);
      live(1, Leaf.TELEMETRY, junk);
    }
    assertThat(node).isEqualTo(before);
  }
}
