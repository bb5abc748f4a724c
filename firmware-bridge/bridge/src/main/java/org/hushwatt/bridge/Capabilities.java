package org.hushwatt.bridge;

/**
 * What a radio can do. A sub-carrier is either off or set to a power from {@code minPower} up.
 *
 * @param maxPower of all sub-carriers together; may be infinite
 * @param minPower the least that one sub-carrier can be set to, other than off; may be 0
 * @param step 0 for any power; else powers are its multiples or, with {@code decibelSteps}, lie a
 *     multiple of this many dB above {@code minPower}
 * @param referencePower the power on one sub-carrier at which gains are its signal-to-noise ratio;
 *     0 if the radio does not say, and the table's is assumed
 * @apiNote Stable API.
 */
public record Capabilities(
    int subcarriers,
    double maxPower,
    double minPower,
    double step,
    boolean decibelSteps,
    double referencePower) {
  public static final int MAX_SUBCARRIERS = 4096;

  public Capabilities {
    if (subcarriers < 1 || subcarriers > MAX_SUBCARRIERS) {
      throw new IllegalArgumentException(
          subcarriers + " sub-carriers; expected 1 to " + MAX_SUBCARRIERS);
    }
    if (!(maxPower > 0 && minPower >= 0 && minPower <= maxPower && Double.isFinite(minPower))) {
      throw new IllegalArgumentException("powers from " + minPower + " to " + maxPower);
    }
    if (!(step >= 0 && Double.isFinite(step))) {
      throw new IllegalArgumentException("a power step of " + step);
    }
    if (decibelSteps && (step == 0 || minPower == 0)) {
      throw new IllegalArgumentException("steps in dB without a step or a least power");
    }
    if (!(referencePower >= 0 && Double.isFinite(referencePower))) {
      throw new IllegalArgumentException("a reference power of " + referencePower);
    }
  }

  /** A radio that can set any powers. */
  public static Capabilities unlimited(int subcarriers) {
    return new Capabilities(subcarriers, Double.POSITIVE_INFINITY, 0, 0, false, 0);
  }
}
