package org.hushwatt.compiler.slots;

import org.hushwatt.compiler.scenario.Supply;

/**
 * A battery, stepped by the one rule. In a slot the radio may spend x &le; level - idle - reserve,
 * and then level = min(max(level - x - idle + harvest, 0), capacity). What that takes below 0 is
 * downtime. {@code BatteryKernel} is the same rule for the solver.
 */
public final class SlotBattery {
  /** Allows for the rounding in a whole number of quanta, as a node does. */
  public static final double ROUNDING = 1e-9;

  private final double capacity;
  private final double idle;
  private final int reserve;
  private final int maxSpend;
  private double level;
  private double downSlots;

  /** A battery in quanta. */
  public SlotBattery(Supply.Quanta supply, double level) {
    this(supply.size(), supply.idleQuanta(), supply.reserve(), supply.maxSpend(), level);
  }

  /** A full battery in any unit of energy, for a caller that chooses no spends. */
  public SlotBattery(double capacity, double idle) {
    this(capacity, idle, 0, 0, capacity);
  }

  private SlotBattery(double capacity, double idle, int reserve, int maxSpend, double level) {
    this.capacity = capacity;
    this.idle = idle;
    this.reserve = reserve;
    this.maxSpend = maxSpend;
    this.level = level;
  }

  /** A number of quanta, made whole if it is whole but for rounding. */
  public static double nearWhole(double quanta) {
    return Math.abs(quanta - Math.rint(quanta)) < ROUNDING ? Math.rint(quanta) : quanta;
  }

  /** At the start of the slot. */
  public double level() {
    return level;
  }

  /** What is left once this slot's idle draw is set aside. */
  public double spare() {
    return Math.max(0, level - idle);
  }

  /** The part of that above the reserve. */
  public double usable() {
    return Math.max(0, spare() - reserve);
  }

  /** The whole quanta of that. */
  public int stored() {
    return (int) (usable() + ROUNDING);
  }

  /** The whole quanta that a policy may spend now. */
  public int most() {
    return Math.min(maxSpend, stored());
  }

  /** The idle draw that has gone unserved so far, in slots' worth. */
  public double downSlots() {
    return downSlots;
  }

  /** Ends the slot, and returns the harvest that did not fit. */
  public double finish(double spent, double harvest) {
    return finish(spent, harvest, 1);
  }

  /** Ends so many slots at once, given their total spend and harvest. */
  public double finish(double spent, double harvest, long slots) {
    double balance = level - spent - slots * idle + harvest;
    if (balance < -ROUNDING * idle && idle > 0) {
      downSlots -= balance / idle;
    }
    level = Math.max(0, Math.min(balance, capacity));
    return Math.max(0, balance - capacity);
  }
}
