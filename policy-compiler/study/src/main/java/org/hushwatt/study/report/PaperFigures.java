package org.hushwatt.study.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.hushwatt.compiler.Compiler;
import org.hushwatt.compiler.Scenario;
import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.compiler.solve.Solution;
import org.hushwatt.compiler.solve.Solver;
import org.hushwatt.study.report.Plot.Axis;
import org.hushwatt.study.report.Plot.Mark;
import org.hushwatt.study.report.Plot.Scale;
import org.hushwatt.study.report.Plot.Series;
import org.hushwatt.table.Decider;

/** Solves for each of the paper's six result figures, and for one more. */
final class PaperFigures {
  private static final Scenario DEFAULTS = Scenario.paperDefaults();
  private static final int LEVELS = DEFAULTS.problem().channel().levels();
  private static final int SHOWN_LEVEL = 5;
  private static final String SUBCARRIERS = "Sub-carriers";
  private static final Axis BATTERY =
      Axis.linear(
          "Battery level (quanta)", IntStream.rangeClosed(0, 30).asDoubleStream().toArray());
  private static final Axis SIZES =
      Axis.linear(
          "Battery size (quanta)", new double[] {1, 2, 3, 4, 6, 8, 10, 12, 15, 18, 22, 26, 30});

  /** The paper's four regimes. Each keeps its colour through the page. */
  enum Knowledge {
    FULL("Full", "OSP-FULL", "full", "variable", 0),
    PARTIAL_VARIABLE("Partial, variable", "OSP-PAR-VAR", "partial", "variable", 1),
    PARTIAL_CONSTANT("Partial, constant", "OSP-PAR-CON", "partial", "constant", 2),
    STATISTICAL("Statistical", "OSP-STAT", "statistical", "constant", 3);

    final String label;
    final String papersName;
    private final String csi;
    private final String coding;
    private final int colour;

    Knowledge(String label, String papersName, String csi, String coding, int colour) {
      this.label = label;
      this.papersName = papersName;
      this.csi = csi;
      this.coding = coding;
      this.colour = colour;
    }

    Scenario scenario() {
      return DEFAULTS.with("radio.csi", csi).with("radio.coding", coding);
    }
  }

  private static final List<Knowledge> WITH_ESTIMATES = List.of(Knowledge.values()).subList(0, 3);

  private PaperFigures() {}

  static double rateAtDefaults(Knowledge knowledge) {
    return solve(knowledge.scenario()).rate();
  }

  static Figure power() {
    Decider decider = Compiler.compile(DEFAULTS).table().newDecider();
    double[] receiver = {centre(SHOWN_LEVEL)};
    List<Series> series = new ArrayList<>();
    for (int level = 0; level <= SHOWN_LEVEL; level++) {
      double[] eavesdropper = {centre(level)};
      double[] spends =
          Arrays.stream(BATTERY.values())
              .map(e -> decider.decide(e, Decider.NO_CLOCK, receiver, eavesdropper, new double[1]))
              .toArray();
      series.add(new Series("h in " + interval(level), Mark.POINTS, level, spends));
    }
    return new Plot(
        "power",
        "Power against battery level",
        "Full knowledge, with the receiver's gain in "
            + interval(SHOWN_LEVEL)
            + ". Power never rises with the eavesdropper's gain h, and stays far below the greedy choice of all that is stored. Once h reaches the receiver's interval, it is 0.",
        BATTERY,
        "Transmit power (quanta a slot)",
        series);
  }

  static Figure steadyState() {
    List<Series> series = new ArrayList<>();
    for (Knowledge knowledge : WITH_ESTIMATES) {
      double[] shares = solve(knowledge.scenario()).evaluation().batteryDistribution();
      series.add(new Series(knowledge.label, Mark.POINTS, knowledge.colour, shares));
    }
    return new Plot(
        "steady-state",
        "Steady state of the battery",
        "The node keeps near half full, away from both outage and overflow; the rise at the top collects every harvest that overflows. With statistical knowledge and alike links it never transmits.",
        BATTERY,
        "Probability",
        series);
  }

  static Figure alikeLinks() {
    List<Series> series = new ArrayList<>();
    for (Knowledge knowledge : WITH_ESTIMATES) {
      for (int m : new int[] {1, 5}) {
        Scenario scenario =
            knowledge.scenario().with("channel.receiver.m", m).with("channel.eavesdropper.m", m);
        series.add(bySize(knowledge, ", m = " + m, m > 1, scenario));
      }
    }
    series.add(bySize(Knowledge.STATISTICAL, "", false, Knowledge.STATISTICAL.scenario()));
    return new Plot(
        "battery-symmetric",
        "Rate against battery size, alike links",
        "Rayleigh fading (m = 1, solid) and a strong line of sight (m = 5, dashed), which leaves less of the fading that secrecy feeds on. Small batteries already reach most of the rate.",
        SIZES,
        ReportText.RATE,
        series);
  }

  static Figure unequalLinks() {
    List<Series> series = new ArrayList<>();
    for (Knowledge knowledge : Knowledge.values()) {
      Scenario scenario = knowledge.scenario();
      series.add(bySize(knowledge, ", g = 2", false, scenario.with("channel.receiver.mean", 2)));
      series.add(bySize(knowledge, ", h = 2", true, scenario.with("channel.eavesdropper.mean", 2)));
    }
    return new Plot(
        "battery-asymmetric",
        "Rate against battery size, unequal links",
        "The receiver's mean gain g is 2 (solid), or the eavesdropper's mean gain h is (dashed); the other stays 1. Against the stronger eavesdropper, secrecy takes an estimate of the channel.",
        SIZES,
        ReportText.RATE,
        series);
  }

