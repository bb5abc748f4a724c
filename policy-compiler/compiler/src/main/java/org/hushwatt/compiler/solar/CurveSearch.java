package org.hushwatt.compiler.solar;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleFunction;
import org.hushwatt.compiler.solar.RateCurve.Rung;

/**
 * Chooses the prices at which to measure a {@link RateCurve}. A concave curve lies between each
 * chord and the tangents at its ends, so the chord's slope is tried as a price wherever that
 * triangle is tallest. It needs no scale of prices, which span many decades between channels.
 */
final class CurveSearch {
  private static final int MEASUREMENTS = 48;

  /** Rungs closer than this share of their power are the same rung to a table's floats. */
  private static final double DISTINCT = 1e-5;

  /** Errors count against the rate, but not below this share of the harvest. */
  private static final double SLIGHT = 0.02;

  private record Chord(Rung low, Rung high, double doubt) {}

  private CurveSearch() {}

  public static RateCurve of(
      DoubleFunction<Rung> measure, double harvestWatts, DoubleConsumer progress) {
    List<Rung> found = new ArrayList<>(List.of(Rung.SILENCE));
    Rung free = measure.apply(0);
    if (!(free.rate() > 0 && free.watts() > 0)) {
      return new RateCurve(found);
    }
    found.add(free);
    PriorityQueue<Chord> open =
        new PriorityQueue<>(Comparator.comparingDouble(chord -> -chord.doubt));
    open.add(chord(Rung.SILENCE, free, harvestWatts));
    while (found.size() <= MEASUREMENTS && !open.isEmpty()) {
      Chord chord = open.remove();
      Rung middle = measure.apply((float) Math.max(0, chord.low.slopeTo(chord.high)));
      if (isBetween(chord.low, middle, chord.high)) {
        found.add(middle);
        progress.accept((found.size() - 1.0) / MEASUREMENTS);
        open.add(chord(chord.low, middle, harvestWatts));
        open.add(chord(middle, chord.high, harvestWatts));
      }
    }
    found.sort(Comparator.comparingDouble(Rung::watts));
    return new RateCurve(found);
  }

  /** The least concave curve above what the prices of another one draw and earn. */
  static RateCurve hull(RateCurve prices, DoubleFunction<Rung> measure) {
    List<Rung> kept = new ArrayList<>(List.of(Rung.SILENCE));
    for (Rung modelled : prices.rungs().subList(1, prices.rungs().size())) {
      Rung rung = measure.apply(modelled.price());
      int last = kept.size() - 1;
      if (rung.watts() > kept.get(last).watts() * (1 + DISTINCT)
          && rung.rate() > kept.get(last).rate()) {
        for (;
            last > 0 && kept.get(last - 1).slopeTo(kept.get(last)) <= kept.get(last).slopeTo(rung);
            last--) {
          kept.remove(last);
        }
        kept.add(rung);
      }
    }
    return new RateCurve(kept);
  }

  private static boolean isBetween(Rung low, Rung middle, Rung high) {
    return middle.watts() > Math.max(Float.MIN_NORMAL, low.watts() * (1 + DISTINCT))
        && middle.watts() * (1 + DISTINCT) < high.watts()
        && middle.price() < low.price()
        && middle.price() > high.price()
        && low.slopeTo(middle) >= middle.slopeTo(high);
  }

  private static Chord chord(Rung low, Rung high, double harvestWatts) {
    double slope = low.slopeTo(high);
    double lean =
        Double.isInfinite(low.price()) ? 1 : (low.price() - slope) / (low.price() - high.price());
    double height = (high.watts() - low.watts()) * (slope - high.price()) * lean;
    double weight = high.watts() / (high.watts() + SLIGHT * harvestWatts);
    return new Chord(low, high, weight * height / high.rate());
  }
}
