package org.hushwatt.modem.code;

/**
 * What an eavesdropper can learn of one frame, as docs/secrecy-bound.md proves it.
 *
 * @param order the Rényi order α, above 1 and at most 2
 * @param information T Σ log2(1 + α p e), in bits: a bound on her information of that order
 */
public record LeakageBound(double order, double information) {
  /** Any two messages give her views within a total variation of 2 to the minus this. */
  public static final int SECURITY_BITS = 80;

  private static final int MORE_THAN_ANY_FRAME = 1 << 30;

  /**
   * The bound for a frame, at nearly the order that needs the least randomness.
   *
   * @param gains hers, counting the prefix and the symbols' edges
   */
  public static LeakageBound of(int symbols, double[] powers, double[] gains) {
    double slope = 0;
    for (int i = 0; i < powers.length; i++) {
      slope += powers[i] * gains[i] / (1 + powers[i] * gains[i]);
    }
    double order =
        1 + Math.min(1, Math.sqrt((SECURITY_BITS + 1) * Math.log(2) / (symbols * slope)));
    return atOrder(order, symbols, powers, gains);
  }

  /** The bound at a given order. */
  public static LeakageBound atOrder(double order, int symbols, double[] powers, double[] gains) {
    double nats = 0;
    for (int i = 0; i < powers.length; i++) {
      nats += Math.log1p(order * powers[i] * gains[i]);
    }
    return new LeakageBound(order, symbols * nats / Math.log(2));
  }

  /**
   * The bound for a sender that rounds so many samples. She is taken to hear the errors as a second
   * signal, with this ratio to her noise.
   */
  public LeakageBound withRounding(double samples, double ratio) {
    return new LeakageBound(order, information + samples * Math.log1p(order * ratio) / Math.log(2));
  }

  /** The random bits that bring the total variation down to the security level. */
  public int randomBits() {
    double bits = Math.ceil(information + (SECURITY_BITS + 1) * order / (order - 1));
    // A gain that is no number must leave no room for a secret.
    return bits < MORE_THAN_ANY_FRAME ? (int) bits : MORE_THAN_ANY_FRAME;
  }

  /**
   * log2 of the bound on the total variation with so many random bits; from 0 up it says nothing.
   */
  public double log2Distance(int randomBits) {
    return 2 / order - 1 - (randomBits - information) * (order - 1) / order;
  }
}
