package org.hushwatt.compiler.check;

import java.util.Optional;
import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.compiler.scenario.Supply;
import org.hushwatt.compiler.solve.Solver;
import org.hushwatt.files.Decimal;
import org.hushwatt.files.InputException;
import org.hushwatt.table.Units;

/** Finds out whether smaller quanta would earn clearly more, by solving both ways roughly. */
final class QuantumAdvice {
  private static final int PARTS = 4;
  private static final double NOTABLE_GAIN = 1.05;

  // Both variants are cut to these sizes in quanta, beyond which a quantum's size matters little.
  private static final int MOST_USABLE = 24;
  private static final int MOST_SPEND = 12;
  private static final int MOST_HARVEST = 8;
  private static final int MOST_LOCKED = 1000;

  private QuantumAdvice() {}

  static Optional<String> of(Problem problem) {
    Supply.Quanta supply = problem.quanta();
    double locked = supply.reserve() + Math.ceil(supply.idleQuanta());
    int removed = (int) Math.max(0, supply.capacity() - locked - MOST_USABLE);
    if (problem.units().isEmpty()
        || locked > MOST_LOCKED
        || (removed > 0 && supply.spareHarvest() > MOST_HARVEST)) {
      return Optional.empty();
    }
    Supply.Quanta small =
        supply.resized(supply.size() - removed, Math.min(supply.maxSpend(), MOST_SPEND));
    double whole;
    double finer;
    try {
      whole = Solver.roughRate(problem.with(small, problem.units()));
      finer = Solver.roughRate(inParts(problem, small));
    } catch (InputException tooLargeToCompare) {
      return Optional.empty();
    }
    if (!(finer > NOTABLE_GAIN * whole && finer > 0)) {
      return Optional.empty();
    }
    return Optional.of(
        "A harvest.quantum a quarter of the size, with the harvest's counts multiplied by four, would earn "
            + (finer > 3 * whole
                ? "several times as much."
                : "about " + Decimal.format(100 * (finer / whole - 1), 2) + "% more."));
  }

  private static Problem inParts(Problem problem, Supply.Quanta supply) {
    Units units = problem.units().orElseThrow();
    return problem.with(
        new Supply.Quanta(
            PARTS * supply.size(),
            PARTS * supply.reserveSize(),
            PARTS * supply.maxSpend(),
            supply.arrivals().inParts(PARTS),
            PARTS * supply.idleQuanta(),
            supply.quantumPower() / PARTS),
        Optional.of(
            new Units(
                units.slotSeconds(),
                units.capacityJoules(),
                units.idleWatts(),
                units.maxWatts(),
                units.efficiency(),
                units.referenceWatts(),
                units.stepWatts(),
                units.quantumJoules() / PARTS,
                units.bandwidthHertz())));
  }
}
