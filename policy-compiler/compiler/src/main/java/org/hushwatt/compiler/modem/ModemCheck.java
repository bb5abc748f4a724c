package org.hushwatt.compiler.modem;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hushwatt.compiler.check.TableCheck;
import org.hushwatt.compiler.scenario.ModemKeys;
import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.compiler.scenario.Supply;
import org.hushwatt.compiler.slots.RateEstimate;
import org.hushwatt.compiler.slots.SlotBattery;
import org.hushwatt.compiler.slots.SlotSource;
import org.hushwatt.compiler.solve.Evaluation;
import org.hushwatt.compiler.solve.Solution;
import org.hushwatt.files.Decimal;
import org.hushwatt.modem.ModemProfile;
import org.hushwatt.modem.frame.FramePlan;
import org.hushwatt.table.Decider;
import org.hushwatt.table.Table;
import org.hushwatt.table.Units;
import org.hushwatt.weather.calendar.Year;

/**
 * Finds what a table delivers through the modem, by running it slot by slot on multipath and adding
 * up the whole bytes that each frame has room for. Nothing is decoded.
 */
public final class ModemCheck {
  /**
   * So many runs go side by side. The number is fixed, so the result is the same on any machine.
   */
  private static final int LANES = 2;

  private static final int BATCHES = 8;
  private static final int CELLS_A_LANE = 250_000;
  private static final int FEWEST_SLOTS = 1600;
  private static final double NOTABLE_SHARE = 0.05;

  private final Problem problem;
  private final Table table;
  private final Solution solved;
  private final ModemProfile modem;
  private final ModemKeys keys;
  private final int slots;

  /** What one run adds up. Rates are in bit/s/Hz. */
  private static final class LaneTotals {
    final double[] delivered = new double[BATCHES];
    double modelled;
    double downSlots;
    int asked;
    int tooWeak;
    int noRoom;
  }

  private ModemCheck(Problem problem, Table table, Solution solved) {
    this.problem = problem;
    this.table = table;
    this.solved = solved;
    modem = ScenarioModem.profile(problem);
    keys = ScenarioModem.keys(problem);
    int pass = Math.max(1, problem.channel().replayedPackets(problem.regime()));
    int wanted = Math.max(FEWEST_SLOTS, CELLS_A_LANE / modem.layout().subcarriers());
    slots = pass * ((wanted + pass - 1) / pass);
  }

  /** Checks the table that holds a solution's policy, and puts what it delivers in the solution. */
  public static TableCheck of(Problem problem, Table table, Solution solved) {
    return new ModemCheck(problem, table, solved).measure();
  }

  private TableCheck measure() {
    List<LaneTotals> lanes = IntStream.range(0, LANES).parallel().mapToObj(this::run).toList();
    RateEstimate rate =
        RateEstimate.ofMeans(
            lanes.stream()
                .flatMapToDouble(lane -> DoubleStream.of(lane.delivered))
                .map(sum -> sum * BATCHES / slots)
                .toArray());
    Evaluation modelled = solved.evaluation();
    String how = "; the rate is what the modem's frames carry when the table is run";
    Solution solution;
    if (problem.hasWeather()) {
      // A sample of the year's slots is too coarse for its energy, but shows what a frame keeps of
      // the model's rate.
      double model = lanes.stream().mapToDouble(lane -> lane.modelled).sum() / LANES / slots;
      double kept = model > 0 ? rate.value() / model : 0;
      solution =
          new Solution(
              solved.policy(),
              new Evaluation(
                  kept * modelled.rate(),
                  kept * modelled.halfWidth(),
                  modelled.sampled(),
                  modelled.downtime(),
                  modelled.batteryDistribution()),
              solved
                  .bounds()
                  .map(
                      old ->
                          new Solution.Bounds(
                              old.subject(), false, kept * old.low(), kept * old.high())),
              solved.method(),
              solved.explanation() + how,
              solved.iterations(),
              solved.downtimeCost(),
              solved.warnings());
    } else {
      double downtime = lanes.stream().mapToDouble(lane -> lane.downSlots).sum() / LANES / slots;
      boolean silent = lanes.stream().allMatch(lane -> lane.asked == lane.tooWeak + lane.noRoom);
      solution =
          solved.with(
              solved.policy(),
              new Evaluation(
                  silent ? 0 : Math.max(0, rate.value()),
                  silent ? 0 : rate.halfWidth(),
                  true,
                  downtime,
                  modelled.batteryDistribution()),
              how);
    }
    return new TableCheck(solution, solution.evaluation(), notes(lanes));
  }

  private LaneTotals run(int lane) {
    // These seeds are none that emulate uses by default.
    SlotSource source = new SlotSource(problem, -1L - lane);
    ModemChannel channel = new ModemChannel(problem, modem, -1L - lane);
    Decider decider = table.newDecider();
    LaneTotals totals = new LaneTotals();
    if (problem.hasWeather()) {
      runYear(lane, source, channel, decider, totals);
    } else {
      runQuanta(source, channel, decider, totals);
    }
    return totals;
  }

