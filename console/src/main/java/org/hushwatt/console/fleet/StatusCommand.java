package org.hushwatt.console.fleet;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.hushwatt.console.cli.Failure;
import org.hushwatt.console.cli.JsonObject;
import org.hushwatt.console.cli.Options;
import org.hushwatt.console.cli.Subcommand;
import org.hushwatt.files.InputException;
import org.hushwatt.fleet.Fleet;
import org.hushwatt.fleet.FleetHealth;
import org.hushwatt.fleet.FleetWatch;
import org.hushwatt.fleet.Health;
import org.hushwatt.fleet.NodeHealth;
import org.hushwatt.fleet.NodeView;
import org.hushwatt.fleet.Times;
import org.hushwatt.fleet.rollout.Rollout;
import org.hushwatt.fleet.setup.OperatorSettings;
import org.hushwatt.node.mqtt.NodeId;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "status",
    description = "Show each node's health, table, battery and secrecy rate.",
    footer = {
      "  hushwatt status",
      "  hushwatt status --check || echo 'a node needs attention'",
      "  hushwatt status --broker mqtts://hub --ca ca.pem --node pi-1 --watch"
    })
final class StatusCommand extends Subcommand {
  private static final Duration REFRESH = Duration.ofSeconds(1);
  private static final Duration BRIEF_WAIT = Duration.ofSeconds(2);
  private static final int NAMES_SHOWN = 5;

  @Mixin NodeOptions nodes = new NodeOptions();

  @Option(
      names = "--check",
      order = 19,
      description = "Exit with 1 unless there are nodes, and each is ok or asleep.")
  boolean check;

  @Option(
      names = "--watch",
      order = 20,
      description = "Keep it up to date until stopped; with --json, one object a line.")
  boolean watch;

  @Option(
      names = "--wait",
      paramLabel = "TIME",
      order = 21,
      description =
          "Listen up to this long to hear from every node (default: 2s, or up to 70s for a node"
              + " whose clock is in doubt).")
  @Nullable String wait;

  @Mixin FleetOptions options = new FleetOptions();

  private List<NodeId> named = List.of();
  private String shown = "";

  @Override
  protected void run() throws IOException, InterruptedException {
    Duration patience = wait == null ? BRIEF_WAIT : Options.duration("--wait", wait);
    if (check && watch) {
      throw new InputException("--check gives one answer, and cannot go with --watch");
    }
    named = nodes.named();
    if (watch) {
      watch();
      return;
    }
    OperatorSettings settings = options.settings(null);
    try (Fleet fleet = Fleet.following(settings.broker(), settings.topics(), named)) {
      listen(fleet, patience);
      fleet.confirmBroker();
      FleetTable table = new FleetTable(fleet.health(named));
      (json() ? List.of(table.toJson().toString()) : table.lines(terminal()))
          .forEach(out()::println);
      out().flush();
      conclude(table.nodes(), fleet);
    }
  }

  private void listen(Fleet fleet, Duration patience) throws IOException, InterruptedException {
    fleet.await(patience, () -> fleet.health(named).stream().noneMatch(this::isAwaited));
    List<NodeHealth> doubted = fleet.inDoubt(named);
    if (wait == null && !doubted.isEmpty()) {
      Duration longest = Collections.max(doubted.stream().map(NodeHealth::doubt).toList());
      terminal()
          .err()
          .println(
              "Listening up to "
                  + Times.span(longest.plusSeconds(1))
                  + " for "
                  + Rollout.nodes(doubted.size()));
      fleet.awaitEvidence(named);
      fleet.await(
          BRIEF_WAIT, () -> fleet.health(named).stream().noneMatch(StatusCommand::isVisiting));
    }
  }

  /** The text needs no telemetry from a node with a fresh report. The JSON includes it. */
  private boolean isAwaited(NodeHealth health) {
    NodeView node = health.node();
    boolean owesTelemetry =
        node.isOnline()
            && node.telemetry().fields().isEmpty()
            && (json() || wait != null || node.report().isEmpty());
    boolean unheard =
        node.heardLive().isEmpty() && (health.health() == Health.STALE || !node.isSeen());
    return owesTelemetry || isVisiting(health) || (unheard && wait != null);
  }

  /** A node that sleeps says when it is next due only as it leaves. */
  private static boolean isVisiting(NodeHealth health) {
    return health.sleeps() && health.seemsOnline() && health.dueBack().isEmpty();
  }

  private void conclude(List<NodeHealth> all, Fleet fleet) {
    if (all.isEmpty() && check) {
      throw new Failure(fleet.whyEmpty());
    }
    if (all.isEmpty()) {
      terminal().warn(fleet.whyEmpty());
    }
    List<NodeHealth> unwell = all.stream().filter(node -> !node.health().isWell()).toList();
    if (check && !unwell.isEmpty()) {
      throw new Failure(
          "%d of %s not well: %s%s"
              .formatted(
                  unwell.size(),
                  Rollout.nodes(all.size()),
                  unwell.stream()
                      .limit(NAMES_SHOWN)
                      .map(node -> node.node().id() + " (" + node.health() + ")")
                      .collect(Collectors.joining(", ")),
                  unwell.size() > NAMES_SHOWN ? ", and more" : ""));
    }
  }

  /** Only the first connection must succeed: a watch outlives a restart of the broker. */
  private void watch() throws IOException, InterruptedException {
    OperatorSettings settings = options.settings(null);
    try (FleetWatch watch = new FleetWatch(settings.broker(), settings.topics(), named)) {
      watch.start(fleet -> {}, (record, node) -> {});
      while (true) {
        FleetHealth fleet = watch.health();
        FleetTable table = new FleetTable(fleet.nodes());
        JsonObject facts = table.toJson();
        List<String> lines = new ArrayList<>(table.lines(terminal()));
        if (fleet.trouble().isPresent()) {
          if (shown.isEmpty()) {
            throw new IOException(fleet.trouble().get());
          }
          lines.add(0, fleet.trouble().get() + "; trying again");
          facts.put("error", lines.get(0));
        }
        show(facts, lines);
        Thread.sleep(REFRESH.toMillis());
      }
    }
  }

  /** A screen is redrawn as the ages grow. A pipe gets a new entry only when the facts change. */
  private void show(JsonObject facts, List<String> lines) {
    String latest = facts.toString();
    if (terminal().isLive() && !json()) {
      terminal().fillScreen(lines);
    } else if (!latest.equals(shown)) {
      out().println(json() ? latest : String.join("\n", lines) + "\n");
    }
    out().flush();
    shown = latest;
  }
}
