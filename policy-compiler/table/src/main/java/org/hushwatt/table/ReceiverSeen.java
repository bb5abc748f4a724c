package org.hushwatt.table;

import org.jspecify.annotations.Nullable;

/**
 * Partial knowledge: the mean over h of log2(1 + g p) - log2(1 + h p), each floored at 0 or not.
 */
final class ReceiverSeen extends Rate.Observed {
  private final UnseenLink eavesdropper;
  private final double[] gains;
  private final double[] weights;
  private final double scale;
  private final boolean floored;
  private final @Nullable LawPrefixes prefixes;

  /** The chance that the receiver decodes what is sent. */
  private double decoded;

  /** How many of the eavesdropper's gains count: with the floor, only those below g. */
  private int counted;

  private double mass;
  private double firstSlope;

  ReceiverSeen(UnseenLink eavesdropper, boolean floored) {
    this(eavesdropper, floored, null);
  }

  /** The prefixes of the eavesdropper's law give the same rate sooner. */
  ReceiverSeen(UnseenLink eavesdropper, boolean floored, @Nullable LawPrefixes prefixes) {
    this.prefixes = prefixes;
    this.eavesdropper = eavesdropper;
    this.gains = eavesdropper.law.gains;
    this.weights = eavesdropper.law.weights;
    this.scale = eavesdropper.scale;
    this.floored = floored;
  }

  GainLaw law() {
    return eavesdropper.law;
  }

  void observe(double receiverGain, double chance) {
    double weight = 0;
    double lead = 0;
    int k = 0;
    if (prefixes != null) {
      k = floored ? prefixes.countBelow(receiverGain, scale) : gains.length;
      weight = prefixes.mass(k);
      lead = prefixes.lead(k, receiverGain, scale);
    } else {
      for (; k < gains.length && (!floored || scale * gains[k] < receiverGain); k++) {
        weight += weights[k];
        lead += weights[k] * (receiverGain - scale * gains[k]);
      }
    }
    g = receiverGain;
    decoded = chance;
    counted = k;
    mass = weight;
    firstSlope = BITS_PER_NAT * decoded * lead;
  }

  /** A law whose first points, up to {@link #counted}, give the mean at this power. */
  private GainLaw pointsFor(double power) {
    return prefixes == null ? eavesdropper.law : prefixes.standIn(counted, scale * power);
  }

  @Override
  public double at(double power) {
    GainLaw points = pointsFor(power);
    double sum = 0;
    for (int k = 0, end = Math.min(counted, points.gains.length); k < end; k++) {
      sum += points.weights[k] * advantage(g, scale * points.gains[k], power);
    }
    return decoded * sum;
  }

  @Override
  double hidden(double codeRate, double power) {
    double sum = 0;
    for (int k = 0; k < counted; k++) {
      double lead = codeRate - advantage(scale * gains[k], 0, power);
      if (lead <= 0) {
        break;
      }
      sum += weights[k] * lead;
    }
    return decoded * sum;
  }

  @Override
  public double firstSlope() {
    return firstSlope;
  }

  @Override
  public void differentiate(double power, Tangent tangent) {
    double lead = 0;
    double tapBend = 0;
    GainLaw points = pointsFor(power);
    for (int k = 0, end = Math.min(counted, points.gains.length); k < end; k++) {
      double h = scale * points.gains[k];
      double tapped = 1 / (1 + h * power);
      double term = points.weights[k] * (g - h) * tapped;
      lead += term;
      tapBend += term * h * tapped;
    }
    double received = 1 / (1 + g * power);
    tangent.slope = BITS_PER_NAT * decoded * lead * received;
    tangent.bend = BITS_PER_NAT * decoded * received * (lead * g * received + tapBend);
  }

  @Override
  public void tabulate(double[] grid, int last, double[] row) {
    if (floored) {
      super.tabulate(grid, last, row);
      return;
    }
    double[] leaked = eavesdropper.capacities(grid);
    for (int i = 0; i <= last; i++) {
      row[i] = decoded * (mass * LinkModel.capacity(g, grid[i]) - leaked[i]);
    }
  }

  /**
   * The rate is convex, if at all, and then concave; from the start once g^2 is the mean of h^2.
   * Every weaker g stays under that rate's first tangent.
   */
  @Override
  public double concaveAbove() {
    double mean = 0;
    double meanSquare = 0;
    for (int k = 0; k < gains.length; k++) {
      mean += weights[k] * gains[k];
      meanSquare += weights[k] * gains[k] * gains[k];
    }
    return BITS_PER_NAT * scale * Math.max(0, Math.sqrt(meanSquare) - mean);
  }

  @Override
  public boolean isBelow(Rate other) {
    return other instanceof ReceiverSeen seen
        && eavesdropper.isLike(seen.eavesdropper)
        && g <= seen.g
        && decoded <= seen.decoded;
  }
}
