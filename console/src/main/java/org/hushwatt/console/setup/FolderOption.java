package org.hushwatt.console.setup;

import java.nio.file.Path;
import java.util.Optional;
import org.hushwatt.files.InputException;
import org.hushwatt.fleet.setup.FleetFolder;
import org.hushwatt.fleet.setup.RememberedFleet;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --fleet}, for a command that changes the fleet's folder. */
final class FolderOption {
  @Option(
      names = "--fleet",
      paramLabel = "DIR",
      order = 3,
      description = "A folder made by init (default: the remembered fleet).")
  @Nullable Path folder;

  FleetFolder fleet() {
    return Optional.ofNullable(folder)
        .map(FleetFolder::new)
        .or(() -> RememberedFleet.ofUser().folder())
        .orElseThrow(
            () ->
                new InputException(
                    "no fleet's folder is remembered; give --fleet, or see hushwatt init"));
  }
}
