package org.hushwatt.console.fit;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import org.hushwatt.captures.Capture;
import org.hushwatt.captures.CaptureOptions;
import org.hushwatt.captures.CaptureOptions.GainUnit;
import org.hushwatt.console.cli.Columns;
import org.hushwatt.console.cli.JsonObject;
import org.hushwatt.console.cli.Subcommand;
import org.hushwatt.files.InputException;
import org.hushwatt.files.columns.Ambiguity;
import org.hushwatt.study.fit.ChannelFit;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "channel",
    description = "Summarise a channel capture, and print a scenario block for it.",
    footer = {
      "  hushwatt fit channel capture.csv",
      "  hushwatt fit channel serial.log --model nakagami --block >> scenario.toml",
      "  hushwatt fit channel uplinks.json --link gateway-2",
      "%nThe options column, unit and link are also keys of a scenario's trace link."
    })
final class FitChannelCommand extends Subcommand {
  enum Model {
    AUTO,
    TRACE,
    NAKAGAMI
  }

  @Parameters(
      paramLabel = "FILE",
      description =
          "An ESP32's file or serial log, a LoRa log, or a CSV of signal-to-noise ratios with a row for each packet.")
  private Path file = Path.of("");

  @Option(
      names = "--model",
      paramLabel = "MODEL",
      description = "trace, nakagami, or auto (the default): trace if sub-carriers are correlated.")
  private Model model = Model.AUTO;

  @Option(names = "--block", description = "Print only the scenario block.")
  private boolean blockOnly;

  @Option(
      names = "--column",
      paramLabel = "HEADING",
      description =
          "A column of signal-to-noise ratios, by heading or number. Repeat it, or end it with *, for several sub-carriers.")
  private List<String> columns = new ArrayList<>();

  @Option(names = "--unit", paramLabel = "UNIT", description = "dB or linear.")
  private @Nullable String unit;

  @Option(
      names = "--link",
      paramLabel = "NAME",
      description =
          "The device or gateway to read, of several: a name, heading=value, several of those with commas, or all.")
  private @Nullable String link;

  @Override
  protected void run() {
    ChannelFit fit =
        ChannelFit.of(
            file,
            new CaptureOptions(
                columns, unit == null ? null : GainUnit.named(unit), link, Ambiguity.REFUSE));
    String block =
        switch (model) {
          case AUTO -> fit.scenario();
          case TRACE -> fit.traceScenario();
          case NAKAGAMI -> fit.nakagamiScenario();
        };
    List<String> warnings = fit.warnings();
    warnings.forEach(terminal()::warn);
    if (json()) {
      out().println(asJson(fit).put("warnings", warnings).put("scenario", block));
      return;
    }
    if (!blockOnly) {
      summary(fit).print(terminal());
    }
    out().println();
    out().print(block);
  }

  private static JsonObject asJson(ChannelFit fit) {
    Capture capture = fit.capture();
    return new JsonObject()
        .put("format", capture.format())
        .put("read_as", capture.readAs())
        .put("link", capture.link())
        .put("packets", capture.packets())
        .put("subcarriers", capture.subcarriers())
        .put("mean_snr_db", fit.meanSnrDb())
        .put("m", fit.m())
        .put("neighbour_correlation", fit.neighbourCorrelation())
        .put("band_correlation", fit.bandCorrelation())
        .put("time_correlation", fit.timeCorrelation())
        .put("subcarrier_means_db", fit.subcarrierMeansDb())
        .put("repeats", fit.repeats())
        .put("skipped", capture.skipped());
  }

  private static Columns summary(ChannelFit fit) {
    Capture capture = fit.capture();
    int repeats = fit.repeats();
    Columns rows = new Columns().row("Format", capture.format()).row("Read", capture.readAs());
    if (!capture.link().isEmpty()) {
      rows.row("Link", InputException.quote(capture.link(), 200));
    }
    rows.row(
        "Packets",
        capture.packets() + (repeats > 0 ? " (" + repeats + " the same as the one before)" : ""));
    capture.skipped().forEach((reason, count) -> rows.row("Skipped", count + ": " + reason));
    rows.row("Sub-carriers", capture.subcarriers())
        .row("Mean SNR", figure("%.3f dB", fit.meanSnrDb()))
        .row("Nakagami m", figure("%.2f", fit.m()))
        .row(
            "Correlation in time",
            figure("%.3f from one packet to the next", fit.timeCorrelation()));
    if (capture.subcarriers() > 1) {
      DoubleSummaryStatistics means = Arrays.stream(fit.subcarrierMeansDb()).summaryStatistics();
      rows.row("Between neighbours", figure("%.3f", fit.neighbourCorrelation()))
          .row("Across the band", figure("%.3f", fit.bandCorrelation()))
          .row(
              "Sub-carrier means",
              figure("%.1f", means.getMin()) + " to " + figure("%.1f dB", means.getMax()));
    }
    return rows;
  }

  private static String figure(String format, double value) {
    if (Double.isInfinite(value)) {
      return value < 0 ? "no signal" : "infinite";
    }
    return Double.isNaN(value) ? "unknown" : String.format(Locale.ROOT, format, value);
  }
}
