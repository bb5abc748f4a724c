package org.hushwatt.node;

import java.nio.file.Path;
import java.security.PublicKey;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Random;
import java.util.function.BooleanSupplier;
import org.hushwatt.bridge.Radio;
import org.hushwatt.files.InputException;
import org.hushwatt.hardware.BatteryGauge;
import org.hushwatt.node.control.ControlLoop;
import org.hushwatt.node.control.HealthMonitor;
import org.hushwatt.node.mqtt.Network;
import org.hushwatt.node.mqtt.NodeId;
import org.hushwatt.node.mqtt.Topics;
import org.hushwatt.node.plan.Admission;
import org.hushwatt.node.plan.Planner;
import org.hushwatt.node.plan.Refused;
import org.hushwatt.node.recording.Recorder;
import org.hushwatt.node.recording.Replay;
import org.hushwatt.node.settings.EnergyUnits;
import org.hushwatt.node.settings.LinkSwitch;
import org.hushwatt.node.settings.NodeSettings;
import org.hushwatt.node.store.Disk;
import org.hushwatt.node.store.FolderDisk;
import org.hushwatt.node.store.TimedDisk;
import org.hushwatt.node.telemetry.Backlog;
import org.hushwatt.node.telemetry.SavedBacklog;
import org.hushwatt.node.telemetry.TallyExchange;
import org.hushwatt.node.telemetry.Telemetry;
import org.hushwatt.node.update.Inbox;
import org.hushwatt.node.update.LearntPrices;
import org.hushwatt.node.update.Updates;
import org.hushwatt.node.uplink.Uplink;
import org.hushwatt.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Node}'s settings, and the one place where its parts are wired together.
 *
 * @apiNote Stable API.
 */
public final class NodeBuilder {
  /** A healthy card can take some seconds over a sync. */
  private static final Duration DISK_TIMEOUT = Duration.ofSeconds(20);

  private final NodeId id;
  private final BatteryGauge gauge;
  private final Radio radio;
  private Duration slot = Duration.ofMillis(10);
  private EnergyUnits energyUnits = EnergyUnits.JOULES;
  private List<PublicKey> keys = List.of();
  private @Nullable Table initialTable;
  private Disk disk = Disk.NONE;
  private Duration trial = Duration.ofMinutes(10);
  private double batteryFloor;
  private @Nullable Network broker;
  private Topics topics = Topics.DEFAULT;
  private Duration telemetryEvery = Duration.ofSeconds(10);
  private Duration longestRetry = Duration.ofSeconds(60);
  private @Nullable Duration connectEvery;
  private LinkSwitch link = LinkSwitch.NONE;
  private @Nullable Topics discovery;
  private NodeClock clock = NodeClock.system();
  private BooleanSupplier clockIsSet = () -> true;
  private Random random = new Random();
  private @Nullable Path recording;
  private long recordingBytes;

  NodeBuilder(NodeId id, BatteryGauge gauge, Radio radio) {
    this.id = id;
    this.gauge = gauge;
    this.radio = radio;
  }

  /** The length of a slot; 10 ms unless given. A table in real units must be for this length. */
  public NodeBuilder slot(Duration length) {
    slot = positive("slot", length);
    return this;
  }

  /** The gauge and the radio count in quanta, not joules and watts, as on a bench without units. */
  public NodeBuilder inQuanta() {
    energyUnits = EnergyUnits.QUANTA;
    return this;
  }

  /**
   * Lets a node that counts in joules and watts run tables without units too.
   *
   * @param joules what one quantum takes from the battery
   * @param watts the radiated power that it buys for a slot
   */
  public NodeBuilder quantum(double joules, double watts) {
    if (!(joules > 0 && watts > 0 && Double.isFinite(joules + watts))) {
      throw new InputException("quantum: expected an energy and a power above 0");
    }
    energyUnits = new EnergyUnits(true, joules, watts);
    return this;
  }

  /** The keys that may sign tables, stored ones included. With none, every offer is refused. */
  public NodeBuilder trust(Collection<PublicKey> signers) {
    keys = List.copyOf(signers);
    return this;
  }

  /** In force as version 0, unless the state folder holds a table. */
  public NodeBuilder initialTable(Table table) {
    initialTable = table;
    return this;
  }

  /** Where tables outlast a restart; made if need be. Without one, nothing is written. */
  public NodeBuilder stateFolder(Path folder) {
    return disk(new TimedDisk(new FolderDisk(folder), DISK_TIMEOUT));
  }

  /** How long a new table runs before it is committed; 10 minutes unless given. */
  public NodeBuilder trial(Duration length) {
    trial = length.isZero() ? length : positive("trial", length);
    return this;
  }

  /** Reverts a table that drains the battery below this fraction during its trial. 0 is off. */
  public NodeBuilder batteryFloor(double fraction) {
    if (!(fraction >= 0 && fraction <= 1)) {
      throw new InputException("battery floor: expected 0 to 100%");
    }
    batteryFloor = fraction;
    return this;
  }

