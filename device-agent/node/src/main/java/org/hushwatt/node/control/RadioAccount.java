package org.hushwatt.node.control;

import java.util.Arrays;
import org.hushwatt.bridge.Capabilities;
import org.hushwatt.bridge.Emission;
import org.hushwatt.bridge.Radio;
import org.hushwatt.hardware.BatteryGauge;
import org.hushwatt.node.plan.Planner;
import org.hushwatt.node.telemetry.Tally;
import org.jspecify.annotations.Nullable;

/**
 * What the radio drew and sent. A command is debited as it goes out, and set right by what the
 * radio then says. From a radio that promises no outcomes, a command counts as planned unless it is
 * refused. For the control thread; it allocates nothing.
 */
final class RadioAccount {
  /** An outcome comes within three slots of its command, and is read as the next one starts. */
  private static final int OPEN_SLOTS = 4;

  /** Powers cross the wire as floats, so equal energies differ by this much. */
  private static final double SAME_ENERGY = 1e-6;

  /** The share of decisions that rounding silences is a mean over about so many. */
  private static final double ROUNDED_DECISIONS = 32;

  /** A command whose outcome may still come. */
  private static final class Command {
    /** Null once it is settled. */
    @Nullable ActivePolicy policy;

    long sequence;
    double spent;
    double secrecy;
    boolean promised;
  }

  /** Commands that the link or the radio did not carry out. */
  final FailureRun unsent;

  private final BatteryGauge gauge;
  private final Radio radio;

  /** By age: the first is the last slot's. */
  private final Command[] open = new Command[OPEN_SLOTS];

  private volatile String whyUnsent = "";
  private final Runnable wake;
  private double roundedAway;
  private volatile @Nullable ActivePolicy tooWeak;
  private long nowNanos;
  private double correction;

  // What the tally is owed. A refusal can make a sum negative, and it then waits for the next.
  private double spent;
  private double secrecy;
  private long dropped;

  RadioAccount(BatteryGauge gauge, Radio radio, Runnable wake) {
    this.gauge = gauge;
    this.radio = radio;
    this.wake = wake;
    unsent = new FailureRun(wake);
    Arrays.setAll(open, age -> new Command());
  }

  /** Before a poll: lets the radio spend from this energy, up to a command and a probe. */
  void allow(@Nullable Planner planner, double battery) {
    radio.setAirShare(planner == null ? 1 : planner.airShare);
    Capabilities stated = radio.capabilities();
    radio.allow(
        planner == null || stated == null
            ? 0
            : Math.min(2 * stated.maxPower(), planner.affordable(battery)));
  }

  /**
   * Between the poll and the reading of the gauge: takes in what the radio has said.
   *
   * @return the energy that was drawn beyond what had been debited; it may be negative
   */
  double settle(@Nullable Planner inForce, long now) {
    nowNanos = now;
    correction = 0;
    for (Emission sent = radio.nextEmission(); sent != null; sent = radio.nextEmission()) {
      if (settle(sent) || inForce == null) {
        continue;
      }
      if (sent.sequence == Emission.UNASKED) {
        correct(inForce.energy(sent), false);
      } else if (inForce.secrecy(sent) > 0) {
        // Its command was given up on and stays debited in full, but the bits did go out.
        secrecy += inForce.secrecy(sent);
      }
    }
    ActivePolicy last = open[0].policy;
    if (last != null && !open[0].promised) {
      judge(last, true, "");
    }
    Command oldest = open[OPEN_SLOTS - 1];
    if (oldest.policy != null && oldest.promised) {
      spent += oldest.spent;
      judge(oldest.policy, false, "the radio does not say what it sent");
    }
    oldest.policy = null;
    System.arraycopy(open, 0, open, 1, OPEN_SLOTS - 1);
    open[0] = oldest;
    return correction;
  }

  /** False if the emission answers no command that is still open. */
  private boolean settle(Emission sent) {
    for (int age = 0; age < OPEN_SLOTS; age++) {
      Command command = open[age];
      ActivePolicy policy = command.policy;
      if (policy != null && command.sequence == sent.sequence) {
        command.policy = null;
        double more = policy.planner.energy(sent) - command.spent;
        correct(Math.abs(more) > SAME_ENERGY * command.spent ? more : 0, age == 0);
        boolean radiated = sent.radiated > 0;
        double said = policy.planner.secrecy(sent);
        secrecy += !radiated ? 0 : said >= 0 ? said : command.secrecy;
        if (command.promised) {
          spent += command.spent;
        } else {
          secrecy -= command.secrecy;
        }
        dropped += radiated ? 0 : 1;
        judge(policy, radiated, "the radio carries out none of the node's commands");
        return true;
      }
    }
    return false;
  }

  /** An older debit than the last slot's is set right by the gauge's next reading. */
  private void correct(double energy, boolean ofLastSlot) {
    if (energy > 0) {
      gauge.debit(energy);
    } else if (energy < 0 && ofLastSlot) {
      gauge.refund(-energy);
    }
    spent += energy;
    correction += energy;
  }

  private void judge(ActivePolicy policy, boolean sent, String otherwise) {
    policy.commanded(sent);
    if (!sent) {
      whyUnsent = otherwise;
    }
    unsent.note(!sent, nowNanos);
  }

  /**
   * Follows the policy's last plan to the radio.
   *
   * @param taken whether the link took the command
   * @return the energy that was debited for it
   */
  double command(ActivePolicy policy, long sequence, boolean taken) {
    Planner planner = policy.planner;
    boolean promised = radio.reportsEmissions();
    if (taken && !promised) {
      spent += planner.spent;
      secrecy += planner.secrecy;
    }
    if (!taken || radio.advisory()) {
      judge(policy, taken, "the link takes no commands");
      return 0;
    }
    gauge.debit(planner.spent);
    Command command = open[0];
    command.policy = policy;
    command.sequence = sequence;
    command.spent = planner.spent;
    command.secrecy = planner.secrecy;
    command.promised = promised;
    return planner.spent;
  }

  /** Notes a decision to transmit, and whether it was under the radio's least power. */
  @SuppressWarnings("ReferenceEquality")
  void rounded(ActivePolicy policy, boolean away) {
    if (away) {
      policy.commanded(false);
    }
    roundedAway += ((away ? 1 : 0) - roundedAway) / ROUNDED_DECISIONS;
    // A fault from a half, and until it is down to a quarter.
    boolean faulty = roundedAway > (tooWeak == policy ? 0.25 : 0.5) && (away || tooWeak == policy);
    if (faulty != (tooWeak == policy)) {
      tooWeak = faulty ? policy : null;
      wake.run();
    }
  }

  /** Whether the radio's least power keeps turning this table's decisions into silence. */
  @SuppressWarnings("ReferenceEquality")
  boolean isTooWeak(@Nullable Planner inForce) {
    ActivePolicy policy = tooWeak;
    return policy != null && policy.planner == inForce;
  }

  /** Ends a slot that has been counted. */
  void addTo(Tally tally) {
    tally.spent += spent;
    tally.secrecy += secrecy;
    spent = Math.min(0, tally.spent);
    secrecy = Math.min(0, tally.secrecy);
    tally.spent -= spent;
    tally.secrecy -= secrecy;
    dropped -= tally.recountAsUnsent(dropped);
  }

  String whyUnsent() {
    return whyUnsent;
  }
}
