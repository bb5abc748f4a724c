package org.hushwatt.console.modem;

import java.io.IOException;
import java.nio.file.Path;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.hushwatt.console.cli.Columns;
import org.hushwatt.console.cli.Failure;
import org.hushwatt.console.cli.JsonObject;
import org.hushwatt.console.cli.Options;
import org.hushwatt.console.cli.Progress;
import org.hushwatt.files.Decimal;
import org.hushwatt.files.InputException;
import org.hushwatt.files.Quantity;
import org.hushwatt.fleet.TableFile;
import org.hushwatt.modem.ModemProfile;
import org.hushwatt.modem.channel.MeasuredLink;
import org.hushwatt.modem.code.CodeSize;
import org.hushwatt.modem.file.FileSender;
import org.hushwatt.modem.file.LinkFile;
import org.hushwatt.modem.file.SampleFormat;
import org.hushwatt.modem.file.Sigmf;
import org.hushwatt.modem.frame.FramePlan;
import org.hushwatt.study.TableCompatibility;
import org.hushwatt.table.Table;
import org.hushwatt.table.Units;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "send",
    description = "Write a file as secret frames, at the powers that a table chooses.",
    footer = {
      "  hushwatt modem send examples/modem.toml --table modem.hwt --receiver receiver.json \\",
      "      --eavesdropper eavesdropper.json -i letter.txt -o tx.sigmf-data"
    })
final class SendCommand extends ModemCommand {
  @Option(
      names = "--table",
      required = true,
      paramLabel = "TABLE",
      order = 1,
      description = "Compiled from the scenario.")
  private Path tableFile = Path.of("");

  @Option(
      names = "--receiver",
      required = true,
      paramLabel = "LINK",
      order = 2,
      description = "The receiver's link, from modem measure.")
  private Path receiverFile = Path.of("");

  @Mixin EavesdropperOption eavesdropper = new EavesdropperOption();

  @Option(
      names = "--battery",
      paramLabel = "LEVEL",
      order = 4,
      description =
          "Decide each frame at this level: quanta, an energy or a percentage (default: full).")
  private @Nullable String battery;

