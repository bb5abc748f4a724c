package org.hushwatt.modem.live;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.awaitility.Awaitility.await;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.hushwatt.bridge.Emission;
import org.hushwatt.bridge.Estimate;
import org.hushwatt.bridge.RadioSettings;
import org.hushwatt.bridge.link.Cable;
import org.hushwatt.bridge.wire.FramedRadio;
import org.hushwatt.modem.ModemProfile;
import org.hushwatt.modem.TestLink;
import org.hushwatt.modem.receive.ByteRanges;
import org.hushwatt.modem.receive.SampleSource;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A node's end of the protocol, the radio and a station, stepped by hand on one clock. */
class LiveRadioTest implements Air, Station.Listener {
  private static final Duration SLOT = Duration.ofMillis(100);

  private final TestLink link = new TestLink(52, 30, 200);
  private final ModemProfile modem =
      new ModemProfile(link.layout, 1, OptionalDouble.of(2), 1.3, 5.12, 1, 0);
  private final Cable toNode = new Cable();
  private final Cable toStation = new Cable();
  private final List<float[]> played = new ArrayList<>();
  private final ByteArrayOutputStream arrived = new ByteArrayOutputStream();
  private final List<String> events = new ArrayList<>();
  private final byte[] payload = new byte[6000];
  private final Station station = new Station(modem, toStation.nodeEnd(), this);
  private long now;
  private double sampleRate = 1e6;
  private double[] boundGains = modem.boundGains(null).orElseThrow();
  private boolean playing = true;
  private double secretBits;
  private double radiated;
  private double probed;
  private double energyPlayed;
  private Estimate estimate;
  private FramedRadio node;
  private LiveRadio radio;

  @BeforeEach
  void start() {
    link.random.nextBytes(payload);
    node = new FramedRadio(toNode.nodeEnd(), RadioSettings.forSlot(SLOT), () -> now);
    node.allow(Double.POSITIVE_INFINITY);
    startRadio();
  }

  private void startRadio() {
    radio =
        new LiveRadio(
            modem,
            () -> boundGains,
            new SecureRandom(),
            Duration.ofSeconds(1),
            new ByteArrayInputStream(payload),
            toNode.radioEnd(),
            toStation.radioEnd(),
            this,
            () -> now);
    await()
        .atMost(Duration.ofMinutes(2))
        .pollInterval(Duration.ofMillis(1))
        .until(() -> slot(true) >= 0 && radio.sent().frames() > 0);
  }

  @Test
  void thePayloadCrossesAndTheStationHearsOfItsEnd() {
    sendAll();
    assertThat(radio.signOff()).isZero();
    slot(true);
    assertThat(arrived.toByteArray()).isEqualTo(payload);
    assertThat(events).containsExactly("ended");
  }

  @Test
  void aLostFrameIsReportedByItsBytes() {
    long before = radio.sent().bytes();
    slot(false);
    long after = radio.sent().bytes();
    slot(true);
    assertThat(events).containsExactly("lost " + before + " to " + (after - 1));
  }

  @Test
  void aStaleReportMeansSilenceHoweverLateItArrives() {
    slot(true);
    toStation.radioEnd().stall(true);
    for (int i = 0; i < 11; i++) {
      slot(true);
    }
    long frames = radio.sent().frames();
    assertThat(radio.isFinished()).isFalse();
    for (int i = 0; i < 20; i++) {
      slot(false);
    }
    assertThat(slot(false)).as("bursts, probes included").isZero();
    assertThat(radio.state()).isEqualTo(LiveRadio.State.NO_STATION);

    toStation.radioEnd().stall(false);
    slot(false);
    slot(false);
    assertThat(radio.state()).isEqualTo(LiveRadio.State.STALE);
    assertThat(radio.sent().frames()).isEqualTo(frames);
    await()
        .atMost(Duration.ofMinutes(2))
        .pollInterval(Duration.ofMillis(1))
        .until(() -> slot(true) >= 0 && radio.sent().frames() > frames);
  }

  @Test
  void aFrameThatWouldOutlastTheSlotIsNotSent() {
    sampleRate = 1e4;
    assertThat(slot(true)).isZero();
    assertThat(radio.state()).isEqualTo(LiveRadio.State.SHORT_SLOT);
    assertThat(node.problem()).contains("longer than the agent's slot");
  }

  @Test
  void theNodeHearsOfTheBitsAndTheEnergyThatWentOutProbesIncluded() {
    sendAll();
    slot(true);
    assertThat(secretBits).isEqualTo(8.0 * payload.length);
    assertThat(probed).isPositive();
    assertThat(radiated + probed).isCloseTo(energyPlayed, withinPercentage(2));
    assertThat(estimate.backlog()).isZero();
  }

