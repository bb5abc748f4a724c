package org.hushwatt.console.modem;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.hushwatt.console.cli.Columns;
import org.hushwatt.console.cli.Failure;
import org.hushwatt.console.cli.JsonObject;
import org.hushwatt.console.cli.Progress;
import org.hushwatt.files.Decimal;
import org.hushwatt.files.InputException;
import org.hushwatt.modem.ModemProfile;
import org.hushwatt.modem.channel.DamagedSounding;
import org.hushwatt.modem.channel.Sounding;
import org.hushwatt.modem.file.LinkFile;
import org.hushwatt.modem.file.SampleFile;
import org.hushwatt.modem.file.Sigmf;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "measure",
    description = "Measure a link from the sounding, as it was heard at the far end.",
    footer = {"  hushwatt modem measure examples/modem.toml heard.sigmf-data -o receiver.json"})
final class MeasureCommand extends ModemCommand {
  /** Noise that is this much higher with the signal than without it gets a warning. */
  private static final double NOTABLE_DISTORTION = 2;

  /** Half a decibel. */
  private static final double NOTABLE_DOUBT = 1.12;

  @Parameters(index = "1", paramLabel = "RECORDING", description = "SigMF, or raw samples.")
  private Path recording = Path.of("");

  @Option(
      names = {"-o", "--output"},
      paramLabel = "LINK",
      description = "Where to write the link, as JSON. Without it, only the result is shown.")
  private @Nullable Path output;

  @Option(
      names = "--sample-rate",
      paramLabel = "HZ",
      description =
          "The recording's, if neither its metadata nor the scenario's bandwidth gives it.")
  private @Nullable Double sampleRate;

  @Mixin FormatOption format = new FormatOption();

  @Override
  protected void run() throws IOException {
    ModemProfile modem = atGivenRate(modem());
    if (output != null) {
      checkOutput(output, Sigmf.find(recording).both());
    }
    Sounding.Measurement heard = measure(modem);
    if (heard.distortion() > NOTABLE_DISTORTION) {
      terminal()
          .warn(
              "distortion is "
                  + decibels(heard.distortion() - 1)
                  + " above the noise, and limits the gains; look for clipping, a late echo, an unsteady carrier or a moving channel");
    }
    if (heard.doubt() > NOTABLE_DOUBT) {
      terminal()
          .warn(
              "the level or the noise changes, or peaks are clipped, so as an eavesdropper's the link is raised by "
                  + decibels(heard.doubt()));
    }
    double[] gains = heard.link().gains();
    if (json()) {
      out()
          .println(
              new JsonObject()
                  .put("gains", gains)
                  .put("eavesdropper_gains", heard.link().eavesdropperGains())
                  .put("frequency_offset", heard.offset()));
      return;
    }
    var spread = DoubleStream.of(gains).summaryStatistics();
    new Columns()
        .row(
            "Mean gain",
            decibels(spread.getAverage())
                + ", from "
                + decibels(spread.getMin())
                + " to "
                + decibels(spread.getMax()))
        .row(
            "As eavesdropper",
            decibels(DoubleStream.of(heard.link().eavesdropperGains()).average().orElseThrow())
                + ", with the prefix and the symbols' edges")
        .row("Frequency offset", Decimal.fixed(heard.offset(), 3) + " sub-carriers")
        .row("Link", output == null ? "not written (add -o LINK)" : "in " + output)
        .print(terminal());
  }

  private ModemProfile atGivenRate(ModemProfile modem) {
    if (sampleRate == null) {
      return modem;
    }
    if (!(sampleRate >= 1e3 && sampleRate <= 1e8)) {
      throw new InputException("--sample-rate: expected from 1e3 to 1e8, found " + sampleRate);
    }
    if (modem.rateDiffersFrom(sampleRate)) {
      throw new InputException(
          "--sample-rate: the scenario's radio.bandwidth needs %.0f Hz; record at that rate"
              .formatted(modem.sampleRate()));
    }
    return modem.at(sampleRate);
  }

  private Sounding.Measurement measure(ModemProfile modem) throws IOException {
    try (Progress progress = terminal().progress("Searching");
        SampleFile file = new SampleFile(recording, format.given(), modem, progress)) {
      Sounding.Measurement heard = measure(modem, file);
      // A gap would lower the gains, and an eavesdropper's must never be too low.
      Optional<String> gap = file.notFiniteWithin(heard.start(), heard.end());
      if (gap.isPresent()) {
        throw InputException.in(file.path(), gap.get() + "; record the sounding again");
      }
      file.flaws().forEach(terminal()::warn);
      if (output != null) {
        LinkFile.write(output, heard.link(), file.sampleRate(), file.recorded());
      }
      return heard;
    }
  }

  private static Sounding.Measurement measure(ModemProfile modem, SampleFile file) {
    try {
      return new Sounding(modem.numerology(), modem.scale(), modem.maxPower())
          .measure(file)
          .orElseThrow(() -> new Failure(file.path() + ": " + file.whyNothing(true)));
    } catch (DamagedSounding damaged) {
      Optional<String> gap = file.notFiniteWithin(0, Long.MAX_VALUE);
      if (gap.isPresent()) {
        throw InputException.in(file.path(), gap.get() + "; record the sounding again");
      }
      throw new Failure(file.path() + ": " + file.mistuning(true).orElse(damaged.getMessage()));
    }
  }

  private static String decibels(double ratio) {
    return Decimal.fixed(10 * Math.log10(Math.max(ratio, 1e-10)), 1) + " dB";
  }
}