  @Option(
      names = {"-i", "--input"},
      required = true,
      paramLabel = "FILE",
      order = 5,
      description = "The secret, of up to 1 GiB; - for standard input, up to 64 MiB.")
  private Path input = Path.of("");

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "RECORDING",
      order = 6,
      description = "Where to write the samples. SigMF metadata goes beside them.")
  private Path output = Path.of("");

  @Option(
      names = "--plays",
      paramLabel = "N",
      order = 7,
      description =
          "How often the recording may be played (default: 1). She can add up what she hears, so each play costs secret bits.")
  private int plays = 1;

  @Mixin FormatOption format = new FormatOption();

  @Mixin RandomOption random = new RandomOption();

  @Override
  protected void run() throws IOException {
    Options.within("--plays", plays, 1, 1_000_000);
    ModemProfile modem = atMeasuredRate(modem());
    Path data = Sigmf.dataOf(output);
    checkRecording(
        data,
        Stream.of(
                Stream.of(tableFile, receiverFile, input),
                eavesdropper.antennas.stream(),
                random.device())
            .flatMap(files -> files)
            .toList());
    EavesdropperOption.Known her = eavesdropper.read(modem);
    FramePlan plan = plan(modem, her, format.of(data));
    FileSender sender = new FileSender(modem, plan, format.of(data), plays, random.open());
    long bytes;
    try (RandomOption source = random;
        Progress progress = terminal().progress("Sending")) {
      bytes =
          input.toString().equals("-")
              ? sender.send(standardInput(), data, progress)
              : sender.send(input, data, progress);
    }
    if (json()) {
      printJson(modem, plan, bytes, sender.frames(bytes));
    } else {
      print(modem, plan, her, sender, bytes, data);
    }
  }

  /** Where the scenario leaves the sample rate open, the links settle it. */
  private ModemProfile atMeasuredRate(ModemProfile modem) {
    return Stream.concat(eavesdropper.antennas.stream(), Stream.of(receiverFile))
        .map(file -> LinkFile.read(file, modem).sampleRate())
        .filter(rate -> rate > 0 && modem.sampleRate() == 0)
        .findFirst()
        .map(modem::at)
        .orElse(modem);
  }

  private FramePlan plan(ModemProfile modem, EavesdropperOption.Known her, SampleFormat samples) {
    LinkFile link = LinkFile.read(receiverFile, modem);
    Stream.concat(her.warnings().stream(), link.warning().stream()).forEach(terminal()::warn);
    // Each play is to her as another antenna.
    double[] boundGains = times(her.gains(), plays);
    MeasuredLink receiver = link.link();
    Table table = TableFile.read(tableFile).table();
    Optional<String> misfit = TableCompatibility.of(table, scenario().problem());
    if (misfit.isPresent()) {
      throw InputException.in(tableFile, misfit.get());
    }
    // The table's gains may refer to another power than the scenario's.
    double referred = table.units().map(Units::referenceWatts).orElse(1.0) / modem.referencePower();
    double[] powers = new double[boundGains.length];
    table
        .newDecider()
        .decide(
            level(table),
            System.currentTimeMillis(),
            times(receiver.gains(), referred),
            times(modem.tableGains(boundGains), referred),
            powers);
    FramePlan plan =
        modem.plan(
            powers,
            receiver.receiverGains(),
            boundGains,
            samples.roundingVariance(),
            her.wideband() * plays);
    if (plan.totalPower() > modem.maxPower() * 1.001) {
      throw InputException.in(
          tableFile,
          "asks for more power than the scenario's radio has; compile it from this scenario");
    }
    return switch (plan.verdict()) {
      case SEND -> plan;
      case NO_POWER ->
          throw unsent(
              "the table spends nothing on this link at this battery level, as it sees no room for a secret that is worth the energy");
      case TOO_WEAK ->
          throw unsent(
              "at the table's powers the receiver is too weak to find a frame, so there is no room for a secret");
      case NO_ROOM ->
          throw unsent(
              "a frame has no room for a secret: the receiver can decode %,d bits, and hiding them from the eavesdropper takes %,d"
                  .formatted(plan.size().information(), plan.size().random() + CodeSize.CHECKSUM));
    };
  }

  private Failure unsent(String reason) {
    return new Failure("nothing was sent: " + reason + (plays > 1 ? "; try fewer --plays" : ""));
  }

  private double level(Table table) {
    if (battery == null) {
      return table.capacity();
    }
    if (battery.strip().endsWith("%")) {
      return table.capacity() * Options.share("--battery", battery);
    }
    double level = Decimal.parse(battery);
    try {
      level =
          Double.isNaN(level) && table.units().isPresent() ? Quantity.ENERGY.parse(battery) : level;
    } catch (InputException wrong) {
      throw new InputException("--battery: " + wrong.getMessage());
    }
    if (!(level >= 0 && level <= table.capacity() * (1 + 1e-9))) {
      throw new InputException(
          "--battery: expected from 0 to %s %s, or a percentage, found %s"
              .formatted(
                  Decimal.format(table.capacity(), 6),
                  table.units().isPresent() ? "J" : "quanta",
                  InputException.quote(battery)));
    }
    return level;
  }

  private byte[] standardInput() throws IOException {
    byte[] bytes = terminal().in().readNBytes(FileSender.MAX_PIPED_BYTES + 1);
    if (bytes.length > FileSender.MAX_PIPED_BYTES) {
      throw new InputException("standard input holds more than the limit of 64 MiB; give a file");
    }
    return bytes;
  }

  /** One frame at a time, since a long file has too many to hold. */
  private void printJson(ModemProfile modem, FramePlan plan, long bytes, long frames) {
    out().print("{\"bytes\":" + bytes + ",\"plays\":" + plays + ",\"frames\":[");
    for (long frame = 0; frame < frames; frame++) {
      out().print(frame == 0 ? "" : ",");
      out()
          .print(
              new JsonObject()
                  .put("powers", modem.tablePowers(plan))
                  .put("data_symbols", plan.dataSymbols())
                  .put("secret_bits", plan.secretBits())
                  .put("random_bits", plan.size().random())
                  .put("coded_bits", plan.size().coded())
                  .put("log2_leakage", plan.bound().log2Distance(plan.size().random()))
                  .put("symbols", modem.layout().length())
                  .put(
                      "first_sample", Sigmf.leadSamples(modem) + frame * modem.layout().samples()));
    }
    out().println("]}");
  }

  private void print(
      ModemProfile modem,
      FramePlan plan,
      EavesdropperOption.Known her,
      FileSender sender,
      long bytes,
      Path data) {
    long frames = sender.frames(bytes);
    double leakage =
        plan.bound().log2Distance(plan.size().random()) + Math.log((double) frames) / Math.log(2);
    new Columns()
        .row("Sent", count(bytes, "byte") + " in " + count(frames, "frame") + ", to " + data)
        .row(
            "Each frame",
            "%,d secret bits, hidden by %,d random ones, in %d data symbols"
                .formatted(plan.secretBits(), plan.size().random(), plan.dataSymbols()))
        .row(
            "Power",
            Decimal.format(plan.totalPower() * modem.referencePower(), 4)
                + (scenario().problem().units().isPresent() ? " W" : " quanta")
                + " on "
                + count(
                    DoubleStream.of(plan.powers()).filter(power -> power > 0).count(),
                    "sub-carrier"))
        .row(
            "Leakage",
            "a total variation under 2^%d in all, if the eavesdropper is no stronger than stated"
                .formatted((int) Math.ceil(leakage)))
        .row(
            "Eavesdropper",
            her.measured()
                .map(time -> "as she was measured at " + time.truncatedTo(ChronoUnit.SECONDS))
                .orElse("at the scenario's cap"))
        .row("Play it", sender.allowedPlays() + "; more would void the bound (see --plays)")
        .row("Samples", rate(modem, format.of(data)))
        .print(terminal());
  }

  private static double[] times(double[] values, double factor) {
    return DoubleStream.of(values).map(value -> value * factor).toArray();
  }
}
