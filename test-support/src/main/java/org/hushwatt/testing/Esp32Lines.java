package org.hushwatt.testing;

import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Made-up records in the two stock formats, with noise at -95 dBm. */
public final class Esp32Lines {
  public static final String ESP_CSI_HEADER =
      "type,id,mac,rssi,rate,sig_mode,mcs,bandwidth,smoothing,not_sounding,aggregation,stbc,"
          + "fec_coding,sgi,noise_floor,ampdu_cnt,channel,secondary_channel,local_timestamp,ant,"
          + "sig_len,rx_state,len,first_word,data";

  private Esp32Lines() {}

  /** A record whose slot s holds the pair (amplitude(s), -amplitude(s)). */
  public static String espCsi(int rssi, int secondary, long stamp, IntUnaryOperator amplitude) {
    return "CSI_DATA,7,"
        + middle(rssi, secondary, stamp)
        + ",128,1,\"["
        + list(amplitude, ",")
        + "]\"";
  }

  public static String flat(int rssi, long stamp) {
    return espCsi(rssi, 0, stamp, slot -> 10);
  }

  public static String csiTool(int rssi, IntUnaryOperator amplitude) {
    return "CSI_DATA,AP," + middle(rssi, 0, 0) + ",0,1.5,384,[" + list(amplitude, " ") + " ]";
  }

  private static String middle(int rssi, int secondary, long stamp) {
    return "02:00:00:00:00:0a,"
        + rssi
        + ",11,1,7,0,1,1,0,0,0,0,-95,0,6,"
        + secondary
        + ","
        + stamp
        + ",0,83,0";
  }

  private static String list(IntUnaryOperator amplitude, String separator) {
    return IntStream.range(0, 64)
        .map(amplitude)
        .mapToObj(value -> value + separator + -value)
        .collect(Collectors.joining(separator));
  }
}
