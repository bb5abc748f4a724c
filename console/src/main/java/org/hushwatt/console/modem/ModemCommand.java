package org.hushwatt.console.modem;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.hushwatt.compiler.Scenario;
import org.hushwatt.compiler.modem.ScenarioModem;
import org.hushwatt.console.cli.Output;
import org.hushwatt.console.cli.Subcommand;
import org.hushwatt.modem.ModemProfile;
import org.hushwatt.modem.file.SampleFormat;
import org.hushwatt.modem.file.Sigmf;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Parameters;

/** The base of the modem's commands, which all start from a scenario. */
abstract class ModemCommand extends Subcommand {
  @Parameters(
      index = "0",
      paramLabel = "SCENARIO",
      description = "The scenario, the same at both ends of the link.")
  private Path scenarioFile = Path.of("");

  private @Nullable Scenario scenario;

  final Scenario scenario() {
    if (scenario == null) {
      scenario = Scenario.load(scenarioFile);
    }
    return scenario;
  }

  final ModemProfile modem() {
    return ScenarioModem.profile(scenario().problem());
  }

  final void checkOutput(Path output, Stream<Path> inputs) throws IOException {
    Output.check(output, Output.inputs(scenario(), inputs));
  }

  /** Checks both files of a recording that will be written. */
  final void checkRecording(Path data, List<Path> inputs) throws IOException {
    checkOutput(data, inputs.stream());
    checkOutput(Sigmf.metaOf(data), inputs.stream());
  }

  /** A count with its noun, such as "1 frame" or "2,000 frames". */
  static String count(long number, String noun) {
    return "%,d %s%s".formatted(number, noun, number == 1 ? "" : "s");
  }

  /** How to play or record samples, for a row of a report. */
  static String rate(ModemProfile modem, SampleFormat format) {
    return modem.sampleRate() > 0
        ? "%s at %,.0f a second".formatted(format, modem.sampleRate())
        : format + ", at one rate for the sounding and the frames";
  }
}