  private void runQuanta(
      SlotSource source, ModemChannel channel, Decider decider, LaneTotals totals) {
    Supply.Quanta supply = problem.quanta();
    Evaluation modelled = solved.evaluation();
    int level =
        modelled.meanLevel() + (supply.capacity() + 1 - modelled.batteryDistribution().length) / 2;
    SlotBattery battery = new SlotBattery(supply, supply.size() - (supply.capacity() - level));
    // In a battery too large to forget its start, what the run leaves there counts at about its
    // price.
    boolean forgets = supply.capacity() < 0.002 * slots * supply.arrivals().mean();
    double price =
        forgets
            ? 0
            : table
                .policy()
                .priceList()
                .map(
                    list ->
                        Math.min(
                            list.prices()[Math.max(0, level - 1)],
                            modelled.rate()
                                / Math.max(supply.spareHarvest(), 0.1 * supply.arrivals().mean())))
                .orElse(0.0);
    double worth =
        (Double.isFinite(price) ? price : 0) * modem.layout().symbols() / keys.slotUses();
    double[] powers = new double[modem.layout().subcarriers()];
    for (int slot = 0; slot < slots; slot++) {
      source.next();
      channel.fade(source.receiver(), source.eavesdropper());
      double before = battery.level();
      double spend =
          decider.decide(
              before * problem.quantumEnergy(),
              Decider.NO_CLOCK,
              channel.receiverGains(),
              channel.eavesdropperGains(),
              powers);
      FramePlan plan = plan(channel, powers, totals);
      battery.finish(
          SlotBattery.nearWhole(spend * sentShare(plan, powers) / problem.quantumEnergy()),
          source.harvest());
      totals.delivered[slot * BATCHES / slots] += rate(plan) + worth * (battery.level() - before);
    }
    totals.downSlots = battery.downSlots();
  }

  private void runYear(
      int lane, SlotSource source, ModemChannel channel, Decider decider, LaneTotals totals) {
    Units units = problem.units().orElseThrow();
    double seconds = Year.DAYS * 86_400.0 / slots;
    double stride = seconds / units.slotSeconds();
    SlotBattery battery = new SlotBattery(units.capacityJoules(), units.idleWatts() * seconds);
    double[] powers = new double[modem.layout().subcarriers()];
    for (int slot = 0; slot < slots; slot++) {
      long millis = Year.epochMillis(0) + (long) (1000 * seconds * (slot + (double) lane / LANES));
      source.next();
      channel.fade(source.receiver(), source.eavesdropper());
      double[] eavesdropper = channel.eavesdropperGains();
      double spend =
          decider.decide(battery.level(), millis, channel.receiverGains(), eavesdropper, powers);
      totals.modelled += decider.secrecyRate(channel.receiverGains(), eavesdropper, powers);
      totals.delivered[slot * BATCHES / slots] += rate(plan(channel, powers, totals));
      battery.finish(spend * stride, source.harvest(millis, seconds));
    }
  }

  private static FramePlan plan(ModemChannel channel, double[] powers, LaneTotals totals) {
    FramePlan plan = channel.plan(powers);
    totals.asked += plan.verdict() == FramePlan.Verdict.NO_POWER ? 0 : 1;
    totals.tooWeak += plan.verdict() == FramePlan.Verdict.TOO_WEAK ? 1 : 0;
    totals.noRoom += plan.verdict() == FramePlan.Verdict.NO_ROOM ? 1 : 0;
    return plan;
  }

  /** The part of a decision's energy that is radiated. The rest stays in the battery. */
  private double sentShare(FramePlan plan, double[] powers) {
    return plan.secretBits() == 0
        ? 0
        : plan.totalPower() * modem.referencePower() / DoubleStream.of(powers).sum();
  }

  private double rate(FramePlan plan) {
    return Byte.SIZE * plan.secretBytes() / keys.slotUses();
  }

  private List<String> notes(List<LaneTotals> lanes) {
    List<String> notes = new ArrayList<>();
    double asked = Math.max(1, lanes.stream().mapToInt(lane -> lane.asked).sum());
    double tooWeak = lanes.stream().mapToInt(lane -> lane.tooWeak).sum() / asked;
    double noRoom = lanes.stream().mapToInt(lane -> lane.noRoom).sum() / asked;
    if (tooWeak > NOTABLE_SHARE) {
      notes.add(
          "In "
              + Math.round(100 * tooWeak)
              + "% of the slots in which the table spends, the receiver could not find a frame, so none is sent. The preamble needs the sub-carriers' signal-to-noise ratios at even power to add up to 40.");
    }
    if (noRoom > NOTABLE_SHARE) {
      notes.add(
          "In "
              + Math.round(100 * noRoom)
              + "% of the slots in which the table spends, a frame has no room for a secret, so none is sent. Longer frames (modem.symbols) need less room.");
    }
    double filled = modem.layout().samples() / (keys.slotUses() * modem.numerology().fftSize());
    if (filled < 1 - 2 * NOTABLE_SHARE) {
      notes.add(
          "A frame fills only "
              + Decimal.format(100 * filled, 2)
              + "% of a slot, whose whole energy is set aside for it. Raise modem.symbols, or shorten node.slot.");
    }
    return notes;
  }
}
