package org.hushwatt.console.setup;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.hushwatt.console.cli.Columns;
import org.hushwatt.console.cli.JsonObject;
import org.hushwatt.console.cli.Subcommand;
import org.hushwatt.files.InputException;
import org.hushwatt.fleet.setup.BrokerSite;
import org.hushwatt.fleet.setup.FleetFolder;
import org.hushwatt.fleet.setup.RememberedFleet;
import org.hushwatt.node.mqtt.Topics;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "init",
    description = "Make a fleet: its keys, and a Mosquitto configuration that starts as it is.",
    footer = {
      "  hushwatt init fleet --host hub.example.org",
      "  hushwatt init fleet --host hub.example.org,192.0.2.7 --renew"
    })
@SuppressWarnings("NullAway.Init") // picocli sets what is required.
final class InitCommand extends Subcommand {
  @Parameters(paramLabel = "DIR", description = "The fleet's folder. Keys that it holds are kept.")
  Path folder;

  @Option(
      names = "--host",
      paramLabel = "NAME",
      split = ",",
      order = 1,
      description = "The broker's names or addresses; nodes connect to the first.")
  List<String> hosts = new ArrayList<>();

  @Option(
      names = "--port",
      paramLabel = "N",
      order = 2,
      description = "The nodes' port; the broker takes the next two as well (default: 8883).")
  @Nullable Integer port;

  @Option(
      names = "--prefix",
      paramLabel = "NAME",
      order = 3,
      description = "The start of every topic (default: hushwatt).")
  @Nullable String prefix;

  @Option(
      names = "--renew",
      order = 4,
      description = "Write an existing fleet's broker certificate, configuration and rules anew.")
  boolean renew;

  @Option(
      names = "--no-remember",
      order = 5,
      description = "Do not make it the fleet that other commands use.")
  boolean unremembered;

  @Override
  protected void run() {
    FleetFolder fleet = new FleetFolder(folder);
    if (fleet.exists() && !renew) {
      throw InputException.in(
          folder, "is a fleet already; --renew rewrites its broker's files, and keeps every key");
    }
    BrokerSite base =
        renew ? fleet.site() : new BrokerSite(hosts, BrokerSite.DEFAULT_PORT, Topics.DEFAULT);
    BrokerSite site =
        new BrokerSite(
            hosts.isEmpty() ? base.hosts() : hosts,
            port == null ? base.port() : port,
            prefix == null ? base.topics() : new Topics(prefix));
    fleet.create(site);
    if (!unremembered) {
      RememberedFleet.ofUser().remember(fleet);
    }
    Path broker = fleet.brokerFolder();
    if (json()) {
      out()
          .println(
              new JsonObject()
                  .put("folder", folder)
                  .put("private_key", fleet.signingKeys().privateKey())
                  .put("public_key", fleet.signingKeys().publicKey())
                  .put("mosquitto_conf", broker.resolve("mosquitto.conf"))
                  .put("node_url", site.nodeUrl())
                  .put("operator_url", site.operatorUrl()));
      return;
    }
    new Columns()
        .row(fleet.signingKeys().privateKey(), "signs tables: keep it secret, and back it up")
        .row(fleet.authorityKey(), "signs certificates: the same")
        .row(fleet.template(), "each node's settings: make its gauge and radio match yours")
        .row(broker + "/", "Mosquitto's files, for " + site.nodeUrl())
        .print(terminal());
    out().println("\nNext" + (unremembered ? ":" : " (other commands now use this fleet):"));
    new Columns()
        .row("  sudo sh " + broker.resolve("install.sh"), "on the broker's machine, as a service")
        .row("  mosquitto -c " + broker.resolve("mosquitto.conf"), "or here, in the foreground")
        .row("  hushwatt enrol NODE", "for each node")
        .print(terminal());
  }
}
