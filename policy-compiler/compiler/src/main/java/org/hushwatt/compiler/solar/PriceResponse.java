package org.hushwatt.compiler.solar;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.hushwatt.compiler.modem.ScenarioModem;
import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.compiler.scenario.Supply;
import org.hushwatt.compiler.slots.RateEstimate;
import org.hushwatt.compiler.solar.RateCurve.Rung;
import org.hushwatt.table.RateModel;
import org.hushwatt.table.Units;

/**
 * What the node's own per-slot rule draws and earns at each price, on a scenario's channel. The
 * curve is measured on a small even sample and checked on a weighted one, which takes its place if
 * they differ, and grows until the error is small.
 *
 * @param error of the curve's rate at the draws that the node will have, as a share of it, at 95%
 */
public record PriceResponse(SampledRule rule, RateCurve curve, double error) {
  private static final double AIM = 0.01;

  // The gains of a link in the weighted sample. Both links seen, with concave rates, cost least.
  private static final int FEWEST_GAINS = 1 << 14;
  private static final int MOST_CHEAP_GAINS = 1 << 20;
  private static final int MOST_GAINS = 1 << 18;

  /** A curve's relative error is largest at low draws, so it is also checked at this share. */
  private static final double LEAN_TIMES = 0.25;

  /** The relative distance of a curve from a check, and the half-width of the check's interval. */
  private record Discrepancy(double offset, double halfWidth) {
    double total() {
      return Math.min(1, offset + halfWidth);
    }
  }

  public static PriceResponse measure(Problem problem, RateModel model, DoubleConsumer progress) {
    Units units = problem.units().orElseThrow();
    Supply.Solar supply = problem.solar();
    double harvest = supply.meanWatts();
    double surplus =
        Arrays.stream(supply.storedWatts(supply.weather()))
            .map(watts -> Math.max(0, watts - units.idleWatts()))
            .average()
            .orElse(0);
    SlotEarnings earnings = new SlotEarnings(problem, model);
    if (problem.hasModem()) {
      // The table's own rates choose the prices, and the frames say what each one delivers.
      ChannelSample frames = ChannelSample.ofModem(problem);
      SampledRule modelled =
          new SampledRule(
              frames, new SlotEarnings(ScenarioModem.asReported(problem), model), units);
      SampledRule sent = new SampledRule(frames, earnings, units);
      RateCurve hull = CurveSearch.hull(CurveSearch.of(modelled::at, harvest, progress), sent::at);
      return new PriceResponse(sent, hull, compare(hull, sent, surplus).total());
    }
    SampledRule rule =
        new SampledRule(ChannelSample.of(problem.channel(), problem.regime()), earnings, units);
    RateCurve curve = CurveSearch.of(rule::at, harvest, progress);
    if (!problem.regime().seesReceiver()) {
      return new PriceResponse(rule, curve, 0);
    }

    WeightedSlots slots = new WeightedSlots(problem.channel(), problem.regime());
    int most =
        model.concave() && problem.regime().seesEavesdropper() ? MOST_CHEAP_GAINS : MOST_GAINS;
    for (int gains = FEWEST_GAINS; ; gains *= 4) {
      SampledRule check = new SampledRule(slots.draw(gains), earnings, units);
      Discrepancy found = compare(curve, check, surplus);
      boolean last = gains >= most;
      if (found.total() > AIM && (last || found.halfWidth <= AIM / 2 || curve.maxWatts() == 0)) {
        rule = check;
        curve = CurveSearch.of(rule::at, harvest, part -> {});
        found = compare(curve, check, surplus);
      }
      if (last || (found.total() <= AIM && curve.maxWatts() > 0)) {
        return new PriceResponse(rule, curve, found.total());
      }
    }
  }

  private static Discrepancy compare(RateCurve curve, SampledRule check, double watts) {
    if (curve.maxWatts() == 0 || watts == 0) {
      return new Discrepancy(curve.maxWatts() == 0 && check.at(0).rate() > 0 ? 1 : 0, 0);
    }
    Discrepancy usual = compareAt(curve, check, watts);
    Discrepancy lean = compareAt(curve, check, LEAN_TIMES * watts);
    return usual.total() >= lean.total() ? usual : lean;
  }

  /** Measures the two rungs around a draw again, and compares the rate that they give at it. */
  private static Discrepancy compareAt(RateCurve curve, SampledRule check, double watts) {
    List<Rung> rungs = curve.rungs();
    int above = 1;
    while (above + 1 < rungs.size() && rungs.get(above).watts() < watts) {
      above++;
    }
    List<Rung> lows = check.byBatch(rungs.get(above - 1).price());
    List<Rung> highs = check.byBatch(rungs.get(above).price());
    double[] rates = new double[lows.size()];
    for (int batch = 0; batch < rates.length; batch++) {
      Rung low = lows.get(batch);
      Rung high = highs.get(batch);
      double drawn = high.price() == 0 ? Math.min(watts, high.watts()) : watts;
      double slope = high.watts() > low.watts() ? low.slopeTo(high) : high.price();
      rates[batch] = low.rate() + slope * (drawn - low.watts());
    }
    RateEstimate checked = RateEstimate.ofMeans(rates);
    double rate = curve.rate(watts);
    return new Discrepancy(Math.abs(checked.value() / rate - 1), checked.halfWidth() / rate);
  }
}
