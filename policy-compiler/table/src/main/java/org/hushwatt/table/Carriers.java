package org.hushwatt.table;

import java.util.HashSet;
import java.util.Set;

/** A radio's sub-carriers, whose rates follow the estimates that it is shown. For one thread. */
public final class Carriers extends SlotRates {
  /** A larger gain is taken for a fault. */
  public static final double MAX_GAIN = 1e30;

  /** The prefixes of a law take about 70 kB. */
  private static final int MOST_PREPARED_LAWS = 4;

  private final Regime regime;
  private final LinkModel link;
  private double firstReceiver;
  private double firstEavesdropper;

  Carriers(RateModel model) {
    super(model.regime().subcarriers());
    regime = model.regime();
    link = model.link();
    boolean floored = floored(regime);
    int start = 0;
    Set<GainLaw> prepared = new HashSet<>();
    for (int i = 0; i < regime.subcarriers(); i++) {
      if (regime.seesEavesdropper()) {
        add(model.sentBy(link.bothObserved(floored)), 1);
      } else if (regime.seesReceiver()) {
        UnseenLink unseen = model.eavesdropper().get(i);
        if (prepared.size() < MOST_PREPARED_LAWS) {
          prepared.add(unseen.law);
        }
        add(
            model.sentBy(
                new ReceiverSeen(
                    unseen, floored, prepared.contains(unseen.law) ? unseen.law.prefixes() : null)),
            1);
      } else if (i + 1 == regime.subcarriers()
          || !model.receiver().get(i + 1).isLike(model.receiver().get(i))
          || !model.eavesdropper().get(i + 1).isLike(model.eavesdropper().get(i))) {
        add(new NeitherSeen(model.receiver().get(i), model.eavesdropper().get(i)), i + 1 - start);
        start = i + 1;
      }
    }
  }

  /**
   * Whether a sub-carrier's rate stops at 0: by variable coding, or because a node that sees both
   * links and is free to leave a sub-carrier out never uses one that would lose.
   */
  public static boolean floored(Regime regime) {
    return regime.coding() == Coding.VARIABLE
        || (regime.seesEavesdropper() && regime.split() != Split.UNIFORM);
  }

  /** Takes a slot's gains; false if one that the regime needs is missing, negative or no number. */
  public boolean observe(double[] receiver, double[] eavesdropper) {
    if (!regime.seesReceiver()) {
      return true;
    }
    if (!plausible(receiver) || (regime.seesEavesdropper() && !plausible(eavesdropper))) {
      return false;
    }
    firstReceiver = receiver[0];
    firstEavesdropper = regime.seesEavesdropper() ? eavesdropper[0] : 0;
    for (int i = 0; i < size(); i++) {
      link.observe(
          rate(i) instanceof FewRates few ? few.gains : rate(i),
          i,
          receiver[i],
          regime.seesEavesdropper() ? eavesdropper[i] : 0);
    }
    return true;
  }

  /** The first sub-carrier's gain as it was last observed; 0 if the regime does not see it. */
  public double firstReceiver() {
    return firstReceiver;
  }

  /** The same for the eavesdropper. */
  public double firstEavesdropper() {
    return firstEavesdropper;
  }

  /** The sum of the rates at these powers, each multiplied by {@code scale} first. */
  public double rate(double[] powers, double scale) {
    double sum = 0;
    int subcarrier = 0;
    for (int group = 0; group < size(); group++) {
      double power = 0;
      double rate = 0;
      for (int copy = 0; copy < count(group); copy++, subcarrier++) {
        if (powers[subcarrier] != power) {
          power = powers[subcarrier];
          rate = rate(group).at(power * scale);
        }
        sum += rate;
      }
    }
    return sum;
  }

  private boolean plausible(double[] gains) {
    if (gains.length < size()) {
      return false;
    }
    for (int i = 0; i < size(); i++) {
      if (!(gains[i] >= 0 && gains[i] <= MAX_GAIN)) {
        return false;
      }
    }
    return true;
  }
}
