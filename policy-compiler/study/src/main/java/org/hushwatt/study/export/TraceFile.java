package org.hushwatt.study.export;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.hushwatt.compiler.Scenario;
import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.compiler.slots.SlotGains;
import org.hushwatt.compiler.slots.SlotLoop;
import org.hushwatt.files.InputException;
import org.hushwatt.study.Study;
import org.hushwatt.study.simulate.RunObserver;
import org.hushwatt.weather.calendar.Year;

/** Writes a row for each slot, or step of the weather, that the table on trial plays. */
public final class TraceFile implements RunObserver {
  /** The most numbers in a trace, which then takes about 8 GB. */
  public static final long MAX_NUMBERS = 500_000_000;

  private final Problem problem;
  private final Consumer<double[]> out;
  private final boolean hasErrors;
  private long rows;

  private TraceFile(Problem problem, Consumer<double[]> out) {
    this.problem = problem;
    this.out = out;
    hasErrors = hasErrors(problem);
  }

  /** Makes a study, and leaves the file as it was unless that succeeds. */
  public static Study ofStudy(
      Scenario scenario, Study.Request request, Path file, DoubleConsumer progress) {
    Problem problem = scenario.problem();
    if (!problem.hasWeather()) {
      request.slots().ifPresent(slots -> checkLength(problem, slots));
    }
    AtomicReference<Study> study = new AtomicReference<>();
    new NumberFile(
            "trace",
            headings(problem),
            out -> study.set(Study.of(scenario, request, new TraceFile(problem, out), progress)))
        .write(file);
    return Objects.requireNonNull(study.get());
  }

  private static void checkLength(Problem problem, long slots) {
    long most = MAX_NUMBERS / headings(problem).size();
    if (slots > most) {
      throw new InputException(
          "--trace: the limit of %s numbers allows --slots %s for this scenario, and the run has %s"
              .formatted(MAX_NUMBERS, most, slots));
    }
  }

  private static List<String> headings(Problem problem) {
    boolean units = problem.units().isPresent();
    List<String> headings =
        new ArrayList<>(
            problem.hasWeather() ? List.of("step", "year", "day", "hour") : List.of("slot"));
    Stream.of("battery", "spend", "harvest", "lost")
        .forEach(energy -> headings.add(energy + (units ? "_j" : "")));
    headings.addAll(List.of("downtime", "secrecy_rate"));
    if (!problem.hasWeather()) {
      Stream.of(
              "receiver",
              "eavesdropper",
              units ? "power_w" : "power",
              "true_receiver",
              "true_eavesdropper")
          .limit(hasErrors(problem) ? 5 : 3)
          .forEach(
              name -> headings.addAll(NumberFile.numbered(name, problem.regime().subcarriers())));
    }
    return headings;
  }

  /** True if the gains that the node is told are not the true ones. */
  private static boolean hasErrors(Problem problem) {
    return problem.estimation().receiverAccuracy() < 1
        || problem.estimation().eavesdropperAccuracy() < 1;
  }

  @Override
  public void start(long slots) {
    checkLength(problem, slots);
  }

  @Override
  public void slot(SlotLoop.Step slot, SlotGains gains, double[] powers) {
    double quantum = problem.quantumEnergy();
    double reference = problem.referencePower();
    DoubleStream.Builder row =
        DoubleStream.builder()
            .add((double) ++rows)
            .add(quantum * slot.battery())
            .add(quantum * slot.spend())
            .add(quantum * slot.harvest())
            .add(quantum * slot.lost())
            .add(slot.downtime())
            .add(slot.rate());
    Arrays.stream(gains.receiver()).forEach(row);
    Arrays.stream(gains.eavesdropper()).forEach(row);
    Arrays.stream(powers).forEach(power -> row.add(reference * power));
    if (hasErrors) {
      Arrays.stream(gains.trueReceiver()).forEach(row);
      Arrays.stream(gains.trueEavesdropper()).forEach(row);
    }
    out.accept(row.build().toArray());
  }

  @Override
  public void step(SlotLoop.Step step) {
    long year = rows / Year.STEPS;
    long day = rows % Year.STEPS / Year.STEPS_A_DAY;
    double hour = 24.0 * (double) (rows % Year.STEPS_A_DAY) / Year.STEPS_A_DAY;
    out.accept(
        new double[] {
          (double) ++rows,
          (double) (year + 1),
          (double) (day + 1),
          hour,
          step.battery(),
          step.spend(),
          step.harvest(),
          step.lost(),
          step.downtime(),
          step.rate()
        });
  }
}
