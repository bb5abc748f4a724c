package org.hushwatt.node;

import java.security.PublicKey;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.function.BooleanSupplier;
import org.hushwatt.node.control.EnergyUnits;
import org.hushwatt.node.mqtt.NodeId;
import org.hushwatt.node.mqtt.Topics;
import org.jspecify.annotations.Nullable;

/** What {@link NodeBuilder} was told, which documents each. */
public record NodeSettings(
    NodeId id,
    Duration slot,
    EnergyUnits metering,
    List<PublicKey> keys,
    Duration trial,
    double batteryFloor,
    Duration telemetryEvery,
    Topics topics,
    @Nullable Topics discovery,
    Duration longestRetry,
    NodeClock clock,
    BooleanSupplier clockIsSet,
    Random random) {

  public boolean realUnits() {
    return metering.real();
  }
}
