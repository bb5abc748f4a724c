package org.hushwatt.captures;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.hushwatt.testing.Esp32Lines.ESP_CSI_HEADER;
import static org.hushwatt.testing.Esp32Lines.csiTool;
import static org.hushwatt.testing.Esp32Lines.espCsi;
import static org.hushwatt.testing.Esp32Lines.flat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hushwatt.files.InputException;
import org.hushwatt.testing.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CaptureTest {
  @TempDir Path folder;

  private Capture read(String text) throws IOException {
    return Capture.read(Files.writeString(folder.resolve("capture.csv"), text));
  }

  private static double[] all(Capture capture) {
    int width = capture.subcarriers();
    return IntStream.range(0, capture.packets() * width)
        .mapToDouble(i -> capture.gain(i / width, i % width))
        .toArray();
  }

  @ParameterizedTest
  @CsvSource({
    "esp32-csi-tool-steady.csv, ESP32-CSI-Tool, 1594, 44.408",
    "esp32-csi-tool-mixed.csv, ESP32-CSI-Tool, 1376, 34.369",
    "esp-csi-ht20.csv, esp-csi, 1010, 59.892"
  })
  void realCapturesGiveTheirCheckValues(String name, String format, int packets, double meanDb) {
    Capture capture = Capture.read(Needs.shared("data/csi/" + name));
    double mean = Arrays.stream(all(capture)).average().orElseThrow();

    assertThat(capture.format()).isEqualTo(format);
    assertThat(capture.packets()).isEqualTo(packets);
    assertThat(10 * Math.log10(mean)).isCloseTo(meanDb, within(0.0005));
  }

  @ParameterizedTest
  @CsvSource({"0, 38, 63, 2, 26", "1, 6, 31, 33, 58", "2, 6, 31, 33, 58"})
  void subcarriersComeFromTheirSlots(int secondary, int lowest, int below, int above, int highest)
      throws IOException {
    Capture capture = read(espCsi(-65, secondary, 0, slot -> slot));
    double unit = capture.gain(0, 0) / (lowest * lowest);

    assertThat(capture.gain(0, 25) / unit).isCloseTo(below * below, within(1e-9));
    assertThat(capture.gain(0, 26) / unit).isCloseTo(above * above, within(1e-9));
    assertThat(capture.gain(0, 51) / unit).isCloseTo(highest * highest, within(1e-9));
    assertThat(Arrays.stream(all(capture)).sum()).isCloseTo(52 * 1000, within(1e-6));
  }

  @Test
  void aRawLogGivesItsWholeRecordsOfTheMainClass() throws IOException {
    String log =
        flat(-10, 0).substring(200)
            + "\r\nrst:0x1 (POWERON_RESET)\r\r\n\u001b[0;32mI (31) boot: ready\u001b[0m\r"
            + ("[12:00:01.5] " + flat(-85, 1) + "\r\n")
            + (flat(-10, 2).substring(0, 150) + flat(-75, 3) + "\n")
            + (flat(-10, 4).replace(":0a", ":0b") + "\n")
            + (flat(-65, 5) + flat(-65, 5) + "\n")
            + flat(-10, 6).substring(0, 300);
    Capture capture = Capture.read(Files.write(folder.resolve("log"), log.getBytes(UTF_16LE)));

    assertThat(IntStream.range(0, capture.packets()).mapToDouble(i -> capture.gain(i, 0)).toArray())
        .containsExactly(new double[] {10, 100, 1000, 1000}, within(1e-9));
    assertThat(capture.skipped()).containsEntry(Esp32Packet.DAMAGED, 2).hasSize(3);
  }

  @Test
  void bytesPrintedWithoutSignsReadTheSame() throws IOException {
    String signed = csiTool(-65, slot -> slot + 1);
    int list = signed.indexOf('[');
    String unsigned =
        Pattern.compile("-\\d+")
            .matcher(signed.substring(list))
            .replaceAll(found -> Integer.toString(256 + Integer.parseInt(found.group())));
    String head = signed.substring(0, list).replace("-95", "161");

    assertThat(all(read(head + unsigned))).containsExactly(all(read(signed)));
  }

  @Test
  void aHeaderFindsColumnsThatWereMovedOrDropped() throws IOException {
    String stock = espCsi(-65, 1, 0, slot -> slot);
    String list = stock.substring(stock.indexOf('"'));

    assertThat(all(read("Data;Noise Floor;RSSI;secondary_channel\n" + list + ";-95;-65.0;1")))
        .containsExactly(all(read(ESP_CSI_HEADER + "\n" + stock)));
  }

  @Test
  void underAHeaderARecordNeedsNoMark() throws IOException {
    assertThat(read(ESP_CSI_HEADER + "\n" + flat(-65, 0).replace("CSI_DATA", "")).packets())
        .isOne();
  }

  @Test
  void unusableEsp32FilesSayWhy() {
    String list = flat(-65, 0).substring(flat(-65, 0).indexOf('"'));
    assertThatThrownBy(
            () -> read("CSI_DATA,7,02:00:00:00:00:01,-23,11,-96,32,4,11,37,47,0,4,0,[1,2,3,4]"))
        .hasMessageContaining("capture.csv:1:")
        .hasMessageContaining("ESP32-C5");
    assertThatThrownBy(() -> read(ESP_CSI_HEADER)).hasMessageContaining("no packets");
    assertThatThrownBy(() -> read("rssi,data\n-50," + list)).hasMessageContaining("noise_floor");
    assertThatThrownBy(() -> read(flat(-65, 0).replace("-95", "0")))
        .hasMessageContaining("noise_floor");
    assertThatThrownBy(() -> read(espCsi(-65, 0, 0, slot -> 0))).hasMessageContaining("zero");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          snr_db/10/20                                      | 1 | 0
          SNR (dB)/10/20/# the end                          | 1 | 0
          dB/10,20                                          | 2 | 0
          10 dB/20dB                                        | 1 | 0
          time,gain_linear/0.5,10/1.5,100                   | 1 | 0
          Roof link, in dB/time;sc0;sc1/12:00:01;10,0;20,0  | 2 | 0
          ,gain0 [dB],gain1 [dB]/0,10,20                    | 2 | 0
          packet,rssi,snrDb/1,-80,10/2,-70,20               | 1 | 0
          10/100                                            | 1 | 1
          Channel,6/t,snr_db/0,10/1,20/Total,30             | 1 | 0
          snr_db,note/10,door open/20                       | 1 | 0
          sc0,sc1/10,100                                    | 2 | 1
          """)
  void sheetsAreReadInTheirStatedUnit(String text, int subcarriers, int warnings)
      throws IOException {
    Capture capture = read(text.replace('/', '\n'));

    assertThat(all(capture)).containsExactly(new double[] {10, 100}, within(1e-9));
    assertThat(capture.subcarriers()).isEqualTo(subcarriers);
    assertThat(capture.warnings()).hasSize(warnings);
  }

  @Test
  void aFileWithTooManyLinesIsRefused() {
    assertThatThrownBy(() -> read("\n".repeat(2_000_001))).hasMessageContaining("2000000 lines");
  }

  @Test
  void whatIsAssumedIsSaid() throws IOException {
    Capture capture =
        read(
            IntStream.range(0, 12)
                .mapToObj(i -> 1000 + i + ",-10")
                .collect(Collectors.joining("\n")));

    assertThat(all(capture)).hasSize(12).containsOnly(0.1);
    assertThat(String.join("\n", capture.warnings())).contains("counter", "read as dB");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          linear/1/-2                    | :3: a linear gain cannot be negative
          snr_db/1/2500                  | :3: read as dB
          a,b/1,2/3,/5,6                 | :3: column 2: expected a number
          a,b/1,2/3,4,5/5,6              | :3: 3 cells
          gain/NaN/1/2                   | :2: column 1: expected a number
          a,b/1,?/3,4/5,6                | :3: column 2 has a number here
          gain/1/NaN/2                   | :3: column 1: expected a number
          rssi_dbm/-70                   | received power
          amplitude/3                    | amplitude
          snr_db,snr_linear/10,10        | keep one kind
          bob_db,eve_db/10,3             | another link
          packet,subcarrier,gain/0,0,1.5 | a row for each packet
          10 dB/20                       | mark all or none
          just words                     | no channel data
          """)
  void anAmbiguousOrBrokenSheetIsRefused(String text, String message) {
    assertThatThrownBy(() -> read(text.replace('/', '\n')))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
