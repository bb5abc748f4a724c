package org.hushwatt.node.agent;

import java.time.Duration;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hushwatt.bridge.Radio;
import org.hushwatt.bridge.RadioSettings;
import org.hushwatt.bridge.esp32.Esp32Radio;
import org.hushwatt.bridge.link.Link;
import org.hushwatt.bridge.link.Links;
import org.hushwatt.bridge.wire.FramedRadio;
import org.hushwatt.files.Quantity;
import org.hushwatt.files.Section;

/** The {@code [radio]} table. */
final class RadioConfig {
  private static final Pattern HOST_AND_PORT =
      Pattern.compile("(?i)(?:tcp://)?(?:([\\w.-]+)|\\[([\\w:.%]+)]):(\\d{1,5})");

  final RadioSettings settings;
  private final boolean esp32;
  private final Supplier<Link> link;

  RadioConfig(Section radio, Duration slot) {
    radio.allow("serial", "baud", "tcp", "protocol", "margin", "max_age");
    esp32 =
        radio.has("protocol")
            && radio.choice("protocol", "bridge", "esp32-csi").equals("esp32-csi");
    if (radio.has("serial") == radio.has("tcp")) {
      throw radio.error(
          "serial",
          "expected either serial, such as \"/dev/ttyUSB0\", or tcp, such as \"localhost:7700\"");
    }
    link = radio.has("serial") ? serial(radio, esp32 ? 921_600 : 115_200) : tcp(radio);
    Duration maxAge =
        radio.has("max_age")
            ? AgentConfig.duration(radio.quantity("max_age", Quantity.TIME, 1e-4, 7200))
            : RadioSettings.forSlot(slot).maxAge();
    settings = new RadioSettings(slot, maxAge, marginDb(radio));
  }

  /** Comes back at once, whether or not the radio is there. */
  Radio open(RadioSettings use) {
    return esp32
        ? new Esp32Radio(link.get(), use, System::nanoTime)
        : new FramedRadio(link.get(), use, System::nanoTime);
  }

  private static Supplier<Link> serial(Section radio, int usualBaud) {
    String device = radio.path("serial").toAbsolutePath().toString();
    int baud = radio.integer("baud", 300, 12_000_000, usualBaud);
    return () -> Links.serial(device, baud);
  }

  private static Supplier<Link> tcp(Section radio) {
    Matcher address = HOST_AND_PORT.matcher(radio.text("tcp").strip());
    int port = address.matches() ? Integer.parseInt(address.group(3)) : 0;
    if (port < 1 || port > 65_535) {
      throw radio.wrong("tcp", "a host and port such as \"localhost:7700\"");
    }
    String host = address.group(1) == null ? address.group(2) : address.group(1);
    return () -> Links.tcp(host, port);
  }

  private static double marginDb(Section radio) {
    if (!radio.has("margin")) {
      return 0;
    }
    // Elsewhere a bare number is a linear gain; here people would mean decibels.
    String expected = "a level from \"0 dB\" to \"" + (int) RadioSettings.MAX_MARGIN_DB + " dB\"";
    if (!(radio.value("margin", expected) instanceof String)) {
      throw radio.wrong("margin", expected);
    }
    double decibels = 10 * Math.log10(radio.quantity("margin", Quantity.GAIN, 0, Double.MAX_VALUE));
    if (decibels < 0 || decibels > RadioSettings.MAX_MARGIN_DB) {
      throw radio.wrong("margin", expected);
    }
    return decibels;
  }
}
