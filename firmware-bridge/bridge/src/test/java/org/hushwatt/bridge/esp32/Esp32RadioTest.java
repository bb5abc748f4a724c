package org.hushwatt.bridge.esp32;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.hushwatt.testing.Esp32Lines.flat;

import java.time.Duration;
import org.hushwatt.bridge.Estimate;
import org.hushwatt.bridge.RadioEvent;
import org.hushwatt.bridge.RadioSettings;
import org.hushwatt.bridge.link.Cable;
import org.junit.jupiter.api.Test;

class Esp32RadioTest {
  private final Cable cable = new Cable();
  private long micros = 0xFFFF_FFFFL - 15_000;
  private final Esp32Radio radio =
      new Esp32Radio(
          cable.nodeEnd(), RadioSettings.forSlot(Duration.ofMillis(10)), () -> micros * 1000);

  private Estimate slot(String printed) {
    cable.radioEnd().write(printed.getBytes(US_ASCII), printed.length());
    micros += 10_000;
    return radio.poll();
  }

  private String record(int rssi) {
    return flat(rssi, micros & 0xFFFF_FFFFL) + "\r\n";
  }

  @Test
  void itAdvisesOnTheNewestRecordAndSendsNothing() {
    assertThat(slot("ets Jun  8 2016\r\n")).isNull();
    assertThat(radio.problem()).contains("baud");
    Estimate estimate = slot(record(-85) + record(-10).substring(0, 99) + record(-75));

    assertThat(estimate.receiver()[51]).isCloseTo(100, within(1e-9));
    assertThat(estimate.hasEavesdropper()).isFalse();
    assertThat(radio.transmit(estimate, new double[52], null)).isTrue();
    assertThat(cable.radioEnd().read(new byte[1])).isZero();
    assertThat(radio.count(RadioEvent.DAMAGED_FRAME)).isOne();
    assertThat(radio.problem()).isNull();
  }

  @Test
  void aRecordThatSatInABufferIsStale() {
    assertThat(slot(record(-75))).isNotNull();
    String delayed = record(-75);
    slot("");
    slot("");
    slot("");
    assertThat(slot(delayed)).isNull();
    assertThat(radio.count(RadioEvent.STALE_ESTIMATE)).isOne();
    assertThat(slot(record(-75))).isNotNull();
  }

  @Test
  void anotherSenderIsIgnoredUntilItIsTheMajority() {
    slot(record(-75) + record(-75));
    assertThat(slot(record(-65).replace(":0a", ":0b"))).isNull();
    assertThat(slot(record(-65).replace(":0a", ":0b"))).isNull();
    assertThat(slot(record(-65).replace(":0a", ":0b"))).isNotNull();
  }
}
