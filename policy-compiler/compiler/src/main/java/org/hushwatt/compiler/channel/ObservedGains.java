package org.hushwatt.compiler.channel;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.hushwatt.table.GainLaw;
import org.hushwatt.table.Regime;

/**
 * What a node may observe of a sub-carrier, as weighted cells: a discrete link's own gains, a
 * Nakagami link's levels or, with no levels, points that integrate over its continuous law.
 */
public final class ObservedGains {
  /** The relative error that is allowed for integrating over a continuous channel. */
  public static final double INTEGRATION_ERROR = 1e-3;

  /** Receives a cell. The gain of a link that is not observed is 0. */
  public interface Visitor {
    void accept(double receiver, double eavesdropper, double probability);
  }

  private static final GainLaw UNOBSERVED = new GainLaw(new double[] {0}, new double[] {1});

  // The points' spacing on a LogitGrid: for one continuous link, and for each of two.
  private static final double SINGLE_STEP = 0.1;
  private static final double OUTER_STEP = 0.4;
  private static final double INNER_STEP = 0.22;
  private static final double WIDEST_STEP = 1.5;

  /** Up to so many kinds of sub-carrier, each gets the finest points. */
  private static final double FINE_KINDS = 8;

  /** The points reach a chance of e^-16 into a tail that gives secrecy, and e^-9 into the other. */
  private static final double FAR = 16;

  private static final double NEAR = 9;
  private static final double GOLDEN_RATIO = 0.6180339887498949;

  private final Regime regime;
  private final Channel channel;
  private final Map<Double, double[]> unitLevels = new ConcurrentHashMap<>();
  private final Map<Double, LogitGrid> grids = new ConcurrentHashMap<>();

  public ObservedGains(Regime regime, Channel channel) {
    this.regime = regime;
    this.channel = channel;
  }

  /** The gains of one link by itself, which must not be a capture. */
  public GainLaw of(boolean receiver, int subcarrier) {
    return law(receiver, subcarrier, SINGLE_STEP, 0.5);
  }

  /**
   * Visits the cells of a sub-carrier whose observed links are not captures.
   *
   * @param kind numbers the sub-carrier's pair of laws, among so many {@code kinds}
   */
  public void forEach(int subcarrier, int kind, int kinds, Visitor visitor) {
    boolean paired =
        regime.seesEavesdropper()
            && isContinuous(true, subcarrier)
            && isContinuous(false, subcarrier);
    double crowding = Math.max(1, kinds / FINE_KINDS);
    double shift = (0.5 + kind * Math.sqrt(2)) % 1;
    if (!paired) {
      double step = SINGLE_STEP * crowding;
      product(
          regime.seesReceiver() ? law(true, subcarrier, step, shift) : UNOBSERVED,
          regime.seesEavesdropper() ? law(false, subcarrier, step, shift) : UNOBSERVED,
          visitor);
      return;
    }
    double widening = (channel.coarse() ? 2 : 1) * Math.sqrt(crowding);
    // The wider law crosses the rate's corners, so its points shift for each point of the other.
    boolean receiverIsOuter =
        ((NakagamiFading) fading(true, subcarrier)).m()
            >= ((NakagamiFading) fading(false, subcarrier)).m();
    GainLaw outer = law(receiverIsOuter, subcarrier, OUTER_STEP * widening, shift);
    for (int k = 0; k < outer.size(); k++) {
      GainLaw point = new GainLaw(new double[] {outer.gain(k)}, new double[] {outer.weight(k)});
      GainLaw inner =
          law(
              !receiverIsOuter,
              subcarrier,
              INNER_STEP * widening,
              (kind * Math.sqrt(3) + k * GOLDEN_RATIO) % 1);
      product(receiverIsOuter ? point : inner, receiverIsOuter ? inner : point, visitor);
    }
  }

  private static void product(GainLaw receiver, GainLaw eavesdropper, Visitor visitor) {
    for (int g = 0; g < receiver.size(); g++) {
      for (int h = 0; h < eavesdropper.size(); h++) {
        visitor.accept(
            receiver.gain(g), eavesdropper.gain(h), receiver.weight(g) * eavesdropper.weight(h));
      }
    }
  }

  private boolean isContinuous(boolean receiver, int subcarrier) {
    return channel.levels() == Channel.CONTINUOUS
        && fading(receiver, subcarrier) instanceof NakagamiFading;
  }

  private FadingLaw fading(boolean receiver, int subcarrier) {
    return ((LinkGains.Independent) (receiver ? channel.receiver() : channel.eavesdropper()))
        .subcarriers()
        .get(subcarrier);
  }

  private GainLaw law(boolean receiver, int subcarrier, double spacing, double shift) {
    FadingLaw fading = fading(receiver, subcarrier);
    if (!(fading instanceof NakagamiFading nakagami)) {
      return ((DiscreteFading) fading).law();
    }
    if (channel.levels() != Channel.CONTINUOUS) {
      return levels(nakagami);
    }
    double step = Math.min(WIDEST_STEP, spacing);
    LogitGrid grid = grids.computeIfAbsent(nakagami.m(), LogitGrid::new);
    // The best of N sub-carriers lies ln N further out, and a stronger eavesdropper moves it too.
    double far = FAR + Math.log(regime.subcarriers());
    double other = (receiver ? channel.eavesdropper() : channel.receiver()).mean(subcarrier);
    double weaker = grid.below(other / nakagami.mean());
    return receiver
        ? grid.points(
            nakagami.mean(),
            -NEAR,
            Math.min(LogitGrid.HIGHEST, far - Math.log1p(-weaker)),
            step,
            shift)
        : grid.points(
            nakagami.mean(), Math.max(LogitGrid.LOWEST, Math.log(weaker) - far), NEAR, step, shift);
  }

  private GainLaw levels(NakagamiFading fading) {
    double[] gains =
        unitLevels
            .computeIfAbsent(fading.m(), m -> new UnitGamma(m).levels(channel.levels()))
            .clone();
    double[] weights = new double[gains.length];
    for (int k = 0; k < gains.length; k++) {
      gains[k] *= fading.mean();
      weights[k] = 1.0 / gains.length;
    }
    return new GainLaw(gains, weights);
  }
}
