package org.hushwatt.compiler.solar;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hushwatt.compiler.solar.RateCurve.Rung;
import org.hushwatt.table.Carriers;
import org.hushwatt.table.PriceRule;
import org.hushwatt.table.RadioDraw;
import org.hushwatt.table.RateModel;
import org.hushwatt.table.Units;

/** Runs the node's own per-slot rule at a price, over a sample of the channel. */
public final class SampledRule {
  /** A batch's weighted sums. */
  private record Sums(double weight, double watts, double rate) {}

  private final ChannelSample sample;
  private final SlotEarnings earnings;
  private final RateModel truth;
  private final Units units;

  SampledRule(ChannelSample sample, SlotEarnings earnings, Units units) {
    this.sample = sample;
    this.earnings = earnings;
    this.truth = earnings.own();
    this.units = units;
  }

  /** For a table compiled for this scenario. */
  public Rung at(double price) {
    return at(price, truth, units);
  }

  /** For a table that may believe in another channel and radio. */
  public Rung at(double price, RateModel believed, Units believedUnits) {
    List<Sums> batches = batches(price, believed, believedUnits);
    double weight = batches.stream().mapToDouble(Sums::weight).sum();
    return new Rung(
        price,
        batches.stream().mapToDouble(Sums::watts).sum() / weight,
        batches.stream().mapToDouble(Sums::rate).sum() / weight);
  }

  List<Rung> byBatch(double price) {
    return batches(price, truth, units).stream()
        .map(sums -> new Rung(price, sums.watts / sums.weight, sums.rate / sums.weight))
        .toList();
  }

  private List<Sums> batches(double price, RateModel believed, Units believedUnits) {
    return IntStream.range(0, sample.batches())
        .parallel()
        .mapToObj(batch -> batch(batch, price, believed, believedUnits))
        .toList();
  }

  private Sums batch(int batch, double price, RateModel believed, Units believedUnits) {
    double scale = believedUnits.referenceWatts() / units.referenceWatts();
    Carriers seen = believed.newCarriers();
    SlotEarnings.Meter real = earnings.meter(believed, scale);
    PriceRule rule = new PriceRule(believed, believedUnits, seen);
    double[] powers = new double[truth.regime().subcarriers()];
    double total = 0;
    double drawn = 0;
    RadioDraw draw = RadioDraw.of(units, truth.hardware());
    double mostJoules =
        believedUnits.maxWatts() > units.maxWatts()
            ? RadioDraw.of(believedUnits, believed.hardware()).energy(units.maxWatts())
            : Double.POSITIVE_INFINITY;
    double rate = 0;
    for (int slot = batch; slot < sample.slots(); slot += sample.batches()) {
      double[] receiver = sample.receiver()[slot];
      double[] eavesdropper = sample.eavesdropper()[slot];
      double weight = sample.weights()[slot];
      total += weight;
      if (seen.observe(scaled(receiver, scale), scaled(eavesdropper, scale))) {
        rule.allocate(price, mostJoules, powers);
        double asked = DoubleStream.of(powers).sum() * believedUnits.referenceWatts();
        double set = truth.hardware().settable(asked);
        if (set > 0) {
          Arrays.setAll(powers, i -> powers[i] * (set / asked));
          rate += weight * real.rate(receiver, eavesdropper, powers);
          drawn +=
              weight
                  * draw.drawnPower(DoubleStream.of(powers).sum() * believedUnits.referenceWatts());
        }
      }
    }
    return new Sums(total, drawn, rate);
  }

  private static double[] scaled(double[] gains, double scale) {
    return scale == 1 ? gains : Arrays.stream(gains).map(gain -> gain * scale).toArray();
  }
}
