package org.hushwatt.console.fleet;

import java.nio.file.Path;
import org.hushwatt.files.InputException;
import org.hushwatt.fleet.setup.FleetFolder;
import org.hushwatt.fleet.setup.OperatorSettings;
import org.hushwatt.fleet.setup.RememberedFleet;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The broker's options, with the remembered fleet in place of those that are not given. */
public final class FleetOptions {
  @Option(
      names = "--fleet",
      paramLabel = "DIR",
      order = 79,
      description =
          "A folder made by init (default: the remembered fleet, unless --broker is given).")
  @Nullable Path folder;

  @Mixin BrokerOptions broker = new BrokerOptions();

  /** {@code --broker} alone takes nothing remembered, so no login goes to another broker. */
  public OperatorSettings settings(@Nullable Path signingKey) {
    OperatorSettings given = broker.settings(signingKey);
    if (folder != null) {
      return given.orElse(OperatorSettings.of(new FleetFolder(folder)));
    }
    if (given.url() != null) {
      return given;
    }
    return given.orElse(
        RememberedFleet.ofUser()
            .settings()
            .orElseThrow(
                () ->
                    new InputException(
                        "--broker is missing, and no fleet is remembered; give a URL such as"
                            + " mqtt://localhost:1883, or see hushwatt init and hushwatt remember")));
  }
}
