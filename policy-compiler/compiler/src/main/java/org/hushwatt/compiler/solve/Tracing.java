package org.hushwatt.compiler.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.hushwatt.table.split.Splitter;

/**
 * Traces the curves of channel states, and fits prices to them.
 *
 * <p>Most of a concave curve is never bought, as its gains are below the prices. So prices are
 * first fitted to one batch, and all curves then end at a margin below those. If the final prices
 * are above where the curves ended, what was left out would not have been bought, and the fit and
 * its proof hold for the whole curves. If not, the curves are traced again in full.
 */
record Tracing(
    ChannelStates states,
    Supplier<Splitter> splitters,
    int reach,
    boolean concave,
    Battery battery) {
  private static final double MARGIN = 0.7;

  /** With a larger battery, a first fit would cost more than shorter curves save. */
  private static final int PILOT_CAPACITY = 1000;

  /** Fits to so many batches, whose states' weights are multiplied by {@code batchWeight}. */
  Fit fit(int batches, double batchWeight, DoubleConsumer tracing, DoubleConsumer iterating) {
    if (concave && batches > 1 && battery.capacity() <= PILOT_CAPACITY) {
      IntToDoubleFunction floor = pilotFloor();
      Fit fit = Fit.of(curves(batches, batchWeight, floor, tracing), battery, iterating);
      if (isAbove(fit, floor)) {
        return fit;
      }
    }
    double floor = concave ? 0 : Double.NEGATIVE_INFINITY;
    return Fit.of(curves(batches, batchWeight, spend -> floor, tracing), battery, iterating);
  }

  private IntToDoubleFunction pilotFloor() {
    List<Curves.Curve> first = Curves.trace(states, 0, splitters.get(), reach, spend -> 0);
    double weight = 0;
    for (Curves.Curve curve : first) {
      weight += curve.weight();
    }
    if (weight < Double.MIN_NORMAL) {
      return spend -> 0;
    }
    Fit pilot = Fit.of(weighted(List.of(first), 1 / weight), battery, fraction -> {});
    // The first quantum always stays: the highest gain on offer is read from it.
    return spend -> spend == 1 ? 0 : MARGIN * pilot.lowestPrice(spend);
  }

  private boolean isAbove(Fit fit, IntToDoubleFunction floor) {
    for (int spend = 1; spend <= reach; spend++) {
      if (fit.lowestPrice(spend) < floor.applyAsDouble(spend)) {
        return false;
      }
    }
    return true;
  }

  private Curves curves(
      int batches, double batchWeight, IntToDoubleFunction floor, DoubleConsumer progress) {
    AtomicInteger done = new AtomicInteger();
    IntFunction<List<Curves.Curve>> trace =
        batch -> {
          List<Curves.Curve> traced = Curves.trace(states, batch, splitters.get(), reach, floor);
          progress.accept((double) done.incrementAndGet() / batches);
          return traced;
        };
    return weighted(
        batches == 1
            ? List.of(trace.apply(0))
            : IntStream.range(0, batches).parallel().mapToObj(trace).toList(),
        batchWeight);
  }

  private Curves weighted(List<List<Curves.Curve>> batches, double factor) {
    List<Curves.Curve> all = new ArrayList<>();
    for (List<Curves.Curve> batch : batches) {
      for (Curves.Curve curve : batch) {
        all.add(new Curves.Curve(factor * curve.weight(), curve.rates()));
      }
    }
    return new Curves(all, concave);
  }
}
