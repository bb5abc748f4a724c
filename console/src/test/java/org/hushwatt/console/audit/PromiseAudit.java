package org.hushwatt.console.audit;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hushwatt.compiler.Compilation;
import org.hushwatt.compiler.Compiler;
import org.hushwatt.compiler.Scenario;
import org.hushwatt.compiler.channel.LinkGains;
import org.hushwatt.compiler.harvest.Arrivals;
import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.compiler.slots.CodewordCounts;
import org.hushwatt.compiler.slots.DecisionCost;
import org.hushwatt.compiler.slots.RateEstimate;
import org.hushwatt.emulator.Bench;
import org.hushwatt.emulator.EmulatedNode;
import org.hushwatt.emulator.TimeScale;
import org.hushwatt.emulator.World;
import org.hushwatt.emulator.WorldTotals;
import org.hushwatt.node.mqtt.NodeId;
import org.hushwatt.study.YearStudy;
import org.hushwatt.study.simulate.Comparison;
import org.hushwatt.study.simulate.Score;
import org.hushwatt.study.simulate.Simulation;
import org.hushwatt.table.Csi;
import org.hushwatt.table.Table;
import org.hushwatt.weather.calendar.Year;

/** Holds a scenario's promise against simulate and emulate, and its table against the baselines. */
final class PromiseAudit {
  private static final double AGREEMENT = 0.02;
  private static final double BASELINE_LEAD = 0.005;

  /** Downtimes this close count as equal. */
  private static final double SAME_DOWNTIME = 5e-4;

  /** The work of a first run, in the units of {@link DecisionCost}. */
  private static final double WORK = 1e8;

  private final Problem problem;
  private final Compilation compiled;
  private String figures = "";

  PromiseAudit(Scenario scenario) {

    problem = scenario.problem();
    compiled = Compiler.compile(scenario);
  }

  Compilation compiled() {
    return compiled;
  }

  /**
   * What disagrees. One run in twenty misses its interval, so a doubt is settled by longer ones.
   */
  List<String> faults() {
    List<String> faults = faults(1, 1);
    for (int seed = 2; seed <= 3 && !faults.isEmpty() && !problem.hasWeather(); seed++) {
      faults.retainAll(faults(seed == 2 ? 6 : 36, seed));
    }
    return faults;
  }

  /** The figures of the last run. */
  String figures() {
    return figures;
  }

  private List<String> faults(int effort, long seed) {
    long slots = slots(effort);
    Comparison simulated =
        problem.hasWeather()
            ? YearStudy.of(problem).compare(compiled.table())
            : new Simulation(problem, compiled).run(compiled.table(), slots, seed, part -> {});
    Score table = simulated.score(Score.TABLE);
    World world = emulate(slots, seed);
    WorldTotals emulated = world.account();
    figures =
        "earned %.5g ±%.2g, simulated %.5g ±%.2g, emulated %.5g ±%.2g; downtime %.4f %.4f %.4f; %d slots"
            .formatted(
                compiled.earnedRate(),
                compiled.earnedHigh() - compiled.earnedRate(),
                table.secrecyRate(),
                table.rate().halfWidth(),
                emulated.secrecyRate(),
                world.halfWidth(),
                compiled.downtime(),
                table.downtime(),
                emulated.downtime(),
                slots);

    List<String> faults = new ArrayList<>();
    // A short run's energy differs from its harvest by up to a batteryful.
    double usedCharge =
        (world.terms().capacity() - world.stored()) / Math.max(emulated.spent(), Double.MIN_NORMAL);
    compare("simulate", table.rate(), 0, table.downtime(), slots, faults);
    compare(
        "emulate",
        new RateEstimate(emulated.secrecyRate(), world.halfWidth()),
        Math.min(1, usedCharge),
        emulated.downtime(),
        slots,
        faults);
    double outage = problem.estimation().secrecyOutage();
    for (CodewordCounts codewords : List.of(table.codewords(), emulated.codewords())) {
      double allowed = outage * codewords.secret();
      if (codewords.leaked() > 1.1 * allowed + 4 * Math.sqrt(allowed)) {
        faults.add("%.4f of the codewords leaked".formatted(codewords.leakedShare()));
      }
    }
    if (emulated.overdrafts() > 0) {
      faults.add("the emulated node overdrew");
    }
    boolean solvedAsItIs =
        !problem.channel().isCut(problem.regime())
            && Stream.of(problem.channel().receiver(), problem.channel().eavesdropper())
                .noneMatch(LinkGains.Captured.class::isInstance);
    for (Score baseline : simulated.scores()) {
      double lead =
          baseline.overTable().hasInterval()
              ? baseline.overTable().low()
              : baseline.overTable().value();
      if (solvedAsItIs
          && !baseline.name().equals(Score.CLAIRVOYANT)
          && baseline.downtime() <= table.downtime() + SAME_DOWNTIME
          && lead > BASELINE_LEAD * Math.abs(table.secrecyRate())) {
        faults.add(baseline.name() + " beats the table");
        figures +=
            "; %s %.5g with downtime %.4f"
                .formatted(baseline.name(), baseline.secrecyRate(), baseline.downtime());
      }
    }
    return faults;
  }

