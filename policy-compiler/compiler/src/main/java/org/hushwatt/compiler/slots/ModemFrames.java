package org.hushwatt.compiler.slots;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import org.hushwatt.compiler.modem.ScenarioModem;
import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.modem.ModemProfile;
import org.hushwatt.modem.frame.FramePlan;
import org.jspecify.annotations.Nullable;

/**
 * The wiretap modem, which sizes its own codes. A frame earns the whole bytes that it has room for,
 * and one with no room is not sent.
 */
public final class ModemFrames implements Transmission {
  private final ModemProfile modem;
  private final double slotUses;
  private final @Nullable Predicate<FramePlan> arrives;
  private final Map<FramePlan.Verdict, Long> verdicts = new HashMap<>();
  private long lost;

  /** Takes every frame as decoded. */
  ModemFrames(Problem problem) {
    this(problem, null);
  }

  /** {@code arrives} sends a frame through a decoder. */
  public ModemFrames(Problem problem, @Nullable Predicate<FramePlan> arrives) {
    this.arrives = arrives;
    modem = ScenarioModem.profile(problem);
    slotUses = ScenarioModem.keys(problem).slotUses();
  }

  @Override
  public double send(
      SlotGains gains,
      double[] powers,
      double @Nullable [] codeRates,
      double @Nullable [] secretRates) {
    double[] asked = DoubleStream.of(powers).map(power -> power * modem.referencePower()).toArray();
    FramePlan plan = modem.plan(asked, gains.trueReceiver(), gains.trueEavesdropper());
    verdicts.merge(plan.verdict(), 1L, Long::sum);
    boolean sent = plan.verdict() == FramePlan.Verdict.SEND;
    Arrays.setAll(powers, i -> sent ? plan.powers()[i] : 0);
    if (sent && arrives != null && !arrives.test(plan)) {
      lost++;
      return 0;
    }
    return Byte.SIZE * plan.secretBytes() / slotUses;
  }

  /** How many frames were planned with this verdict. */
  public long count(FramePlan.Verdict verdict) {
    return verdicts.getOrDefault(verdict, 0L);
  }

  @Override
  public CodewordCounts counts() {
    return new CodewordCounts(arrives == null ? 0 : count(FramePlan.Verdict.SEND), lost, 0, 0);
  }
}
