package org.hushwatt.compiler.slots;

/**
 * What became of the codewords, of which each transmitted sub-carrier of a slot has one.
 *
 * @param undecodable those sent at a rate above the receiver's capacity
 * @param secret those sent with a secret rate of their own above 0
 * @param leaked those of them for which the eavesdropper was stronger than was allowed for
 */
public record CodewordCounts(long sent, long undecodable, long secret, long leaked) {
  public static final CodewordCounts NONE = new CodewordCounts(0, 0, 0, 0);

  /** NaN if none was counted. */
  public double undecodableShare() {
    return (double) undecodable / sent;
  }

  /** NaN if none had a secret rate. */
  public double leakedShare() {
    return (double) leaked / secret;
  }

  /** These counts and so many times the others. */
  public CodewordCounts plus(int times, CodewordCounts other) {
    return new CodewordCounts(
        sent + times * other.sent,
        undecodable + times * other.undecodable,
        secret + times * other.secret,
        leaked + times * other.leaked);
  }
}
