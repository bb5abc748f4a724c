package org.hushwatt.example;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import org.junit.jupiter.api.Test;

class FourSubcarriersTest {
  @Test
  void printsTheReferenceRateAndUsesOnlyTheSubcarriersThatTheReceiverHearsBetter()
      throws Exception {
    ByteArrayOutputStream printed = new ByteArrayOutputStream();

    FourSubcarriers.run(new PrintStream(printed, true, UTF_8));

    assertThat(printed.toString(UTF_8))
        .startsWith("1.0900613 bit/s/Hz, exact")
        .containsPattern("as \\[[1-9].0, 0.0, [1-9].0, 0.0]");
  }
}
