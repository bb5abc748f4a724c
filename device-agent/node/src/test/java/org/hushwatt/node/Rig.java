package org.hushwatt.node;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.hushwatt.bridge.Capabilities;
import org.hushwatt.bridge.Radio;
import org.hushwatt.bridge.RadioSettings;
import org.hushwatt.node.mqtt.Json;
import org.hushwatt.node.mqtt.Message;
import org.hushwatt.node.mqtt.NodeId;
import org.hushwatt.node.mqtt.NodeReport;
import org.hushwatt.node.mqtt.PolicyStatus;
import org.hushwatt.node.mqtt.Topics;
import org.hushwatt.node.mqtt.Topics.Leaf;
import org.hushwatt.node.store.Disk;
import org.hushwatt.table.PolicyMemory;
import org.hushwatt.table.Table;

/** A whole node, stepped by hand, under a simulated clock, disk, broker, gauge and radio. */
public final class Rig implements NodeClock {
  static final NodeId ID = new NodeId("ridge-7");
  public static final int TRIAL_SLOTS = 20;

  /** Near the end of the range, so that every test crosses the monotonic clock's wrap. */
  public long nanos = Long.MAX_VALUE - 55_000_000;

  public long epochMillis = 1_780_000_000_000L;
  public boolean dateRuns;
  public boolean inQuanta = true;
  final Random random;
  public NodeEnvironment world;
  public SimulatedDisk disk = new SimulatedDisk();
  public SimulatedBroker broker = new SimulatedBroker();
  public RadioSettings radioSettings = RadioSettings.forSlot(NodeEnvironment.SLOT);
  public UnaryOperator<Radio> radioAs = radio -> radio;
  UnaryOperator<NodeBuilder> settings = builder -> builder;
  public Node node;
  private long missedSlots;

  public Rig() {
    this(1);
  }

  public Rig(long seed) {
    random = new Random(seed);
    fit(Capabilities.unlimited(2));
  }

  /** Another radio, from the next boot on. */
  public Rig fit(Capabilities radio) {
    world = new NodeEnvironment(radio, this::nanos, random.nextLong());
    return this;
  }

  public static NodeBuilder onDisk(NodeBuilder builder, Disk other) {
    return builder.disk(other);
  }

  public Rig with(UnaryOperator<NodeBuilder> more) {
    settings = more;
    return this;
  }

  /** As {@link #with}, after the settings that were given there. */
  void also(UnaryOperator<NodeBuilder> more) {
    UnaryOperator<NodeBuilder> first = settings;
    settings = builder -> more.apply(first.apply(builder));
  }

  /** Starts a node, and runs the slots in which it connects and hears its radio. */
  public Rig boot() {
    return build().run(2);
  }

  public Rig build() {
    NodeBuilder builder =
        Node.builder(ID, world, radioAs.apply(world.newRadio(radioSettings)))
            .trust(List.of(Offers.OPERATOR.getPublic()))
            .trial(NodeEnvironment.SLOT.multipliedBy(TRIAL_SLOTS))
            .telemetryEvery(NodeEnvironment.SLOT.multipliedBy(10))
            .longestRetry(Duration.ofSeconds(2))
            .disk(disk)
            .broker(broker)
            .clock(this)
            .seed(random.nextLong());
    node = settings.apply(inQuanta ? builder.inQuanta() : builder).build();
    return this;
  }

  public Rig cutPower() {
    disk.losePower(random);
    broker.dropConnections();
    return this;
  }

  public Rig run(int slots) {
    for (int i = 0; i < slots; i++) {
      tick();
      node.serve();
    }
    return this;
  }

  public void tick() {
    world.beforeSlot();
    node.tick(missedSlots, 0);
    missedSlots = 0;
    world.afterSlot();
    pass(NodeEnvironment.SLOT);
  }

  /** So many slots go by in which the node does not run. */
  public Rig miss(long slots) {
    missedSlots += slots;
    pass(NodeEnvironment.SLOT.multipliedBy(slots));
    return this;
  }

  private void pass(Duration time) {
    nanos += time.toNanos();
    epochMillis += dateRuns && epochMillis != UNSET ? time.toMillis() : 0;
  }

  /** The memory of the table in force. */
  public PolicyMemory memory() {
    return node.planner().memory;
  }

  public Rig offer(byte[] bytes) {
    broker.publish(new Message(topic(Leaf.DESIRED), bytes, true));
    return run(1);
  }

  /** Offers a table, and sees it through its trial. */
  public Rig install(Table table, long version) {
    return offer(Offers.signed(table, version)).run(TRIAL_SLOTS + 1);
  }

  /** As the broker has it. */
  public PolicyStatus status() {
    return PolicyStatus.fromJson(broker.retained.get(topic(Leaf.STATUS)).payload()).orElseThrow();
  }

  /** As the broker has it. */
  public NodeReport report() {
    return NodeReport.fromJson(broker.retained.get(topic(Leaf.STATUS)).payload()).orElseThrow();
  }

  /** Such as "2 active", or "1 active, refused 2 old_version". */
  public String summary() {
    PolicyStatus status = status();
    return status.version()
        + " "
        + status.state()
        + status
            .refused()
            .map(
                why ->
                    ", refused "
                        + (why.version().isPresent() ? why.version().getAsLong() : "?")
                        + " "
                        + why.reason())
            .orElse("");
  }

  public List<Map<String, Object>> telemetry() {
    return broker.on(topic(Leaf.TELEMETRY)).stream()
        .map(message -> Json.read(message.payload()).orElseThrow())
        .toList();
  }

  /** The slots that telemetry has reported under each version, with repeated records dropped. */
  public Map<Long, Long> slotsByVersion() {
    return telemetry().stream()
        .distinct()
        .collect(
            Collectors.toMap(
                json -> (Long) json.get("policy_version"),
                json -> (Long) json.get("slots"),
                Long::sum));
  }

  public Map<String, Object> lastTelemetry() {
    return telemetry().get(telemetry().size() - 1);
  }

  public double total(String key) {
    return telemetry().stream().mapToDouble(json -> ((Number) json.get(key)).doubleValue()).sum();
  }

  public static String topic(Leaf leaf) {
    return Topics.DEFAULT.of(ID, leaf);
  }

  @Override
  public long nanos() {
    return nanos;
  }

  @Override
  public long epochMillis() {
    return epochMillis;
  }
}
