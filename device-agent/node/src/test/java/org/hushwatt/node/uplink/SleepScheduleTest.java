package org.hushwatt.node.uplink;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.hushwatt.node.NodeBuilder;
import org.hushwatt.node.NodeClock;
import org.hushwatt.node.Offers;
import org.hushwatt.node.Rig;
import org.hushwatt.node.mqtt.Json;
import org.hushwatt.node.mqtt.Topics.Leaf;
import org.junit.jupiter.api.Test;

class SleepScheduleTest {
  private static final int SECOND = 100;

  private final List<Boolean> switches = new ArrayList<>();
  private CompletableFuture<Void> switching = CompletableFuture.completedFuture(null);
  private final Rig rig = new Rig().with(this::sleeping);

  private NodeBuilder sleeping(NodeBuilder builder) {
    return builder
        .initialTable(Offers.STEADY)
        .connectEvery(Duration.ofSeconds(100))
        .telemetryEvery(Duration.ofSeconds(1))
        .linkSwitch(
            on -> {
              assertThat(rig.broker.hasConnection()).isFalse();
              switches.add(on);
              return switching;
            });
  }

  @Test
  void theNodeLeavesSaysWhenItIsBackAndThenSendsItsBacklogAndTakesTheOffer() {
    rig.boot().run(7 * SECOND);
    assertThat(switches).containsExactly(true, false);
    assertThat(availability()).isEqualTo("offline");
    assertThat(rig.report().dueBack().orElseThrow()).isBetween(date(93_900), date(94_100));

    assertThat(rig.install(Offers.LAVISH, 1).run(92 * SECOND).summary()).isEqualTo("0 active");
    rig.run(2 * SECOND);
    assertThat(switches).containsExactly(true, false, true, false);
    assertThat(rig.broker.attempts).isEqualTo(2);
    assertThat(rig.summary()).isEqualTo("1 active");
    assertThat(rig.report().isAsleep()).isTrue();
    assertThat(rig.total("slots")).isGreaterThanOrEqualTo(100 * SECOND);
  }

  @Test
  void itComesBackEarlyToReportTheEndOfATrial() {
    rig.with(builder -> sleeping(builder).trial(Duration.ofSeconds(30)));
    rig.boot().offer(Offers.signed(Offers.LAVISH, 1)).run(7 * SECOND);
    assertThat(rig.summary()).isEqualTo("1 trial");
    assertThat(rig.report().dueBack().orElseThrow()).isBetween(date(23_900), date(24_200));

    assertThat(rig.run(25 * SECOND).summary()).isEqualTo("1 active");
    assertThat(rig.report().dueBack().orElseThrow()).isBetween(date(69_000), date(70_000));
  }

  @Test
  void aBrokerThatIsOutOfReachIsTriedForAMinuteAndThenAtTheNextVisit() {
    rig.broker.up = false;
    int attempts = rig.boot().run(61 * SECOND).broker.attempts;
    assertThat(switches).containsExactly(true, false);

    rig.broker.up = true;
    assertThat(rig.run(38 * SECOND).broker.attempts).isEqualTo(attempts);
    assertThat(rig.run(3 * SECOND).total("slots")).isGreaterThanOrEqualTo(100 * SECOND);
  }

  @Test
  void itWaitsForASlowSwitchAndAllowsForThatInItsDueTime() {
    switching = new CompletableFuture<>();
    assertThat(rig.boot().run(10 * SECOND).broker.attempts).isZero();

    switching.complete(null);
    assertThat(rig.run(SECOND).report().dueBack().orElseThrow())
        .isBetween(date(99_000), date(100_000));
  }

  @Test
  void itLeavesOnlyOnceTheBrokerHasAnsweredAndStaysForAnOfferThatComesMeanwhile() {
    rig.boot().run(5 * SECOND + 50).broker.acknowledges = false;
    rig.run(2 * SECOND);
    assertThat(switches).containsExactly(true);

    rig.offer(Offers.signed(Offers.LAVISH, 1)).broker.acknowledges = true;
    rig.broker.acknowledge();
    assertThat(rig.run(SECOND).summary()).isEqualTo("1 active");
    assertThat(switches).containsExactly(true, false);
  }

  @Test
  void aDeadGaugeIsReportedAtTheFirstVisitAndAnUnsetClockIsGivenTime() {
    rig.world.gaugeFails = true;
    rig.epochMillis = NodeClock.UNSET;
    assertThat(rig.boot().run(19 * SECOND).report().isAsleep()).isFalse();

    assertThat(rig.run(2 * SECOND).report().isAsleep()).isTrue();
    assertThat(rig.report().faults()).containsOnlyKeys("gauge");
    assertThat(rig.report().dueBack()).isEmpty();
  }

  @Test
  void aStopWhileAsleepKeepsTheTelemetryAndLeavesTheLinkOn() {
    rig.boot().run(20 * SECOND).node.close();
    assertThat(switches).containsExactly(true, false, true);

    assertThat(rig.boot().total("slots")).isEqualTo(20 * SECOND + 2);
  }

  @Test
  void homeAssistantKeepsTheSensorsAvailableBetweenVisitsAndIsToldOnce() {
    String topic = "homeassistant/sensor/ridge-7/hushwatt_battery_percent/config";
    rig.with(builder -> sleeping(builder).homeAssistant("homeassistant")).boot().run(102 * SECOND);

    assertThat(rig.broker.on(topic)).hasSize(1);
    assertThat(Json.read(rig.broker.retained.get(topic).payload()).orElseThrow())
        .containsEntry("expire_after", 308L)
        .doesNotContainKey("availability_topic");
  }

  /** The rig's date stands still. */
  private Instant date(long millisAhead) {
    return Instant.ofEpochMilli(rig.epochMillis + millisAhead);
  }

  private String availability() {
    return rig.broker.retained.get(Rig.topic(Leaf.AVAILABILITY)).text();
  }
}
