package org.hushwatt.console.policy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.time.Instant;
import org.hushwatt.files.InputException;
import org.hushwatt.table.Coding;
import org.hushwatt.table.Csi;
import org.hushwatt.table.Regime;
import org.hushwatt.table.Split;
import org.hushwatt.table.Table;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DecisionRequestTest {
  private static final Table TABLE =
      Table.ofPrices(new Regime(1, Csi.FULL, Coding.VARIABLE, Split.OPTIMAL), new double[] {1});

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2028-02-29T13:45:56Z",
        "2028-02-29T13:45:56+00:00",
        "2028-02-29T13:45:56.000Z",
        "2028-02-29 15:45:56+0200"
      })
  void everySpellingOfATimeIsTheSameInstant(String time) throws IOException {
    assertThat(millis(time)).isEqualTo(Instant.parse("2028-02-29T13:45:56Z").toEpochMilli());
  }

  @ParameterizedTest
  @ValueSource(strings = {"2027-02-29T13:45:56Z", "2028-02-29T25:45:56Z"})
  void aTimeThatNeverWasIsRefused(String time) {
    assertThatThrownBy(() -> millis(time))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("ISO 8601");
  }

  private static long millis(String time) throws IOException {
    DecisionRequest question = new DecisionRequest(TABLE);
    question.read(
        "{\"battery\":1,\"receiver\":[1],\"eavesdropper\":[0],\"time\":\"" + time + "\"}");
    return question.epochMillis;
  }
}
