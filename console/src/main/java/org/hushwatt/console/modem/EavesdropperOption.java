package org.hushwatt.console.modem;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.hushwatt.compiler.modem.ScenarioModem;
import org.hushwatt.files.InputException;
import org.hushwatt.modem.ModemProfile;
import org.hushwatt.modem.file.LinkFile;
import picocli.CommandLine.Option;

/** The option that names a measured eavesdropper. */
final class EavesdropperOption {
  @Option(
      names = "--eavesdropper",
      paramLabel = "LINK",
      order = 3,
      description =
          "Her link, from modem measure; one for each of her antennas. Not needed if the scenario caps her.")
  List<Path> antennas = new ArrayList<>();

  /**
   * What is known of her.
   *
   * @param gains for the leakage bound
   * @param wideband her mean gain over the whole band, with the margin
   * @param measured when the oldest of her links was; empty if she is only capped
   * @param warnings what her links' files lack
   */
  record Known(
      double[] gains, double wideband, Optional<Instant> measured, List<String> warnings) {}

  /** Reads her links afresh, and refuses any from another sample rate than the modem's. */
  Known read(ModemProfile modem) {
    List<LinkFile> links = antennas.stream().map(file -> LinkFile.read(file, modem)).toList();
    double[] sum = new double[modem.layout().subcarriers()];
    for (LinkFile each : links) {
      Arrays.setAll(sum, i -> sum[i] + each.link().eavesdropperGains()[i]);
    }
    return new Known(
        modem
            .boundGains(links.isEmpty() ? null : sum)
            .orElseThrow(
                () ->
                    new InputException(
                        "the eavesdropper is neither measured nor capped, so no frame would be secret; give her link with --eavesdropper, or "
                            + ScenarioModem.HOW_TO_CAP)),
        modem.margin()
            * Math.max(
                modem.cap().orElse(0),
                links.stream().mapToDouble(each -> each.link().widebandGain()).sum()),
        links.stream().map(LinkFile::measured).min(Comparator.naturalOrder()),
        links.stream().flatMap(each -> each.warning().stream()).toList());
  }
}
