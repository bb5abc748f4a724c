package org.hushwatt.node.uplink;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.LongStream;
import org.hushwatt.node.Log;
import org.hushwatt.node.Offers;
import org.hushwatt.node.Rig;
import org.hushwatt.node.SimulatedBroker;
import org.hushwatt.node.mqtt.Json;
import org.hushwatt.node.mqtt.Message;
import org.hushwatt.node.mqtt.Topics.Leaf;
import org.hushwatt.node.telemetry.Backlog;
import org.hushwatt.node.update.Inbox;
import org.hushwatt.table.SignedTable;
import org.junit.jupiter.api.Test;

class UplinkTest {
  private final Rig rig = new Rig().with(builder -> builder.initialTable(Offers.STEADY));

  @Test
  void aBrokerThatIsDownAtBootIsTriedWithBackOffUntilItAnswers() {
    rig.broker.up = false;
    Log.take();
    rig.boot().run(2000);
    assertThat(rig.broker.attempts).isBetween(12, 24);
    assertThat(rig.world.transmissions).isPositive();
    assertThat(Log.take()).singleElement().asString().contains("Connection refused");

    rig.broker.up = true;
    assertThat(rig.run(201).summary()).isEqualTo("0 active");
  }

  @Test
  void waitsDoubleUpToTheLimitAndDifferBetweenNodes() {
    Backoff backoff = new Backoff(Duration.ofSeconds(5), new Random(1));
    for (double full : new double[] {0.5, 1, 2, 4, 5, 5}) {
      assertThat(backoff.nextNanos() / 1e9).isBetween(full / 2, full);
    }
    assertThat(LongStream.generate(backoff::nextNanos).limit(20)).doesNotHaveDuplicates();
  }

  @Test
  void aBrokerThatForgetsEverythingIsToldAgain() {
    rig.boot().broker.dropConnections();
    rig.broker.retained.clear();

    assertThat(rig.run(60).summary()).isEqualTo("0 active");
    assertThat(availability()).isEqualTo("online");
    assertThat(rig.install(Offers.LAVISH, 1).summary()).isEqualTo("1 active");
  }

  @Test
  void aRefusedSubscriptionIsLoggedAndAskedForAgain() {
    rig.broker.grantsSubscriptions = false;
    Log.take();
    rig.boot().install(Offers.LAVISH, 1);
    assertThat(Log.take()).anyMatch(line -> line.contains("no offers from hushwatt/ridge-7/"));

    rig.broker.grantsSubscriptions = true;
    rig.nanos += 60_000_000_000L;
    assertThat(rig.run(2).summary()).isEqualTo("1 trial");
  }

  /** The rig's broker, and then a second. */
  private SimulatedBroker addMember() {
    SimulatedBroker second = new SimulatedBroker();
    SimulatedBroker cluster =
        new SimulatedBroker() {
          @Override
          public List<SimulatedBroker> members() {
            return List.of(rig.broker, second);
          }
        };
    rig.with(builder -> builder.broker(cluster));
    return second;
  }

  @Test
  void aNodeKeepsToOneMemberUntilItFailsAndLosesNoRecord() {
    SimulatedBroker second = addMember();
    rig.boot().run(100);
    assertThat(second.attempts).isZero();

    rig.broker.up = false;
    rig.broker.dropConnections();
    rig.run(100);
    rig.broker.up = true;
    String topic = Rig.topic(Leaf.AVAILABILITY);
    // The first member's will reaches the second late.
    second.publish(rig.broker.retained.get(topic));
    rig.run(100);
    assertThat(second.retained.get(topic).text()).isEqualTo("online");
    rig.node.close();
    assertThat(second.retained.get(topic).text()).isEqualTo("offline");
    assertThat(rig.broker.attempts).isOne();
    rig.broker.received.addAll(second.received);
    assertThat(rig.total("slots")).isEqualTo((double) rig.node.ticks());
  }

  @Test
  void aRefusedSubscriptionIsTriedOnceAtEachMemberAndThenWithoutMoving() {
    SimulatedBroker second = addMember();
    rig.broker.grantsSubscriptions = false;
    second.grantsSubscriptions = false;
    rig.boot().run(10);
    for (int minute = 0; minute < 3; minute++) {
      rig.nanos += 60_000_000_000L;
      rig.run(5);
    }
    assertThat(rig.broker.attempts + second.attempts).isEqualTo(2);
    assertThat(second.hasConnection()).isTrue();
  }

