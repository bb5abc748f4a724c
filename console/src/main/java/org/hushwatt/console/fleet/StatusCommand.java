package org.hushwatt.console.fleet;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import org.hushwatt.console.cli.Failure;
import org.hushwatt.console.cli.JsonObject;
import org.hushwatt.console.cli.Options;
import org.hushwatt.console.cli.Subcommand;
import org.hushwatt.files.InputException;
import org.hushwatt.fleet.Fleet;
import org.hushwatt.fleet.Health;
import org.hushwatt.fleet.NodeHealth;
import org.hushwatt.fleet.NodeView;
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
  private static final Duration RETRY = Duration.ofSeconds(2);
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
          "Listen up to this long for every node's telemetry (default: 2s, or up to 35s for"
              + " nodes that retain no report).")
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
    try (Fleet fleet = open()) {
      fleet.await(patience, () -> fleet.health(named).stream().noneMatch(this::owesTelemetry));
      if (wait == null) {
        long unproven = fleet.health(named).stream().filter(NodeHealth::unproven).count();
        if (unproven > 0) {
          terminal().err().println("Listening up to 35 s for " + Rollout.nodes(unproven));
          fleet.awaitEvidence(named);
        }
      }
      FleetTable table = new FleetTable(fleet.health(named));
      (json() ? List.of(table.toJson().toString()) : table.lines(terminal()))
          .forEach(out()::println);
      out().flush();
      conclude(table.nodes(), fleet);
    }
  }

  /** The text needs no telemetry from a node with a fresh report. The JSON includes it. */
  private boolean owesTelemetry(NodeHealth health) {
    NodeView node = health.node();
    boolean reported = node.report().isPresent() && health.health() != Health.STALE;
    return node.isOnline()
        && node.telemetry().fields().isEmpty()
        && (json() || wait != null || !reported);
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
    while (true) {
      try (Fleet fleet = open()) {
        do {
          FleetTable table = new FleetTable(fleet.health(named));
          show(table.toJson(), table.lines(terminal()));
        } while (!fleet.await(REFRESH, () -> false));
      } catch (IOException e) {
        if (shown.isEmpty()) {
          throw e;
        }
        String trouble = e.getMessage() + "; trying again";
        show(new FleetTable(List.of()).toJson().put("error", trouble), List.of(trouble));
        Thread.sleep(RETRY.toMillis());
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

  private Fleet open() throws IOException, InterruptedException {
    OperatorSettings settings = options.settings(null);
    return Fleet.following(settings.broker(), settings.topics(), named);
  }
}
