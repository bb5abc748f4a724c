package org.hushwatt.captures;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hushwatt.files.InputException;
import org.hushwatt.files.Sheet;

/** Turns a serial log with lines such as "node: 3, RSSI: -87 dBm, SNR: 7.5 dB" into a sheet. */
final class LabelledLog {
  private static final int SAMPLED_LINES = 500;
  private static final int FEWEST_PACKETS = 3;
  private static final String NUMBER = "([-+]?\\d+(?:\\.\\d+|,\\d+(?= ?db))?)";
  private static final String SENDER = "node|mote|dev(?:ice)?|sender";
  private static final Pattern SNR = labelled("snr(?:[ _]?value)?", NUMBER + "(?: ?(db))?");
  private static final Pattern RSSI = labelled("rssi(?:[ _]?value)?", NUMBER);
  private static final Pattern DEVICE =
      labelled(
          "(?:" + SENDER + "|from|src)[ _]?(?:id|eui|addr(?:ess)?)?",
          "(?!(?:" + SENDER + "|id|addr(?:ess)?)\\b)#?([\\w-]+(?::\\w\\w)*)");
  private static final Pattern ID =
      labelled("(?<!(?:message|msg|packet|pkt|frame)[ _])(?:id|addr(?:ess)?)", "([\\w-]+)");
  private static final Pattern GATEWAY = labelled("(?:gateway|gw)[ _]?(?:id|eui)?", "([\\w-]+)");

  private static final Pattern COUNTER = labelled("(?:f_?cnt|seq(?:uence)?|counter)", "#?(\\d+)");

  private LabelledLog() {}

  static boolean recognises(List<String> lines) {
    return lines.stream()
            .limit(SAMPLED_LINES)
            .filter(line -> !line.startsWith("#") && SNR.matcher(line).results().count() == 1)
            .count()
        >= FEWEST_PACKETS;
  }

  /** A packet's facts may be on several lines; its SNR is taken as the last of them. */
  static Sheet sheet(Path file, List<String> lines) {
    List<List<String>> rows = new ArrayList<>();
    String device = "";
    String id = "";
    String gateway = "";
    String rssi = "";
    String counter = "";
    boolean decibels = false;
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i).startsWith("#") ? "" : lines.get(i);
      device = valueIn(line, DEVICE, device);
      id = valueIn(line, ID, id);
      gateway = valueIn(line, GATEWAY, gateway);
      rssi = valueIn(line, RSSI, rssi);
      counter = valueIn(line, COUNTER, counter);
      Matcher snr = SNR.matcher(line);
      if (snr.find()) {
        rows.add(
            List.of(
                device,
                device.isEmpty() ? id : "",
                gateway,
                rssi,
                snr.group(1).replace(',', '.'),
                counter));
        decibels |= snr.group(2) != null;
        if (snr.find()) {
          throw InputException.at(
              file, i + 1, "two SNRs on one line; save the one to read as a CSV column snr_db");
        }
      }
    }
    rows.add(
        0,
        List.of(
            "device",
            "id",
            "gateway",
            rssi.isEmpty() ? "" : "rssi",
            decibels ? "snr_db" : "snr",
            "counter"));
    return Sheet.ofCells(file, rows.stream());
  }

  private static String valueIn(String line, Pattern pattern, String otherwise) {
    Matcher found = pattern.matcher(line);
    return found.find() ? found.group(1) : otherwise;
  }

  private static Pattern labelled(String label, String value) {
    return Pattern.compile("(?i)(?<![a-z])" + label + "(?:\\s{0,9}[:=]\\s{0,9}| )" + value);
  }
}
