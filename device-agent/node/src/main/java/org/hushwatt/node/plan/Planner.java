package org.hushwatt.node.plan;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.hushwatt.bridge.Emission;
import org.hushwatt.bridge.Estimate;
import org.hushwatt.node.settings.EnergyUnits;
import org.hushwatt.table.Coding;
import org.hushwatt.table.Csi;
import org.hushwatt.table.Decider;
import org.hushwatt.table.PolicyMemory;
import org.hushwatt.table.RadioDraw;
import org.hushwatt.table.Schedule;
import org.hushwatt.table.Table;
import org.hushwatt.table.Units;
import org.jspecify.annotations.Nullable;

/**
 * A table made ready to run: from a slot's inputs to the radio's command, in the units of the gauge
 * and the radio. The control loop and the replay both decide through it. Planning allocates
 * nothing, and belongs to one thread.
 */
public final class Planner {
  private static final double ROUNDING = 1e-8;

  public final long version;
  public final Table table;

  /** What the node draws in a slot apart from the radio. */
  public final double idleEnergy;

  /** Bit/s over bit/s/Hz, which is less than the bandwidth for a radio with a short airtime. */
  public final double bandwidthHertz;

  /** The part of a slot for which a transmission lasts. */
  public final double airShare;

  /** Bits a slot over bit/s/Hz; 0 without a bandwidth. */
  private final double slotUses;

  /** The last plan: the powers as the radio will set them, their energy and their secrecy rate. */
  public final double[] powers;

  public final double @Nullable [] codeRates;
  public final double @Nullable [] secretRates;
  public double spent;
  public double secrecy;

  /** Whether the table asked for a transmission that is under the radio's least power. */
  public boolean roundedAway;

  /** What the radio has drawn since the table last followed a slot. */
  private double drawn;

  /** The context and the learnt prices, which belong to the thread that plans. */
  public final PolicyMemory memory;

  public final MemoryExchange exchange;

  private final Decider decider;
  private final Csi csi;
  private final boolean inQuanta;
  private final double[] tablePowers;

  /** The table's units of energy and of power, in the gauge's and the radio's. */
  private final double energyUnit;

  private final double powerUnit;
  private final RadioDraw draw;
  private final double reserve;
  private final double referenceWatts;

  public Planner(long version, Table table, EnergyUnits energyUnits) {
    this.version = version;
    this.table = table;
    decider = table.newDecider();
    memory = decider.memory();
    exchange = new MemoryExchange(memory);
    csi = table.regime().csi();
    int subcarriers = table.regime().subcarriers();
    powers = new double[subcarriers];
    tablePowers = new double[subcarriers];
    codeRates = table.regime().coding() == Coding.VARIABLE ? new double[subcarriers] : null;
    secretRates = table.hasSecretRates() ? new double[subcarriers] : null;
    Units units = table.units().orElse(null);
    inQuanta = units == null;
    draw = table.draw();
    airShare = draw.hardware().airShare();
    bandwidthHertz = table.hertz();
    slotUses = bandwidthHertz * draw.seconds();
    if (units == null) {
      energyUnit = energyUnits.quantumEnergy();
      powerUnit = energyUnits.quantumPower();
      reserve = 0;
      referenceWatts = energyUnits.real() ? powerUnit : 0;
      idleEnergy = 0;
    } else {
      energyUnit = 1;
      powerUnit = 1;

      reserve =
          table.policy().schedule().map(Schedule::reserve).orElse(0.0) * units.capacityJoules();

      referenceWatts = units.referenceWatts();
      idleEnergy = units.idleJoules();
    }
  }

  /**
   * Plans a made-up slot before the table goes into force, so that loading and linking its code
   * does not fall within a real one.
   */
  void rehearse() {
    Estimate favourable = new Estimate(powers.length);
    Arrays.setAll(favourable.receiver(), i -> 100.0 + i);
    Arrays.fill(favourable.eavesdropper(), 0.1);
    favourable.complete(0, true, true, 0, 0);
    plan(table.capacity() * energyUnit, 0, favourable, unrounded -> 0);
    memory.reset();
  }

