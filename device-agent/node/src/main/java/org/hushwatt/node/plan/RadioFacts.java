package org.hushwatt.node.plan;

import java.util.List;
import org.hushwatt.bridge.Capabilities;
import org.hushwatt.bridge.PowerGrid;

/**
 * What the control loop has seen of the radio: what it can do, and which links it has measured. One
 * that has had no cause to measure yet is taken to measure both.
 */
public record RadioFacts(
    Capabilities capabilities, List<Double> levels, boolean receiver, boolean eavesdropper) {
  /** Rounds as the radio does. */
  public PowerGrid grid() {
    return new PowerGrid(capabilities, levels);
  }
}
