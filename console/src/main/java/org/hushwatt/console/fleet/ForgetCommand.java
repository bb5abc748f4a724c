package org.hushwatt.console.fleet;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.hushwatt.console.cli.JsonObject;
import org.hushwatt.console.cli.Subcommand;
import org.hushwatt.files.InputException;
import org.hushwatt.fleet.Retirement;
import org.hushwatt.fleet.setup.OperatorSettings;
import org.hushwatt.node.mqtt.NodeId;
import org.hushwatt.node.mqtt.Topics;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "forget",
    description = "Retire nodes: clear all that the broker retains of them.",
    footer = "  hushwatt forget ridge-7")
final class ForgetCommand extends Subcommand {
  @Parameters(paramLabel = "NODE", arity = "0..*", description = "The nodes' ids.")
  List<String> names = new ArrayList<>();

  @Mixin NodeOptions nodes = new NodeOptions();

  @Option(names = "--force", order = 20, description = "Do not check that the nodes have stopped.")
  boolean force;

  @Option(
      names = "--discovery-prefix",
      paramLabel = "NAME",
      order = 21,
      description = "Home Assistant's topic prefix (default: homeassistant).")
  String discovery = "homeassistant";

  @Mixin FleetOptions options = new FleetOptions();

  @Override
  protected void run() throws IOException, InterruptedException {
    nodes.names.addAll(names);
    List<NodeId> named = nodes.named();
    if (named.isEmpty()) {
      throw new InputException("name the nodes to forget");
    }
    OperatorSettings settings = options.settings(null);
    Map<NodeId, List<String>> cleared =
        new Retirement(settings.broker(), settings.topics(), new Topics(discovery))
            .forget(named, force);
    if (json()) {
      List<JsonObject> results = new ArrayList<>();
      cleared.forEach(
          (node, topics) -> results.add(new JsonObject().put("node", node).put("cleared", topics)));
      out().println(new JsonObject().put("nodes", results));
    } else {
      cleared.forEach(
          (node, topics) -> out().printf("%s: cleared %d of its topics%n", node, topics.size()));
      out().println("A forgotten node that connects again will reappear: its login still works.");
    }
  }
}
