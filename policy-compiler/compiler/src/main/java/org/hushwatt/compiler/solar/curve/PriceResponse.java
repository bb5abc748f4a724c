package org.hushwatt.compiler.solar.curve;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.compiler.solar.curve.RateCurve.Rung;
import org.hushwatt.table.Units;
import org.hushwatt.table.rate.Carriers;
import org.hushwatt.table.rate.RateModel;
import org.hushwatt.table.split.PriceRule;

/**
 * Measures what the node's own per-slot rule draws and earns at a price, on a scenario's channel.
 */
public final class PriceResponse {
  /** Fixed, so that sums are taken in the same order on any number of cores. */
  private static final int BATCHES = 4;

  private final ChannelSample sample;
  private final RateModel truth;
  private final Units units;

  public PriceResponse(Problem problem, RateModel model) {
    sample = ChannelSample.of(problem.channel(), problem.regime());
    truth = model;
    units = problem.units().orElseThrow();
  }

  public double error() {
    return 0.01;
  }

  /** For a table compiled for this scenario. */
  public Rung at(double price) {
    return at(price, truth, units);
  }

  /** For a table that may believe in another channel and radio. */
  public Rung at(double price, RateModel believed, Units believedUnits) {
    List<Rung> batches =
        IntStream.range(0, Math.min(BATCHES, sample.slots()))
            .parallel()
            .mapToObj(batch -> batch(batch, price, believed, believedUnits))
            .toList();
    return new Rung(
        price,
        batches.stream().mapToDouble(Rung::watts).sum() / sample.slots(),
        batches.stream().mapToDouble(Rung::rate).sum() / sample.slots());
  }

  private Rung batch(int batch, double price, RateModel believed, Units believedUnits) {
    double scale = believedUnits.referenceWatts() / units.referenceWatts();
    Carriers seen = believed.newCarriers();
    Carriers real = truth.newCarriers();
    PriceRule rule = new PriceRule(believed, believedUnits, seen);
    double[] powers = new double[truth.regime().subcarriers()];
    double radiated = 0;
    double rate = 0;
    for (int slot = batch; slot < sample.slots(); slot += BATCHES) {
      double[] receiver = sample.receiver()[slot];
      double[] eavesdropper = sample.eavesdropper()[slot];
      if (seen.observe(scaled(receiver, scale), scaled(eavesdropper, scale))
          && real.observe(receiver, eavesdropper)) {
        rule.allocate(price, units.maxWatts(), powers);
        for (double power : powers) {
          radiated += power * believedUnits.referenceWatts();
        }
        rate += real.rate(powers, scale);
      }
    }
    return new Rung(price, radiated / units.efficiency(), rate);
  }

  private static double[] scaled(double[] gains, double scale) {
    return scale == 1 ? gains : Arrays.stream(gains).map(gain -> gain * scale).toArray();
  }
}
