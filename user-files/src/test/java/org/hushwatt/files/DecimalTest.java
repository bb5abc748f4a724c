package org.hushwatt.files;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DecimalTest {
  @ParameterizedTest
  @CsvSource({"-0.0004, 0.000", "-0.0006, -0.001", "12.5, 12.500", "NaN, NaN"})
  void aFixedNumberKeepsItsDecimalsAndAZeroHasNoSign(double value, String text) {
    assertThat(Decimal.fixed(value, 3)).isEqualTo(text);
  }
}
