package org.hushwatt.node.agent;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyPair;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.hushwatt.bridge.Capabilities;
import org.hushwatt.bridge.link.Links;
import org.hushwatt.bridge.link.TcpListener;
import org.hushwatt.bridge.wire.EmulatedFirmware;
import org.hushwatt.bridge.wire.Transmitter;
import org.hushwatt.table.Coding;
import org.hushwatt.table.Csi;
import org.hushwatt.table.Keys;
import org.hushwatt.table.Regime;
import org.hushwatt.table.Split;
import org.hushwatt.table.Table;

/** What an agent needs on a machine with no I2C: a folder for a gauge, and a radio on TCP. */
final class Workbench implements AutoCloseable, Transmitter {
  final KeyPair keys = Keys.generate();
  final AtomicLong transmissions = new AtomicLong();
  volatile boolean transmitting;

  private final Path folder;
  private final TcpListener listener = Links.listen(0);
  private final ScheduledExecutorService radio = Executors.newSingleThreadScheduledExecutor();

  Workbench(Path folder) throws IOException {
    this.folder = folder;
    Files.writeString(
        Files.createDirectories(folder.resolve("battery")).resolve("capacity"), "80\n");
    Files.writeString(folder.resolve("operator.pub"), Keys.toPem(keys.getPublic()));
    Files.write(folder.resolve("one.hwt"), table(1).bytes());
    Files.write(folder.resolve("two.hwt"), table(2).bytes());
    EmulatedFirmware firmware =
        new EmulatedFirmware(listener.link(), Capabilities.unlimited(1), System::nanoTime, this);
    var unused =
        radio.scheduleWithFixedDelay(
            () -> {
              firmware.service();
              if (firmware.due()) {
                firmware.measure(new double[] {10}, new double[] {0.1});
              }
            },
            0,
            2,
            TimeUnit.MILLISECONDS);
  }

  static Table table(int subcarriers) {
    return Table.ofPrices(
        new Regime(subcarriers, Csi.FULL, Coding.VARIABLE, Split.OPTIMAL),
        new double[] {0.3, 0.2, 0.1});
  }

  /** A configuration that works, with each text in {@code changes} replaced by the next. */
  Path config(String... changes) throws IOException {
    String text =
        """
        [node]
        id = "bench"
        slot = "20 ms"
        state = "state"
        trust_clock = true
        [gauge]
        chip = "power-supply"
        path = "battery"
        [battery]
        model = "reported"
        capacity = "10 Wh"
        [radio]
        tcp = "127.0.0.1:%d"
        max_age = "5 s"
        [policy]
        trust = ["operator.pub"]
        quantum_energy = "1 mJ"
        quantum_power = "1 W"
        #more
        """
            .formatted(listener.port());
    for (int i = 0; i < changes.length; i += 2) {
      text = text.replace(changes[i], changes[i + 1]);
    }
    return Files.writeString(folder.resolve("agent.toml"), text);
  }

  @Override
  public void transmit(long sequence, double[] powers, double[] codeRates, long durationNanos) {
    transmitting = true;
    transmissions.incrementAndGet();
  }

  @Override
  public void silence() {
    transmitting = false;
  }

  @Override
  public void close() {
    radio.shutdownNow();
    listener.link().close();
  }
}
