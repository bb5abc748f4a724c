package org.hushwatt.benchmarks;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Random;
import java.util.stream.Stream;
import org.hushwatt.benchmarks.measure.FinishedProcess;
import org.hushwatt.benchmarks.measure.MeasuredAmount;
import org.hushwatt.benchmarks.measure.ResultChecks;
import org.hushwatt.benchmarks.measure.Results;
import org.hushwatt.benchmarks.measure.ScenarioVariant;
import org.hushwatt.benchmarks.measure.Workspace;

/** The commands that have a time or a rate to keep. Each is timed whole, start-up included. */
final class CommandsGroup {
  private static final int SLOTS = 200_000;
  private static final int LINES = 200_000;
  private static final int LEAST_A_SECOND = 20_000;

  private CommandsGroup() {}

  static void run(Workspace lab, Results results) throws IOException, InterruptedException {
    Path paper = ScenarioVariant.paper().write(lab);
    results.atLeast(
        "`emulate` flat out, paper's defaults",
        emulate(lab, paper, lab.table(paper)),
        MeasuredAmount.perSecond(LEAST_A_SECOND, "slots"));
    Path wide = ScenarioVariant.paper().subcarriers(64).write(lab);
    results.given(
        "`emulate` flat out, 64 sub-carriers", emulate(lab, wide, lab.table(wide)).text());

    Path solar = lab.newFile("solar.hwt");
    results.under(
        "`compile`, a solar year",
        time(lab, lab.compile(ScenarioVariant.solar().write(lab), solar)),
        MeasuredAmount.seconds(10));
    results.atLeast(
        "`decide`, day-and-night table, 16 sub-carriers",
        decide(lab, solar),
        MeasuredAmount.perSecond(LEAST_A_SECOND, "lines"));
    results.under(
        "`report --paper`",
        time(lab, lab.hushwatt("report", "--paper", "-o", lab.newFile("paper.html"))),
        MeasuredAmount.seconds(30));
    results.under("`demo`", time(lab, lab.hushwatt("demo")), MeasuredAmount.seconds(30));
  }

  private static MeasuredAmount time(Workspace lab, ProcessBuilder command)
      throws IOException, InterruptedException {
    return MeasuredAmount.seconds(lab.run(command).seconds());
  }

  private static MeasuredAmount emulate(Workspace lab, Path scenario, Path table)
      throws IOException, InterruptedException {
    ProcessBuilder command =
        lab.hushwatt("emulate", scenario, "--table", table, "--slots", SLOTS, "--json");
    FinishedProcess run = lab.run(command);
    double promised = run.number("promised_rate");
    ResultChecks.requireSame("the count of slots", run.number("decided_slots"), SLOTS, 0);
    // On continuous gains a node earns somewhat more than was compiled on levels.
    ResultChecks.requireSame(
        "the earned rate", run.number("secrecy_rate"), promised, 0.15 * promised);
    return MeasuredAmount.perSecond(SLOTS / run.seconds(), "slots");
  }

  /** Questions from all over the year and the battery, with gains written to all their digits. */
  private static MeasuredAmount decide(Workspace lab, Path table)
      throws IOException, InterruptedException {
    Random random = new Random(1);
    Instant start = Instant.parse("2025-01-01T00:00:00Z");
    Path questions = lab.newFile("questions.jsonl");
    try (Writer out = Files.newBufferedWriter(questions)) {
      for (int line = 0; line < LINES; line++) {
        out.write("{\"battery_j\":" + random.nextDouble(60 * 3600));
        out.write(
            ",\"time\":\"" + start.plusSeconds(random.nextInt(365 * 86_400)) + "\",\"receiver\":[");
        for (int i = 0; i < 16; i++) {
          out.write((i == 0 ? "" : ",") + 31.6 * random.nextExponential());
        }
        out.write("]}\n");
      }
    }
    FinishedProcess run = lab.run(lab.hushwatt("decide", table).redirectInput(questions.toFile()));
    try (Stream<String> answers = Files.lines(run.output())) {
      ResultChecks.require(
          answers.filter(line -> line.contains("powers_w")).count() == LINES,
          "answers are missing");
    }
    return MeasuredAmount.perSecond(LINES / run.seconds(), "lines");
  }
}
