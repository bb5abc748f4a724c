package org.hushwatt.bridge.wire;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.hushwatt.bridge.Capabilities;
import org.hushwatt.bridge.Emission;
import org.hushwatt.bridge.Estimate;
import org.hushwatt.bridge.RadioEvent;
import org.hushwatt.bridge.RadioSettings;
import org.hushwatt.bridge.link.Cable;
import org.hushwatt.bridge.link.Link;
import org.hushwatt.testing.Needs;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Version 1 of the protocol, byte for byte. The C library's test reads the same file. */
class GoldenFramesTest {
  private static final int TOKEN = 0x11223344;
  private static final Capabilities RADIO = new Capabilities(2, 0.125, 0, 0x1p-6, false, 0x1p-10);
  private static final double[] RECEIVER = {4, 0.5};
  private static final double[] EAVESDROPPER = {1, 2};
  private static final double[] POWERS = {0.046875, 0};
  private static final double[] CODE_RATES = {7.5, 0};
  private static final double[] SECRET_RATES = {1.5, 0};

  private final Map<String, byte[]> frames = new HashMap<>();
  private final Cable cable = new Cable();
  private String golden;
  private long micros;

  @BeforeEach
  void readFrames() throws IOException {
    golden =
        Files.readString(Needs.checkout("firmware-bridge/bridge/src/test/resources/frames-v1.txt"));
    for (String frame : golden.split("\n(?=\\S)")) {
      String[] parts = frame.split(" ", 2);
      frames.put(parts[0], HexFormat.of().parseHex(parts[1].replaceAll("\\s", "")));
    }
  }

  private void send(Link end, String name) {
    end.write(frames.get(name), frames.get(name).length);
  }

  private void expect(Link end, String... names) {
    ByteArrayOutputStream wanted = new ByteArrayOutputStream();
    Arrays.stream(names).map(frames::get).forEach(wanted::writeBytes);
    byte[] heard = new byte[200];
    assertThat(Arrays.copyOf(heard, end.read(heard)))
        .as(String.join(", ", names))
        .isEqualTo(wanted.toByteArray());
  }

  private FramedRadio greetingNode() {
    var settings = RadioSettings.forSlot(Duration.ofMillis(100));
    var radio = new FramedRadio(cable.nodeEnd(), settings, () -> micros * 1000, TOKEN);
    radio.poll();
    expect(cable.radioEnd(), "HELLO");
    return radio;
  }

  @Test
  void theDocShowsTheGoldenFrames() {
    assertThat(Needs.checkout("docs/radio-protocol.md")).content().contains(golden);
  }

  @Test
  void theNodeKeepsToTheLevelsAndItsAirtime() {
    FramedRadio radio = greetingNode();
    send(cable.radioEnd(), "WELCOME-L");
    send(cable.radioEnd(), "ESTIMATE");
    micros = 100_000;
    Estimate estimate = radio.poll();

    assertThat(radio.levels()).containsExactly(0x1p-5, 0.125);
    assertThat(radio.round(new double[] {0.03, 0})).isZero();
    double[] powers = {0.05, 0.05};
    assertThat(radio.round(powers)).isEqualTo(0x1p-5);

    radio.setAirShare(0.25);
    radio.transmit(estimate, powers, null);
    List<Long> durations = new ArrayList<>();
    new FrameReader(
            cable.radioEnd(),
            (type, body) -> durations.add(body.getLong(body.position() + 16)),
            () -> {})
        .drain();
    assertThat(durations).containsExactly(25_000L);
  }

  @Test
  void theNodePlaysItsPart() {
    FramedRadio radio = greetingNode();
    send(cable.radioEnd(), "WELCOME");
    send(cable.radioEnd(), "ESTIMATE");
    micros = 100_000;

    Estimate estimate = radio.poll();
    assertThat(radio.capabilities()).isEqualTo(RADIO);
    assertThat(estimate.receiver()).containsExactly(RECEIVER);
    assertThat(estimate.eavesdropper()).containsExactly(EAVESDROPPER);
    radio.transmit(estimate, POWERS, CODE_RATES);
    expect(cable.radioEnd(), "TRANSMIT");

    send(cable.radioEnd(), "ACK");
    send(cable.radioEnd(), "ACK-EXPIRED");
    send(cable.radioEnd(), "ESTIMATE");
    assertThat(radio.poll()).isNull();
    assertThat(radio.count(RadioEvent.ACCEPTED_COMMAND)).isOne();
    assertThat(radio.count(RadioEvent.REFUSED_COMMAND)).isOne();
    radio.close();
    expect(cable.radioEnd(), "SILENCE");
  }

