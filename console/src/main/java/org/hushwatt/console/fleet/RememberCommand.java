package org.hushwatt.console.fleet;

import java.nio.file.Path;
import java.util.Objects;
import org.hushwatt.console.cli.Columns;
import org.hushwatt.console.cli.JsonObject;
import org.hushwatt.console.cli.Subcommand;
import org.hushwatt.files.InputException;
import org.hushwatt.fleet.setup.FleetFolder;
import org.hushwatt.fleet.setup.OperatorSettings;
import org.hushwatt.fleet.setup.RememberedFleet;
import org.hushwatt.node.mqtt.Broker;
import org.hushwatt.node.mqtt.Topics;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "remember",
    description = "Remember a fleet's folder, or a broker and key, so that commands need no flags.",
    footer = {
      "  hushwatt remember --fleet other-fleet",
      "  hushwatt remember --broker mqtts://hub:8884 --ca ca.crt --user operator \\",
      "      --password-file password --key operator.key"
    })
final class RememberCommand extends Subcommand {
  @Option(
      names = "--key",
      paramLabel = "KEY",
      order = 1,
      description = "The private key to sign with.")
  @Nullable Path keyFile;

  @Mixin FleetOptions fleet = new FleetOptions();

  @Override
  protected void run() {
    boolean flags = fleet.broker.isAnyGiven() || keyFile != null;
    if (flags && fleet.folder != null) {
      throw new InputException("--fleet is remembered alone; its fleet.toml holds the settings");
    }
    OperatorSettings settings = fleet.settings(keyFile);
    Broker broker = settings.broker();
    Topics topics = settings.topics();
    if (keyFile != null) {
      settings.readSigningKey();
    }
    RememberedFleet memory = RememberedFleet.ofUser();
    if (fleet.folder != null) {
      memory.remember(new FleetFolder(fleet.folder));
    } else if (flags) {
      memory.remember(settings);
    }
    if (json()) {
      out()
          .println(
              new JsonObject()
                  .put("file", memory.file())
                  .put("broker", broker)
                  .put("prefix", topics.prefix())
                  .put("private_key", settings.signingKey()));
    } else {
      new Columns()
          .row("Broker", broker)
          .row("Prefix", topics.prefix())
          .row("Key", Objects.toString(settings.signingKey(), "none"))
          .row("Kept in", memory.file())
          .print(terminal());
    }
  }
}
