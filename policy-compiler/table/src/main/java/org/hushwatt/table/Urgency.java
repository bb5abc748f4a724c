package org.hushwatt.table;

import java.nio.ByteBuffer;

/**
 * How a table for traffic weighs a bit against the prices of an endless backlog. At a backlog q
 * whose oldest message has the age a, a bit is worth base * exp(byFill * (q / buffer - 1) + byAge *
 * a / deadline), with both ratios at most 1.
 *
 * @param buffer in bit/s/Hz times slots
 * @param deadline in slots; 0 for none
 * @param overhead the part of a slot's rate that carries nothing, as in a modem's frame
 * @param payloadShare the share of the rest that carries messages
 */
public record Urgency(
    float buffer,
    float deadline,
    float base,
    float byFill,
    float byAge,
    float overhead,
    float payloadShare) {
  static final int BYTES = 7 * Float.BYTES;

  /** With the limits on the exponents, this keeps a bit's worth far below a reserve's price. */
  public static final float MOST_BASE = 1e4f;

  public static final float MOST_EXPONENT = 12;

  public Urgency {
    NumberLimits.require(
        buffer > 0
            && deadline >= 0
            && overhead >= 0
            && buffer + deadline + overhead < NumberLimits.HUGE
            && base > 0
            && base <= MOST_BASE
            && Math.min(byFill, byAge) >= 0
            && Math.max(byFill, byAge) <= MOST_EXPONENT
            && payloadShare > 0
            && payloadShare <= 1,
        "its traffic is out of range");
  }

  /** What a bit is worth; the arguments are in the units of the buffer and the deadline. */
  public double weight(double backlog, double oldest) {
    return base
        * Math.exp(
            byFill * (Math.min(1, backlog / buffer) - 1)
                + (deadline > 0 ? byAge * Math.min(1, oldest / deadline) : 0));
  }

  void write(ByteBuffer out) {
    out.putFloat(buffer).putFloat(deadline).putFloat(base).putFloat(byFill).putFloat(byAge);
    out.putFloat(overhead).putFloat(payloadShare);
  }

  static Urgency read(ByteBuffer in) {
    return new Urgency(
        in.getFloat(),
        in.getFloat(),
        in.getFloat(),
        in.getFloat(),
        in.getFloat(),
        in.getFloat(),
        in.getFloat());
  }
}
