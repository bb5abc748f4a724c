package org.hushwatt.table;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a radio draws from the battery for the power that it radiates, and the reverse. The solver,
 * the decider, the node and the bench all ask this. No method of an instance allocates.
 *
 * @param efficiency radiated power over the power that is drawn for it
 * @param seconds the length of a slot
 */
public record RadioDraw(double efficiency, double seconds, Hardware hardware) {

  /** In joules and watts or, without units, in quanta. */
  public static RadioDraw of(@Nullable Units units, Hardware hardware) {
    return units == null
        ? new RadioDraw(1, 1, hardware)
        : new RadioDraw(units.efficiency(), units.slotSeconds(), hardware);
  }

  /** The energy drawn in a slot that radiates this total. */
  public double energy(double radiated) {
    return drawnPower(radiated) * seconds;
  }

  /** The highest total that a slot can radiate by drawing no more than this energy. */
  public double radiated(double energy) {
    List<Hardware.Level> levels = hardware.levels();
    if (levels.isEmpty()) {
      return bought(Math.max(0, energy - hardware.circuit() * airSeconds()));
    }
    double most = 0;
    for (int i = 0; i < levels.size() && levels.get(i).drawn() * airSeconds() <= energy; i++) {
      most = Math.max(most, levels.get(i).radiated());
    }
    return most;
  }

  /** The power that this much more energy adds to a transmission. */
  public double bought(double energy) {
    return energy * efficiency / airSeconds();
  }

  /** The mean power drawn over a slot that radiates this total, or the next level above it. */
  public double drawnPower(double radiated) {
    if (radiated == 0) {
      return 0;
    }
    double onAir = radiated / efficiency + hardware.circuit();
    double nearest = Double.POSITIVE_INFINITY;
    for (int i = 0; i < hardware.levels().size(); i++) {
      Hardware.Level level = hardware.levels().get(i);
      if (level.radiated() * (1 + Hardware.WIRE_ROUNDING) >= radiated
          && level.radiated() < nearest) {
        nearest = level.radiated();
        onAir = level.drawn();
      }
    }
    return hardware.airShare() * onAir;
  }

  /** For how long a transmission lasts. */
  public double airSeconds() {
    return seconds * hardware.airShare();
  }
}
