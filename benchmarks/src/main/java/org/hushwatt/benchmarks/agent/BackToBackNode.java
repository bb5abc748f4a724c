package org.hushwatt.benchmarks.agent;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import org.hushwatt.bridge.Capabilities;
import org.hushwatt.bridge.RadioSettings;
import org.hushwatt.bridge.link.Cable;
import org.hushwatt.bridge.wire.EmulatedFirmware;
import org.hushwatt.bridge.wire.FramedRadio;
import org.hushwatt.hardware.emulated.EmulatedGauge;
import org.hushwatt.node.Node;
import org.hushwatt.node.mqtt.Broker;
import org.hushwatt.node.mqtt.NodeId;
import org.hushwatt.table.Keys;

/**
 * The agent's node on an emulated ADS1115 and radio, with its slots back to back: at the agent's
 * shortest slot, a million would take a quarter of an hour. Answers each line of input with the
 * bytes of its live heap.
 */
public final class BackToBackNode {
  static final int SUBCARRIERS = 64;

  private static final Duration SLOT = Duration.ofMillis(100);
  private static final Duration PACE = Duration.ofNanos(1000);

  private BackToBackNode() {}

  /** Takes the broker's URL, the public key's file and the state folder. */
  public static void main(String[] arguments) throws IOException {
    System.setProperty("tinylog.writer.stream", "err");
    Cable cable = new Cable();
    EmulatedFirmware firmware =
        new EmulatedFirmware(
            cable.radioEnd(),
            Capabilities.unlimited(SUBCARRIERS),
            System::nanoTime,
            (sequence, powers, codeRates, nanos) -> {});
    Random random = new Random(1);
    double[] receiver = new double[SUBCARRIERS];
    double[] eavesdropper = new double[SUBCARRIERS];
    Runnable measure =
        () -> {
          for (int i = 0; i < SUBCARRIERS; i++) {
            receiver[i] = random.nextExponential();
            eavesdropper[i] = random.nextExponential();
          }
          firmware.measure(receiver, eavesdropper);
        };
    try (Node node =
        Node.builder(
                new NodeId(Operator.NODE),
                new EmulatedGauge(30, 1, () -> 15),
                new FramedRadio(cable.nodeEnd(), RadioSettings.forSlot(SLOT), System::nanoTime))
            .inQuanta()
            .slot(SLOT)
            .broker(Broker.at(arguments[0]))
            .trust(List.of(Keys.publicFromPem(Files.readString(Path.of(arguments[1])))))
            .stateFolder(Path.of(arguments[2]))
            .telemetryEvery(Duration.ofSeconds(1))
            .build()) {
      node.start(PACE, measure, firmware::service);
      BufferedReader in =
          new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
      while (in.readLine() != null) {
        System.gc();
        long live =
            ManagementFactory.getMemoryPoolMXBeans().stream()
                .filter(pool -> pool.getCollectionUsage() != null)
                .mapToLong(pool -> pool.getCollectionUsage().getUsed())
                .sum();
        System.out.println(live);
      }
    }
  }
}
