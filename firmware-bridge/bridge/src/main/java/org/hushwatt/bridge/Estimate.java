package org.hushwatt.bridge;

/**
 * One measurement of the channel. A radio fills the same object again in every slot.
 *
 * @apiNote Stable API.
 */
public final class Estimate {
  /** Reference powers cross the wire as 32-bit floats, so equal ones differ by this much. */
  private static final double SAME_POWER = 1e-6;

  private final double[] receiver;
  private final double[] eavesdropper;
  private long sequence;
  private boolean hasReceiver;
  private boolean hasEavesdropper;
  private double referencePower;
  private double backlog = Double.NaN;
  private long oldestMicros;
  private boolean starved;

  /** The safety margin that is in the gains, as a factor. */
  private double margin = 1;

  public Estimate(int subcarriers) {
    receiver = new double[subcarriers];
    eavesdropper = new double[subcarriers];
  }

  /** The radio's number for this estimate. It starts again when the radio restarts. */
  public long sequence() {
    return sequence;
  }

  /** Linear signal-to-noise ratios, one a sub-carrier; meaningful if {@link #hasReceiver}. */
  public double[] receiver() {
    return receiver;
  }

  /** As {@link #receiver}; meaningful if {@link #hasEavesdropper}. */
  public double[] eavesdropper() {
    return eavesdropper;
  }

  public boolean hasReceiver() {
    return hasReceiver;
  }

  public boolean hasEavesdropper() {
    return hasEavesdropper;
  }

  /**
   * The bits that wait to be sent: infinite for an endless supply, and NaN if the radio does not
   * say.
   *
   * @apiNote Internal.
   */
  public double backlog() {
    return backlog;
  }

  /**
   * How long the oldest message of the backlog had waited when the channel was measured.
   *
   * @apiNote Internal.
   */
  public long oldestMicros() {
    return oldestMicros;
  }

  /**
   * For a radio that knows what waits, after {@link #complete}.
   *
   * @apiNote Internal.
   */
  public void setBacklog(double bits, long oldestMicros) {
    backlog = bits;
    this.oldestMicros = oldestMicros;
  }

  /**
   * Whether the radio did not measure the channel, because its allowance did not cover a probe.
   *
   * @apiNote Internal.
   */
  public boolean isStarved() {
    return starved;
  }

  /**
   * For a radio, after {@link #complete}.
   *
   * @apiNote Internal.
   */
  public void markStarved() {
    starved = true;
  }

  /**
   * Whether the radio has nothing to send. One that gives no backlog says so with receiver gains
   * that are all 0.
   *
   * @apiNote Internal.
   */
  public boolean isIdle() {
    if (!Double.isNaN(backlog) || !hasReceiver) {
      return backlog == 0;
    }
    for (double gain : receiver) {
      if (gain != 0) {
        return false;
      }
    }
    return true;
  }

  /**
   * Whether there is a slot to decide: something waits, and the radio has measured what it can.
   *
   * @apiNote Internal.
   */
  public boolean needsDecision() {
    return !starved && !isIdle();
  }

  /**
   * Restates the gains for a table's reference power. Does nothing if the radio did not state its
   * own, or if {@code watts} is 0.
   */
  public void referTo(double watts) {
    if (referencePower > 0 && watts > 0 && Math.abs(watts / referencePower - 1) > SAME_POWER) {
      scale(watts / referencePower, watts / referencePower);
      referencePower = watts;
    }
  }

  /** For a radio that has filled the arrays: labels the gains, and applies the safety margin. */
  public void complete(
      long sequence,
      boolean hasReceiver,
      boolean hasEavesdropper,
      double referencePower,
      double marginDb) {
    this.sequence = sequence;
    this.hasReceiver = hasReceiver;
    this.hasEavesdropper = hasEavesdropper;
    this.referencePower = referencePower;
    setBacklog(Double.NaN, 0);
    starved = false;
    margin = marginDb > 0 ? Math.pow(10, marginDb / 10) : 1;
    if (margin > 1) {
      scale(1 / margin, margin);
    }
  }

  /**
   * Takes the safety margin out again, of the links whose errors a table allows for itself. Only
   * the first call after {@link #complete} has an effect.
   *
   * @apiNote Internal.
   */
  public void removeMargin(boolean ofReceiver, boolean ofEavesdropper) {
    if (margin > 1 && (ofReceiver || ofEavesdropper)) {
      scale(ofReceiver ? margin : 1, ofEavesdropper ? 1 / margin : 1);
    }
    margin = 1;
  }

  private void scale(double receiverFactor, double eavesdropperFactor) {
    for (int i = 0; i < receiver.length; i++) {
      receiver[i] = hasReceiver ? receiver[i] * receiverFactor : 0;
      eavesdropper[i] = hasEavesdropper ? eavesdropper[i] * eavesdropperFactor : 0;
    }
  }
}
