package org.hushwatt.node.agent;

import java.nio.file.Files;
import java.nio.file.Path;
import java.security.PublicKey;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.hushwatt.bridge.Radio;
import org.hushwatt.files.InputException;
import org.hushwatt.files.Quantity;
import org.hushwatt.files.Section;
import org.hushwatt.files.Settings;
import org.hushwatt.files.TextFile;
import org.hushwatt.files.WholeFile;
import org.hushwatt.hardware.BatteryGauge;
import org.hushwatt.hardware.GaugeSetup;
import org.hushwatt.node.Node;
import org.hushwatt.node.NodeBuilder;
import org.hushwatt.node.mqtt.NodeId;
import org.hushwatt.node.update.KeyFiles;
import org.hushwatt.table.Table;
import org.hushwatt.table.TableException;
import org.jspecify.annotations.Nullable;

/**
 * agent.toml. Every value is checked when it is read. Keys, certificates and the table are loaded
 * only when asked for, so that {@code check} can report on each part even if others fail.
 */
final class AgentConfig {
  /** Ten times the commented example. The parser needs far more heap than the text does. */
  private static final int MAX_BYTES = 32 << 10;

  private static final int MAX_KEYS = 16;
  private static final Path TIMESYNCD = Path.of("/run/systemd/timesync");

  /** What a quantum stands for, in a table without units. */
  private record Quantum(double joules, double watts) {}

  final NodeId id;
  final Duration slot;
  final Path stateFolder;
  final GaugeSetup gauge;
  final RadioConfig radio;
  final Optional<BrokerConfig> broker;

  private final List<Path> keyFiles;
  private final @Nullable Path tableFile;
  private final @Nullable Quantum quantum;
  private final boolean trustClock;
  private final Duration trial;
  private final double batteryFloor;

  private AgentConfig(Section root, Path folder) {
    root.allow("node", "gauge", "battery", "radio", "policy", "broker", "home_assistant");
    Section node = root.section("node").allow("id", "slot", "state", "trust_clock");
    String name = node.text("id");
    id = at(node, "id", () -> new NodeId(name));
    slot = duration(node.quantity("slot", Quantity.TIME, 0.001, 3600));
    stateFolder = node.path("state");
    trustClock = node.flag("trust_clock", false);

    gauge = GaugeSetup.read(root);
    radio = new RadioConfig(root.section("radio"), slot);
    broker = BrokerConfig.read(root, folder);

    Section policy =
        root.section("policy")
            .allow("trust", "table", "trial", "battery_floor", "quantum_energy", "quantum_power");
    if (!policy.has("trust") && (broker.isPresent() || !policy.has("table"))) {
      throw policy.error(
          "trust",
          "missing; expected the public keys that may sign tables, such as [\"operator.pub\"]");
    }
    keyFiles = policy.has("trust") ? policy.paths("trust", MAX_KEYS) : List.of();
    tableFile = policy.has("table") ? policy.path("table") : null;
    trial = duration(policy.quantity("trial", Quantity.TIME, 0, 30 * 86_400, 600));
    batteryFloor = policy.quantity("battery_floor", Quantity.SHARE, 0, 1, 0);
    quantum =
        policy.has("quantum_energy") || policy.has("quantum_power")
            ? new Quantum(
                policy.quantity("quantum_energy", Quantity.ENERGY, 1e-12, 1e9),
                policy.quantity("quantum_power", Quantity.POWER, 1e-12, 1e3))
            : null;
  }

  static AgentConfig read(Path file) {
    return new AgentConfig(
        Settings.parse(TextFile.read(file, MAX_BYTES), file).root(),
        file.toAbsolutePath().resolveSibling("."));
  }

  /** Gives a fault that another class finds in a value the line and key that it came from. */
  static <T> T at(Section section, String key, Supplier<T> value) {
    try {
      return value.get();
    } catch (InputException e) {
      throw section.error(key, String.valueOf(e.getMessage()));
    }
  }

  static Duration duration(double seconds) {
    return Duration.ofNanos(Math.round(seconds * 1e9));
  }

  List<PublicKey> keys() {
    return keyFiles.stream().map(KeyFiles::readPublic).toList();
  }

  /** The table to start with, while none has been taken from the broker. */
  Optional<Table> table() {
    if (tableFile == null) {
      return Optional.empty();
    }
    try {
      return Optional.of(Table.read(WholeFile.read(tableFile, Table.MAX_BYTES)));
    } catch (TableException e) {
      throw InputException.in(tableFile, String.valueOf(e.getMessage()));
    }
  }

  /** A node that has its slot and first table, and so far touches neither disk nor network. */
  NodeBuilder offlineNode(BatteryGauge openGauge, Radio openRadio) {
    NodeBuilder node = Node.builder(id, openGauge, openRadio).slot(slot);
    table().ifPresent(node::initialTable);
    return quantum == null ? node : node.quantum(quantum.joules, quantum.watts);
  }

  /** The whole node. */
  NodeBuilder node(BatteryGauge openGauge, Radio openRadio) {
    NodeBuilder node =
        offlineNode(openGauge, openRadio)
            .trust(keys())
            .stateFolder(stateFolder)
            .trial(trial)
            .batteryFloor(batteryFloor)
            .clockIsSet(this::clockIsSet);
    broker.ifPresent(uplink -> uplink.applyTo(node));
    return node;
  }

  /**
   * A Pi boots with the date on which it last ran, so the date is trusted only once synchronised.
   */
  boolean clockIsSet() {
    return trustClock
        || !Files.isDirectory(TIMESYNCD)
        || Files.exists(TIMESYNCD.resolve("synchronized"));
  }
}
