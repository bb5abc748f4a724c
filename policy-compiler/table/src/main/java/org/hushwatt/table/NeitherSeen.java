package org.hushwatt.table;

/** Statistical knowledge: the mean of log2(1 + g p) less the mean of log2(1 + h p). */
final class NeitherSeen extends Rate {
  private final UnseenLink receiver;
  private final UnseenLink eavesdropper;
  private final double firstSlope;

  NeitherSeen(UnseenLink receiver, UnseenLink eavesdropper) {
    this.receiver = receiver;
    this.eavesdropper = eavesdropper;
    this.firstSlope = moment(receiver, 0, false) - moment(eavesdropper, 0, false);
  }

  @Override
  public double at(double power) {
    return receiver.capacity(power) - eavesdropper.capacity(power);
  }

  @Override
  public double firstSlope() {
    return firstSlope;
  }

  @Override
  public void differentiate(double power, Tangent tangent) {
    tangent.slope = moment(receiver, power, false) - moment(eavesdropper, power, false);
    tangent.bend = moment(receiver, power, true) - moment(eavesdropper, power, true);
  }

  @Override
  public void tabulate(double[] grid, int last, double[] row) {
    double[] received = receiver.capacities(grid);
    double[] leaked = eavesdropper.capacities(grid);
    for (int i = 0; i <= last; i++) {
      row[i] = received[i] - leaked[i];
    }
  }

  /** The mean of gain / (1 + gain p), or of its square, in bits. */
  private static double moment(UnseenLink link, double power, boolean squared) {
    double sum = 0;
    for (int k = 0; k < link.law.gains.length; k++) {
      double gain = link.scale * link.law.gains[k];
      double term = gain / (1 + gain * power);
      sum += link.law.weights[k] * (squared ? term * term : term);
    }
    return BITS_PER_NAT * sum;
  }
}