  @Test
  void aBacklogGoesOutInOrderWithinTheWindowAndItsTotalsStayRight() {
    rig.broker.up = false;
    rig.boot().run(30 * Backlog.MAX_RECORDS);
    rig.broker.up = true;
    while (rig.broker.received.isEmpty()) {
      rig.run(1);
    }
    assertThat(rig.run(190).telemetry()).as("while its readers return").isEmpty();
    rig.broker.acknowledges = false;
    assertThat(rig.run(20).telemetry()).hasSize(Uplink.WINDOW);

    rig.broker.acknowledges = true;
    rig.broker.acknowledge();
    rig.run(100).node.close();
    List<Map<String, Object>> records = rig.telemetry();
    assertThat(records).hasSizeBetween(Backlog.MAX_RECORDS, Backlog.MAX_RECORDS + 30);
    assertThat(records)
        .extracting(json -> json.get("sequence"))
        .isEqualTo(LongStream.rangeClosed(1, records.size()).boxed().toList());
    assertThat(rig.total("slots")).isEqualTo((double) rig.node.ticks());
    assertThat(rig.total("spent_quanta")).isCloseTo(rig.world.spent, within(1e-6));
    assertThat((long) records.get(0).get("intervals")).isBetween(2L, 8L);
    assertThat(records.get(Backlog.MAX_RECORDS - 1)).containsEntry("intervals", 1L);
  }

  @Test
  void recordsThatWereNotAcknowledgedAreSentAgainUnchanged() {
    rig.boot().broker.acknowledges = false;
    List<Map<String, Object>> first = rig.run(30).telemetry();
    rig.broker.dropConnections();
    rig.broker.received.clear();
    rig.broker.acknowledges = true;

    assertThat(first).hasSize(3);
    assertThat(rig.run(60).telemetry().subList(0, 3)).isEqualTo(first);
  }

  @Test
  void aStalledServiceLosesNoSlotsCount() {
    rig.boot();
    for (int slot = 0; slot < 500; slot++) {
      rig.tick();
    }
    rig.run(20).node.close();
    assertThat(rig.total("slots")).isEqualTo(522);
    assertThat(availability()).isEqualTo("offline");
  }

  @Test
  void twoNodesWithOneIdAreNamedInTheLog() {
    Rig twin = new Rig(2);
    twin.broker = rig.broker;
    rig.boot();
    twin.boot();
    Log.take();
    for (int slot = 0; slot < 3000; slot++) {
      rig.run(1);
      twin.run(1);
    }
    assertThat(Log.take())
        .hasSizeLessThan(15)
        .filteredOn(line -> line.contains("Two nodes may share the id \"ridge-7\""))
        .hasSize(2);
  }

  @Test
  void homeAssistantLearnsOfTheNodeAgainWhenItRestarts() {
    String topic = "homeassistant/sensor/ridge-7/hushwatt_battery_percent/config";
    assertThat(new Rig().boot().broker.on(topic)).isEmpty();

    rig.with(builder -> builder.homeAssistant("homeassistant")).boot().run(20);
    assertThat(Json.read(rig.broker.retained.get(topic).payload()).orElseThrow())
        .containsEntry("state_topic", "hushwatt/ridge-7/telemetry")
        .containsEntry("availability_topic", "hushwatt/ridge-7/availability")
        .containsEntry("expire_after", 6L)
        .hasEntrySatisfying(
            "device", device -> assertThat(device.toString()).contains("sw_version="))
        .containsEntry("value_template", "{{ value_json.battery_percent }}");
    rig.broker.publish(Message.retained("homeassistant/status", "offline"));
    assertThat(rig.run(1).broker.on(topic)).hasSize(1);
    rig.broker.publish(Message.retained("homeassistant/status", "online"));
    assertThat(rig.run(1).broker.on(topic)).hasSize(2);
  }

  @Test
  void aFloodOfOffersKeepsItsNewestInBoundedMemory() {
    Inbox inbox = new Inbox();
    for (int i = 0; i < 10; i++) {
      inbox.add(new Message("offer " + i, new byte[SignedTable.MAX_BYTES], false));
    }
    assertThat(inbox.poll().topic()).isEqualTo("offer 8");
    assertThat(inbox.poll().topic()).isEqualTo("offer 9");
    assertThat(inbox.poll()).isNull();
  }

  private String availability() {
    return rig.broker.retained.get(Rig.topic(Leaf.AVAILABILITY)).text();
  }

  @Test
  void aPublishThatFailsOnALiveConnectionIsSentAgain() {
    rig.boot().broker.publishesToFail = 2;
    rig.run(400).node.close();

    assertThat(rig.broker.attempts).isEqualTo(1);
    assertThat(rig.total("slots")).isEqualTo(402);
  }

  @Test
  void aPublishThatIsNeverAnsweredIsSentAgain() {
    rig.boot().broker.acknowledges = false;
    int sent = rig.run(300).telemetry().size();
    rig.broker.acknowledges = true;
    rig.nanos += Duration.ofMinutes(2).toNanos();

    assertThat(rig.run(200).telemetry().get(sent)).isEqualTo(rig.telemetry().get(0));
    assertThat(rig.slotsByVersion().get(0L)).isGreaterThan(490);
  }

