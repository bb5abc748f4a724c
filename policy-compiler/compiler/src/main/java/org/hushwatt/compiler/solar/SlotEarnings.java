package org.hushwatt.compiler.solar;

import org.hushwatt.compiler.estimate.ExpectedDelivery;
import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.table.Carriers;
import org.hushwatt.table.Coding;
import org.hushwatt.table.RateModel;
import org.jspecify.annotations.Nullable;

/** What a table's powers earn on a scenario's channel, on average given a slot's estimates. */
final class SlotEarnings {
  /** For one thread. The estimates are in the scenario's terms, and the powers in the table's. */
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
    boolean ownRatesHold =
        (own.link().isIdeal() && believed.link().isIdeal())
            || (believed == own && own.regime().coding() == Coding.VARIABLE);
    if (!ownRatesHold) {
      return delivery().of(believed, gainScale)::rate;
    }
    Carriers carriers = own.newCarriers();
    return (receiver, eavesdropper, powers) ->
        carriers.observe(receiver, eavesdropper) ? carriers.rate(powers, gainScale) : 0;
  }

  private synchronized ExpectedDelivery delivery() {
    if (delivery == null) {
      delivery =
          new ExpectedDelivery(
              problem.regime(), problem.channel(), problem.estimation(), problem.maxPower());
    }
    return delivery;
  }
}
