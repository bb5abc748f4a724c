package org.hushwatt.compiler.slots;

import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.table.Coding;
import org.hushwatt.table.LinkModel;
import org.hushwatt.table.RadioDraw;
import org.hushwatt.table.RateModel;
import org.jspecify.annotations.Nullable;

/**
 * A scenario's radio under a node that has chosen its powers. It cuts them to what the radio can
 * set and the battery can pay for, sizes codes as a node does, and sends them. For one thread.
 */
public final class Sender {
  /** Allows for the rounding in a whole number of quanta or steps. */
  public static final double ROUNDING = 1e-7;

  private final RateModel model;
  private final double gainScale;
  private final Transmission transmission;
  private final RadioDraw draw;
  private final double reference;
  private final double quantum;
  private final double limit;
  private final double step;
  private final double @Nullable [] codeRates;
  private final double @Nullable [] secretRates;

  /** True if each code is at the receiver's true capacity, so that none is lost or counted. */
  private final boolean atCapacity;

  private long cutBack;

  /** For a model whose reference power is {@code gainScale} times the scenario's. */
  public Sender(Problem problem, RateModel model, double gainScale) {
    this.model = model;
    this.gainScale = gainScale;
    transmission = Transmission.of(problem);
    draw = problem.draw();
    reference = problem.referencePower();
    quantum = problem.quantumEnergy();
    limit = limit(problem);
    step = problem.units().map(units -> units.stepWatts() / reference).orElse(0.0);
    int count = model.regime().subcarriers();
    codeRates = model.regime().coding() == Coding.VARIABLE ? new double[count] : null;
    secretRates = model.link().hasSecretRates() ? new double[count] : null;
    atCapacity =
        model.link().isIdeal()
            && !problem.estimation().isStale()
            && !problem.hasModem()
            && model.hardware().bitRates().isEmpty()
            && problem.hardware().bitRates().isEmpty();
  }

  /** The most quanta that the radio can draw in a slot; max_power need not buy a whole number. */
  public static double limit(Problem problem) {
    if (problem.hasWeather()) {
      return Double.POSITIVE_INFINITY;
    }
    int maxSpend = problem.quanta().maxSpend();
    return problem.units().isEmpty() || problem.settings().root().has("radio.max_spend")
        ? maxSpend
        : Math.max(
            maxSpend,
            problem.draw().energy(problem.units().get().maxWatts()) / problem.quantumEnergy());
  }

  /**
   * Sends with so many quanta to spare.
   *
   * @param powers in multiples of the scenario's reference; they become those that are radiated
   */
  public SlotLoop.Outcome send(SlotGains gains, double[] powers, double spare) {
    double asked = total(powers);
    if (asked == 0) {
      return SlotLoop.Outcome.SILENCE;
    }
    double most = Math.min(limit, spare);
    double set = draw.hardware().settable(asked);
    if (quanta(set) > most + ROUNDING) {
      set = draw.hardware().settable(Math.min(set, draw.radiated(most * quantum)));
    }
    cutBack += set < asked * (1 - ROUNDING) ? 1 : 0;
    for (int i = 0; (set != asked || step > 0) && i < powers.length; i++) {
      double power = powers[i] * (set / asked);
      powers[i] = step > 0 ? step * Math.floor(power / step + ROUNDING) : power;
    }
    double rate = transmit(gains, powers);
    return new SlotLoop.Outcome(drawn(powers), rate);
  }

  private double transmit(SlotGains gains, double[] powers) {
    if (atCapacity) {
      return LinkModel.secrecyRate(
          model.regime().coding(), gains.trueReceiver(), gains.trueEavesdropper(), powers);
    }
    for (int i = 0; codeRates != null && i < powers.length; i++) {
      double power = powers[i] / gainScale;
      double estimate = gains.receiver()[i] * gainScale;
      codeRates[i] = power > 0 ? model.codeRate(i, estimate, power) : 0;
      if (secretRates != null) {
        secretRates[i] =
            power > 0
                ? model.secretRate(i, estimate, gains.eavesdropper()[i] * gainScale, power)
                : 0;
      }
    }
    return transmission.send(gains, powers, codeRates, secretRates);
  }

  /** The quanta that these powers draw. */
  public double drawn(double[] powers) {
    return quanta(total(powers));
  }

  private double total(double[] powers) {
    double sum = 0;
    for (double power : powers) {
      sum += power;
    }
    return sum * reference;
  }

  private double quanta(double radiated) {
    double quanta = draw.energy(radiated) / quantum;
    return quanta > 0.5 && Math.abs(quanta - Math.rint(quanta)) < ROUNDING
        ? Math.rint(quanta)
        : quanta;
  }

  /** In how many slots it was asked for powers that it could not give. */
  public long cutBack() {
    return cutBack;
  }

  public Transmission transmission() {
    return transmission;
  }
}
