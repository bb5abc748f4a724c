package org.hushwatt.compiler.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Traces the curves of channel states, and fits prices to them.
 *
 * <p>Most of a concave curve is never bought, as its gains are below the prices. So prices are
 * first fitted to one batch, and all curves then end at a margin below those. If the final prices
 * are above where the curves ended, what was left out would not have been bought, and the fit and
 * its proof hold for the whole curves. If not, the curves are traced again in full.
 */
record CurveTracer(ChannelStates states, int reach, BatteryKernel battery) {
  private static final double MARGIN = 0.7;

  /** With a larger battery, a first fit would cost more than shorter curves save. */
  private static final int PILOT_CAPACITY = 1000;

  /** Fits to so many batches, whose states' weights are multiplied by {@code batchWeight}. */
  public FittedPrices fit(
      int batches, double batchWeight, DoubleConsumer tracing, DoubleConsumer iterating) {
    if (batches > 1 && battery.usable() <= PILOT_CAPACITY) {
      IntToDoubleFunction floor = pilotFloor();
      FittedPrices fit =
          FittedPrices.of(curves(batches, batchWeight, floor, tracing), battery, iterating);
      if (isAbove(fit, floor)) {
        return fit;
      }
    }

    return FittedPrices.of(curves(batches, batchWeight, spend -> 0, tracing), battery, iterating);
  }

  /** The curves of so many batches, traced for as long as they rise. */
  public RewardCurves wholeCurves(int batches, double batchWeight) {
    return curves(batches, batchWeight, spend -> 0, part -> {});
  }

  private IntToDoubleFunction pilotFloor() {
    List<RewardCurves.Curve> first =
        RewardCurves.trace(states, 0, battery.menu().newSplitter(), reach, spend -> 0);
    double weight = 0;
    for (RewardCurves.Curve curve : first) {
      weight += curve.weight();
    }
    if (weight < Double.MIN_NORMAL) {
      return spend -> 0;
    }
    FittedPrices pilot =
        FittedPrices.of(weighted(List.of(first), 1 / weight), battery, fraction -> {});
    IntToDoubleFunction lowest = FittedPrices.lowestPrices(pilot.prices());
    // The first quantum always stays: the highest gain on offer is read from it.
    return spend -> spend == 1 ? 0 : MARGIN * lowest.applyAsDouble(spend);
  }

  private boolean isAbove(FittedPrices fit, IntToDoubleFunction floor) {
    IntToDoubleFunction lowest = FittedPrices.lowestPrices(fit.prices());
    for (int spend = 1; spend <= reach; spend++) {
      if (lowest.applyAsDouble(spend) < floor.applyAsDouble(spend)) {
        return false;
      }
    }
    return true;
  }

  private RewardCurves curves(
      int batches, double batchWeight, IntToDoubleFunction floor, DoubleConsumer progress) {
    AtomicInteger done = new AtomicInteger();
    IntFunction<List<RewardCurves.Curve>> trace =
        batch -> {
          List<RewardCurves.Curve> traced =
              RewardCurves.trace(states, batch, battery.menu().newSplitter(), reach, floor);
          progress.accept((double) done.incrementAndGet() / batches);
          return traced;
        };
    return weighted(
        batches == 1
            ? List.of(trace.apply(0))
            : IntStream.range(0, batches).parallel().mapToObj(trace).toList(),
        batchWeight);
  }

  private RewardCurves weighted(List<List<RewardCurves.Curve>> batches, double factor) {
    List<RewardCurves.Curve> all = new ArrayList<>();
    for (List<RewardCurves.Curve> batch : batches) {
      for (RewardCurves.Curve curve : batch) {
        all.add(new RewardCurves.Curve(factor * curve.weight(), curve.rates()));
      }
    }
    return new RewardCurves(all, battery.menu());
  }
}
