package org.hushwatt.compiler.scenario;

import java.util.List;
import java.util.Optional;
import org.hushwatt.compiler.channel.Channel;
import org.hushwatt.compiler.channel.TableLaws;
import org.hushwatt.files.InputException;
import org.hushwatt.files.Settings;
import org.hushwatt.table.Regime;
import org.hushwatt.table.Units;
import org.hushwatt.table.rate.RateModel;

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
    List<String> warnings) {
  /** The battery's size, in quanta or, with units, in joules. */
  public double capacity() {
    return units
        .map(Units::capacityJoules)
        .orElseGet(() -> (double) ((Supply.Quanta) supply).capacity());
  }

  /** The power that gains refer to: 1 quantum a slot or, with units, so many watts. */
  public double referencePower() {
    return units.map(Units::referenceWatts).orElse(1.0);
  }

  /** The most that one slot radiates, as a multiple of the reference power. */
  public double maxPower() {
    return supply instanceof Supply.Quanta quanta
        ? quanta.maxSpend() * quanta.quantumPower()
        : units.orElseThrow().maxWatts() / referencePower();
  }

  /** What a table for this problem holds to turn estimates into rates; worked out at each call. */
  public RateModel rateModel() {
    return TableLaws.of(regime, channel, maxPower());
  }

  /** A refusal that names a key to change, and its line. */
  public InputException refusal(String dottedKey, String cause) {
    return settings.root().error(dottedKey, cause);
  }
}
