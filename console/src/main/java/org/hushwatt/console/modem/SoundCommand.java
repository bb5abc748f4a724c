package org.hushwatt.console.modem;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.hushwatt.console.cli.Columns;
import org.hushwatt.console.cli.JsonObject;
import org.hushwatt.modem.ModemProfile;
import org.hushwatt.modem.channel.Sounding;
import org.hushwatt.modem.file.Sigmf;
import org.hushwatt.modem.ofdm.Numerology;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "sound",
    description = "Write the signal that a link is measured with.",
    footer = {"  hushwatt modem sound examples/modem.toml -o probe.sigmf-data"})
final class SoundCommand extends ModemCommand {
  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "RECORDING",
      description = "Where to write the samples. SigMF metadata goes beside them.")
  private Path output = Path.of("");

  @Mixin FormatOption format = new FormatOption();

  @Override
  protected void run() throws IOException {
    ModemProfile modem = modem();
    Path data = Sigmf.dataOf(output);
    checkRecording(data, List.of());
    Numerology numerology = modem.numerology();
    float[] samples = new Sounding(numerology, modem.scale(), modem.maxPower()).samples();
    Sigmf.write(data, format.of(data), modem, "A sounding for the wiretap modem", List.of(samples));
    long length = samples.length / 2 + 2L * Sigmf.leadSamples(modem);
    if (json()) {
      out()
          .println(
              new JsonObject()
                  .put("fft_size", numerology.fftSize())
                  .put("prefix", Numerology.PREFIX)
                  .put("bins", IntStream.of(numerology.bins()).boxed().toList())
                  .put("scale", modem.scale() / modem.referencePower())
                  .put("power", modem.maxPower() * modem.referencePower())
                  .put("samples", length)
                  .put("sample_rate", modem.sampleRate() > 0 ? modem.sampleRate() : null));
      return;
    }
    new Columns()
        .row("Sounding", count(length, "sample") + " in " + data)
        .row("Samples", rate(modem, format.of(data)))
        .row(
            "Symbols",
            "%d sub-carriers in an FFT of %d, with a prefix of %d"
                .formatted(numerology.subcarriers(), numerology.fftSize(), Numerology.PREFIX))
        .row("Next", "play it, record it at the receiver, and give that to modem measure")
        .print(terminal());
  }
}