  /** Without a broker, the node takes no offers and sends no telemetry. */
  public NodeBuilder broker(Network network) {
    broker = network;
    return this;
  }

  public NodeBuilder topics(Topics fleet) {
    topics = fleet;
    return this;
  }

  /** 10 s unless given. */
  public NodeBuilder telemetryEvery(Duration interval) {
    telemetryEvery = positive("telemetry interval", interval);
    return this;
  }

  /** The longest wait between attempts to connect; 60 s unless given. */
  public NodeBuilder longestRetry(Duration wait) {
    longestRetry = positive("longest retry", wait);
    return this;
  }

  /**
   * Lets the uplink sleep: it connects this often, sends its backlog, takes any offer and leaves.
   */
  public NodeBuilder connectEvery(Duration interval) {
    connectEvery = positive("connection interval", interval);
    return this;
  }

  /**
   * Switches the link on before each connection of an uplink that sleeps, and off after it.
   *
   * @apiNote Internal.
   */
  public NodeBuilder linkSwitch(LinkSwitch linkSwitch) {
    link = linkSwitch;
    return this;
  }

  /** Announces the node to Home Assistant, whose discovery prefix is usually "homeassistant". */
  public NodeBuilder homeAssistant(String discoveryPrefix) {
    discovery = new Topics(discoveryPrefix);
    return this;
  }

  public NodeBuilder clock(NodeClock clocks) {
    clock = clocks;
    return this;
  }

  /**
   * Treats the date as unset while this is false, however credible it looks: a Pi starts with the
   * time at which it last ran. The service loop asks every second or two.
   */
  public NodeBuilder clockIsSet(BooleanSupplier synchronised) {
    clockIsSet = synchronised;
    return this;
  }

  /**
   * Records each slot for {@link Replay}. At half of {@code maxBytes} (at least 4 MiB), the file is
   * renamed to end in ".1" and begun again, so that the latest slots are the ones kept.
   */
  public NodeBuilder record(Path file, long maxBytes) {
    recording = file;
    recordingBytes = maxBytes;
    return this;
  }

  NodeBuilder disk(Disk folder) {
    disk = folder;
    return this;
  }

  NodeBuilder seed(long seed) {
    random = new Random(seed);
    return this;
  }

  /**
   * Reads the state folder, whatever state it is in, and puts its table in force. Starts nothing.
   *
   * @throws InputException if the initial table does not fit, or the recording cannot be written
   */
  public Node build() {
    NodeSettings settings =
        new NodeSettings(
            id,
            slot,
            energyUnits,
            keys,
            trial,
            batteryFloor,
            telemetryEvery,
            topics,
            discovery,
            longestRetry,
            connectEvery,
            link,
            new NodeSettings.Clocks(clock::nanos, clock::epochMillis),
            clockIsSet,
            random);
    Planner initial = prepareInitialTable(settings);
    Worker serviceThread = new Worker();
    Runnable wake = serviceThread::wake;
    Recorder recorder =
        recording == null ? null : new Recorder(recording, recordingBytes, energyUnits, wake);
    TallyExchange tallies = new TallyExchange(telemetryEvery.toNanos(), clock.nanos(), wake);
    ControlLoop control = new ControlLoop(gauge, radio, settings.clock(), tallies, recorder, wake);
    Updates updates = new Updates(settings, disk, control, gauge.capacity(), initial);
    Inbox inbox = new Inbox();
    Telemetry telemetry = new Telemetry(settings, gauge, radio);
    HealthMonitor health = new HealthMonitor(settings, gauge, radio, control);
    Backlog backlog = new Backlog(telemetry::next);
    SavedBacklog saved = new SavedBacklog(disk);
    if (broker != null) {
      saved.restore(backlog);
    }
    Uplink uplink =
        broker == null ? null : new Uplink(settings, broker, inbox, backlog, health, wake);
    ServiceLoop.Outputs outputs =
        new ServiceLoop.Outputs(
            telemetry,
            new LearntPrices(disk, updates.committed(), clock.nanos()),
            health,
            uplink,
            () -> saved.save(backlog),
            recorder);
    ServiceLoop service =
        new ServiceLoop(settings, radio, control, tallies, inbox, updates, outputs);
    return new Node(settings, control, service, serviceThread);
  }

  private @Nullable Planner prepareInitialTable(NodeSettings settings) {
    try {
      return initialTable == null ? null : new Admission(settings).prepare(0, initialTable);
    } catch (Refused e) {
      throw new InputException("the table does not fit this node: " + e.refusal().detail());
    }
  }

  private static Duration positive(String what, Duration length) {
    if (length.isNegative() || length.isZero() || length.toDays() > 3650) {
      throw new InputException(what + ": expected a time above 0, and of at most ten years");
    }
    return length;
  }
}
