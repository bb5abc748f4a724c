package org.hushwatt.console.bench;

import java.nio.file.Path;
import java.util.function.DoubleConsumer;
import org.hushwatt.bridge.link.Link;
import org.hushwatt.bridge.link.Links;
import org.hushwatt.bridge.link.TcpListener;
import org.hushwatt.console.cli.Options;
import org.hushwatt.console.cli.Terminal;
import org.hushwatt.emulator.Emulation;
import org.hushwatt.emulator.PowerSupplyFolder;
import org.hushwatt.emulator.ServedRadio;
import org.hushwatt.emulator.World;
import org.hushwatt.files.InputException;
import org.hushwatt.table.Csi;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code emulate} that put its radio and battery before a real agent. */
final class ServingOptions {
  @Option(
      names = "--serve",
      paramLabel = "PORT|DEVICE",
      order = 40,
      description =
          "Run no node: serve the radio to a hushwatt-agent, on a loopback TCP port (0 for any)"
              + " or a serial device.")
  @Nullable String place;

  @Option(
      names = "--baud",
      paramLabel = "N",
      order = 41,
      description = "The serial device's speed (default: 115200).")
  int baud = 115_200;

  @Option(
      names = "--power-supply",
      paramLabel = "DIR",
      order = 42,
      description = "Show the battery in this folder, for that agent's power-supply gauge.")
  @Nullable Path powerSupply;

  boolean isAnyGiven() {
    return place != null || powerSupply != null;
  }

  Emulation start(World world, Csi observed, long slots, Terminal terminal) {
    if (place == null) {
      throw new InputException("--power-supply goes with --serve");
    }
    DoubleConsumer battery =
        powerSupply == null
            ? unseen -> {}
            : new PowerSupplyFolder(powerSupply, world.terms().capacity());
    Link link;
    String shown = place;
    if (place.matches("-?\\d{1,18}")) {
      Options.within("--serve", Long.parseLong(place), 0, 65_535);
      TcpListener listener = Links.listen(Integer.parseInt(place));
      link = listener.link();
      shown = "127.0.0.1:" + listener.port();
    } else if (place.contains("/") || place.matches("(?i)COM\\d+")) {
      Options.within("--baud", baud, 50, 12_000_000);
      link = Links.serial(place, baud);
    } else {
      throw new InputException(
          "--serve: expected a port such as 7000 or a device such as /dev/ttyUSB0, found "
              + InputException.quote(place));
    }
    terminal.err().println("Serving the radio on " + shown);
    return new ServedRadio(world, link, observed, battery, slots);
  }
}
