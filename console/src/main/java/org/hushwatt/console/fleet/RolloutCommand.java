package org.hushwatt.console.fleet;

import java.io.IOException;
import java.nio.file.Path;
import java.security.PrivateKey;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.hushwatt.console.cli.Columns;
import org.hushwatt.console.cli.Failure;
import org.hushwatt.console.cli.JsonObject;
import org.hushwatt.console.cli.Options;
import org.hushwatt.console.cli.Style;
import org.hushwatt.console.cli.Subcommand;
import org.hushwatt.files.InputException;
import org.hushwatt.fleet.Fleet;
import org.hushwatt.fleet.NodeView;
import org.hushwatt.fleet.TableCopies;
import org.hushwatt.fleet.rollout.NodeCount;
import org.hushwatt.fleet.rollout.NodeResult;
import org.hushwatt.fleet.rollout.OfferPlanner;
import org.hushwatt.fleet.rollout.Rollout;
import org.hushwatt.fleet.rollout.RolloutOutcome;
import org.hushwatt.fleet.rollout.RolloutPlan;
import org.hushwatt.fleet.setup.OperatorSettings;
import org.hushwatt.node.mqtt.NodeId;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What {@code publish} and {@code rollback} share: all but the choice of each node's table. */
abstract class RolloutCommand extends Subcommand {
  /** Beyond this many nodes, those that did well are counted and not listed. */
  private static final int LISTED = 20;

  @Option(
      names = "--key",
      paramLabel = "KEY",
      order = 1,
      description = "The private key to sign with (default: the remembered fleet's).")
  @Nullable Path keyFile;

  @Mixin NodeOptions nodes = new NodeOptions();

  @Option(names = "--all", order = 12, description = "Every node that the broker knows.")
  boolean all;

  @Option(
      names = "--stages",
      paramLabel = "N",
      split = ",",
      order = 20,
      description =
          "How many nodes have the table after each stage; a last stage takes the rest"
              + " (default: 1,10%% for more than five nodes, else all at once).")
  List<String> stages = new ArrayList<>();

  @Option(
      names = "--max-failures",
      paramLabel = "N",
      order = 21,
      description = "Stop when more nodes have failed: a count or a share (default: 0).")
  String maxFailures = "0";

  @Option(
      names = "--timeout",
      paramLabel = "TIME",
      order = 22,
      description = "How long to wait for the nodes' answers (default: 30s).")
  String timeout = "30s";

  @Option(
      names = "--trial-timeout",
      paramLabel = "TIME",
      order = 23,
      description = "How long the next stage waits for trials to end (default: 2h).")
  String trialTimeout = "2h";

  @Option(
      names = "--tables",
      paramLabel = "DIR",
      order = 30,
      description = "Where published tables are kept%n(default: ~/.local/share/hushwatt/tables).")
  Path tables = TableCopies.defaultFolder();

  @Mixin FleetOptions options = new FleetOptions();

  final void rollOut(OfferPlanner planner) throws IOException, InterruptedException {
    OperatorSettings settings = options.settings(keyFile);
    PrivateKey key = settings.readSigningKey();
    RolloutPlan plan =
        new RolloutPlan(
            stages.stream().map(stage -> NodeCount.parse("--stages", stage)).toList(),
            NodeCount.parse("--max-failures", maxFailures),
            Options.duration("--timeout", timeout),
            Options.duration("--trial-timeout", trialTimeout));
    List<NodeId> targets = nodes.named();
    if (all != targets.isEmpty()) {
      throw new InputException("name the nodes with --node or --nodes-from, or else give --all");
    }
    try (Fleet fleet = Fleet.following(settings.broker(), settings.topics(), targets)) {
      List<NodeView> views = fleet.nodes(targets);
      if (views.isEmpty()) {
        throw new Failure(fleet.whyEmpty());
      }
      report(new Rollout(fleet, key, plan, terminal().err()::println).run(views, planner));
    }
  }

  private void report(Rollout.Result result) {
    List<NodeResult> results = result.nodes();
    Map<RolloutOutcome, Integer> counts = new EnumMap<>(RolloutOutcome.class);
    results.forEach(node -> counts.merge(node.outcome(), 1, Integer::sum));
    if (json()) {
      JsonObject totals = new JsonObject();
      counts.forEach((outcome, count) -> totals.put(outcome.key(), count));
      out()
          .println(
              new JsonObject()
                  .put("nodes", results.stream().map(RolloutCommand::toJson).toList())
                  .put("counts", totals)
                  .put("stopped", result.stopped()));
    } else {
      print(results, counts);
    }
    if (result.stopped().isPresent()) {
      throw new Failure(result.stopped().get());
    }
    long failed = results.stream().filter(node -> node.outcome().isFailure()).count();
    if (failed > 0) {
      throw new Failure("the update failed on " + Rollout.nodes(failed));
    }
  }

  private static JsonObject toJson(NodeResult node) {
    return new JsonObject()
        .put("node", node.node())
        .put("outcome", node.outcome().key())
        .put("version", node.version() == 0 ? null : node.version())
        .put("reason", node.reason())
        .put("detail", node.detail());
  }

  private void print(List<NodeResult> results, Map<RolloutOutcome, Integer> counts) {
    List<RolloutOutcome> plain =
        List.of(RolloutOutcome.ACTIVE, RolloutOutcome.UNCHANGED, RolloutOutcome.HELD_BACK);
    List<NodeResult> listed =
        results.stream()
            .filter(line -> results.size() <= LISTED || !plain.contains(line.outcome()))
            .sorted(Comparator.comparing(NodeResult::outcome))
            .toList();
    Columns table = new Columns("Node", "Version", "Outcome", "").right(1);
    for (NodeResult line : listed) {
      table.row(
          line.node(),
          line.version() == 0 ? "-" : line.version(),
          terminal().paint(style(line.outcome()), line.outcome().words),
          line.reason().map(reason -> reason + ": ").orElse("") + line.detail());
    }
    if (!listed.isEmpty()) {
      table.print(terminal());
    }
    if (results.size() > 1) {
      String totals =
          counts.entrySet().stream()
              .map(count -> count.getValue() + " " + count.getKey().words)
              .collect(Collectors.joining(", "));
      out().println(Rollout.nodes(results.size()) + ": " + totals);
    }
  }

  private static Style style(RolloutOutcome outcome) {
    return switch (outcome.severity) {
      case GOOD -> Style.GOOD;
      case WARNING -> Style.WARNING;
      case FAILURE -> Style.BAD;
    };
  }
}
