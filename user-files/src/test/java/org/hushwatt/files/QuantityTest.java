package org.hushwatt.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QuantityTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "ENERGY|60 Wh|216000",
        "ENERGY|60wh|216000",
        "ENERGY|0.06 kWh|216000",
        "ENERGY|5 µJ|5e-6",
        "ENERGY|2000 mAh at 3.7 V|26640",
        "ENERGY|2000mAh @ 3,7V|26640",
        "ENERGY|2 Ah x 3.7 V|26640",
        "ENERGY|3.7 V, 2000 mAh|26640",
        "ENERGY|3.7V 2Ah|26640",
        "POWER|100 mW|0.1",
        "POWER|0,5 W|0.5",
        "POWER|30 dBm|1",
        "POWER|−10 dBm|1e-4",
        "POWER|1e-3 W|0.001",
        "TIME|100 ms|0.1",
        "TIME|20 min|1200",
        "FREQUENCY|20 MHz|2e7",
        "GAIN|20 dB|100",
        "SHARE|10 %|0.1"
      })
  void readsQuantitiesAsPeopleWriteThem(Quantity kind, String text, double value) {
    assertThat(kind.parse(text)).isCloseTo(value, withinPercentage(1e-10));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "ENERGY|60|no unit",
        "ENERGY|60 W|expected an energy",
        "ENERGY|2000 mAh|no voltage",
        "ENERGY|1,200 J|thousands",
        "POWER|14 dB|expected a power",
        "POWER|100 MW|mega",
        "FREQUENCY|20 mhz|milli",
        "GAIN|15 dBm|expected a level",
        "TIME|ms|expected a time"
      })
  void refusesWhatIsWrongOrAmbiguous(Quantity kind, String text, String reason) {
    assertThatThrownBy(() -> kind.parse(text))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(reason);
  }
}
