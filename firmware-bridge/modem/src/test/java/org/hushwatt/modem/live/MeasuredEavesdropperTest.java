package org.hushwatt.modem.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.hushwatt.files.InputException;
import org.hushwatt.modem.live.MeasuredEavesdropper.Measurement;
import org.junit.jupiter.api.Test;

class MeasuredEavesdropperTest {
  private final List<String> warnings = new ArrayList<>();
  private Instant date = Instant.parse("2026-06-01T12:00:00Z");
  private long nanos;
  private Measurement file = new Measurement(new double[] {2}, date.minusSeconds(300));
  private final MeasuredEavesdropper her =
      new MeasuredEavesdropper(
          this::read, Duration.ofMinutes(10), warnings::add, () -> date, () -> nanos);

  private Measurement read() {
    if (file == null) {
      throw new InputException("her.link: is cut short");
    }
    return file;
  }

  private double[] after(long seconds) {
    date = date.plusSeconds(seconds);
    nanos += Duration.ofSeconds(seconds).toNanos();
    return her.boundGains();
  }

  @Test
  void aMeasurementExpiresAndANewOneTakesOver() {
    assertThat(after(300)).containsExactly(2);
    assertThat(after(1)).isNull();
    file = new Measurement(new double[] {3}, date);
    assertThat(after(1)).containsExactly(3);
  }

  @Test
  void aDateThatIsSetBackOrLiesAheadGainsNoTime() {
    after(290);
    date = date.minusSeconds(590);
    assertThat(after(311)).isNull();
    file = new Measurement(new double[] {3}, date.plusSeconds(3600));
    assertThat(after(1)).isNull();
  }

  @Test
  void aFileThatCannotBeReadIsNamedOnceAndRenewsNothing() {
    file = null;
    assertThat(after(1)).containsExactly(2);
    assertThat(after(300)).isNull();
    assertThat(warnings).singleElement().asString().contains("her.link");
  }
}
