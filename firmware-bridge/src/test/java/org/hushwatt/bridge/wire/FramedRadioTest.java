package org.hushwatt.bridge.wire;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Duration;
import java.util.Random;
import org.hushwatt.bridge.Capabilities;
import org.hushwatt.bridge.Estimate;
import org.hushwatt.bridge.RadioEvent;
import org.hushwatt.bridge.RadioSettings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FramedRadioTest {
  private static final double[] ONE = {1};

  @ParameterizedTest
  @ValueSource(ints = {1, 52, 4096})
  void valuesCrossTheWireRoundedToTheSafeSide(int count) {
    Rig rig = new Rig(count);
    double[] values = new Random(count).doubles(count, -6, 8).map(x -> Math.pow(10, x)).toArray();
    values[count / 2] = count == 1 ? 0.1 : 0;

    Estimate estimate = rig.slot(values, values);
    assertThat(rig.radio.transmit(estimate, values, values)).isTrue();
    rig.firmware.service();

    Rig.Command told = rig.commands.get(0);
    assertThat(told.sequence()).isEqualTo(estimate.sequence());
    for (int i = 0; i < count; i++) {
      double low = values[i] * (1 - 2e-7);
      assertThat(estimate.receiver()[i]).isBetween(low, values[i]);
      assertThat(estimate.eavesdropper()[i]).isBetween(values[i], values[i] * (1 + 2e-7));
      assertThat(told.powers()[i]).isBetween(low, values[i]);
      assertThat(told.codeRates()[i]).isBetween(low, values[i]);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"PT0.0001S", "PT0.01S", "PT1S", "PT24H"})
  void everySlotIsAnsweredWhateverItsLength(Duration slot) {
    Rig rig = new Rig(Capabilities.unlimited(1), RadioSettings.forSlot(slot));
    for (int i = 0; i < 3000; i++) {
      assertThat(rig.radio.transmit(rig.slot(null, null), ONE, null)).isTrue();
      rig.firmware.service();
    }
    rig.radio.poll();
    assertThat(rig.radio.count(RadioEvent.ACCEPTED_COMMAND)).isEqualTo(3000);
    assertThat(rig.radio.count(RadioEvent.CONNECTION)).isOne();
    assertThat(rig.radio.problem()).isNull();
  }

  @Test
  void theNewestEstimateIsReturnedOnceAndAnsweredOnce() {
    Rig rig = new Rig(1);
    rig.firmware.measure(ONE, ONE);
    Estimate estimate = rig.slot(2);
    assertThat(estimate.receiver()).containsExactly(2);
    assertThat(estimate.hasEavesdropper()).isFalse();
    assertThat(rig.radio.transmit(estimate, ONE, null)).isTrue();
    assertThat(rig.radio.transmit(estimate, ONE, null)).isFalse();
    assertThat(rig.radio.poll()).isNull();
  }

  @Test
  void anEstimateThatSatInABufferIsStale() {
    Rig rig = new Rig(1);
    rig.slot(1);
    rig.cable.nodeEnd().stall(true);
    rig.slot(2);
    rig.now += Duration.ofMillis(21).toNanos();
    rig.cable.nodeEnd().stall(false);

    assertThat(rig.radio.poll()).isNull();
    assertThat(rig.radio.count(RadioEvent.STALE_ESTIMATE)).isOne();
    assertThat(rig.slot(3)).isNotNull();
  }

  @Test
  void aDelayedHandshakeDoesNotMakeItsEstimateLookFresh() {
    Rig rig = new Rig(1);
    rig.firmware.measure(ONE, null);
    rig.now += Duration.ofMillis(100).toNanos();
    assertThat(rig.radio.poll()).isNull();
  }

  @Test
  void aCommandThatSatInABufferExpires() {
    Rig rig = new Rig(1);
    rig.radio.transmit(rig.slot(1), ONE, null);
    rig.now += Duration.ofMillis(21).toNanos();
    rig.firmware.service();
    rig.radio.poll();

    assertThat(rig.commands).isEmpty();
    assertThat(rig.radio.count(RadioEvent.REFUSED_COMMAND)).isOne();
  }

  @Test
  void bootTextAndHalfAFrameCostOnlyThemselves() {
    Rig rig = new Rig(1);
    byte[] text = "rst:0x1 (POWERON_RESET)\r\n".getBytes(US_ASCII);
    rig.cable.radioEnd().write(text, text.length);
    assertThat(rig.slot(1)).isNotNull();
    rig.cable.radioEnd().lose(9);
    assertThat(rig.slot(2)).isNull();
    assertThat(rig.slot(3).receiver()).containsExactly(3);
    assertThat(rig.radio.count(RadioEvent.DAMAGED_FRAME)).isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(doubles = {-1, Double.NaN, Double.POSITIVE_INFINITY})
  void anImpossibleGainIsDamage(double gain) {
    Rig rig = new Rig(1);
    assertThat(rig.slot(gain)).isNull();
    assertThat(rig.radio.count(RadioEvent.DAMAGED_FRAME)).isOne();
  }

  @Test
  void aRestartedRadioIgnoresOldCommandsAndIsFoundAgain() {
    Rig rig = new Rig(1);
    rig.radio.transmit(rig.slot(1), ONE, null);
    rig.firmware.restart();
    for (int i = 0; i < 26; i++) {
      rig.slot(1);
    }
    assertThat(rig.commands).isEmpty();
    assertThat(rig.slot(1)).isNotNull();
    assertThat(rig.radio.count(RadioEvent.CONNECTION)).isEqualTo(2);
  }

  @Test
  void aPulledCableIsReportedAndMendsItself() {
    Rig rig = new Rig(1);
    rig.slot(1);
    rig.cable.plug(false);
    for (int i = 0; i < 100; i++) {
      assertThat(rig.slot(1)).isNull();
    }
    assertThat(rig.radio.problem()).contains("unplugged");
    rig.cable.plug(true);
    rig.slot(1);
    assertThat(rig.slot(1)).isNotNull();
    assertThat(rig.radio.problem()).isNull();
  }

  @Test
  void theMarginAndTheReferencePowerScaleTheGains() {
    Rig rig =
        new Rig(
            new Capabilities(1, 1, 0, 0, false, 0.001), new RadioSettings(Rig.SLOT, Rig.SLOT, 10));
    Estimate estimate = rig.slot(new double[] {50}, new double[] {2});
    estimate.referTo(0.002);
    assertThat(estimate.receiver()[0]).isCloseTo(10, withinPercentage(1e-4));
    assertThat(estimate.eavesdropper()[0]).isCloseTo(40, withinPercentage(1e-4));
  }
}
