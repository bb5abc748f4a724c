package org.hushwatt.captures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import org.hushwatt.captures.CaptureOptions.GainUnit;
import org.hushwatt.files.columns.Ambiguity;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Logs of radios that report an SNR for each packet. In every one, the link that is read has 10 dB
 * and then 20 dB.
 */
class LinkLogTest {
  @TempDir Path folder;

  private Capture read(String text, CaptureOptions options) throws IOException {
    return Capture.read(Files.writeString(folder.resolve("log"), text.replace('~', '\n')), options);
  }

  private static CaptureOptions link(String name) {
    return new CaptureOptions(List.of(), null, name.isEmpty() ? null : name, Ambiguity.REFUSE);
  }

  private static void assertTenThenTwenty(Capture capture) {
    assertThat(capture.subcarriers()).isOne();
    assertThat(IntStream.range(0, capture.packets()).mapToDouble(i -> capture.gain(i, 0)).toArray())
        .containsExactly(new double[] {10, 100}, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          seq,rssi,snr~0,,~1,0,0~2,-80,10~3,-999,-999~4,NaN,NaN~5,-70,20                     | ''
          gateway_lat,device_time,RSSI,SNR,data~45.1,5,-80,10,AAE=~45.2,6,-70,20,AAI=        | ''
          app,status,city,note,rssi,snr~a,ok,Rome,hi,-80,10~a,ok,Rome,hi,-70,20              | ''
          dev_eui,dev_addr,snr_db~0a,2601,10~0a,2602,20                                      | ''
          time,snr~s,dB~0,10~1,20                                                            | ''
          '# time snr_db~0 10~1 20'                                                          | ''
          devEUI,gatewayID,snr_db~a,x,10~a,y,1~b,x,2~a,x,20                                  | a,x
          src,dst,snr_db~0,1,10~1,0,5~0,1,20                                                 | src=0
          rxInfo_0_gatewayID,snr_db~x,10~y,1~x,20                                            | x
          SNR;RSSI~NaN;-85~10;-80~20;-70                                                     | ''
          site,snr_db~roof,10~yard,5~roof,20                                                 | site=roof
          gw,snr_db~x,10~y,20                                                                | all
          node,snr_db~Max,10~Min,1~Max,20                                                    | max
          node,snr_db~Base,10~Hill,1~BASE,20                                                 | base
          snr,rssi,node,~10,-80,a,0~1,-90,b,1~20,-70,a,2                                     | a
          seq,rssi,snr~0,-200,0~1,-80,10~2,-1,-1~3,-70,20                                    | ''
          rx snr,hop limit~10,3~20,3                                                         | ''
          time,rx snr,hop limit,payload,rx rssi~10:00:00,10,3,a~-80,10:00:30,20,3,b~-70,     | ''
          +OK~+RCV=5,3,1,2,-80,10~+RCV=6,2,hi,-90,-4~+RCV=5,4,21.5,-70,20                    | 5
          gw a +EVT:RXP2P:-80:10:48~gw b +EVT:RXP2P:-90:-4:48~gw a +EVT:RXP2P:-70:20:48      | a
          gw=a,RSSI,-80dBm,SNR,10dB~gw=b,RSSI,-90dBm,SNR,1dB~gw=a,RSSI,-70dBm,SNR,20dB,Len,2 | a
          from node 1 SNR 10 dB~from node 2 SNR 3 dB~from node 1 SNR 20 dB                   | 1
          node: 1 RSSI -80 SNR 10~node: 2 RSSI -80 SNR 3~boot~node: 1 RSSI -70 SNR 20        | 1
          """)
  void oneLinkIsRead(String text, String link) throws IOException {
    assertTenThenTwenty(read(text, link(link)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'result':{'end_device_ids':{'device_id':'n'},'uplink_message':{'decoded_payload':{'snr':3},'rx_metadata':[{'gateway_ids':{'gateway_id':'a'},'rssi':-80,'snr':%d},{'gateway_ids':{'gateway_id':'b'},'rssi':-99}]}}}",
        "{'dev_id':'n','metadata':{'gateways':[{'gtw_id':'a','rssi':-80,'snr':%d},{'gtw_id':'b','rssi':-99,'snr':0}]}}",
        "application/1/up {'devEUI':'n','rxInfo':[{'gatewayID':'a','rssi':-80,'loRaSNR':%d},{'gatewayID':'b','rssi':-99,'loRaSNR':0}]}",
        "{\n 'deviceInfo': {'devEui': 'n'},\n 'rxInfo': [\n {'gatewayId': 'a', 'rssi': -80, 'snr': %d},\n {'gatewayId': 'b', 'rssi': -99}]\n}"
      })
  void aServersUplinksGiveALinkForEachGateway(String uplink) throws IOException {
    String log = (uplink.formatted(10) + "\n" + uplink.formatted(20)).replace('\'', '"');

    assertTenThenTwenty(read(log, link("a")));
    assertThat(read(log, link("b")).gain(1, 0)).isOne();
    assertThatThrownBy(() -> read(log, link("")))
        .hasMessageContainingAll("\"a\" (2 rows)", "\"b\" (2 rows)", "--link");
    assertThatThrownBy(() -> read(log, link("c")))
        .hasMessageContainingAll("no link \"c\"", "\"a\"");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          snr_gw1,snr_gw2~10,-1~20,-2                       | another link           | snr_gw1
          rssi_1,snr_1,rssi_2,snr_2~-80,10,-9,1~-70,20,-9,2 | sub-carriers of one    | snr_1
          snr,snr_filtered~10,-1~20,-2                      | sub-carriers of one    | snr
          time,level~0,10~1,20                              | what it measures       | level
          -80,10~-70,20                                     | that no radio has      | 2
          time,snr~0,10~1,20                                | could be dB or linear  | snr
          """)
  void whatIsOpenIsRefusedUntilTheUserSettlesIt(String text, String cause, String column)
      throws IOException {
    assertThatThrownBy(() -> read(text, CaptureOptions.NONE)).hasMessageContainingAll(cause, "(--");
    assertTenThenTwenty(
        read(text, new CaptureOptions(List.of(column), GainUnit.DECIBELS, null, Ambiguity.REFUSE)));
  }

  @Test
  void labelsThatSplitTheSnrAreWarnedOf() throws IOException {
    String log = "passerelle,snr_db" + "~nord,10~sud,-10".repeat(10);

    assertThat(read(log, CaptureOptions.NONE).warnings())
        .singleElement()
        .asString()
        .contains("20 dB", "passerelle");
    assertThat(read(log, link("passerelle=nord")).warnings()).isEmpty();
  }

  @Test
  void manyLostPacketsAreWarnedOf() throws IOException {
    assertThat(read("t,snr_db~0,10~1,~2,20", CaptureOptions.NONE).warnings())
        .singleElement()
        .asString()
        .contains("1 of 3 packets were lost");
  }

  @ParameterizedTest
  @CsvSource({
    "d4c3b2a102000400, Nexmon",
    "0003bb00000003bb0000, Intel 5300",
    "0b01000015031520010004, PicoScenes",
    "934e554d5059, NumPy"
  })
  void aBinaryCaptureIsNamedWithHowToConvertIt(String hex, String name) throws IOException {
    Path file = Files.write(folder.resolve("capture"), HexFormat.of().parseHex(hex));

    assertThatThrownBy(() -> Capture.read(file)).hasMessageContainingAll(name, "snr_db_0");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          from_id,rssi,snr | %s,-80,%d                                                             | !0a      | !0b
          Nodo,RSSI,SNR    | %s,-80,%d                                                             | 1        | 2
          boot             | ID: %s, RSSI: -80, SNR: %d                                            | 1        | 2
          boot             | {"rx_metadata":[{"gateway_ids":{"gateway_id":"packetbroker"},"packet_broker":{"forwarder_gateway_id":"%s"},"rssi":-80,"snr":%d}]} | a | b
          boot             | {'gateway': '%s', 'confirmed': True, 'rssi': -80, 'snr': %d}          | a        | b
          """)
  void twoSendersAreNeverPooled(String header, String row, String near, String far)
      throws IOException {
    String log = header + ("~" + row.formatted(near, 10) + "~" + row.formatted(far, 8)).repeat(12);

    assertThatThrownBy(() -> read(log, link(""))).hasMessageContaining("holds 2 links");
    assertThat(read(log, link(near)).gain(11, 0)).isCloseTo(10, within(1e-9));
  }

  @Test
  void aPacketForwardersLogNamesItsDevicesInTheirFrames() throws IOException {
    String uplink =
        "INFO: received~JSON up: {\"rxpk\":[{\"lsnr\":%d,\"rssi\":-80,\"data\":\"%sAAAAAAAAAAAA\"}]}~INFO: sent~";
    String log =
        uplink.formatted(10, "QAEAACYA")
            + uplink.formatted(3, "QAIAACYA")
            + uplink.formatted(20, "gAEAACYA");

    assertTenThenTwenty(read(log, link("26000001")));
  }

  @Test
  void numberedLinksUnderAnUnknownHeadingGetAWarning() throws IOException {
    assertThat(read("baken,rssi,snr" + "~1,-80,10~2,-110,-5".repeat(10), link("")).warnings())
        .singleElement()
        .asString()
        .contains("\"baken\"", "set link");
  }

  @Test
  void aModulesSnrThatCannotBeInDecibelsIsRefused() {
    assertThatThrownBy(() -> read("+RCV=5,2,hi,-99,40~".repeat(3), link("")))
        .hasMessageContaining("does not print it in dB");
  }
}
