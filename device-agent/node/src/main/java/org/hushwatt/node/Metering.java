package org.hushwatt.node;

/**
 * What the node's gauge and radio count in.
 *
 * @param real whether in joules and watts, and not in quanta
 * @param quantumEnergy what one quantum of a table without units takes from the gauge; 0 if such
 *     tables cannot be used
 * @param quantumPower what the radio is told for that quantum
 */
record Metering(boolean real, double quantumEnergy, double quantumPower) {
  static final Metering QUANTA = new Metering(false, 1, 1);
  static final Metering JOULES = new Metering(true, 0, 0);
}
