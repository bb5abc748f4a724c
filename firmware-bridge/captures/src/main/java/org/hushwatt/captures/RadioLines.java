package org.hushwatt.captures;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hushwatt.files.InputException;

/** Rewrites the lines that particular LoRa radios print into forms that the readers know. */
final class RadioLines {
  /** The sender, length, payload, RSSI and SNR, as Reyax's modules print them. */
  private static final Pattern REYAX =
      Pattern.compile("\\+RCV=(\\d+),\\d+,.*,(-?\\d{1,3}),(-?\\d{1,3})\\W*$");

  /** The RSSI and SNR, as RAK's modules print them. */
  private static final Pattern RAK = Pattern.compile("\\+EVT:RXP2P:(-?\\d+):(-?\\d+)");

  /** The SX12XX library's examples put a comma after each label. */
  private static final Pattern COMMA_LABELS = Pattern.compile("RSSI,(-?\\d+)dBm,SNR,(-?\\d+)dB");

  private static final Pattern RSSI_THEN_TIME =
      Pattern.compile("(-?\\d+),((?:[\\d?]{2}:[\\d?]{2}:.*)?)");

  /** A LoRa radio holds its SNR in a signed byte, in quarters of a dB. */
  private static final int HIGHEST_LORA_DB = 32;

  private static final int LONGEST_LINE = 16_384;

  private RadioLines() {}

  static List<String> rewritten(Path file, List<String> lines) {
    List<String> result = new ArrayList<>(lines);
    boolean meshtastic = false;
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i).length() > LONGEST_LINE ? "" : lines.get(i);
      Matcher found = REYAX.matcher(line);
      if (line.contains("+RCV=") && found.find()) {
        if (Integer.parseInt(found.group(3)) > HIGHEST_LORA_DB) {
          throw InputException.at(
              file,
              i + 1,
              "an SNR of %s is more than a LoRa radio can measure, so this module does not print it in dB; convert it, and save a CSV column snr_db"
                  .formatted(found.group(3)));
        }
        result.set(i, "node: " + found.group(1) + " " + labelled(found.group(2), found.group(3)));
      } else if ((line.contains("RXP2P") && found.usePattern(RAK).find())
          || (line.contains("dBm,SNR,") && found.usePattern(COMMA_LABELS).find())) {
        result.set(
            i, line.substring(0, found.start()) + " " + labelled(found.group(1), found.group(2)));
      } else if (meshtastic && found.usePattern(RSSI_THEN_TIME).matches()) {
        // Meshtastic's range test ends each line before its RSSI, which then begins the next.
        result.set(i - 1, result.get(i - 1) + "," + found.group(1));
        result.set(i, found.group(2));
      } else if (line.startsWith("{'")) {
        // An uplink that Python printed.
        result.set(i, line.replace('\'', '"').replaceAll(": (True|False|None)\\b", ": null"));
      }
      meshtastic |= line.endsWith("hop limit,payload,rx rssi");
    }
    return result;
  }

  private static String labelled(String rssi, String snr) {
    return "RSSI: " + rssi + " SNR: " + snr + " dB";
  }
}
