package org.hushwatt.compiler.estimate;

import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.hushwatt.compiler.channel.Channel;
import org.hushwatt.compiler.channel.LinkGains;
import org.hushwatt.table.Coding;
import org.hushwatt.table.EstimateCurve;
import org.hushwatt.table.LinkModel;
import org.hushwatt.table.RateModel;
import org.hushwatt.table.Regime;
import org.hushwatt.table.Split;

/**
 * Chooses a table's link model, so that its rates count only the secret bits that arrive and do not
 * leak.
 */
public final class CodeSizing {
  private CodeSizing() {}

  /** A model of ideal links, adapted to the scenario's estimates and secrecy outage. */
  public static RateModel of(
      RateModel ideal, Channel channel, Estimation estimation, PowerBudget budget) {
    Regime regime = ideal.regime();
    int count = regime.subcarriers();
    Optional<CurveBuilder> receiver =
        curves(channel.receiver(), estimation.receiverAccuracy(), count);
    Optional<CurveBuilder> eavesdropper =
        curves(channel.eavesdropper(), estimation.eavesdropperAccuracy(), count);
    if (regime.coding() == Coding.CONSTANT) {
      // One codeword spans many slots, so there is no back-off, and only mean capacities count.
      double power = budget.usual() / (regime.split() == Split.UNIFORM ? count : 1);
      return ideal.with(
          new LinkModel(
              receiver.map(curves -> curves.equivalent(power)).orElse(EstimateCurve.EXACT),
              eavesdropper.map(curves -> curves.equivalent(power)).orElse(EstimateCurve.EXACT),
              0));
    }
    double outage = estimation.secrecyOutage();
    EstimateCurve allowed =
        eavesdropper
            .map(curves -> outage > 0 ? curves.upperQuantile(outage) : curves.wholeLaw())
            .orElse(EstimateCurve.EXACT);
    RateModel sized =
        new RateModel(
            regime,
            ideal.concave(),
            ideal.receiver(),
            outage > 0 && !regime.seesEavesdropper()
                ? OutageGains.of(channel.eavesdropper(), count, outage)
                : ideal.eavesdropper(),
            new LinkModel(EstimateCurve.EXACT, allowed, outage),
            ideal.hardware());
    if (receiver.isEmpty()) {
      return sized;
    }
    IntToDoubleFunction useless =
        i -> outage > 0 && !regime.seesEavesdropper() ? sized.allowedGain(i, 0) : 0;
    return new BackOffSearch(regime, channel, budget)
        .best(
            elasticity ->
                sized.with(
                    new LinkModel(receiver.get().backOff(useless, elasticity), allowed, outage)));
  }

  /**
   * How a model's rates differ from those earned, if by enough that only a run can judge its table.
   */
  public static Optional<String> approximation(RateModel model) {
    if (!model.hardware().bitRates().isEmpty()) {
      return Optional.of("the solver's points on the channel miss the steps between bit rates");
    }
    if (model.regime().coding() == Coding.CONSTANT && !model.link().isIdeal()) {
      return Optional.of(
          "with constant coding a stale estimate counts as one steady gain, which is right at only one power");
    }
    return model.link().eavesdropper().points() > 1
        ? Optional.of(
            "the eavesdropper's true gain, given its estimate, counts as one of a few dozen")
        : Optional.empty();
  }

  private static Optional<CurveBuilder> curves(LinkGains link, double accuracy, int subcarriers) {
    return accuracy < 1
        ? Optional.of(new CurveBuilder(link, accuracy, subcarriers))
        : Optional.empty();
  }
}
