package org.hushwatt.console.fleet;

import java.io.IOException;
import java.nio.file.Path;
import java.security.PrivateKey;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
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
import org.hushwatt.fleet.rollout.Offer;
import org.hushwatt.fleet.rollout.Rollout;
import org.hushwatt.fleet.rollout.RolloutOutcome;
import org.hushwatt.fleet.rollout.RolloutPlan;
import org.hushwatt.node.mqtt.NodeId;
import org.hushwatt.node.mqtt.Topics.Leaf;
import org.hushwatt.node.update.KeyFiles;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What {@code publish} and {@code rollback} share: all but the choice of each node's table. */
@SuppressWarnings("NullAway.Init") // picocli sets what is required.
abstract class RolloutCommand extends Subcommand {
  /** Beyond this many nodes, those that did well are counted and not listed. */
  private static final int LISTED = 20;

  @Option(
      names = "--key",
      paramLabel = "KEY",
      required = true,
      order = 1,
      description = "The private key to sign with.")
  Path keyFile;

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
      description = "Where published tables are kept (default: ~/.local/share/hushwatt/tables).")
  Path tables = TableCopies.defaultFolder();

  @Mixin BrokerOptions broker = new BrokerOptions();

  /** Makes the offers for the nodes, before any is sent. A node may be left out. */
  interface Planner {
    List<Offer> plan(List<NodeView> nodes);
  }

  final void rollOut(Planner planner) throws IOException, InterruptedException {
    PrivateKey key = KeyFiles.readPrivate(keyFile);
    RolloutPlan pace = pace();
    List<NodeId> targets = nodes.named();
    if (all != targets.isEmpty()) {
      throw new InputException("name the nodes with --node or --nodes-from, or else give --all");
    }
    try (Fleet fleet = new Fleet(broker.broker(), broker.topics())) {
      fleet.follow(targets, Leaf.AVAILABILITY, Leaf.STATUS, Leaf.DESIRED);
      List<NodeView> views = all ? fleet.nodes() : targets.stream().map(fleet::node).toList();
      if (views.isEmpty()) {
        throw new Failure("the broker knows no node under " + broker.prefix + "/");
      }
      Rollout.Result result =
          new Rollout(fleet, key, pace, terminal().err()::println).run(planner.plan(views));
      Map<NodeId, NodeResult> deliveries = new TreeMap<>();
      for (NodeView view : views) {
        deliveries.put(
            view.id(), NodeResult.none(view.id(), RolloutOutcome.UNCHANGED, "needs no change"));
      }
      result.deliveries().forEach(delivery -> deliveries.put(delivery.node(), delivery));
      report(new Rollout.Result(List.copyOf(deliveries.values()), result.stopped()));
    }
  }

  private RolloutPlan pace() {
    List<NodeCount> ends =
        stages.stream().map(stage -> NodeCount.parse("--stages", stage)).toList();
    for (int i = 0; i < ends.size(); i++) {
      NodeCount end = ends.get(i);
      boolean follows = i > 0 && ends.get(i - 1).percent() == end.percent();
      if (end.amount() <= (follows ? ends.get(i - 1).amount() : 0)) {
        throw new InputException("--stages: expected rising totals above 0, such as 1,10%,50%");
      }
    }
    Duration answerTime = Options.duration("--timeout", timeout);
    Duration trialTime = Options.duration("--trial-timeout", trialTimeout);
    return new RolloutPlan(
        ends, NodeCount.parse("--max-failures", maxFailures), answerTime, trialTime);
  }

  private void report(Rollout.Result result) {
    List<NodeResult> deliveries = result.deliveries();
    Map<RolloutOutcome, Integer> counts = new EnumMap<>(RolloutOutcome.class);
    deliveries.forEach(delivery -> counts.merge(delivery.outcome(), 1, Integer::sum));
    if (json()) {
      JsonObject totals = new JsonObject();
      counts.forEach((outcome, count) -> totals.put(outcome.key(), count));
      out()
          .println(
              new JsonObject()
                  .put("nodes", deliveries.stream().map(RolloutCommand::toJson).toList())
                  .put("counts", totals)
                  .put("stopped", result.stopped()));
    } else {
      print(deliveries, counts);
    }
    if (result.stopped().isPresent()) {
      throw new Failure(result.stopped().get());
    }
    long failed = deliveries.stream().filter(delivery -> delivery.outcome().isFailure()).count();
    if (failed > 0) {
      throw new Failure("the update failed on " + Rollout.nodes(failed));
    }
  }

  private static JsonObject toJson(NodeResult delivery) {
    return new JsonObject()
        .put("node", delivery.node())
        .put("outcome", delivery.outcome().key())
        .put("version", delivery.version() == 0 ? null : delivery.version())
        .put("reason", delivery.reason())
        .put("detail", delivery.detail());
  }

  private void print(List<NodeResult> deliveries, Map<RolloutOutcome, Integer> counts) {
    List<RolloutOutcome> plain =
        List.of(RolloutOutcome.ACTIVE, RolloutOutcome.UNCHANGED, RolloutOutcome.HELD_BACK);
    List<NodeResult> listed =
        deliveries.stream()
            .filter(line -> deliveries.size() <= LISTED || !plain.contains(line.outcome()))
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
    if (deliveries.size() > 1) {
      String totals =
          counts.entrySet().stream()
              .map(count -> count.getValue() + " " + count.getKey().words)
              .collect(Collectors.joining(", "));
      out().println(Rollout.nodes(deliveries.size()) + ": " + totals);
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
