package org.hushwatt.emulator;

import java.time.Duration;
import java.util.List;
import org.hushwatt.bridge.Capabilities;
import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.compiler.scenario.RateText;
import org.hushwatt.files.Decimal;
import org.hushwatt.table.Hardware;
import org.hushwatt.table.RadioDraw;
import org.hushwatt.table.Units;

/**
 * A scenario's figures in the units of its World: joules and watts, or else quanta.
 *
 * @param quantum the step in which energy is harvested; 0 under weather
 * @param capacity what the battery holds when full
 * @param idle the energy that a slot takes apart from the radio
 */
public record WorldUnits(
    Duration slot,
    double quantum,
    double capacity,
    double idle,
    RadioDraw draw,
    Capabilities radio,
    RateText rates) {
  private static final Duration SLOT_WITHOUT_UNITS = Duration.ofMillis(10);

  /** Leaves a core the time to send and decode a frame. */
  private static final Duration MODEM_SLOT_WITHOUT_UNITS = Duration.ofMillis(250);

  public static WorldUnits of(Problem problem) {
    int subcarriers = problem.regime().subcarriers();
    if (problem.units().isEmpty()) {
      return new WorldUnits(
          problem.hasModem() ? MODEM_SLOT_WITHOUT_UNITS : SLOT_WITHOUT_UNITS,
          1,
          problem.capacity(),
          0,
          problem.draw(),
          Capabilities.unlimited(subcarriers),
          RateText.of(problem));
    }
    Units units = problem.units().get();
    return new WorldUnits(
        Duration.ofNanos(Math.round(units.slotSeconds() * 1e9)),
        units.quantumJoules(),
        units.capacityJoules(),
        units.idleJoules(),
        problem.draw(),
        new Capabilities(
            subcarriers, units.maxWatts(), 0, units.stepWatts(), false, units.referenceWatts()),
        RateText.of(problem));
  }

  /** The only totals that the radio can radiate; empty for any. */
  public List<Double> levels() {
    return draw.hardware().levels().stream().map(Hardware.Level::radiated).toList();
  }

  public double slotSeconds() {
    return slot.toNanos() / 1e9;
  }

  public boolean inJoules() {
    return radio.referencePower() > 0;
  }

  /** An amount of energy, in the unit that suits this battery. */
  public String energy(double amount) {
    if (!inJoules()) {
      return "%,.0f %s".formatted(amount, amount == 1 ? "quantum" : "quanta");
    }
    return capacity >= 3600
        ? Decimal.format(amount / 3600, 4) + " Wh"
        : Decimal.format(amount, 4) + " J";
  }

  public boolean hasWeather() {
    return quantum == 0;
  }

  /**
   * The most slots that one decision may stand for. Under weather the battery moves slowly, and so
   * many slots at full power take at most 2% of it and ten minutes. Otherwise every slot counts.
   */
  long longestStride() {
    double byEnergy = 0.02 * capacity / (idle + draw.energy(radio.maxPower()));
    return hasWeather() ? Math.max(1, (long) Math.min(byEnergy, 600 / slotSeconds())) : 1;
  }
}
