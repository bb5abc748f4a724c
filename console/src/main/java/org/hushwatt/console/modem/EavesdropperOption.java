package org.hushwatt.console.modem;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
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

  /** Her gains for the leakage bound. */
  double[] boundGains(ModemProfile modem) {
    return modem
        .boundGains(LinkFile.readEavesdropper(antennas, modem))
        .orElseThrow(
            () ->
                new InputException(
                    "the eavesdropper is neither measured nor capped, so no frame would be secret; give her link with --eavesdropper, or "
                        + ScenarioModem.HOW_TO_CAP));
  }
}
