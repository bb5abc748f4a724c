package org.hushwatt.emulator;

import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.hushwatt.bridge.Emission;
import org.hushwatt.bridge.wire.EmulatedFirmware;
import org.hushwatt.bridge.wire.Transmitter;
import org.hushwatt.compiler.modem.ScenarioModem;
import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.compiler.slots.ModemFrames;
import org.hushwatt.compiler.slots.Months;
import org.hushwatt.compiler.slots.SlotBattery;
import org.hushwatt.compiler.slots.SlotGains;
import org.hushwatt.compiler.slots.SlotLoop;
import org.hushwatt.compiler.slots.SlotSource;
import org.hushwatt.compiler.slots.Transmission;
import org.hushwatt.table.Csi;
import org.hushwatt.table.Hardware;
import org.hushwatt.weather.calendar.Year;
import org.jspecify.annotations.Nullable;

/**
 * What surrounds a node: its battery, the harvest and the true channels. It learns of the node only
 * what the radio was told, and uses none of the node's own figures. One thread runs the slots; any
 * may look.
 */
public final class World implements Transmitter {

  private final WorldUnits units;

  private final double referencePower;
  private final SlotSource source;
  private final long startMillis;
  private final SlotGains gains;
  private final Transmission transmission;
  private final double[] relativePowers;

  private final SlotBattery battery;
  private final SlotLoop loop;
  private final WeatherNoise noise;
  private final Months months = new Months();

  /** The secret bits of a modem's slot at 1 bit/s/Hz. */
  private final double slotBits;

  private final RunningBatches batches = new RunningBatches();

  /** What this slot's commands drew and earned so far, and what the last one did. */
  private double slotSpend;

  private double slotSecrecy;
  private double lastSecrecy;
  private double lastRadiated;
  private long decided;
  private long overdrafts;

  /** A World with a full battery, whose weather starts at {@code start}. */
  public World(Problem problem, long seed, Instant start) {
    units = WorldUnits.of(problem);

    referencePower = problem.referencePower();
    source = new SlotSource(problem, seed);
    startMillis = start.toEpochMilli();
    gains = source.gains();
    relativePowers = new double[gains.receiver().length];
    battery = new SlotBattery(units.capacity(), units.idle(), problem.hardware());
    loop = new SlotLoop(battery);
    noise = new WeatherNoise(problem);
    slotBits = problem.hasModem() ? ScenarioModem.keys(problem).slotUses() : Double.NaN;
    // With a modem, only bytes that cross it count.
    transmission =
        problem.hasModem()
            ? new ModemFrames(problem, new EmulatedModem(source.modem(), seed)::delivers)
            : Transmission.of(problem);
  }

  public WorldUnits terms() {
    return units;
  }

  /** Starts a slot: the channels change. */
  void fade() {
    source.next();
  }

  /** Lets a radio measure the links that it can observe. */
  void showTo(EmulatedFirmware radio, Csi observed) {
    radio.measure(
        observed == Csi.STATISTICAL ? null : gains.receiver(),
        observed == Csi.FULL ? gains.eavesdropper() : null);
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

  @Override
  public List<Double> levels() {
    return units.levels();
  }

  /** A modem knows what its frames carry. Another radio would need the true gains for that. */
  @Override
  public boolean reportsEmissions() {
    return transmission instanceof ModemFrames;
  }

  @Override
  public synchronized void describe(Emission emission) {
    emission.radiated = lastRadiated * units.draw().hardware().airShare();
    emission.secrecyRate = lastSecrecy;
    emission.secretBits = lastSecrecy * slotBits;
  }

  /** A command meets the true channels as they are now, whichever estimate it answers. */
  private synchronized void radiate(
      double[] powers, double @Nullable [] codeRates, double @Nullable [] secretRates) {
    double asked = DoubleStream.of(powers).sum();
    double set = units.draw().hardware().settable(asked);
    Arrays.setAll(relativePowers, i -> set > 0 ? powers[i] * (set / asked) / referencePower : 0);
    double spare = Math.max(0, battery.spare() - slotSpend);
    double rate = 0;
    if (cost(set) > spare * (1 + Hardware.WIRE_ROUNDING)) {
      overdrafts++;
    } else if (set > 0) {
      rate = transmission.send(gains, relativePowers, codeRates, secretRates);
    }
    lastRadiated = DoubleStream.of(relativePowers).sum() * referencePower;
    lastSecrecy = rate;
    slotSpend += Math.min(cost(lastRadiated), spare);
    slotSecrecy += rate;
  }

  /** Three quanta, or three power steps, split over the sub-carriers still cost exactly three. */
  private double cost(double radiated) {
    double unit =
        units.radio().step() > 0 ? units.radio().step() : units.draw().bought(units.quantum());
    double whole = unit > 0 ? unit * Math.rint(radiated / unit) : 0;
    return units
        .draw()
        .energy(Math.abs(radiated - whole) <= Hardware.WIRE_ROUNDING * whole ? whole : radiated);
  }

  /**
   * Ends the slot: the idle draw is served and the harvest arrives.
   *
   * @param stride how many slots it stands for; its command is repeated while the battery lasts
   */
  synchronized void settle(long stride) {
    int day =
        (int)
            (Year.stepAt(startMillis) / (double) Year.STEPS_A_DAY
                + loop.slots() * units.slotSeconds() / Year.DAY_SECONDS);
    SlotLoop.Step step =
        loop.settle(new SlotLoop.Outcome(slotSpend, slotSecrecy), harvest(stride), stride);
    if (!units.hasWeather()) {
      batches.add(step.rate());
    } else {
      noise.add(step.rate());
      months.add(day, (double) stride, step.downtime(), battery.level() / units.capacity());
    }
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
    return startMillis + (long) (loop.slots() * units.slotSeconds() * 1000);
  }

  /**
   * The half-width of the mean rate's 95% interval; NaN after only a few slots. It does not cover
   * other weather.
   */
  public synchronized double halfWidth() {
    return units.hasWeather() ? noise.halfWidth(account().secrecyRate()) : batches.halfWidth();
  }

  /** Empty without weather. */
  public synchronized Optional<Months.Result> worstMonth() {
    return months.worst();
  }

  public synchronized WorldTotals account() {
    return new WorldTotals(
        loop.slots(),
        decided,
        loop.earned(),
        loop.spent(),
        loop.harvested(),
        loop.lost(),
        battery.downSlots(),
        overdrafts,
        transmission.counts());
  }
}
