package org.hushwatt.compatibility;

import org.hushwatt.bridge.Capabilities;
import org.hushwatt.bridge.Estimate;
import org.hushwatt.bridge.Radio;
import org.hushwatt.bridge.RadioEvent;
import org.hushwatt.hardware.BatteryGauge;
import org.hushwatt.node.Node;
import org.hushwatt.node.NodeBuilder;
import org.hushwatt.node.mqtt.NodeId;
import org.jspecify.annotations.Nullable;

/** A full battery and a radio with one good sub-carrier, as a user's program would write them. */
final class SteadyHardware implements Radio, BatteryGauge {
  private final Estimate estimate = new Estimate(1);
  private final double capacity;

  private SteadyHardware(double capacity) {
    this.capacity = capacity;
  }

  static NodeBuilder node(String id, double capacity) {
    SteadyHardware hardware = new SteadyHardware(capacity);
    return Node.builder(new NodeId(id), hardware, hardware);
  }

  @Override
  public Estimate poll() {
    estimate.receiver()[0] = 9;
    estimate.eavesdropper()[0] = 0.1;
    estimate.complete(estimate.sequence() + 1, true, true, 0, 0);
    return estimate;
  }

  @Override
  public Capabilities capabilities() {
    return Capabilities.unlimited(1);
  }

  @Override
  public double round(double[] powers) {
    return powers[0];
  }

  @Override
  public boolean transmit(Estimate answered, double[] powers, double @Nullable [] codeRates) {
    return true;
  }

  @Override
  public void silence() {}

  @Override
  public boolean advisory() {
    return false;
  }

  @Override
  public long count(RadioEvent event) {
    return 0;
  }

  @Override
  public @Nullable String problem() {
    return null;
  }

  @Override
  public double available(long nanos) {
    return capacity;
  }

  @Override
  public void debit(double energy) {}

  @Override
  public double capacity() {
    return capacity;
  }

  @Override
  public void close() {}
}
