package org.hushwatt.study.fit;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.hushwatt.captures.Capture;
import org.hushwatt.captures.CaptureOptions;
import org.hushwatt.files.Decimal;
import org.hushwatt.files.InputException;

/** What a capture holds. A figure that it cannot show, as with one packet, is NaN. */
public final class ChannelFit {
  private static final int ENOUGH_PACKETS = 100;
  private static final double WEAK_CORRELATION = 0.2;

  private final Path file;
  private final CaptureOptions options;
  private final Capture capture;
  private final CaptureMoments moments;
  private final double m;
  private final double neighbourCorrelation;
  private final double bandCorrelation;
  private final double timeCorrelation;

  private ChannelFit(Path file, CaptureOptions options) {
    this.options = options;
    this.file = file;
    capture = Capture.read(file, options);
    moments = new CaptureMoments(capture);
    m = moments.nakagamiM();
    neighbourCorrelation = moments.correlation(0, 1);
    bandCorrelation = moments.bandCorrelation();
    timeCorrelation = moments.correlation(1, 0);
  }

  /** Reads any file that {@link Capture#read} does. */
  public static ChannelFit of(Path file) {
    return of(file, CaptureOptions.NONE);
  }

  public static ChannelFit of(Path file, CaptureOptions options) {
    ChannelFit fit = new ChannelFit(file, options);
    if (fit.meanSnrDb() == Double.NEGATIVE_INFINITY) {
      throw InputException.in(
          file, "every gain is 0; if these are decibels, set unit (--unit) to \"dB\"");
    }
    return fit;
  }

  public Capture capture() {
    return capture;
  }

  /** Averaged linearly over packets and sub-carriers. */
  public double meanSnrDb() {
    return 10 * Math.log10(Arrays.stream(moments.means()).average().orElseThrow());
  }

  public double[] subcarrierMeansDb() {
    return Arrays.stream(moments.means()).map(mean -> 10 * Math.log10(mean)).toArray();
  }

  /** Nakagami's shape, with each sub-carrier about its own mean; infinite if nothing fades. */
  public double m() {
    return m;
  }

  /** Between the gains of adjacent sub-carriers. */
  public double neighbourCorrelation() {
    return neighbourCorrelation;
  }

  /** Averaged over all pairs of sub-carriers. */
  public double bandCorrelation() {
    return bandCorrelation;
  }

  /** Between one packet's gains and the next one's. */
  public double timeCorrelation() {
    return timeCorrelation;
  }

  /** How many packets are the same as the one before. */
  public int repeats() {
    return moments.repeats();
  }

  /** The {@code [channel.receiver]} table that suits this capture best. */
  public String scenario() {
    return isCorrelatedAcross() && Files.isRegularFile(file) ? traceScenario() : nakagamiScenario();
  }

  /** A {@code [channel.receiver]} table that replays the file. */
  public String traceScenario() {
    return ScenarioBlock.trace(file, capture.subcarriers(), meanSnrDb(), hasSpells())
        + ScenarioBlock.keys(options);
  }

  /** A {@code [channel.receiver]} table of independent sub-carriers with the same moments. */
  public String nakagamiScenario() {
    return ScenarioBlock.nakagami(
        subcarrierMeansDb(), meanSnrDb(), m, capture.packets(), hasSpells() ? timeCorrelation : 0);
  }

  /** What was assumed in reading the file, and where the model does not hold. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>(capture.warnings());
    if (capture.packets() < ENOUGH_PACKETS) {
      warnings.add(
          "fewer than " + ENOUGH_PACKETS + " packets: too few to trust m or the correlations");
    } else if (moments.strongestShare() > 0.25) {
      warnings.add(
          "one packet holds over a quarter of all the gain and sways the mean and m; look for a garbled line");
    }
    if (isCorrelatedAcross()) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "sub-carriers are correlated (%.3f between neighbours), but the nakagami model takes them as independent and will misjudge the rate; the trace model keeps the correlation",
              neighbourCorrelation));
    }
    if (hasSpells()) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "successive packets are correlated (%.3f), and the block allows for that with one slot a packet; older nodes refuse a table with a context",
              timeCorrelation));
    }
    if (m < ScenarioBlock.MIN_M || m > ScenarioBlock.MAX_M) {
      warnings.add(
          (m < ScenarioBlock.MIN_M
                  ? "the gains spread more than Nakagami fading allows"
                  : "the channel hardly fades")
              + "; a nakagami block is held to m = "
              + Decimal.format(ScenarioBlock.allowedM(m), 4));
    }
    return warnings;
  }

  private boolean hasSpells() {
    return timeCorrelation > 0 && isCorrelated(timeCorrelation);
  }

  private boolean isCorrelatedAcross() {
    return isCorrelated(neighbourCorrelation) || isCorrelated(bandCorrelation);
  }

  /** Strong enough to matter, and beyond three standard errors of independent gains. */
  private boolean isCorrelated(double correlation) {
    return Math.abs(correlation) > Math.max(WEAK_CORRELATION, 3 / Math.sqrt(capture.packets()));
  }
}
