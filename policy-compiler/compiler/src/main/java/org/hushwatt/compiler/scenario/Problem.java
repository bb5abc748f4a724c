package org.hushwatt.compiler.scenario;

import java.util.List;
import java.util.Optional;
import org.hushwatt.compiler.channel.Channel;
import org.hushwatt.compiler.channel.TableLaws;
import org.hushwatt.compiler.estimate.CodeSizing;
import org.hushwatt.compiler.estimate.Estimation;
import org.hushwatt.compiler.estimate.PowerBudget;
import org.hushwatt.files.InputException;
import org.hushwatt.files.Settings;
import org.hushwatt.table.RateModel;
import org.hushwatt.table.Regime;
import org.hushwatt.table.Units;

/**
 * A scenario that has been read and checked.
 *
 * @param units empty for a scenario in quanta alone
 * @param warnings what had to be assumed to read its files
 */
public record Problem(
    Settings settings,
    Regime regime,
    Channel channel,
    Supply supply,
    Optional<Units> units,
    PolicyOptions policy,
    List<String> warnings) {
  /** A point of downtime is as bad as losing this many percent of the rate. */
  public static final double DOWNTIME_COST = 7;

  /** Whether the harvest is weather, and not quanta. */
  public boolean hasWeather() {
    return supply instanceof Supply.Solar;
  }

  /** Whether the radio is the wiretap modem, whose keys {@link ModemKeys} has. */
  public boolean hasModem() {
    return settings.root().has("modem");
  }

  /** True if slots, or the two links, depend on each other in a way that a policy can meet. */
  public boolean hasDependence() {
    return channel.hasDependence(regime) || (!hasWeather() && quanta().markov().isPresent());
  }

  /** The supply of a problem without weather. */
  public Supply.Quanta quanta() {
    return (Supply.Quanta) supply;
  }

  /** The supply of a problem with weather. */
  public Supply.Solar solar() {
    if (supply instanceof Supply.Solar solar) {
      return solar;
    }
    throw refusal("harvest.model", "a year's simulation needs weather: \"trace\" or \"sun\"");
  }

  /** The same problem on another channel. */
  public Problem with(Channel other) {
    return new Problem(settings, regime, other, supply, units, policy, warnings);
  }

  /** The same problem with another supply, and the units that go with it. */
  public Problem with(Supply other, Optional<Units> otherUnits) {
    return new Problem(settings, regime, channel, other, otherUnits, policy, warnings);
  }

  /** The joules in a quantum; 1 for a scenario in quanta alone. */
  public double quantumEnergy() {
    return units.isPresent() ? units.get().quantumJoules() : 1;
  }

  /** The battery's size, in quanta or, with units, in joules. */
  public double capacity() {
    return units.isPresent() ? units.get().capacityJoules() : quanta().capacity();
  }

  /** The power that gains refer to: 1 quantum a slot or, with units, so many watts. */
  public double referencePower() {
    return units.map(Units::referenceWatts).orElse(1.0);
  }

  /** The most that one slot radiates, as a multiple of the reference power. */
  public double maxPower() {
    return hasWeather()
        ? units.orElseThrow().maxWatts() / referencePower()
        : quanta().maxSpend() * quanta().quantumPower();
  }

  /** What a table for this problem holds to turn estimates into rates; worked out at each call. */
  public RateModel rateModel() {
    RateModel ideal = TableLaws.of(regime, channel, maxPower());
    Estimation estimation = estimation();
    return estimation.isIdeal() ? ideal : CodeSizing.of(ideal, channel, estimation, powerBudget());
  }

  /** How good the estimates are, and how often a codeword may leak. */
  public Estimation estimation() {
    return Estimation.read(settings.root(), regime);
  }

  private PowerBudget powerBudget() {
    if (!hasWeather()) {
      double quantum = quanta().quantumPower();
      // A node whose idle draw takes the mean harvest still spends in good spells.
      double spare = Math.max(quanta().spareHarvest(), 0.1 * quanta().arrivals().mean());
      return new PowerBudget(spare * quantum, quantum, Math.max(quantum, maxPower()));
    }
    Units real = units.orElseThrow();
    double harvest = solar().weather().meanWatts(solar().panelWatts());
    double spare = Math.max(harvest - real.idleWatts(), 0.1 * harvest);
    return new PowerBudget(
        spare * real.efficiency() / referencePower(),
        real.stepWatts() / referencePower(),
        maxPower());
  }

  /** A refusal that names a key to change, and its line. */
  public InputException refusal(String dottedKey, String cause) {
    return settings.root().error(dottedKey, cause);
  }
}
