package org.hushwatt.compiler.solar;

import java.util.Optional;
import org.hushwatt.compiler.check.CaptureLength;
import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.files.Decimal;
import org.hushwatt.table.Units;

/**
 * A run through the weather takes the radio's draw as its mean over the fading. This warns of a
 * store that is too small to smooth single slots, or a channel's good and bad spells.
 */
final class SteadyDrawCheck {
  /** A store must hold so many bursts at full power for the run to be within about 2%. */
  private static final double FEWEST_BURSTS = 50;

  private SteadyDrawCheck() {}

  static Optional<String> warning(Problem problem, double reserveShare) {
    Units units = problem.units().orElseThrow();
    double slots =
        units.capacityJoules() * (1 - reserveShare) / problem.draw().energy(units.maxWatts());
    double spell = CaptureLength.longestSpell(problem);
    if (slots >= FEWEST_BURSTS * spell) {
      return Optional.empty();
    }
    return Optional.of(
        "The node may earn less than this rate, and be down for longer: the rate takes the radio's draw as steady, but the store holds only "
            + Decimal.format(slots, 2)
            + " slots at full power"
            + (slots < FEWEST_BURSTS
                ? ""
                : ", and the channel's good and bad spells last about "
                    + Math.round(spell)
                    + " slots")
            + ". hushwatt emulate runs it slot by slot.");
  }
}