  /** {@code freeShare} is the part of the run's spend that came from its starting charge. */
  private void compare(
      String name,
      RateEstimate rate,
      double freeShare,
      double downtime,
      long slots,
      List<String> faults) {
    double earned = compiled.earnedRate();
    double intervals = compiled.earnedHigh() - earned + (rate.hasInterval() ? rate.halfWidth() : 0);
    // A run that met none of the rare slots with secrecy shows no interval of its own.
    double unseen = rate.value() == 0 ? 30.0 / slots : 0;
    double allowed = Math.max(AGREEMENT * earned, intervals) + unseen;
    if (rate.value() < earned - allowed || rate.value() * (1 - freeShare) > earned + allowed) {
      faults.add(name + " disagrees on the rate");
    }
    if (Math.abs(downtime - compiled.downtime())
        > 0.002 + 0.05 * compiled.downtime() + downtimeNoise(slots)) {
      faults.add(name + " disagrees on downtime");
    }
  }

  /** Two standard errors of a run's downtime, and the time that its starting charge covers. */
  private double downtimeNoise(long slots) {
    if (problem.hasWeather() || problem.quanta().idleQuanta() == 0) {
      return 0;
    }
    Arrivals harvest = problem.quanta().arrivals();
    double variance =
        IntStream.rangeClosed(0, harvest.max())
            .mapToDouble(
                quanta -> harvest.probability(quanta) * Math.pow(quanta - harvest.mean(), 2))
            .sum();
    double startingCharge = compiled.downtime() > 0.01 ? problem.quanta().size() / slots : 0;
    return (2 * Math.sqrt(variance * compiled.downtime() / slots) + startingCharge)
        / problem.quanta().idleQuanta();
  }

  private long slots(int effort) {
    if (problem.hasWeather()) {
      return Math.round(365 * 86_400 / problem.units().orElseThrow().slotSeconds());
    }
    Table table = compiled.table();
    double cost =
        DecisionCost.of(problem, table.model(), table.policy().priceList().orElseThrow().steps());
    int pass = Math.max(1, problem.channel().replayedPackets(problem.regime()));
    return pass * (long) Math.ceil(effort * Math.max(600, Math.min(12_000, WORK / cost)) / pass);
  }

  private World emulate(long slots, long seed) {
    World world = new World(problem, seed, Instant.ofEpochMilli(Year.epochMillis(0)));
    EmulatedNode node =
        new EmulatedNode(
            new NodeId("audit"),
            world,
            Csi.FULL,
            builder -> builder.initialTable(compiled.table()));
    TimeScale scale =
        problem.hasWeather()
            ? new TimeScale(
                Double.POSITIVE_INFINITY, TimeScale.of(world.terms(), 1e9, 1).stride(), 0)
            : TimeScale.FLAT_OUT;
    try (Bench bench = new Bench(List.of(node), scale, slots, false)) {
      bench.finished().join();
    }
    return world;
  }
}
