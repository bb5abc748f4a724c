package org.hushwatt.compiler.solar;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.hushwatt.compiler.estimate.ExpectedDelivery;
import org.hushwatt.compiler.modem.ScenarioModem;
import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.compiler.slots.SlotGains;
import org.hushwatt.compiler.slots.Transmission;
import org.hushwatt.table.Carriers;
import org.hushwatt.table.Coding;
import org.hushwatt.table.Csi;
import org.hushwatt.table.RateModel;
import org.jspecify.annotations.Nullable;

/** What a table's powers earn on a scenario's channel, on average given a slot's estimates. */
final class SlotEarnings {
  /**
   * For one thread. The estimates are in the scenario's terms, and the powers in the table's. They
   * become those that are radiated.
   */
  interface Meter {
    double rate(double[] receiver, double[] eavesdropper, double[] powers);
  }

  private final Problem problem;
  private final RateModel own;
  private @Nullable ExpectedDelivery delivery;

  SlotEarnings(Problem problem, RateModel own) {
    this.problem = problem;
    this.own = own;
  }

  /** The scenario's own model. */
  RateModel own() {
    return own;
  }

  /** For a model whose reference power is {@code gainScale} times the scenario's. */
  @SuppressWarnings("ReferenceEquality")
  Meter meter(RateModel believed, double gainScale) {
    if (problem.hasModem()) {
      return frames(gainScale);
    }
    boolean unseenPair = problem.channel().paired() && own.regime().csi() == Csi.PARTIAL;
    boolean ownRatesHold =
        !unseenPair
            && ((own.link().isIdeal() && believed.link().isIdeal())
                || (believed == own
                    && own.regime().coding() == Coding.VARIABLE
                    && own.hardware().bitRates().isEmpty()));
    if (!ownRatesHold) {
      return delivery().of(believed, gainScale)::rate;
    }
    Carriers carriers = own.newCarriers();
    return (receiver, eavesdropper, powers) ->
        carriers.observe(receiver, eavesdropper) ? carriers.rate(powers, gainScale) : 0;
  }

  private Meter frames(double gainScale) {
    Transmission modem = Transmission.of(problem);
    double handicap = ScenarioModem.profile(problem).handicap();
    return (receiver, reported, powers) -> {
      double[] bound = DoubleStream.of(reported).map(gain -> gain / handicap).toArray();
      Arrays.setAll(powers, i -> powers[i] * gainScale);
      double rate =
          modem.send(new SlotGains(receiver, reported, receiver, bound), powers, null, null);
      Arrays.setAll(powers, i -> powers[i] / gainScale);
      return rate;
    };
  }

  private synchronized ExpectedDelivery delivery() {
    if (delivery == null) {
      delivery =
          new ExpectedDelivery(
              problem.regime(),
              problem.channel(),
              problem.estimation(),
              problem.maxPower(),
              problem.hardware());
    }
    return delivery;
  }
}
