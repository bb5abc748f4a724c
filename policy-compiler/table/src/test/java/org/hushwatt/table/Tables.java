package org.hushwatt.table;

import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Small tables made without the compiler. */
final class Tables {
  static final Units UNITS = new Units(0.1, 100, 0.5, 1, 0.25, 0.5, 0, 0, 0);

  private Tables() {}

  static RateModel model(Regime regime) {
    int count = regime.subcarriers();
    UnseenLink eavesdropper =
        new UnseenLink(new GainLaw(new double[] {0.125, 1, 4}, new double[] {0.5, 0.25, 0.25}), 1);
    UnseenLink receiver =
        new UnseenLink(new GainLaw(new double[] {1, 1.25}, new double[] {0.5, 0.5}), 1);
    return new RateModel(
        regime,
        Carriers.floored(regime),
        regime.seesReceiver() ? List.of() : Collections.nCopies(count, receiver),
        regime.seesEavesdropper() ? List.of() : Collections.nCopies(count, eavesdropper));
  }

  static Table exact(Regime regime, Units units) {
    RateModel model = model(regime);
    int steps = regime.split() != Split.OPTIMAL ? 1 : model.concave() ? 0 : 12;
    return Table.of(
        model,
        units,
        new PriceList(
            IntStream.rangeClosed(1, 12).mapToDouble(level -> 0.75 / level).toArray(), 8, steps),
        0.5);
  }

  /** Every regime and split, for so many sub-carriers. */
  static List<Regime> regimes(int subcarriers) {
    return List.of(Split.values()).stream()
        .flatMap(
            split ->
                List.of(
                    new Regime(subcarriers, Csi.FULL, Coding.VARIABLE, split),
                    new Regime(subcarriers, Csi.FULL, Coding.CONSTANT, split),
                    new Regime(subcarriers, Csi.PARTIAL, Coding.VARIABLE, split),
                    new Regime(subcarriers, Csi.PARTIAL, Coding.CONSTANT, split),
                    new Regime(subcarriers, Csi.STATISTICAL, Coding.CONSTANT, split))
                    .stream())
        .toList();
  }

  static double[] gains(SplittableRandom random, int count, double scale) {
    return random
        .doubles(count)
        .map(u -> u < 0.05 ? 0 : -scale * Math.log(random.nextDouble()))
        .toArray();
  }
}
