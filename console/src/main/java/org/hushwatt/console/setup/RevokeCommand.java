package org.hushwatt.console.setup;

import java.util.ArrayList;
import java.util.List;
import org.hushwatt.console.cli.Columns;
import org.hushwatt.console.cli.JsonObject;
import org.hushwatt.console.cli.Subcommand;
import org.hushwatt.files.InputException;
import org.hushwatt.fleet.setup.FleetFolder;
import org.hushwatt.node.mqtt.NodeId;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "revoke",
    description = "Shut out a lost or stolen node, whichever of its certificates it presents.",
    footer = {"  hushwatt revoke ridge-7", "  sudo sh fleet/broker/install.sh"})
final class RevokeCommand extends Subcommand {
  @Parameters(paramLabel = "NODE", arity = "1..*", description = "The nodes' ids.")
  List<String> names = new ArrayList<>();

  @Option(
      names = "--force",
      order = 1,
      description = "Shut out a name of which the folder has no certificate.")
  boolean force;

  @Mixin FolderOption folder = new FolderOption();

  @Override
  protected void run() {
    List<NodeId> nodes = names.stream().distinct().map(NodeId::new).toList();
    FleetFolder fleet = folder.fleet();
    for (NodeId node : nodes) {
      if (!force && !fleet.knows(node)) {
        throw InputException.in(
            fleet.path(),
            "has no certificate of " + node + "; check the spelling, or give --force");
      }
    }
    List<JsonObject> results = new ArrayList<>();
    for (NodeId node : nodes) {
      FleetFolder.Revocation done = fleet.revoke(node);
      results.add(new JsonObject().put("node", node).put("certificates", done.certificates()));
      for (String twin : done.alsoRefused()) {
        terminal()
            .warn(
                "the broker ignores letter case, and will refuse "
                    + twin
                    + " too; first enrol it again and install its bundle");
      }
      if (!json()) {
        out()
            .printf(
                "%s: revoked its name and %d certificate%s, and deleted its keys%n",
                node, done.certificates(), done.certificates() == 1 ? "" : "s");
      }
    }
    if (json()) {
      out().println(new JsonObject().put("nodes", results).put("crl", fleet.revocationList()));
      return;
    }
    out().println("\nThe broker refuses a revoked node only after it restarts. Next:");
    new Columns()
        .row(
            "  sudo sh " + fleet.brokerFolder().resolve("install.sh"),
            "on the broker's machine; or restart mosquitto -c")
        .row(
            "  hushwatt forget " + (nodes.size() == 1 ? nodes.get(0) : "NODE"), "clears its topics")
        .print(terminal());
  }
}