  /** Follows a plan: what the radio really drew for it, in the gauge's units. */
  public void drew(double energy) {
    drawn = energy;
    memory.drew(energy / energyUnit);
  }

  public double drawn() {
    return drawn;
  }

  /** The energy, in the gauge's units, of a slot that radiates this total. */
  public double energy(double radiated) {
    return draw.energy(radiated / powerUnit) * energyUnit;
  }

  /**
   * The mean power over a slot that could be radiated from this battery, leaving the table's
   * reserve alone.
   */
  public double affordable(double battery) {
    return battery > reserve
        ? draw.radiated((battery - reserve) / energyUnit) * powerUnit * airShare
        : 0;
  }

  /** The energy of an emission, in the gauge's units. */
  public double energy(Emission sent) {
    // A bench that counts in quanta has no joules.
    return sent.drawn >= 0 && referenceWatts > 0 ? sent.drawn : energy(sent.radiated / airShare);
  }

  /** An emission's secret bits in bit/s/Hz; NaN if the radio did not say. */
  public double secrecy(Emission sent) {
    return sent.secretBits >= 0 && slotUses > 0 ? sent.secretBits / slotUses : sent.secrecyRate;
  }

  /** Takes the place of a plan in a slot that has nothing to send, or no channel to send it on. */
  public void idle(double battery, long epochMillis) {
    drawn = 0;
    decider.idle(held(battery), epochMillis);
  }

  private double held(double battery) {
    // 30 mJ over 10 mJ is slightly under three, and would lose a quantum.
    return inQuanta ? battery / energyUnit * (1 + ROUNDING / 10) : battery;
  }

  public static boolean informs(Csi csi, boolean receiver, boolean eavesdropper) {
    return csi == Csi.STATISTICAL || (receiver && (csi == Csi.PARTIAL || eavesdropper));
  }

  /** A table that allows for a link's errors replaces the radio's margin on that link. */
  public void removeMargin(Estimate estimate) {
    estimate.removeMargin(table.allowsForReceiverErrors(), table.allowsForEavesdropperErrors());
  }

  public boolean canUse(Estimate estimate) {
    return estimate.receiver().length == powers.length
        && informs(csi, estimate.hasReceiver(), estimate.hasEavesdropper());
  }

  /**
   * Plans a slot. This alone passes an estimate to the decider.
   *
   * @param round the radio's rounding, which gives the new sum
   * @throws IllegalStateException if the table asks for what is impossible or unaffordable
   */
  public void plan(
      double battery, long epochMillis, Estimate estimate, ToDoubleFunction<double[]> round) {
    spent = 0;
    secrecy = 0;
    roundedAway = false;
    estimate.referTo(referenceWatts);
    double[] receiver = estimate.receiver();
    double[] eavesdropper = estimate.eavesdropper();
    decider.decide(held(battery), epochMillis, receiver, eavesdropper, tablePowers);
    double asked = 0;
    for (int i = 0; i < powers.length; i++) {
      powers[i] = tablePowers[i] * powerUnit;
      asked += powers[i] >= 0 ? powers[i] : Double.NaN;
    }
    if (!(asked >= 0 && energy(asked) <= battery * (1 + ROUNDING))) {
      throw new IllegalStateException(
          "it asked for " + energy(asked) + " from a battery that held " + battery);
    }
    if (asked == 0) {
      return;
    }
    double total = round.applyAsDouble(powers);
    roundedAway = total == 0;
    for (int i = 0; i < powers.length; i++) {
      tablePowers[i] = powers[i] / powerUnit;
      if (codeRates != null) {
        codeRates[i] = decider.codeRate(i, receiver[i], tablePowers[i]);
      }
      if (secretRates != null) {
        secretRates[i] = decider.secretRate(i, receiver[i], eavesdropper[i], tablePowers[i]);
      }
    }
    secrecy = decider.secrecyRate(receiver, eavesdropper, tablePowers);
    spent = energy(total);
  }
}
