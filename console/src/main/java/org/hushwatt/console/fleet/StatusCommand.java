package org.hushwatt.console.fleet;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.hushwatt.console.cli.Options;
import org.hushwatt.console.cli.Subcommand;
import org.hushwatt.fleet.Fleet;
import org.hushwatt.fleet.NodeView;
import org.hushwatt.node.mqtt.NodeId;
import org.hushwatt.node.mqtt.Topics.Leaf;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "status",
    description = "Show each node's link, table, battery and secrecy rate.",
    footer = {
      "  hushwatt status --broker mqtt://localhost",
      "  hushwatt status --broker mqtts://hub --ca ca.pem --node pi-1 --watch"
    })
final class StatusCommand extends Subcommand {
  private static final Duration REFRESH = Duration.ofSeconds(1);
  private static final Duration RETRY = Duration.ofSeconds(2);

  @Mixin NodeOptions nodes = new NodeOptions();

  @Option(
      names = "--watch",
      order = 20,
      description = "Keep it up to date until stopped; with --json, one object a line.")
  boolean watch;

  @Option(
      names = "--wait",
      paramLabel = "TIME",
      order = 21,
      description = "How long to listen for telemetry, which is not retained (default: 2s).")
  String wait = "2s";

  @Mixin BrokerOptions broker = new BrokerOptions();

  private List<NodeId> named = List.of();
  private List<String> shown = List.of();

  @Override
  protected void run() throws IOException, InterruptedException {
    Duration patience = Options.duration("--wait", wait);
    named = nodes.named();
    if (watch) {
      watch();
      return;
    }
    try (Fleet fleet = open()) {
      fleet.await(
          patience, () -> table(fleet).nodes().stream().noneMatch(StatusCommand::owesTelemetry));
      lines(fleet).forEach(out()::println);
    }
  }

  private static boolean owesTelemetry(NodeView node) {
    return node.isOnline() && node.telemetry().isEmpty();
  }

  /** Only the first connection must succeed: a watch outlives a restart of the broker. */
  private void watch() throws IOException, InterruptedException {
    while (true) {
      try (Fleet fleet = open()) {
        do {
          show(lines(fleet));
        } while (!fleet.await(REFRESH, () -> false));
      } catch (IOException e) {
        if (shown.isEmpty()) {
          throw e;
        }
        String trouble = e.getMessage() + "; trying again";
        show(
            List.of(
                json() ? new FleetTable(List.of()).toJson().put("error", trouble) + "" : trouble));
        Thread.sleep(RETRY.toMillis());
      }
    }
  }

  private void show(List<String> lines) {
    if (lines.equals(shown)) {
      return;
    }
    if (json()) {
      lines.forEach(out()::println);
    } else if (terminal().isLive()) {
      terminal().fillScreen(lines);
    } else {
      out().println(String.join("\n", lines) + "\n");
    }
    out().flush();
    shown = lines;
  }

  private Fleet open() throws IOException, InterruptedException {
    Fleet fleet = new Fleet(broker.broker(), broker.topics());
    try {
      fleet.follow(named, Leaf.AVAILABILITY, Leaf.STATUS, Leaf.DESIRED, Leaf.TELEMETRY);
      return fleet;
    } catch (IOException e) {
      fleet.close();
      throw e;
    }
  }

  private FleetTable table(Fleet fleet) {
    return new FleetTable(
        named.isEmpty() ? fleet.nodes() : named.stream().map(fleet::node).toList());
  }

  private List<String> lines(Fleet fleet) {
    return json() ? List.of(table(fleet).toJson().toString()) : table(fleet).lines(terminal());
  }
}
