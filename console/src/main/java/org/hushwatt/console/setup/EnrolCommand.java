package org.hushwatt.console.setup;

import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import org.hushwatt.console.cli.JsonObject;
import org.hushwatt.console.cli.Options;
import org.hushwatt.console.cli.Subcommand;
import org.hushwatt.fleet.setup.FleetFolder;
import org.hushwatt.node.mqtt.NodeId;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "enrol",
    description = "Make the bundle that puts a node in the fleet, or renews its certificate.",
    footer = {
      "  hushwatt enrol ridge-7 ridge-8",
      "  sudo hushwatt-agent install ridge-7.zip    # on the Pi"
    })
final class EnrolCommand extends Subcommand {
  private static final int MAX_DAYS = 30 * 365;

  @Parameters(paramLabel = "NODE", arity = "1..*", description = "The nodes' ids.")
  List<String> names = new ArrayList<>();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "DIR",
      order = 1,
      description = "Where to write NODE.zip (default: here).")
  Path output = Path.of("");

  @Option(
      names = "--days",
      paramLabel = "N",
      order = 2,
      description = "How long the certificate lasts (default: 1825).")
  int days = 5 * 365;

  @Mixin FolderOption folder = new FolderOption();

  @Override
  protected void run() {
    Options.within("--days", days, 1, MAX_DAYS);
    List<NodeId> nodes = names.stream().distinct().map(NodeId::new).toList();
    FleetFolder fleet = folder.fleet();
    List<JsonObject> results = new ArrayList<>();
    for (NodeId node : nodes) {
      FleetFolder.Enrolment enrolment = fleet.enrol(node, Duration.ofDays(days), output);
      results.add(
          new JsonObject()
              .put("node", node)
              .put("bundle", enrolment.bundle())
              .put("certificate_expires", enrolment.expires())
              .put("renewed", enrolment.renewed()));
      if (!json()) {
        out()
            .printf(
                "%s: %s %s until %s%n",
                enrolment.bundle(),
                enrolment.renewed() ? "renews" : "enrols",
                node,
                LocalDate.ofInstant(enrolment.expires(), ZoneOffset.UTC));
      }
    }
    if (json()) {
      out().println(new JsonObject().put("nodes", results));
    } else {
      out()
          .printf(
              "A bundle holds its node's key. Copy it to the Pi, and there run:%n"
                  + "  sudo hushwatt-agent install %s.zip%n",
              nodes.size() == 1 ? nodes.get(0) : "NODE");
    }
  }
}
