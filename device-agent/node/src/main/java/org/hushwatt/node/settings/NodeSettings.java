package org.hushwatt.node.settings;

import java.security.PublicKey;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import org.hushwatt.node.mqtt.NodeId;
import org.hushwatt.node.mqtt.Topics;
import org.jspecify.annotations.Nullable;

/** The settings that {@code NodeBuilder} was given. Its methods document them. */
public record NodeSettings(
    NodeId id,
    Duration slot,
    EnergyUnits energyUnits,
    List<PublicKey> keys,
    Duration trial,
    double batteryFloor,
    Duration telemetryEvery,
    Topics topics,
    @Nullable Topics discovery,
    Duration longestRetry,
    @Nullable Duration connectEvery,
    LinkSwitch link,
    Clocks clock,
    BooleanSupplier clockIsSet,
    Random random) {

  /** Null when the classes do not come from a jar. */
  public static final @Nullable String AGENT_VERSION =
      NodeSettings.class.getPackage().getImplementationVersion();

  /** The two clocks of a {@code NodeClock}. */
  public record Clocks(LongSupplier monotonic, LongSupplier date) {
    public long nanos() {
      return monotonic.getAsLong();
    }

    public long epochMillis() {
      return date.getAsLong();
    }
  }

  public boolean realUnits() {
    return energyUnits.real();
  }

  /** The usual time between reports. A report covers at least one slot. */
  public Duration reportEvery() {
    return telemetryEvery.compareTo(slot) < 0 ? slot : telemetryEvery;
  }
}
