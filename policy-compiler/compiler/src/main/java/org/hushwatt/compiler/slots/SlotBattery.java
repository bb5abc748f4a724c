package org.hushwatt.compiler.slots;

import org.hushwatt.compiler.scenario.Supply;
import org.hushwatt.table.Hardware;
import org.hushwatt.table.Menu;

/**
 * A battery, stepped by the one rule. In a slot the radio may spend x &le; level - idle - reserve,
 * and then level = min(max(left * keep + efficiency * harvest, 0), capacity), where left = level -
 * x - idle and keep is 1 if that is negative. What that takes below 0 is downtime. {@code
 * BatteryKernel} is the same rule for the solver.
 */
public final class SlotBattery {
  /** Allows for the rounding in a whole number of quanta, as a node does. */
  public static final double ROUNDING = 1e-9;

  private final double capacity;
  private final double idle;
  private final int reserve;
  private final Hardware store;
  private double level;
  private double downSlots;

  /** A battery in quanta. */
  public SlotBattery(Supply.Quanta supply, double level) {
    this(supply.size(), supply.idleQuanta(), supply.reserve(), supply.hardware(), level);
  }

  /** A full battery in any unit of energy, for a caller that chooses no spends. */
  public SlotBattery(double capacity, double idle, Hardware store) {
    this(capacity, idle, 0, store, capacity);
  }

  private SlotBattery(double capacity, double idle, int reserve, Hardware store, double level) {
    this.capacity = capacity;
    this.idle = idle;
    this.reserve = reserve;
    this.store = store;
    this.level = level;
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

  /** The last choice of a menu that it can pay for now. */
  public int most(Menu menu) {
    return menu.within(usable() + ROUNDING);
  }

  /** What the radio can draw over so many slots, with their harvest. */
  double lasting(double harvest, long slots) {
    return level + store.chargeEfficiency() * harvest - idle * slots;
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
  double finish(double spent, double harvest, long slots) {
    double left = level - spent - slots * idle;
    double balance = left + store.chargeEfficiency() * harvest;
    if (store.keep() < 1) {
      // Over many slots, each one's draw and harvest leak for as long as they are there.
      double kept = Math.pow(store.keep(), (double) slots);
      balance =
          slots == 1
              ? balance - (1 - kept) * Math.max(0, left)
              : level * kept + (balance - level) * (1 - kept) / (1 - store.keep()) / slots;
    }
    if (balance < -ROUNDING * idle && idle > 0) {
      downSlots -= balance / idle;
    }
    level = Math.max(0, Math.min(balance, capacity));
    return Math.max(0, balance - capacity) / store.chargeEfficiency();
  }
}
