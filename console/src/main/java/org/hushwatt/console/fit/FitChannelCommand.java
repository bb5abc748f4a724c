package org.hushwatt.console.fit;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import org.hushwatt.captures.Capture;
import org.hushwatt.console.cli.Columns;
import org.hushwatt.console.cli.JsonObject;
import org.hushwatt.console.cli.Subcommand;
import org.hushwatt.study.fit.ChannelFit;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "channel",
    description = "Summarise a channel capture, and print a scenario block for it.",
    footer = {
      "  hushwatt fit channel capture.csv",
      "  hushwatt fit channel serial.log --model nakagami --block >> scenario.toml"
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
          "An ESP32-CSI-Tool or esp-csi file or serial log, or a CSV of gains or dB with a row for each packet.")
  private Path file = Path.of("");

  @Option(
      names = "--model",
      paramLabel = "MODEL",
      description = "trace, nakagami, or auto (the default): trace if sub-carriers are correlated.")
  private Model model = Model.AUTO;

  @Option(names = "--block", description = "Print only the scenario block.")
  private boolean blockOnly;

  @Override
  protected void run() {
    ChannelFit fit = ChannelFit.of(file);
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
    Columns rows =
        new Columns()
            .row("Format", capture.format())
            .row(
                "Packets",
                capture.packets()
                    + (repeats > 0 ? " (" + repeats + " the same as the one before)" : ""));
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
    return Double.isNaN(value) ? "unknown" : String.format(Locale.ROOT, format, value);
  }
}
