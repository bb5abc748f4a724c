package org.hushwatt.node;

import java.security.PublicKey;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.function.BooleanSupplier;
import org.hushwatt.node.control.EnergyUnits;
import org.hushwatt.node.mqtt.NodeId;
import org.hushwatt.node.mqtt.Topics;
import org.hushwatt.node.uplink.LinkSwitch;
import org.jspecify.annotations.Nullable;

/** The settings that {@link NodeBuilder} was given. Its methods document them. */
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
    NodeClock clock,
    BooleanSupplier clockIsSet,
    Random random) {

  public boolean realUnits() {
    return energyUnits.real();
  }

  /** The usual time between reports. A report covers at least one slot. */
  public Duration reportEvery() {
    return telemetryEvery.compareTo(slot) < 0 ? slot : telemetryEvery;
  }
}