  static Figure splits() {
    Axis counts = Axis.linear(SUBCARRIERS, IntStream.rangeClosed(1, 8).asDoubleStream().toArray());
    List<Series> series = new ArrayList<>();
    for (String split : List.of("Optimal", "Uniform")) {
      double[] rates = rates(counts, n -> goodBad(n, 0.7).with("radio.split", split));
      series.add(new Series(split + " split", Mark.POINTS, series.size(), rates));
    }
    return new Plot(
        "splits",
        "Rate against sub-carriers, by split",
        "The optimal split turns more sub-carriers into more rate, "
            + ReportText.number(series.get(0).last())
            + " bit/s/Hz with eight. Equal shares waste power on the bad ones, and fall to "
            + ReportText.number(series.get(1).last())
            + ".",
        counts,
        ReportText.RATE,
        series);
  }

  static Figure badEavesdropper() {
    Axis chances =
        Axis.linear(
            "Probability that the eavesdropper's link is bad",
            IntStream.rangeClosed(0, 10).mapToDouble(i -> i / 10.0).toArray());
    List<Series> series = new ArrayList<>();
    for (int n = 1; n <= 5; n++) {
      int count = n;
      series.add(
          new Series("N = " + n, Mark.POINTS, n - 1, rates(chances, p -> goodBad(count, p))));
    }
    return new Plot(
        "bad-eavesdropper",
        "Rate against the chance of a bad eavesdropper link",
        "With N sub-carriers; each adds less than the one before. Five, at a probability of 0.2, earn "
            + ReportText.number(series.get(4).values()[2])
            + " bit/s/Hz, and one, at a probability of 1, earns "
            + ReportText.number(series.get(0).last())
            + ".",
        chances,
        ReportText.RATE,
        series);
  }

  static Figure manySubcarriers() {
    Axis counts =
        new Axis(
            SUBCARRIERS,
            Scale.POWERS_OF_TWO,
            IntStream.rangeClosed(0, 10).mapToDouble(power -> 1 << power).toArray());
    List<Series> series = new ArrayList<>();
    for (Knowledge knowledge : WITH_ESTIMATES.subList(0, 2)) {
      Scenario whole = knowledge.scenario().with("radio.split", "whole").without("channel.levels");
      series.add(
          new Series(
              // The README shows this figure without the page that explains the regimes.
              knowledge == Knowledge.FULL ? "Both links measured" : "Receiver's link only",
              Mark.POINTS,
              knowledge.colour,
              rates(counts, n -> whole.with("radio.subcarriers", n))));
    }
    return new Plot(
        "subcarriers",
        "Rate against sub-carriers, up to 1,024",
        "The best rate on the continuous channel, with whole quanta on each sub-carrier. It keeps rising, as the best of more sub-carriers is better: with 1,024, to "
            + ReportText.number(series.get(0).last())
            + " bit/s/Hz with full knowledge and "
            + ReportText.number(series.get(1).last())
            + " with partial.",
        counts,
        ReportText.RATE,
        series);
  }

  private static Series bySize(
      Knowledge knowledge, String suffix, boolean dashed, Scenario scenario) {
    double[] rates = rates(SIZES, size -> scenario.with("battery.capacity", size));
    return new Series(knowledge.label + suffix, Mark.POINTS, knowledge.colour, dashed, rates);
  }

  private static double[] rates(Axis axis, DoubleFunction<Scenario> scenario) {
    return Arrays.stream(axis.values())
        .parallel()
        .map(value -> solve(scenario.apply(value)).rate())
        .toArray();
  }

  /** A figure needs no table, and so no check of one. */
  private static Solution solve(Scenario scenario) {
    Problem problem = scenario.problem();
    return Solver.solve(problem, problem.rateModel(), part -> {});
  }

  private static Scenario goodBad(double subcarriers, double eavesdropperBad) {
    Scenario scenario =
        DEFAULTS.with("battery.capacity", 10).with("radio.subcarriers", subcarriers);
    return binary(
        binary(scenario, "channel.receiver", 0.7), "channel.eavesdropper", eavesdropperBad);
  }

  private static Scenario binary(Scenario scenario, String link, double bad) {
    return scenario
        .without(link)
        .with(link + ".model", "discrete")
        .with(link + ".gains", List.of(1.0 / 30, 3.0 / 30))
        .with(link + ".probabilities", List.of(bad, 1 - bad));
  }

  /** Where one of Rayleigh fading's equally likely intervals starts. */
  private static double edge(int level) {
    return Math.log((double) LEVELS / (LEVELS - level));
  }

  /** The mean of an exponential gain within [a, b): 1 + (a e^-a - b e^-b) / P. */
  private static double centre(int level) {
    return 1 + edge(level) * (LEVELS - level) - edge(level + 1) * (LEVELS - level - 1);
  }

  private static String interval(int level) {
    return String.format(Locale.ROOT, "[%.2f, %.2f)", edge(level), edge(level + 1));
  }
}
