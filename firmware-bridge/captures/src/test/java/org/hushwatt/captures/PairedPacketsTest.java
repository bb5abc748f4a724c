package org.hushwatt.captures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.hushwatt.files.columns.Ambiguity;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A packet that both links heard has the same SNR on both, and each link has lost another. */
class PairedPacketsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          seq,snr_db~1,1~2,2~4,4                     | seq,snr_db~2,2~3,3~4,4                     | 2 4
          f_cnt;snr_db~4;4~2;2~1;1                   | snr_db,FCnt~2,2.0~3,3.0~4,4.0              | 4 2
          rssi,snr~-90,1~lost,lost~-91,3             | rssi,snr~lost,lost~-98,2~-99,3             | 3
          seq,snr_db~7,1~8,2~9,3~0,4~1,5~8,6         | seq,snr_db~8,2~9,3~1,5~7,9~8,6~9,7         | 2 3 5 6
          seq,snr_db~8,6~1,5~0,4~9,3~8,2~7,1         | seq,snr_db~9,7~8,6~7,9~1,5~9,3~8,2         | 6 5 3 2
          seq: 1 SNR: 1 dB~seq: 2 SNR: 2 dB~seq: 4 SNR: 4 dB | seq,snr_db~2,2~3,3~4,4             | 2 4
          """)
  void twoFilesAreJoinedByPacket(String one, String other, String both) throws IOException {
    assertJoined(read("a", one, "", ""), read("b", other, "", ""), both);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          fcnt,gw,snr_db~1,a,1~2,b,2~2,a,2~3,b,3~4,a,4~4,b,4
          time,gw,snr_db~10:01,a,1~10:02,b,2~10:02,a,2~10:03,b,3~10:04,a,4~10:04,b,4
          {'rxInfo':[{'gw':'a','snr':1,'rssi':-9}]}~{'rxInfo':[{'gw':'a','snr':2,'rssi':-9},{'gw':'b','snr':2,'rssi':-9}]}~{'rxInfo':[{'gw':'b','snr':3,'rssi':-9}]}~{'rxInfo':[{'gw':'b','snr':4,'rssi':-9},{'gw':'a','snr':4,'rssi':-9}]}
          """)
  void theLinksOfOneLogAreJoinedByPacket(String log) throws IOException {
    assertJoined(read("log", log, "a", ""), read("log", log, "b", ""), "2 4");
  }

  @Test
  void twoColumnsAreJoinedByRow() throws IOException {
    String log = "snr_db_bob,snr_db_eve~1,~2,2~NaN,3~4,4";

    assertJoined(read("log", log, "", "snr_db_bob"), read("log", log, "", "snr_db_eve"), "2 4");
  }

  @Test
  void countersThatShareNoValueLeaveTheRowsAndAWarning() throws IOException {
    PairedPackets pairs =
        PairedPackets.of(
            read("a", "seq,snr_db~1,1~2,2", "", ""), read("b", "seq,snr_db~8,1~9,2", "", ""));

    assertThat(pairs.second()).containsExactly(0, 1);
    assertThat(pairs.warnings()).singleElement().asString().contains("n-th packet");
  }

  @Test
  void unequalCountsWithNoCounterAreRefused() throws IOException {
    Capture one = read("a", "snr_db~1~2", "", "");
    Capture other = read("b", "snr_db~1", "", "");

    assertThatThrownBy(() -> PairedPackets.of(one, other))
        .hasMessageContainingAll("2 packets", "counter");
  }

  private Capture read(String name, String text, String link, String column) throws IOException {
    return Capture.read(
        Files.writeString(folder.resolve(name), text.replace('~', '\n').replace('\'', '"')),
        new CaptureOptions(
            column.isEmpty() ? List.of() : List.of(column),
            null,
            link.isEmpty() ? null : link,
            Ambiguity.REFUSE));
  }

  private static void assertJoined(Capture one, Capture other, String both) {
    PairedPackets pairs = PairedPackets.of(one, other);

    assertThat(decibels(one, pairs.first())).isEqualTo(both);
    assertThat(decibels(other, pairs.second())).isEqualTo(both);
    assertThat(pairs.warnings())
        .singleElement()
        .asString()
        .contains("left out " + (one.packets() + other.packets() - 2 * pairs.first().length));
  }

  private static String decibels(Capture capture, int[] packets) {
    return String.join(
        " ",
        IntStream.of(packets)
            .mapToObj(i -> "" + Math.round(10 * Math.log10(capture.gain(i, 0))))
            .toList());
  }
}
