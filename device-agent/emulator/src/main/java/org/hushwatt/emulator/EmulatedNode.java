package org.hushwatt.emulator;

import java.time.Duration;
import java.util.function.Consumer;
import org.hushwatt.bridge.RadioSettings;
import org.hushwatt.bridge.link.Cable;
import org.hushwatt.bridge.wire.EmulatedFirmware;
import org.hushwatt.bridge.wire.FramedRadio;
import org.hushwatt.hardware.emulated.EmulatedGauge;
import org.hushwatt.node.Node;
import org.hushwatt.node.NodeBuilder;
import org.hushwatt.node.NodeClock;
import org.hushwatt.node.mqtt.NodeId;
import org.hushwatt.table.Csi;

/** A real node, wired to a World through an emulated ADS1115 and emulated radio firmware. */
public final class EmulatedNode implements AutoCloseable {
  private final World world;
  private final Csi observed;
  private final EmulatedGauge gauge;
  private final FramedRadio radio;
  private final EmulatedFirmware firmware;
  private final Node node;

  /** Both ends of the cable keep this time, so a busy computer never makes an estimate stale. */
  private volatile long cableNanos;

  private volatile boolean radioUnplugged;

  /**
   * Builds the node, and starts nothing.
   *
   * @param observed the links that its radio measures
   * @param settings adds to the bench's own: keys, broker, state folder and so on
   */
  public EmulatedNode(NodeId id, World world, Csi observed, Consumer<NodeBuilder> settings) {
    this.world = world;
    this.observed = observed;
    WorldUnits terms = world.terms();
    Cable cable = new Cable();
    gauge = new EmulatedGauge(terms.capacity(), terms.quantum(), terms.idle(), world::stored);
    radio = new FramedRadio(cable.nodeEnd(), RadioSettings.forSlot(terms.slot()), () -> cableNanos);
    firmware = new EmulatedFirmware(cable.radioEnd(), terms.radio(), () -> cableNanos, world);
    // The handshake, which would otherwise cost the first slot.
    radio.allow(0);
    radio.poll();
    firmware.service();
    radio.poll();
    // And the first conversion, which opens the bus and takes many slots.
    gauge.available(System.nanoTime());

    NodeBuilder builder =
        Node.builder(id, gauge, radio)
            .slot(terms.slot())
            .trial(Duration.ofSeconds(3))
            .telemetryEvery(Duration.ofSeconds(1))
            .longestRetry(Duration.ofSeconds(5));
    if (!terms.inJoules()) {
      builder.inQuanta();
    }
    if (terms.hasWeather()) {
      builder.clock(new WeatherClock(world));
    }
    settings.accept(builder);
    node = builder.build();
  }

  public World world() {
    return world;
  }

  public Node node() {
    return node;
  }

  /** While this is set, the node gets no channel estimates. */
  public void unplugRadio(boolean unplugged) {
    radioUnplugged = unplugged;
  }

  @SuppressWarnings("NonAtomicVolatileUpdate") // One thread runs the slots.
  void beforeSlot() {
    cableNanos += world.terms().slot().toNanos();
    world.fade();
    if (!radioUnplugged) {
      world.showTo(firmware, observed);
    }
  }

  void afterSlot(long stride) {
    firmware.service();
    world.settle(stride);
  }

  @Override
  public void close() {
    node.close();
    radio.close();
    gauge.close();
  }

  /** The date races with the weather, while trials and telemetry keep the operator's time. */
  private record WeatherClock(World world) implements NodeClock {
    @Override
    public long nanos() {
      return System.nanoTime();
    }

    @Override
    public long epochMillis() {
      return world.epochMillis();
    }
  }
}
