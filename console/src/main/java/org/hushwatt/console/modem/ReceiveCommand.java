package org.hushwatt.console.modem;

import java.io.IOException;
import java.nio.file.Path;
import org.hushwatt.console.cli.Failure;
import org.hushwatt.console.cli.JsonObject;
import org.hushwatt.console.cli.Progress;
import org.hushwatt.modem.ModemProfile;
import org.hushwatt.modem.file.FileReceiver;
import org.hushwatt.modem.file.SampleFile;
import org.hushwatt.modem.file.Sigmf;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "receive",
    description =
        "Get a file back from a recording of its frames. Exits 0 only if every byte arrived.",
    footer = {"  hushwatt modem receive examples/modem.toml rx.sigmf-data -o letter.txt"})
final class ReceiveCommand extends ModemCommand {
  @Parameters(index = "1", paramLabel = "RECORDING", description = "SigMF, or raw samples.")
  private Path recording = Path.of("");

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "FILE",
      description = "Where to write the file, if it is whole.")
  private Path output = Path.of("");

  @Mixin FormatOption format = new FormatOption();

  @Override
  protected void run() throws IOException {
    ModemProfile modem = modem();
    checkOutput(output, Sigmf.find(recording).both());
    FileReceiver.Delivery delivery;
    try (Progress progress = terminal().progress("Receiving");
        SampleFile file = new SampleFile(recording, format.given(), modem, progress)) {
      delivery = FileReceiver.receive(modem, file, output);
    }
    delivery.warnings().forEach(terminal()::warn);
    if (json()) {
      out()
          .println(
              new JsonObject()
                  .put("complete", delivery.failure().isEmpty())
                  .put("bytes", delivery.total() < 0 ? null : delivery.total())
                  .put("frames", delivery.frames())
                  .put(
                      "lost",
                      delivery.lost().stream()
                          .map(
                              range ->
                                  new JsonObject()
                                      .put("first", range.from())
                                      .put("last", range.to() - 1))
                          .toList()));
    }
    if (delivery.failure().isPresent()) {
      throw new Failure(delivery.failure().get());
    }
    if (!json()) {
      // Standard output may be the file itself.
      (output.startsWith("/dev") && !output.startsWith("/dev/shm") ? terminal().err() : out())
          .println(
              "Received "
                  + count(delivery.total(), "byte")
                  + " in "
                  + count(delivery.frames(), "frame")
                  + ", to "
                  + output);
    }
  }
}
