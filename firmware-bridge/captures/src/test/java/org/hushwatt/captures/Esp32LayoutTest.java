package org.hushwatt.captures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.hushwatt.testing.Esp32Lines.ESP_CSI_HEADER;
import static org.hushwatt.testing.Esp32Lines.espCsi;
import static org.hushwatt.testing.Esp32Lines.flat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hushwatt.files.columns.Ambiguity;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class Esp32LayoutTest {
  private static final String WIFI_6 =
      "CSI_DATA,7,02:00:00:00:00:01,-57,11,159,22,5,8,8595,47,0,0,0,";
  private static final String RADAR =
      "CSI_DATA,0,12,0,none,02:00:00:00:00:01,-56,11,1,0,1,1,1,0,0,0,0,-96,0,11,2,9,0,47,0,104,0,";

  @TempDir Path folder;

  private Capture read(String text, String link) throws IOException {
    return Capture.read(
        Files.writeString(folder.resolve("capture.csv"), text),
        new CaptureOptions(List.of(), null, link.isEmpty() ? null : link, Ambiguity.REFUSE));
  }

  /**
   * A list in which the sub-carrier that is nth from the lowest has the amplitude n mod 100 + 1.
   */
  private static String list(int slots, int centre, int lowest, int highest, int copies) {
    int[] values = new int[2 * slots];
    for (int k = -highest, n = 0; k <= highest; k++) {
      if (Math.abs(k) >= lowest) {
        values[2 * Math.floorMod(centre + k, slots) + 1] = -(n++ % 100 + 1);
      }
    }
    String once =
        Arrays.stream(values).mapToObj(Integer::toString).collect(Collectors.joining(","));
    return "\"[" + String.join(",", Collections.nCopies(copies, once)) + "]\"";
  }

  private static void assertRisingAmplitudes(Capture capture, int subcarriers) {
    double[] gains =
        IntStream.range(0, capture.subcarriers()).mapToDouble(k -> capture.gain(0, k)).toArray();

    assertThat(gains).hasSize(subcarriers);
    assertThat(Arrays.stream(gains).average().orElseThrow()).isCloseTo(10_000, within(1e-6));
    for (int n = 0; n < subcarriers; n++) {
      assertThat(Math.sqrt(gains[n] / gains[0])).isCloseTo(n % 100 + 1, within(1e-9));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "53, 26, 1, 26, 1, 52",
    "57, 28, 1, 28, 1, 56",
    "57, 0, 1, 28, 2, 56",
    "117, 58, 2, 58, 1, 114",
    "117, 0, 2, 58, 2, 114",
    "245, 122, 2, 122, 1, 242",
    "64, 32, 1, 26, 1, 52",
    "64, 32, 1, 28, 1, 56",
    "64, 32, 1, 28, 2, 56",
    "128, 64, 2, 58, 1, 114",
    "128, 64, 2, 58, 2, 114",
    "256, 128, 2, 122, 1, 242"
  })
  void aC5OrC6GivesEverySubcarrierInUse(
      int slots, int centre, int lowest, int highest, int copies, int subcarriers)
      throws IOException {
    assertRisingAmplitudes(
        read(WIFI_6 + list(slots, centre, lowest, highest, copies), ""), subcarriers);
  }

  @Test
  void aC5sTwelveBitValuesAreJoined() throws IOException {
    String bytes =
        IntStream.rangeClosed(1, 26)
            .map(n -> -20 * n)
            .mapToObj(value -> (byte) value + "," + (value >> 8 & 15) + ",0,0")
            .collect(Collectors.joining(",", "[", ",0,0]"));

    assertRisingAmplitudes(read(WIFI_6 + bytes, ""), 26);
  }

  @Test
  void espRadarsBase64IsDecoded() throws IOException {
    byte[] values = new byte[104];
    for (int n = 0; n < 52; n++) {
      values[2 * n] = (byte) -(n + 1);
    }

    assertRisingAmplitudes(read(RADAR + Base64.getEncoder().encodeToString(values), ""), 52);
  }

  @Test
  void aListSpreadOverColumnsReadsAsOneInBrackets() throws IOException {
    String record = espCsi(-65, 1, 0, slot -> slot);

    assertThat(read(ESP_CSI_HEADER + "\n" + record.replaceAll("[\"\\[\\]]", ""), "").gain(0, 9))
        .isEqualTo(read(record, "").gain(0, 9));
  }

  @Test
  void aLiveRadioTakesOnlyFiftyTwoSubcarriers() {
    String wide = WIFI_6 + list(117, 58, 2, 58, 1);

    assertThat(new Esp32Packet().read(wide, 0, wide.length())).isEqualTo(Esp32Packet.NOT_52);
  }

  @Test
  void aSenderCanBeChosenAndAReceiverMustBe() throws IOException {
    String senders = flat(-85, 0) + "\n" + flat(-85, 1) + "\n" + flat(-75, 2).replace(":0a", ":0b");
    String receivers =
        "rx_id," + ESP_CSI_HEADER + "\nhall," + flat(-85, 0) + "\nroof," + flat(-75, 0);

    assertThat(read(senders, "").warnings()).singleElement().asString().contains(":0b", "set link");
    assertThat(read(senders, "02:00:00:00:00:0B").gain(0, 0)).isCloseTo(100, within(1e-9));
    assertThatThrownBy(() -> read(receivers, "")).hasMessageContainingAll("\"hall\"", "\"roof\"");
    assertThat(read(receivers, "roof").gain(0, 0)).isCloseTo(100, within(1e-9));
  }
}
