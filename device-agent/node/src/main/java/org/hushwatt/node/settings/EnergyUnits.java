package org.hushwatt.node.settings;

/**
 * What the node's gauge and radio count in.
 *
 * @param real whether in joules and watts, and not in quanta
 * @param quantumEnergy what one quantum of a table without units takes from the gauge; 0 if such
 *     tables cannot be used
 * @param quantumPower what the radio is told for that quantum
 */
public record EnergyUnits(boolean real, double quantumEnergy, double quantumPower) {
  public static final EnergyUnits QUANTA = new EnergyUnits(false, 1, 1);
  public static final EnergyUnits JOULES = new EnergyUnits(true, 0, 0);
}
