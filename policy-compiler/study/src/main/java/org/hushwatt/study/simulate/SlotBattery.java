package org.hushwatt.study.simulate;

import org.hushwatt.compiler.scenario.Supply;

/** A battery. In each slot it serves the idle draw, then the radio, and then takes the harvest. */
public final class SlotBattery {
  private final Supply.Quanta supply;
  private double charge;

  SlotBattery(Supply.Quanta supply, double charge) {
    this.supply = supply;
    this.charge = charge;
  }

  /** At the start of the slot. */
  double charge() {
    return charge;
  }

  boolean isDown() {
    return charge < supply.idleQuanta() - SimulatedNode.ROUNDING;
  }

  /** What is left once the idle draw is served. */
  double spare() {
    return Math.max(0, charge - supply.idleQuanta());
  }

  /** The part of that above the reserve. */
  public double usable() {
    return Math.max(0, spare() - supply.reserve());
  }

  /** The whole quanta that a policy may spend now. */
  public int most() {
    return Math.min(supply.maxSpend(), (int) (usable() + SimulatedNode.ROUNDING));
  }

  /** Ends the slot, and returns the harvest that did not fit. */
  double finish(double spent, int harvest) {
    double offered = Math.max(0, spare() - spent) + harvest;
    charge = Math.min(offered, supply.capacity());
    return offered - charge;
  }
}