  @Test
  void afterALostConnectionItCatchesUpThoughAnAnswerTakesAsLongAsARecord() {
    rig.boot().broker.acknowledges = false;
    rig.run(30).broker.dropConnections();
    for (int record = 0; record < 30; record++) {
      rig.run(10).broker.acknowledge();
    }
    assertThat(rig.slotsByVersion().get(0L)).isGreaterThan(rig.node.ticks() - 20);
  }

  @Test
  void aTopicThatMakesTheBrokerDisconnectIsNamedAndLeftOut() {
    rig.broker.disconnectsOn = message -> message.topic().startsWith("homeassistant/");
    Log.take();
    rig.with(builder -> builder.homeAssistant("homeassistant")).boot().run(3000);

    assertThat(rig.broker.attempts).isEqualTo(3);
    assertThat(Log.take())
        .noneMatch(line -> line.contains("share the id"))
        .anyMatch(line -> line.contains("bytes on homeassistant/sensor/ridge-7/"));
    assertThat(rig.install(Offers.LAVISH, 1).summary()).isEqualTo("1 active");
    assertThat(rig.report().faults()).isEmpty();
  }

  @Test
  void underALimitOf500BytesUpdatesLandAndTelemetryWaitsUntilItIsLifted() {
    rig.broker.disconnectsOn =
        message -> 7 + message.topic().length() + message.payload().length > 500;
    rig.boot().install(Offers.THRIFTY, 1).run(2000);
    int attempts = rig.broker.attempts;

    assertThat(rig.install(Offers.LAVISH, 2).summary()).isEqualTo("2 active");
    assertThat(rig.offer(Offers.forged(Offers.STEADY, 9)).summary()).endsWith("9 bad_signature");
    assertThat(rig.report().faults()).containsOnlyKeys("broker");
    assertThat(rig.node.status().problem().orElseThrow()).contains("hushwatt/ridge-7/telemetry");
    assertThat(rig.run(1000).broker.attempts).isEqualTo(attempts);

    rig.broker.disconnectsOn = message -> false;
    rig.nanos += Duration.ofMinutes(10).toNanos();
    rig.run(100).node.close();
    assertThat(rig.report().faults()).isEmpty();
    assertThat(rig.total("slots")).isEqualTo((double) rig.node.ticks());
  }

  @Test
  void orderlyRestartsInAnOutageLoseNoTelemetry() {
    rig.broker.up = false;
    for (int run = 0; run < 3; run++) {
      rig.boot().run(5003).node.close();
      rig.cutPower();
    }
    rig.broker.up = true;
    rig.boot().run(100).node.close();

    assertThat(rig.total("slots")).isEqualTo(3 * 5005 + 102);
    assertThat(rig.total("spent_quanta")).isCloseTo(rig.world.spent, within(1e-6));
    assertThat(rig.disk.list()).doesNotContain("telemetry");
  }

  @Test
  void aRecordThatTheBrokerMayHaveKeepsItsNumberOverARestart() {
    rig.boot().broker.acknowledges = false;
    List<Map<String, Object>> first = rig.run(30).telemetry();
    rig.broker.up = false;
    rig.broker.dropConnections();
    rig.node.close();
    rig.broker.up = true;
    rig.broker.acknowledges = true;

    assertThat(rig.boot().telemetry().subList(3, 6)).isEqualTo(first);
    assertThat(rig.slotsByVersion()).containsEntry(0L, 32L);
  }

  @Test
  void savedTelemetryOfFormatOneIsReadWithoutItsDamagedLines() throws IOException {
    String saved =
        """
        hushwatt telemetry 1
        sent {"boot":"a","slots":7}
        sent {"boot":"a","slo
        tally {"transmit_slots":3,"saving_slots":1,"intervals":2,"nanos":40000000,"secrecy":2.0,\
        "spent":1.5,"battery":5.0,"epoch_millis":1780000000000,"policy_version":4,"gauge_faults":6}
        """;
    rig.disk.write("telemetry", saved.getBytes(UTF_8));

    assertThat(rig.boot().telemetry())
        .hasSize(2)
        .first()
        .isEqualTo(Map.of("boot", "a", "slots", 7L));
    assertThat(rig.lastTelemetry())
        .containsEntry("time", "2026-05-28T20:26:40Z")
        .containsEntry("policy_version", 4L)
        .containsEntry("secrecy_rate", 0.5)
        .containsEntry("battery_percent", 50.0)
        .containsEntry("gauge_faults", 6L);
  }
}