  @Test
  void theEmulatedFirmwarePlaysItsPart() {
    List<double[]> told = new ArrayList<>();
    var firmware =
        new EmulatedFirmware(
            cable.radioEnd(),
            RADIO,
            () -> micros * 1000,
            (sequence, powers, rates, nanos) -> told.addAll(List.of(powers, rates)));
    micros = 1000;
    send(cable.nodeEnd(), "HELLO");
    firmware.service();
    expect(cable.nodeEnd(), "WELCOME");
    micros = 51_000;
    firmware.measure(RECEIVER, EAVESDROPPER);
    expect(cable.nodeEnd(), "ESTIMATE");

    for (String answer : List.of("ACK-EXPIRED", "ACK")) {
      micros = answer.equals("ACK") ? 251_000 : 251_001;
      send(cable.nodeEnd(), "TRANSMIT");
      firmware.service();
      expect(cable.nodeEnd(), answer);
    }
    send(cable.nodeEnd(), "TRANSMIT");
    firmware.service();
    assertThat(told).containsExactly(POWERS, CODE_RATES);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "-S"})
  void secretRatesGoOnlyToARadioThatAsksForThem(String kind) {
    FramedRadio radio = greetingNode();
    send(cable.radioEnd(), "WELCOME" + kind);
    send(cable.radioEnd(), "ESTIMATE");
    micros = 100_000;

    radio.transmit(radio.poll(), POWERS, CODE_RATES, SECRET_RATES);
    expect(cable.radioEnd(), "TRANSMIT" + kind);
    assertThat(radio.capabilities()).isEqualTo(RADIO);
    assertThat(radio.takesSecretRates()).isEqualTo(!kind.isEmpty());
  }

  @Test
  void firmwareThatTakesSecretRatesAlsoServesANodeThatSendsNone() {
    // No mock: that would instrument the interface, and make it allocate in the other tests.
    List<double[]> sent = new ArrayList<>();
    Transmitter transmitter =
        new Transmitter() {
          @Override
          public boolean takesSecretRates() {
            return true;
          }

          @Override
          public void transmit(long sequence, double[] powers, double[] codeRates, long nanos) {
            sent.addAll(
                List.of(
                    new double[] {(double) sequence, (double) nanos},
                    powers.clone(),
                    codeRates.clone()));
          }

          @Override
          public void transmit(
              long sequence,
              double[] powers,
              double[] codeRates,
              double[] secretRates,
              long nanos) {
            transmit(sequence, powers, codeRates, nanos);
            sent.add(secretRates.clone());
          }
        };
    for (String command : List.of("TRANSMIT-S", "TRANSMIT")) {
      micros = 0;
      var firmware =
          new EmulatedFirmware(cable.radioEnd(), RADIO, () -> micros * 1000, transmitter);
      micros = 1000;
      send(cable.nodeEnd(), "HELLO");
      firmware.service();
      expect(cable.nodeEnd(), "WELCOME-S");
      micros = 51_000;
      firmware.measure(RECEIVER, EAVESDROPPER);
      expect(cable.nodeEnd(), "ESTIMATE");
      send(cable.nodeEnd(), command);
      firmware.service();
      expect(cable.nodeEnd(), "ACK");
    }
    double[] when = {1, 100_000_000};
    assertThat(sent)
        .containsExactly(when, POWERS, CODE_RATES, SECRET_RATES, when, POWERS, CODE_RATES);
  }

  private FramedRadio accountingNode() {
    var settings = RadioSettings.forSlot(Duration.ofMillis(100));
    var radio = new FramedRadio(cable.nodeEnd(), settings, () -> micros * 1000, TOKEN);
    radio.allow(0.0625);
    radio.poll();
    expect(cable.radioEnd(), "HELLO-A");
    micros = 100_000;
    return radio;
  }

  @Test
  void aNodeWithAnAccountTakesTheBacklogTheOutcomesAndAFault() {
    FramedRadio radio = accountingNode();
    send(cable.radioEnd(), "WELCOME-A");
    send(cable.radioEnd(), "ESTIMATE-A");
    Estimate estimate = radio.poll();
    assertThat(radio.reportsEmissions()).isTrue();
    assertThat(estimate.eavesdropper()).containsExactly(EAVESDROPPER);
    assertThat(estimate.backlog()).isEqualTo(1600);
    assertThat(estimate.oldestMicros()).isEqualTo(3_000_000);

    List.of("ACK", "OUTCOME", "PROBE", "FAULT").forEach(name -> send(cable.radioEnd(), name));
    assertThat(radio.poll()).isNull();
    double unknown = Double.NaN;
    assertThat(figures(radio.nextEmission())).containsExactly(1, 0.03125, 0.015625, 1200, unknown);
    assertThat(figures(radio.nextEmission()))
        .containsExactly(Emission.UNASKED, 0.015625, unknown, unknown, unknown);
    assertThat(radio.nextEmission()).isNull();
    assertThat(radio.problem()).isEqualTo("the radio cannot transmit: no antenna");
  }

  @Test
  void aRadioThatCannotAffordAProbeSaysSo() {
    var firmware =
        new EmulatedFirmware(cable.radioEnd(), RADIO, () -> micros * 1000, (a, b, c, d) -> {});
    send(cable.nodeEnd(), "HELLO-A");
    micros = 1000;
    firmware.service();
    expect(cable.nodeEnd(), "WELCOME");
    micros = 51_000;
    firmware.setBacklog(1600, 3_000_000);
    firmware.starve();
    expect(cable.nodeEnd(), "STARVED");

    micros = 0;
    FramedRadio radio = accountingNode();
    send(cable.radioEnd(), "WELCOME-A");
    send(cable.radioEnd(), "STARVED");
    assertThat(radio.poll()).matches(estimate -> estimate.isStarved() && !estimate.isIdle());
  }

  private static double[] figures(Emission sent) {
    return new double[] {
      (double) sent.sequence, sent.radiated, sent.drawn, sent.secretBits, sent.secrecyRate
    };
  }

  @Test
  void aNodeWithAnAccountServesARadioWithoutOneAndLearnsOfItsRefusals() {
    FramedRadio radio = accountingNode();
    send(cable.radioEnd(), "WELCOME");
    send(cable.radioEnd(), "ESTIMATE");
    Estimate estimate = radio.poll();
    assertThat(radio.reportsEmissions()).isFalse();
    assertThat(estimate.backlog()).isNaN();
    radio.transmit(estimate, POWERS, CODE_RATES);
    expect(cable.radioEnd(), "TRANSMIT");
    send(cable.radioEnd(), "ACK-EXPIRED");
    radio.poll();
    assertThat(figures(radio.nextEmission())).startsWith(1, 0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "-A"})
  void theBacklogAndTheOutcomesGoOnlyToANodeWithAnAccount(String kind) {
    Transmitter transmitter =
        new Transmitter() {
          @Override
          public void transmit(long sequence, double[] powers, double[] codeRates, long nanos) {}

          @Override
          public boolean reportsEmissions() {
            return true;
          }

          @Override
          public void describe(Emission emission) {
            emission.radiated = 0.03125;
            emission.drawn = 0.015625;
            emission.secretBits = 1200;
          }
        };
    var firmware = new EmulatedFirmware(cable.radioEnd(), RADIO, () -> micros * 1000, transmitter);
    micros = 1000;
    send(cable.nodeEnd(), "HELLO" + kind);
    firmware.service();
    expect(cable.nodeEnd(), "WELCOME" + kind);
    micros = 51_000;
    firmware.setBacklog(1600, 3_000_000);
    firmware.measure(RECEIVER, EAVESDROPPER);
    expect(cable.nodeEnd(), "ESTIMATE" + kind);

    send(cable.nodeEnd(), "TRANSMIT");
    firmware.service();
    firmware.reportUnasked(0.015625);
    firmware.fault("no antenna");
    expect(cable.nodeEnd(), (kind.isEmpty() ? "ACK FAULT" : "ACK OUTCOME PROBE FAULT").split(" "));
    assertThat(firmware.allowance())
        .isEqualTo(kind.isEmpty() ? Double.POSITIVE_INFINITY : 0.015625);
  }

  @Test
  void roundingToFloatsNeverShrinksACodesRandomPart() {
    double[] codeRates = {Math.nextDown(20.0), 1.0 / 3};
    double[] secretRates = {1e-3, 0};
    ByteBuffer wire = ByteBuffer.allocate(16);
    Floats.putRoundedDown(wire, codeRates, 2);
    Floats.putSecretRates(wire, codeRates, secretRates, 2);

    assertThat((double) wire.getFloat(0) - wire.getFloat(8))
        .isBetween(codeRates[0] - 1e-3, 20 - 0.999e-3);
    assertThat(wire.getFloat(12)).isZero();
  }

  @Test
  void aRadioOfAnotherVersionOrWithImpossibleLimitsIsNamed() {
    FramedRadio radio = greetingNode();
    FrameWriter out = new FrameWriter(cable.radioEnd());
    out.begin(Protocol.WELCOME, 5).put((byte) 2).putInt(TOKEN);
    out.send();
    radio.poll();
    assertThat(radio.problem()).contains("protocol version 2");

    out.begin(Protocol.WELCOME, Protocol.WELCOME_BYTES)
        .put((byte) 1)
        .putInt(TOKEN)
        .put(new byte[31]);
    out.send();
    radio.poll();
    assertThat(radio.problem()).contains("0 sub-carriers");
    assertThat(radio.capabilities()).isNull();
  }
}
