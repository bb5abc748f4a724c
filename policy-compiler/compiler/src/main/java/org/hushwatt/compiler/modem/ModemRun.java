package org.hushwatt.compiler.modem;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.compiler.slots.RateEstimate;
import org.hushwatt.compiler.slots.SlotBattery;
import org.hushwatt.compiler.slots.SlotSource;
import org.hushwatt.modem.ModemProfile;
import org.hushwatt.modem.frame.FramePlan;
import org.hushwatt.table.Decider;
import org.hushwatt.table.Table;
import org.hushwatt.table.Units;
import org.hushwatt.weather.calendar.Year;

/**
 * Runs a table slot by slot on multipath, and adds up the whole bytes that each frame has room for.
 * Nothing is decoded. The energy of a frame that is not sent stays in the battery.
 */
final class ModemRun {
  /**
   * So many runs go side by side. The number is fixed, so the result is the same on any machine.
   */
  private static final int LANES = 2;

  private static final int BATCHES = 8;

  private final Problem problem;
  private final ModemProfile modem;
  private final double slotUses;
  private final int slots;

  /**
   * What a run found. Rates are in bit/s/Hz.
   *
   * @param modelled under weather, the table's own figure for the same slots
   * @param tooWeak the share of the slots with a spend in which a frame could not be heard
   * @param noRoom the share in which it had no room for a secret
   */
  record Outcome(
      RateEstimate rate,
      double modelled,
      double downtime,
      double[] levels,
      double tooWeak,
      double noRoom) {}

  /**
   * Where a battery of quanta starts, and what a quantum that it gains or loses by the end is
   * worth.
   */
  record Start(double level, double worth) {}

  ModemRun(Problem problem, ModemProfile modem, int wantedSlots) {
    this.problem = problem;
    this.modem = modem;
    slotUses = ScenarioModem.keys(problem).slotUses();
    int pass = Math.max(1, problem.channel().replayedPackets(problem.regime()));
    slots = pass * ((wantedSlots / LANES + pass - 1) / pass);
  }

  /** A sample of a year's slots, each of which stands for those up to the next. */
  Outcome underWeather(Table table) {
    return run(table, ModemLane::runYear);
  }

  Outcome from(Table table, Start start) {
    return run(table, lane -> lane.runQuanta(start));
  }

  /**
   * From a full battery, for a table that may leave it full. What the run takes out of the battery
   * is taken off at the run's own yield.
   */
  Outcome fromFull(Table table) {
    return run(
        table,
        lane -> {
          double size = problem.quanta().size();
          double drained = size - lane.runQuanta(new Start(size, 0));
          double sustained = lane.spent > 0 ? Math.max(0, 1 - drained / lane.spent) : 1;
          Arrays.setAll(lane.delivered, batch -> sustained * lane.delivered[batch]);
        });
  }

  private Outcome run(Table table, Consumer<ModemLane> work) {
    List<ModemLane> lanes =
        IntStream.range(0, LANES).mapToObj(index -> new ModemLane(table, index)).toList();
    lanes.parallelStream().forEach(work);
    double total = (double) LANES * slots;
    double asked = Math.max(1, lanes.stream().mapToInt(lane -> lane.asked).sum());
    return new Outcome(
        RateEstimate.ofMeans(
            lanes.stream()
                .flatMapToDouble(lane -> DoubleStream.of(lane.delivered))
                .map(sum -> sum * BATCHES / slots)
                .toArray()),
        lanes.stream().mapToDouble(lane -> lane.modelled).sum() / total,
        lanes.stream().mapToDouble(lane -> lane.downSlots).sum() / total,
        IntStream.range(0, lanes.get(0).levels.length)
            .mapToDouble(
                level -> lanes.stream().mapToDouble(lane -> lane.levels[level]).sum() / total)
            .toArray(),
        lanes.stream().mapToInt(lane -> lane.tooWeak).sum() / asked,
        lanes.stream().mapToInt(lane -> lane.noRoom).sum() / asked);
  }

  private final class ModemLane {
    private final int index;
    private final SlotSource source;
    private final ModemChannel channel;
    private final Decider decider;
    private final double[] powers = new double[modem.layout().subcarriers()];
    private final double[] delivered = new double[BATCHES];
    private final double[] levels =
        new double[problem.hasWeather() ? 0 : problem.quanta().capacity() + 1];
    private double modelled;
    private double spent;
    private double downSlots;
    private int asked;
    private int tooWeak;
    private int noRoom;

    ModemLane(Table table, int index) {
      this.index = index;
      // These seeds are none that emulate uses by default.
      source = new SlotSource(problem, -1L - index);
      channel = new ModemChannel(problem, modem, -1L - index);
      decider = table.newDecider();
    }

    /** Returns the battery's last level. */
    double runQuanta(Start start) {
      SlotBattery battery = new SlotBattery(problem.quanta(), start.level());
      for (int slot = 0; slot < slots; slot++) {
        double before = battery.level();
        levels[Math.min(levels.length - 1, (int) (before + SlotBattery.ROUNDING))]++;
        double spend =
            SlotBattery.nearWhole(
                send(slot, before * problem.quantumEnergy(), Decider.NO_CLOCK)
                    / problem.quantumEnergy());
        battery.finish(spend, source.harvest());
        spent += spend;
        delivered[slot * BATCHES / slots] += start.worth() * (battery.level() - before);
      }
      downSlots = battery.downSlots();
      return battery.level();
    }

    void runYear() {
      Units units = problem.units().orElseThrow();
      double seconds = Year.DAYS * 86_400.0 / slots;
      SlotBattery battery = new SlotBattery(units.capacityJoules(), units.idleWatts() * seconds);
      for (int slot = 0; slot < slots; slot++) {
        long millis =
            Year.epochMillis(0) + (long) (1000 * seconds * (slot + (double) index / LANES));
        double spend = send(slot, battery.level(), millis);
        modelled +=
            decider.secrecyRate(channel.receiverGains(), channel.eavesdropperGains(), powers);
        battery.finish(spend * seconds / units.slotSeconds(), source.harvest(millis, seconds));
      }
    }

    /** Runs one slot up to its frame, and returns the energy that was radiated. */
    private double send(int slot, double battery, long epochMillis) {
      source.next();
      channel.fade(source.receiver(), source.eavesdropper());
      double spend =
          decider.decide(
              battery, epochMillis, channel.receiverGains(), channel.eavesdropperGains(), powers);
      FramePlan plan = channel.plan(powers);
      asked += plan.verdict() == FramePlan.Verdict.NO_POWER ? 0 : 1;
      tooWeak += plan.verdict() == FramePlan.Verdict.TOO_WEAK ? 1 : 0;
      noRoom += plan.verdict() == FramePlan.Verdict.NO_ROOM ? 1 : 0;
      delivered[slot * BATCHES / slots] += Byte.SIZE * plan.secretBytes() / slotUses;
      return plan.secretBits() == 0
          ? 0
          : spend * plan.totalPower() * modem.referencePower() / DoubleStream.of(powers).sum();
    }
  }
}