  @Test
  void withNoFlowgraphOrNoFreshEavesdropperTheRadioSaysThatItCannotTransmit() {
    playing = false;
    assertThat(slot(true)).isZero();
    assertThat(node.problem()).contains("no flowgraph");

    playing = true;
    boundGains = null;
    assertThat(slot(true)).isZero();
    assertThat(node.problem()).contains("measurement is too old");
  }

  @Test
  void aProbeWaitsUntilTheNodeCanSpareItsEnergy() {
    node.allow(0);
    playing = false;
    IntStream.range(0, 15).forEach(slot -> slot(true));
    playing = true;
    assertThat(slot(true)).isZero();
    assertThat(estimate.isStarved()).isTrue();

    long frames = radio.sent().frames();
    node.allow(1);
    IntStream.range(0, 6).forEach(slot -> slot(true));
    assertThat(radio.sent().frames()).as(radio.state().toString()).isGreaterThan(frames);
  }

  @Test
  void aLostEndIsNamedThoughNothingMoreIsHeard() {
    long before = radio.sent().bytes();
    await()
        .atMost(Duration.ofMinutes(2))
        .pollInterval(Duration.ofMillis(1))
        .until(() -> slot(false) >= 0 && radio.sent().bytes() > before);
    long dropped = radio.signOff();
    station.watch(now);
    station.watch(now + Duration.ofSeconds(5).toNanos());

    assertThat(dropped).isPositive().isEqualTo(payload.length - radio.sent().bytes());
    assertThat(events).containsExactly("lost " + before + " to " + (payload.length - 1), "ended");
  }

  @ParameterizedTest(name = "restarted: {0}")
  @ValueSource(booleans = {true, false})
  void aRadioThatDiesAfterALostFrameIsNoticed(boolean restarts) {
    long before = radio.sent().bytes();
    slot(false);
    long after = radio.sent().bytes();
    playing = false;
    IntStream.range(0, 3).forEach(slot -> slot(false));
    playing = true;
    if (restarts) {
      startRadio();
    } else {
      station.watch(now + Duration.ofSeconds(10).toNanos());
    }

    assertThat(events).startsWith("lost " + before + " to " + (after - 1), "cut off at " + after);
    assertThat(events.contains("ended")).isEqualTo(!restarts);
  }

  private void sendAll() {
    await()
        .atMost(Duration.ofMinutes(2))
        .pollInterval(Duration.ofMillis(1))
        .until(() -> slot(true) >= 0 && radio.isFinished());
  }

  @Test
  void nonsenseOnTheSideLinkIsIgnored() {
    for (String line :
        List.of(
            "hushwatt/1 heard x y\n",
            "hushwatt/1 heard 5" + " NaN".repeat(52) + "\n",
            "hushwatt/1 heard 5" + " 1e9".repeat(52) + "\n",
            "y".repeat(100_000) + "\n")) {
      toStation.nodeEnd().write(line.getBytes(UTF_8), line.length());
      slot(true);
    }
    assertThat(events).isEmpty();
    assertThat(arrived.size()).isEqualTo(radio.sent().bytes());
  }

  /** Runs one slot in which the node spends all it can, and returns the bursts that were played. */
  private int slot(boolean heard) {
    now += SLOT.toNanos();
    radio.step();
    estimate = node.poll();
    for (Emission sent = node.nextEmission(); sent != null; sent = node.nextEmission()) {
      if (sent.sequence == Emission.UNASKED) {
        probed += sent.radiated;
      } else {
        radiated += sent.radiated;
        secretBits += sent.secretBits;
      }
    }
    if (estimate != null && estimate.hasReceiver() && estimate.receiver()[0] > 0) {
      node.transmit(estimate, link.filled(0.098), null);
    }
    radio.step();
    int bursts = played.size();
    if (heard) {
      station.receive(SampleSource.of(new float[2]));
      played.forEach(
          burst ->
              station.receive(SampleSource.of(link.channel.carry(burst, 300, 0.2, link.random))));
    }
    played.clear();
    station.watch(now);
    return bursts;
  }

  @Override
  public boolean isPlaying() {
    return playing;
  }

  @Override
  public boolean isReady() {
    return true;
  }

  @Override
  public void play(float[] samples) {
    played.add(samples);
    for (float sample : samples) {
      energyPlayed += sample * sample / modem.scale() / (sampleRate * SLOT.toNanos() / 1e9);
    }
  }

  @Override
  public double sampleRate() {
    return sampleRate;
  }

  @Override
  public void arrived(byte[] bytes) {
    arrived.writeBytes(bytes);
  }

  @Override
  public void lost(ByteRanges.Range range) {
    events.add("lost " + range);
  }

  @Override
  public void cutOff(long bytes) {
    events.add("cut off at " + bytes);
  }

  @Override
  public void ended() {
    events.add("ended");
  }

  @Override
  public void puzzled(String reason) {
    events.add(reason);
  }
}
