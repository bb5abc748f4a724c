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
import org.hushwatt.table.Hardware;
import org.hushwatt.table.Menu;
import org.hushwatt.table.RadioDraw;
import org.hushwatt.table.RateModel;
import org.hushwatt.table.Regime;
import org.hushwatt.table.Split;
import org.hushwatt.table.Units;

/**
 * A scenario that has been read and checked.
 *
 * @param units empty for a scenario in quanta alone
 * @param hasModem whether the radio is the wiretap modem, whose keys {@link ModemKeys} has
 * @param warnings what had to be assumed to read its files
 */
public record Problem(
    Settings settings,
    Regime regime,
    Channel channel,
    Supply supply,
    Optional<Units> units,
    PolicyOptions policy,
    boolean hasModem,
    List<String> warnings) {
  /** A point of downtime is as bad as losing this many percent of the rate. */
  public static final double DOWNTIME_COST = 7;

  /** Whether the harvest is weather, and not quanta. */
  public boolean hasWeather() {
    return supply instanceof Supply.Solar;
  }

  public Hardware hardware() {
    return supply.hardware();
  }

  public RadioDraw draw() {
    return RadioDraw.of(units.orElse(null), hardware());
  }

  /** The bit/s, as a mean over the slot, that each bit/s/Hz carries; 0 without a bandwidth. */
  public double hertz() {
    return units.isPresent() ? units.get().bandwidthHertz() * hardware().airShare() : 0;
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
    return new Problem(settings, regime, other, supply, units, policy, hasModem, warnings);
  }

  /** The same problem with Shannon's rates, on another channel. */
  public Problem withoutModem(Channel other) {
    return new Problem(settings, regime, other, supply, units, policy, false, warnings);
  }

  /** The same problem with another supply, and the units that go with it. */
  public Problem with(Supply other, Optional<Units> otherUnits) {
    return new Problem(settings, regime, channel, other, otherUnits, policy, hasModem, warnings);
  }

  /**
   * The same node, which must have real units, counted in quanta that are so many times smaller.
   *
   * @param wholeShares true if the {@code whole} split is to keep the old quanta, as steps of power
   */
  public Problem inParts(int parts, boolean wholeShares) {
    Units old = units.orElseThrow();
    Supply.Quanta whole = quanta();
    boolean stepped =
        wholeShares
            && regime.split() == Split.WHOLE
            && regime.subcarriers() > 1
            && old.stepWatts() == 0;
    Units finer =
        new Units(
            old.slotSeconds(),
            old.capacityJoules(),
            old.idleWatts(),
            old.maxWatts(),
            old.efficiency(),
            old.referenceWatts(),
            stepped ? draw().bought(old.quantumJoules()) : old.stepWatts(),
            old.quantumJoules() / parts,
            old.bandwidthHertz());
    double size = Menu.nearWhole(parts * whole.size());
    double allowed =
        whole.maxSpend() < Math.min(whole.capacity(), RealUnits.mostQuanta(old, draw()))
                || settings.root().has("radio.max_spend")
            ? Math.min(size, parts * whole.maxSpend())
            : size;
    return with(
        new Supply.Quanta(
            size,
            Menu.nearWhole(parts * whole.reserveSize()),
            (int) Math.min(allowed, RealUnits.mostQuanta(finer, draw())),
            whole.arrivals().inParts(parts),
            Menu.nearWhole(parts * whole.idleQuanta()),
            whole.quantumPower() / parts,
            whole.markov().map(markov -> markov.inParts(parts)),
            hardware()),
        Optional.of(finer));
  }

  /** The joules in a quantum; 1 for a scenario that counts in quanta alone, or in joules alone. */
  public double quantumEnergy() {
    return units.isPresent() && !hasWeather() ? units.get().quantumJoules() : 1;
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
    if (hasWeather() || !hardware().levels().isEmpty()) {
      return units.orElseThrow().maxWatts() / referencePower();
    }
    double circuit = hardware().circuit() * draw().airSeconds() / quantumEnergy();
    return Math.max(1, Math.floor(Menu.nearWhole(quanta().maxSpend() - circuit)))
        * quanta().quantumPower();
  }

  /** What a table for this problem holds to turn estimates into rates; worked out at each call. */
  public RateModel rateModel() {
    RateModel ideal = TableLaws.of(regime, channel, maxPower(), hardware());
    Estimation estimation = estimation();
    return (estimation.isIdeal() ? ideal : CodeSizing.of(ideal, channel, estimation, powerBudget()))
        .with(hardware());
  }

  /** How good the estimates are, and how often a codeword may leak. */
  public Estimation estimation() {
    return Estimation.read(settings.root().section("channel"));
  }

  private PowerBudget powerBudget() {
    if (!hasWeather()) {
      double quantum = quanta().quantumPower();
      // A node whose idle draw takes the mean harvest still spends in good spells.
      double spare = Math.max(quanta().spareHarvest(), 0.1 * quanta().arrivals().mean());
      return new PowerBudget(spare * quantum, leastPower(quantum), Math.max(quantum, maxPower()));
    }
    Units real = units.orElseThrow();
    double harvest = solar().meanWatts();
    double spare = Math.max(harvest - real.idleWatts(), 0.1 * harvest);
    return new PowerBudget(
        draw().bought(spare * real.slotSeconds()) / referencePower(),
        leastPower(real.stepWatts() / referencePower()),
        maxPower());
  }

  private double leastPower(double step) {
    return hardware().levels().isEmpty()
        ? step
        : hardware().levels().get(0).radiated() / referencePower();
  }

  /** A refusal that names a key to change, and its line. */
  public InputException refusal(String dottedKey, String cause) {
    return settings.root().error(dottedKey, cause);
  }
}
