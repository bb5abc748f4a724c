package org.hushwatt.fleet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.hushwatt.node.mqtt.Message;
import org.hushwatt.node.mqtt.NodeId;
import org.hushwatt.node.mqtt.Topics.Leaf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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

  private static String asleep(String time) {
    return "\"time\":" + time + ",\"connect_every_s\":600,\"back_in_s\":600";
  }

  private void reportsLive(double seconds, String fields) {
    live(seconds, Leaf.STATUS, STATUS + ",\"node\":{\"report_every_s\":10," + fields + "}}");
  }

  @ParameterizedTest
  @CsvSource({
    "null, clock is unset",
    "'\"2026-03-01T12:05:00Z\"', clock is ahead",
    "'\"2026-03-01T10:00:00Z\"', unless its clock is behind"
  })
  void aSleeperWithAWrongClockIsWellOnlyOnceItHasBeenHeard(String time, String cause) {
    reported("offline", asleep(time));
    for (int seconds : List.of(1, 400, 604)) {
      assertThat(after(seconds).health()).isEqualTo(Health.STALE);
      assertThat(after(seconds).doubt()).hasSeconds(605 - seconds);
      assertThat(after(seconds).cause()).contains(cause);
    }
    assertThat(after(606).needsAttention()).isTrue();
    assertThat(after(606).cause()).startsWith("overdue").doesNotContain("clock");

    reportsLive(700, "\"time\":" + time + ",\"connect_every_s\":600");
    assertThat(after(700).health()).as("before it has said online").isEqualTo(Health.OK);
    reportsLive(701, asleep(time));
    live(701, Leaf.AVAILABILITY, "offline");
    assertThat(after(1330).health()).isEqualTo(Health.ASLEEP);
    assertThat(after(1330).dueBack()).contains(at(1301));
    assertThat(after(1340).health()).isEqualTo(Health.STALE);
  }

  @Test
  void aClockThatIsKnownToBeBehindDatesAVisitThatWasNotHeard() {
    reportsLive(0, asleep("\"" + at(-7200) + "\""));
    assertThat(new NodeStatus(after(1)).notes()).containsExactly("its clock is 2 h behind");
    node = node.remembered();
    reported("offline", asleep("\"" + at(600 - 7200) + "\""));
    assertThat(NodeHealth.of(node, at(900), at(901)).dueBack()).contains(at(1200));
  }

  @Test
  void aNodeThatWasForgottenWhileItRanIsWellWhenItReports() {
    for (boolean firstRelease : List.of(false, true)) {
      reported("online", "\"time\":null");
      live(1, Leaf.AVAILABILITY, "");
      live(1, Leaf.STATUS, "");
      assertThat(node.isSeen()).isFalse();
      if (!firstRelease) {
        reportsLive(2, "\"time\":null");
      }
      live(2, Leaf.TELEMETRY, record(1, 10, 0));
      assertThat(after(3).health()).isEqualTo(Health.OK);
      assertThat(after(40).health()).isEqualTo(Health.STALE);
    }
  }

  /**
   * The node's health so long after an outage from 0 s to 20 s, over which the broker forgot it.
   */
  private Health afterOutage(double seconds) {
    Outages outages = new Outages();
    outages.ended(new FleetHealth(START, START, List.of(after(0)), Optional.empty()), at(20));
    NodeHealth judged = NodeHealth.of(node.remembered(), at(20), at(20 + seconds));
    return outages.excuse(List.of(judged)).get(0).health();
  }

  @Test
  void anOutageExcusesANodeOnlyUntilItHasHadTimeToReturn() {
    reported("online", "\"time\":\"" + START + "\"");
    assertThat(afterOutage(49)).isEqualTo(Health.UNKNOWN);
    assertThat(afterOutage(51)).isEqualTo(Health.OFFLINE);
    retained(Leaf.AVAILABILITY, "offline");
    assertThat(afterOutage(1)).isEqualTo(Health.OFFLINE);

    reported("offline", asleep("\"" + START + "\""));
    assertThat(afterOutage(1)).isEqualTo(Health.ASLEEP);
    assertThat(afterOutage(620)).as("due after the outage").isEqualTo(Health.STALE);
    node = NodeView.unseen(node.id());
    reported("offline", asleep("\"" + at(-590) + "\""));
    assertThat(afterOutage(620)).as("due during it").isEqualTo(Health.UNKNOWN);
    assertThat(afterOutage(640)).isEqualTo(Health.STALE);
  }

  @Test
  void anIdleNodeAndItsWaitingTrialAreExplainedByTheRetainedStatusAlone() {
    retained(Leaf.AVAILABILITY, "online");
    retained(
        Leaf.STATUS,
        STATUS
            + ",\"problem\":\"the trial waits\",\"node\":{\"report_every_s\":10,\"time\":\""
            + START
            + "\",\"idle_share\":1}}");
    assertThat(after(1).health()).isEqualTo(Health.OK);
    assertThat(new NodeStatus(after(1)).notes())
        .containsExactly("the trial waits", "nothing to send in 100% of slots");
  }

  @Test
  void aRateIsShownInBitsASecondWhereThereIsABandwidth() {
    reported("online", "\"earned_rate\":0.5");
    assertThat(after(1).node().shown(0.5)).isEqualTo(0.5);
    reported("online", "\"earned_rate\":0.5,\"rate_hertz\":800");
    assertThat(after(1).node().shown(0.5)).isEqualTo(400);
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
