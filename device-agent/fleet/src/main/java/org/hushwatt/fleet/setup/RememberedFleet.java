package org.hushwatt.fleet.setup;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.hushwatt.files.Section;
import org.hushwatt.files.Settings;
import org.hushwatt.files.WholeFile;
import org.hushwatt.fleet.UserFolders;

/**
 * The file that names the operator's usual fleet: a {@link FleetFolder}, or a broker and key. It
 * holds the paths of keys and passwords, and never their content.
 */
public record RememberedFleet(Path file) {
  /** Where the XDG convention puts a user's configuration. */
  public static RememberedFleet ofUser() {
    return new RememberedFleet(
        UserFolders.of("XDG_CONFIG_HOME", ".config").resolve("operator.toml"));
  }

  public void remember(FleetFolder fleet) {
    write(OperatorSettings.line("fleet", fleet.path()));
  }

  public void remember(OperatorSettings settings) {
    write(settings.toToml());
  }

  public Optional<FleetFolder> folder() {
    return read()
        .filter(root -> root.has("fleet"))
        .map(root -> new FleetFolder(root.path("fleet")));
  }

  public Optional<OperatorSettings> settings() {
    return folder().map(OperatorSettings::of).or(() -> read().map(OperatorSettings::read));
  }

  private Optional<Section> read() {
    return Files.exists(file)
        ? Optional.of(Settings.read(file).root().allow("fleet", "signing_key", "broker"))
        : Optional.empty();
  }

  private void write(String toml) {
    SetupFiles.createPrivateFolder(file.toAbsolutePath().resolveSibling("").normalize());
    WholeFile.writeSecret(file, toml.getBytes(UTF_8));
  }
}
