package org.hushwatt.emulator;

import java.time.Instant;
import org.hushwatt.bridge.wire.EmulatedFirmware;
import org.hushwatt.bridge.wire.Transmitter;
import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.compiler.slots.CodewordAccount;
import org.hushwatt.compiler.slots.SlotBattery;
import org.hushwatt.compiler.slots.SlotGains;
import org.hushwatt.compiler.slots.SlotSource;
import org.hushwatt.modem.frame.FramePlan;
import org.hushwatt.table.Coding;
import org.hushwatt.table.Csi;
import org.hushwatt.table.LinkModel;
import org.jspecify.annotations.Nullable;

/**
 * What surrounds a node: its battery, the harvest and the true channels. It learns of the node only
 * what the radio was told, and uses none of the node's own figures. One thread runs the slots; any
 * may look.
 */
public final class World implements Transmitter {
  /** Powers and code rates cross the wire as 32-bit floats. */
  private static final double WIRE_ROUNDING = 1e-6;

  private final WorldUnits units;

  private final double referencePower;
  private final SlotSource source;
  private final long startMillis;
  private final SlotGains gains;
  private final CodewordAccount codewords = new CodewordAccount();
  private final double[] relativePowers;

  private final SlotBattery battery;
  private final RunningBatches batches = new RunningBatches();

  /** Null unless the scenario has one; then only bytes that cross it count. */
  private final @Nullable EmulatedModem modem;

  private double slotSpend;
  private double slotSecrecy;
  private long slots;
  private long decided;
  private double secrecy;
  private double spent;
  private double harvested;
  private double wasted;

  private long overdrafts;

  /** A World with a full battery, whose weather starts at {@code start}. */
  public World(Problem problem, long seed, Instant start) {
    units = WorldUnits.of(problem);

    referencePower = problem.referencePower();
    source = new SlotSource(problem, seed);
    startMillis = start.toEpochMilli();
    gains = source.gains();
    relativePowers = new double[gains.receiver().length];
    battery = new SlotBattery(units.capacity(), units.idle());
    modem = problem.hasModem() ? new EmulatedModem(problem, seed) : null;
  }

  public WorldUnits terms() {
    return units;
  }

  /** Starts a slot: the channels change. */
  void fade() {
    source.next();
    if (modem != null) {
      modem.channel().fade(gains.receiver(), gains.eavesdropper());
    }
  }

  /** Lets a radio measure the links that it can observe. */
  void showTo(EmulatedFirmware radio, Csi observed) {
    double[] near = modem == null ? gains.receiver() : modem.channel().receiverGains();
    double[] far = modem == null ? gains.eavesdropper() : modem.channel().eavesdropperGains();
    radio.measure(observed == Csi.STATISTICAL ? null : near, observed == Csi.FULL ? far : null);
  }

  @Override
  public boolean takesSecretRates() {
    return true;
  }

  @Override
  public void transmit(
      long sequence, double[] powers, double @Nullable [] codeRates, long durationNanos) {
    radiate(powers, codeRates, null);
  }

  @Override
  public void transmit(
      long sequence,
      double[] powers,
      double[] codeRates,
      double[] secretRates,
      long durationNanos) {
    radiate(powers, codeRates, secretRates);
  }

  /** A command meets the true channels as they are now, whichever estimate it answers. */
  private synchronized void radiate(
      double[] powers, double @Nullable [] codeRates, double @Nullable [] secretRates) {
    double total = 0;
    for (int i = 0; i < powers.length; i++) {
      total += powers[i];
      relativePowers[i] = powers[i] / referencePower;
    }
    double cost = snapped(total * units.energyPerPower());
    double spare = Math.max(0, battery.spare() - slotSpend);
    if (cost > spare * (1 + WIRE_ROUNDING)) {
      overdrafts++;
    } else if (modem != null) {
      cost = sendFrame(modem, powers);
    } else if (codeRates == null) {
      slotSecrecy +=
          LinkModel.secrecyRate(
              Coding.CONSTANT, gains.trueReceiver(), gains.trueEavesdropper(), relativePowers);
    } else {
      slotSecrecy += codewords.deliver(gains, relativePowers, codeRates, secretRates);
    }
    slotSpend += Math.min(cost, spare);
  }

  /** Returns the energy drawn: that of the whole frame, or none if it has no room for a secret. */
  private double sendFrame(EmulatedModem radio, double[] powers) {
    FramePlan plan = radio.channel().plan(powers);
    if (plan.secretBits() == 0) {
      return 0;
    }
    double delivered = radio.deliver(plan);
    slotSecrecy += delivered;
    codewords.add(delivered > 0);
    return snapped(plan.totalPower() * referencePower * units.energyPerPower());
  }

  /** Three quanta, or three power steps, split over the sub-carriers still cost exactly three. */
  private double snapped(double energy) {
    double step = units.radio().step() * units.energyPerPower();
    double unit = step > 0 ? step : units.quantum();
    double whole = unit > 0 ? unit * Math.rint(energy / unit) : 0;
    return Math.abs(energy - whole) <= WIRE_ROUNDING * whole ? whole : energy;
  }

  /**
   * Ends the slot: the idle draw is served and the harvest arrives.
   *
   * @param stride how many slots it stands for; its command is repeated while the battery lasts
   */
  synchronized void settle(long stride) {
    double idle = units.idle() * stride;
    double harvest = harvest(stride);
    double repeats =
        slotSpend > 0
            ? Math.max(1, Math.min((double) stride, (battery.level() + harvest - idle) / slotSpend))
            : 0;
    wasted += battery.finish(repeats * slotSpend, harvest, stride);
    batches.add(repeats * slotSecrecy / stride);
    harvested += harvest;
    spent += repeats * slotSpend;
    secrecy += repeats * slotSecrecy;
    slots += stride;
    decided++;
    slotSpend = 0;
    slotSecrecy = 0;
  }

  private double harvest(long stride) {
    double amount = source.harvest(epochMillis(), stride * units.slotSeconds());
    return units.hasWeather() ? amount : amount * units.quantum();
  }

  /** The energy in the battery. */
  public synchronized double stored() {
    return battery.level() - slotSpend;
  }

  /** The World's date. */
  public synchronized long epochMillis() {
    return startMillis + (long) (slots * units.slotSeconds() * 1000);
  }

  /**
   * The half-width of the mean rate's 95% interval; NaN under weather, or after only a few slots.
   */
  public synchronized double halfWidth() {
    return units.hasWeather() ? Double.NaN : batches.halfWidth();
  }

  public synchronized WorldTotals account() {
    return new WorldTotals(
        slots,
        decided,
        secrecy,
        spent,
        harvested,
        wasted,
        battery.downSlots(),
        overdrafts,
        codewords.counts());
  }
}
