package org.hushwatt.captures;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.hushwatt.files.InputException;
import org.hushwatt.files.JsonTree;
import org.hushwatt.files.Sheet;

/**
 * Turns a LoRaWAN server's uplinks into a sheet with a row for each reception by a gateway. The
 * Things Network, ChirpStack, Helium and packet forwarders nest the same facts under different
 * keys.
 */
final class UplinkJson {
  private static final int SAMPLED_LINES = 20;
  private static final int MAX_DAMAGED_LINES = 1000;

  // Keys in lower case without underscores; the best first.
  private static final List<String> SNR = List.of("snr", "lorasnr", "lsnr", "snrdb");
  private static final List<String> DEVICE =
      List.of(
          "deviceid",
          "devid",
          "devicename",
          "deveui",
          "device",
          "nodeid",
          "node",
          "devaddr",
          "sender",
          "src",
          "from");
  private static final List<String> GATEWAY =
      List.of(
          "forwardergatewayid",
          "gatewayid",
          "gtwid",
          "gwid",
          "gweui",
          "gatewayeui",
          "gateway",
          "gw",
          "mac");
  private static final List<String> COUNTER = List.of("fcnt", "counter", "fcntup", "seq");
  private static final Set<String> RECEPTIONS =
      Set.of("rxmetadata", "rxinfo", "gateways", "hotspots", "gws");

  /** What a device reports of itself, which may include the SNR of its last downlink. */
  private static final Set<String> PAYLOADS =
      Set.of("decodedpayload", "normalizedpayload", "payloadfields", "object", "decoded");

  private final List<List<String>> rows = new ArrayList<>();

  private UplinkJson() {
    rows.add(List.of("f_cnt", "device", "gateway", "rssi", "snr", "slot"));
  }

  static boolean recognises(List<String> lines) {
    return JsonTree.begins(lines) || isOneALine(lines);
  }

  static Sheet sheet(Path file, List<String> lines) {
    UplinkJson uplinks = new UplinkJson();
    if (isOneALine(lines)) {
      uplinks.readLines(file, lines);
    } else {
      JsonTree.parse(file, String.join("\n", lines)).forEach(uplinks::read);
    }
    if (uplinks.rows.size() == 1) {
      throw InputException.in(
          file,
          "is JSON with no signal-to-noise ratio; expected uplinks with a key snr, loRaSNR or lsnr");
    }
    return Sheet.ofCells(file, uplinks.rows.stream());
  }

  /** As an MQTT client prints them, perhaps with the topic or a time before each. */
  private static boolean isOneALine(List<String> lines) {
    List<String> sample =
        lines.stream().filter(line -> !line.isBlank()).limit(SAMPLED_LINES).toList();
    long objects =
        sample.stream()
            .filter(line -> line.strip().endsWith("}") && line.indexOf("{\"") >= 0)
            .filter(line -> line.substring(0, line.indexOf("{\"")).matches("[^\"]*(?<![\\[,])"))
            .count();
    // A packet forwarder's log is mostly other text.
    return (2 * objects > sample.size() && !sample.get(0).strip().matches("[\\[{]"))
        || lines.stream().anyMatch(line -> line.contains("JSON up: {"));
  }

  private void readLines(Path file, List<String> lines) {
    int damaged = 0;
    for (String line : lines) {
      int start = line.indexOf('{');
      try {
        JsonTree.parse(file, start < 0 ? "" : line.substring(start)).forEach(this::read);
      } catch (InputException cut) {
        if (++damaged > MAX_DAMAGED_LINES) {
          throw InputException.in(
              file, "has more than the limit of " + MAX_DAMAGED_LINES + " lines of damaged JSON");
        }
        rows.add(List.of(GainSheet.DAMAGED_ROW));
      }
    }
  }

  private void read(JsonTree value) {
    read(value, "", List.of("", "", "", ""));
  }

  /**
   * {@code outer} is the counter, device, gateway and uplink's number that the enclosing objects
   * give.
   */
  private void read(JsonTree value, String key, List<String> outer) {
    value.items().forEach(item -> read(item, key, outer));
    if (value.members().isEmpty() || PAYLOADS.contains(key)) {
      return;
    }
    boolean reception = RECEPTIONS.contains(key);
    String gateway = find(value, GATEWAY, outer.get(2));
    if (reception && gateway.isEmpty()) {
      gateway = find(value, List.of("name", "id", "eui"), "");
    }
    String device = find(value, DEVICE, outer.get(1));
    if (key.equals("rxpk") && device.isEmpty()) {
      device = addressIn(value.get("data").text());
    }
    String uplink = reception ? outer.get(3) : Integer.toString(rows.size());
    List<String> known = List.of(find(value, COUNTER, outer.get(0)), device, gateway, uplink);
    String snr =
        SNR.stream()
            .map(name -> own(value, name))
            .filter(text -> !text.isEmpty())
            .findFirst()
            .orElse("");
    String rssi = own(value, "rssi");
    // Protocol buffers leave out a field that is 0.
    boolean hasSnr = value.members().keySet().stream().anyMatch(name -> SNR.contains(plain(name)));
    boolean zero = !hasSnr && !rssi.isEmpty() && (key.equals("rxmetadata") || key.equals("rxinfo"));
    int before = rows.size();
    value.members().forEach((name, member) -> read(member, plain(name), known));
    // Some servers repeat the best gateway's figures beside the list of all.
    if (rows.size() == before && (zero || hasSnr)) {
      rows.add(List.of(known.get(0), known.get(1), gateway, rssi, zero ? "0" : snr, uplink));
    }
  }

  /**
   * A packet forwarder names no device, but a LoRaWAN uplink has its address after the first byte.
   */
  private static String addressIn(String base64) {
    if (!base64.matches("[A-Za-z\\d+/]{16,}={0,2}")) {
      return "";
    }
    ByteBuffer frame =
        ByteBuffer.wrap(Base64.getDecoder().decode(base64.substring(0, 8)))
            .order(ByteOrder.LITTLE_ENDIAN);
    boolean uplink = frame.get(0) == 0x40 || frame.get(0) == (byte) 0x80;
    return uplink ? "%08X".formatted(frame.getInt(1)) : "";
  }

  private static String find(JsonTree object, List<String> names, String otherwise) {
    for (String name : names) {
      String text = within(object, name);
      if (!text.isEmpty()) {
        return text;
      }
    }
    return otherwise;
  }

  /** Looks in the object and in the objects directly within it, such as {@code end_device_ids}. */
  private static String within(JsonTree object, String name) {
    String text = own(object, name);
    for (Map.Entry<String, JsonTree> member : object.members().entrySet()) {
      if (text.isEmpty() && !PAYLOADS.contains(plain(member.getKey()))) {
        text = own(member.getValue(), name);
      }
    }
    return text;
  }

  private static String own(JsonTree object, String name) {
    for (Map.Entry<String, JsonTree> member : object.members().entrySet()) {
      String key = member.getKey();
      if (key.length() >= name.length()
          && key.length() <= name.length() + 2
          && plain(key).equals(name)) {
        return member.getValue().text();
      }
    }
    return "";
  }

  private static String plain(String key) {
    return key.replace("_", "").toLowerCase(Locale.ROOT);
  }
}
