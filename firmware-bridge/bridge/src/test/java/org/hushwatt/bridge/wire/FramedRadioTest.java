package org.hushwatt.bridge.wire;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.Random;
import org.hushwatt.bridge.Capabilities;
import org.hushwatt.bridge.Estimate;
import org.hushwatt.bridge.RadioEvent;
import org.hushwatt.bridge.RadioSettings;
import org.hushwatt.bridge.link.Cable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FramedRadioTest {
  private static final double[] ONE = {1};

  @ParameterizedTest
  @ValueSource(ints = {1, 52, 4096})
  void valuesCrossTheWireRoundedToTheSafeSide(int count) {
    WireRig rig = new WireRig(count);
    double[] values = new Random(count).doubles(count, -6, 8).map(x -> Math.pow(10, x)).toArray();
    values[count / 2] = count == 1 ? 0.1 : 0;

    Estimate estimate = rig.slot(values, values);
    assertThat(rig.radio.transmit(estimate, values, values)).isTrue();
    rig.firmware.service();

    WireRig.Command told = rig.commands.get(0);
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
    WireRig rig = new WireRig(Capabilities.unlimited(1), RadioSettings.forSlot(slot));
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
    WireRig rig = new WireRig(1);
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
    WireRig rig = new WireRig(1);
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
    WireRig rig = new WireRig(1);
    rig.firmware.measure(ONE, null);
    rig.now += Duration.ofMillis(100).toNanos();
    assertThat(rig.radio.poll()).isNull();
  }

  @Test
  void aCommandThatSatInABufferExpires() {
    WireRig rig = new WireRig(1);
    rig.radio.transmit(rig.slot(1), ONE, null);
    rig.now += Duration.ofMillis(21).toNanos();
    rig.firmware.service();
    rig.radio.poll();

    assertThat(rig.commands).isEmpty();
    assertThat(rig.radio.count(RadioEvent.REFUSED_COMMAND)).isOne();
  }

  @Test
  void bootTextAndHalfAFrameCostOnlyThemselves() {
    WireRig rig = new WireRig(1);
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
    WireRig rig = new WireRig(1);
    assertThat(rig.slot(gain)).isNull();
    assertThat(rig.radio.count(RadioEvent.DAMAGED_FRAME)).isOne();
  }

  @Test
  void aRestartedRadioIgnoresOldCommandsAndIsFoundAgain() {
    WireRig rig = new WireRig(1);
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
    WireRig rig = new WireRig(1);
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
  void theRadioMeasuresOnceASlotHoweverOftenItIsPolled() {
    WireRig rig =
        new WireRig(Capabilities.unlimited(1), RadioSettings.forSlot(Duration.ofSeconds(1)));
    int fresh = 0;
    for (int millis = 0; millis < 10_000; millis += 5) {
      rig.now += 5_000_000;
      rig.firmware.service();
      if (rig.firmware.due()) {
        rig.firmware.measure(ONE, null);
      }
      fresh += rig.radio.poll() == null ? 0 : 1;
    }
    assertThat(fresh).isBetween(10, 14);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.998, 1.002})
  void aDriftingRadioClockNeitherSilencesTheNodeNorHidesADelay(double rate) {
    long[] now = {0};
    Cable cable = new Cable();
    var radio = new FramedRadio(cable.nodeEnd(), RadioSettings.forSlot(WireRig.SLOT), () -> now[0]);
    var firmware =
        new EmulatedFirmware(
            cable.radioEnd(),
            Capabilities.unlimited(1),
            () -> (long) (now[0] * rate),
            (s, p, c, d) -> {});
    radio.poll();
    for (int slot = 0; slot < 10_000; slot++) {
      boolean late = slot % 7 == 6;
      firmware.measure(ONE, null);
      now[0] += late ? 20_001_000 : 10_000_000;
      assertThat(radio.poll() == null).as("slot %d", slot).isEqualTo(late);
    }
  }

  @Test
  void aSlotAllocatesNothing() {
    Cable cable = new Cable();
    long[] now = {0};
    var stepped = new Capabilities(64, 1, 0, 0.001, false, 0);
    var radio =
        new FramedRadio(
            cable.nodeEnd(), new RadioSettings(WireRig.SLOT, WireRig.SLOT, 3), () -> now[0]);
    var firmware =
        new EmulatedFirmware(cable.radioEnd(), stepped, () -> now[0], (s, p, c, d) -> {});
    double[] values = new Random(1).doubles(64, 0, 0.01).toArray();
    var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = 0;
    for (int slot = -100; slot < 2000; slot++) {
      before = slot == 0 ? threads.getCurrentThreadAllocatedBytes() : before;
      now[0] += WireRig.SLOT.toNanos();
      firmware.measure(values, values);
      Estimate estimate = radio.poll();
      if (estimate != null) {
        radio.round(values);
        radio.transmit(estimate, values, values);
      }
      firmware.service();
    }
    // One object a slot would be 32,000 bytes; the JIT compiler itself may take a few.
    assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(4000);
    assertThat(radio.count(RadioEvent.ACCEPTED_COMMAND)).isGreaterThan(2000);
  }

  @Test
  void theMarginAndTheReferencePowerScaleTheGains() {
    WireRig rig =
        new WireRig(
            new Capabilities(1, 1, 0, 0, false, 0.001),
            new RadioSettings(WireRig.SLOT, WireRig.SLOT, 10));
    Estimate estimate = rig.slot(new double[] {50}, new double[] {2});
    estimate.referTo(0.002);
    assertThat(estimate.receiver()[0]).isCloseTo(10, withinPercentage(1e-4));
    assertThat(estimate.eavesdropper()[0]).isCloseTo(40, withinPercentage(1e-4));
  }

  /** Every fifth slot begins 6 ms late, and the radio measures only when it is due to. */
  @Test
  void aLateSlotDoesNotThrowTheRadioOutOfPhase() {
    WireRig rig = new WireRig(1);
    int without = 0;
    for (int millis = 1; millis <= 5000; millis++) {
      rig.now += 1_000_000;
      int slot = millis / 10;
      if (millis % 10 == (slot % 5 == 0 ? 6 : 0) && slot > 0) {
        boolean fresh = rig.radio.poll() != null;
        without += fresh || slot % 5 == 1 ? 0 : 1;
        rig.firmware.service();
      }
      if (rig.firmware.due()) {
        assertThat(millis % 10).as("the phase at %d ms", millis).isEqualTo(5);
        rig.firmware.measure(new double[] {1}, null);
      }
    }
    assertThat(without).isZero();
  }
}
