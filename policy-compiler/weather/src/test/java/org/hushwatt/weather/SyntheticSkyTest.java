package org.hushwatt.weather;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Instant;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class SyntheticSkyTest {
  @Test
  void isLabelledAndTheSameEveryTime() {
    Weather weather = Weather.synthetic(40, -105, 0.3);

    assertThat(weather.watts(20)).isEqualTo(Records.SKY.watts(20));
    assertThat(weather.label()).contains("synthetic");
    assertThat(weather.summary()).isEmpty();
  }

  @Test
  void followsTheSunAtItsPosition() {
    Weather sydney = Weather.synthetic(-34, 151, 0);

    assertThat(sydney.watts(Instant.parse("2031-12-21T02:00:00Z").toEpochMilli(), 20))
        .isBetween(19.0, 21.0);
    assertThat(sydney.watts(Instant.parse("2032-02-29T14:00:00Z").toEpochMilli(), 20)).isZero();
    assertThat(sydney.monthlyWatts(20)[11]).isGreaterThan(2 * sydney.monthlyWatts(20)[5]);
    assertThat(Weather.synthetic(80, 15, 0).monthlyWatts(20)[11]).isZero();
  }

  @Test
  void cloudTakesItsShareOfTheLight() {
    double clear = Weather.synthetic(40, -105, 0).meanWatts(20);

    assertThat(Records.SKY.meanWatts(20)).isCloseTo(clear * (1 - 0.85 * 0.3), withinPercentage(10));
  }

  @Test
  void theHalvesOfASplitYearShareNoDay() {
    Weather.Split split = Records.SKY.split();
    double[] fitted = split.fitted().watts(20);
    double[] heldOut = split.heldOut().watts(20);

    assertThat(Arrays.stream(fitted).filter(watts -> watts > 1).boxed().collect(Collectors.toSet()))
        .hasSizeGreaterThan(5000)
        .matches(seen -> Arrays.stream(heldOut).noneMatch(seen::contains));
  }
}
