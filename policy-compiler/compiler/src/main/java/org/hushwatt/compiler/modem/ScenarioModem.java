package org.hushwatt.compiler.modem;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.hushwatt.compiler.channel.Channel;
import org.hushwatt.compiler.channel.ChannelDraws;
import org.hushwatt.compiler.channel.DiscreteFading;
import org.hushwatt.compiler.channel.LinkGains;
import org.hushwatt.compiler.scenario.ModemKeys;
import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.files.Decimal;
import org.hushwatt.modem.ModemProfile;
import org.hushwatt.modem.channel.EavesdropperGains;
import org.hushwatt.modem.frame.FramePlan;
import org.hushwatt.table.LinkModel;

/** The modem that a scenario describes. */
public final class ScenarioModem {
  /** What to give where the eavesdropper is neither measured nor capped. */
  public static final String HOW_TO_CAP =
      "cap her, with radio.csi = \"partial\" and a channel.eavesdropper of model = \"discrete\" with one gain";

  private static final int FITTED_SLOTS = 16;

  /** About what the fit finds; it stands in where no frame can be sent. */
  private static final double USUAL_HANDICAP = 1.7;

  private ScenarioModem() {}

  /** The keys of the scenario's {@code [modem]} table, or their defaults if it has none. */
  public static ModemKeys keys(Problem problem) {
    return ModemKeys.read(problem);
  }

  /** The same scenario gives the same profile, to the compiler and to the radio. */
  public static ModemProfile profile(Problem problem) {
    ModemKeys keys = keys(problem);
    return new ModemProfile(
        keys.layout(),
        keys.margin(),
        cap(problem),
        handicap(problem, keys),
        problem.maxPower(),
        problem.referencePower(),
        keys.sampleRate());
  }

  /**
   * The problem to solve. It has Shannon's rates, and an eavesdropper with the gains that a modem
   * reports to the node.
   */
  public static Problem asReported(Problem problem) {
    if (!problem.hasModem()) {
      return problem;
    }
    requireBound(problem);
    ModemProfile modem = profile(problem);
    double factor =
        modem.handicap() * EavesdropperGains.capped(modem.numerology(), modem.margin())[0];
    Channel channel = problem.channel();
    return problem.withoutModem(
        channel.withLinks(channel.receiver(), channel.eavesdropper().scaled(factor)));
  }

  /** A warning, if a frame leaves much of its slot unused. */
  public static Optional<String> unfilledSlot(Problem problem) {
    ModemKeys keys = keys(problem);
    double filled =
        keys.layout().samples() / (keys.slotUses() * keys.layout().numerology().fftSize());
    return filled < 0.9
        ? Optional.of(
            "A frame fills only "
                + Decimal.format(100 * filled, 2)
                + "% of a slot, whose whole energy is set aside for it. Raise modem.symbols, or give a shorter radio.airtime.")
        : Optional.empty();
  }

  /** Refuses a scenario whose node would know no bound on its eavesdropper. */
  public static void requireBound(Problem problem) {
    if (!problem.regime().seesEavesdropper() && cap(problem).isEmpty()) {
      throw problem.refusal(
          "channel.eavesdropper.model",
          "no frame is secret from an eavesdropper who fades and is not measured; measure her, with radio.csi = \"full\", or "
              + HOW_TO_CAP);
    }
  }

  /** The gain of an eavesdropper who is not measured, and has the same one in every slot. */
  private static OptionalDouble cap(Problem problem) {
    if (!problem.regime().seesEavesdropper()
        && problem.channel().eavesdropper() instanceof LinkGains.Independent link
        && link.subcarriers().get(0) instanceof DiscreteFading fading
        && fading.law().size() == 1) {
      return OptionalDouble.of(fading.law().gain(0));
    }
    return OptionalDouble.empty();
  }

  /**
   * The modem earns about log2(1 + g p / Γ) - log2(1 + α e p) a symbol. Putting both factors on the
   * eavesdropper gives the same ratio of gains, and so nearly the same powers, and lets a node take
   * the receiver's gains as they are measured. Both are fitted on slots at the usual power.
   */
  private static double handicap(Problem problem, ModemKeys keys) {
    double usual =
        problem.hasWeather()
            ? problem.maxPower() / 4
            : Math.max(1, problem.quanta().arrivals().mean() - problem.quanta().idleQuanta())
                * problem.quanta().quantumPower();
    double prefix = EavesdropperGains.capped(keys.layout().numerology(), keys.margin())[0];
    ChannelDraws draws = problem.channel().draws(0);
    double[] receiver = new double[problem.regime().subcarriers()];
    double[] eavesdropper = new double[receiver.length];
    double logs = 0;
    double weights = 0;
    for (int slot = 0; slot < FITTED_SLOTS; slot++) {
      draws.next(receiver, eavesdropper);
      Arrays.setAll(eavesdropper, i -> eavesdropper[i] * prefix);
      // A node that cannot send at the usual power saves up until it can.
      for (double power = usual; power < 2 * problem.maxPower(); power *= 2) {
        FramePlan plan =
            FramePlan.of(
                keys.layout(),
                roughPowers(Math.min(power, problem.maxPower()), receiver, eavesdropper),
                receiver,
                eavesdropper);
        if (plan.secretBits() > 0) {
          logs += plan.secretBits() * Math.log(codingGap(plan, receiver) * plan.bound().order());
          weights += plan.secretBits();
          break;
        }
      }
    }
    return weights > 0 ? Math.exp(logs / weights) : USUAL_HANDICAP;
  }

  /** Equal shares for the best sub-carriers, as many as are then above the noise. */
  private static double[] roughPowers(double total, double[] receiver, double[] eavesdropper) {
    int[] best =
        IntStream.range(0, receiver.length)
            .filter(i -> receiver[i] > USUAL_HANDICAP * eavesdropper[i])
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -receiver[i]))
            .mapToInt(Integer::intValue)
            .toArray();
    int used = best.length;
    while (used > 1 && receiver[best[used - 1]] * total / used < 1) {
      used--;
    }
    double[] powers = new double[receiver.length];
    for (int rank = 0; rank < used; rank++) {
      powers[best[rank]] = total / used;
    }
    return powers;
  }

  /** The Γ, from 1 to 4, for which Σ log2(1 + g p / Γ) is what the plan's code carries a symbol. */
  private static double codingGap(FramePlan plan, double[] receiver) {
    double low = 1;
    double high = 4;
    while (high - low > 1e-3) {
      double gap = (low + high) / 2;
      double rate =
          IntStream.range(0, receiver.length)
              .mapToDouble(i -> LinkModel.capacity(receiver[i] / gap, plan.powers()[i]))
              .sum();
      if (rate * plan.dataSymbols() > plan.size().information()) {
        low = gap;
      } else {
        high = gap;
      }
    }
    return low;
  }
}
