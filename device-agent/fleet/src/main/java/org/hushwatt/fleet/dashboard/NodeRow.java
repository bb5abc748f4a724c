package org.hushwatt.fleet.dashboard;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.hushwatt.fleet.Health;
import org.hushwatt.fleet.NodeHealth;
import org.hushwatt.fleet.NodeStatus;
import org.hushwatt.fleet.NodeView;
import org.hushwatt.fleet.TableFile;
import org.hushwatt.fleet.Times;
import org.hushwatt.node.mqtt.PolicyStatus;
import org.jspecify.annotations.Nullable;

/**
 * One row of the page's list. Its words are made here, so that a search finds whatever it shows.
 */
record NodeRow(NodeHealth health) {
  private static final String NONE = "–";
  private static final double LARGEST_RATE = 1e9;

  /**
   * The order for a column's name, reversed by a minus sign before it. A row with nothing in the
   * column goes last either way. By default, the node that most needs attention is first.
   */
  static Comparator<NodeRow> order(String sort) {
    boolean reversed = sort.startsWith("-");
    return switch (reversed ? sort.substring(1) : sort) {
      case "node" -> by(row -> Optional.of(row.name()), reversed);
      case "table" -> by(row -> row.node().digest(), reversed);
      case "battery" -> byFigure(NodeView::batteryPercent, reversed);
      case "earned" -> byFigure(node -> node.shown(node.earnedRate()), reversed);
      case "heard" -> by(row -> row.health.lastHeard(), reversed);
      default -> by(row -> Optional.of(row.urgency()), reversed);
    };
  }

  private static <T extends Comparable<T>> Comparator<NodeRow> by(
      Function<NodeRow, Optional<T>> key, boolean reversed) {
    Comparator<T> direction = reversed ? Comparator.reverseOrder() : Comparator.naturalOrder();
    return Comparator.comparing(
        row -> key.apply(row).orElse(null), Comparator.nullsLast(direction));
  }

  private static Comparator<NodeRow> byFigure(ToDoubleFunction<NodeView> figure, boolean reversed) {
    return by(
        row -> Optional.of(figure.applyAsDouble(row.node())).filter(Double::isFinite), reversed);
  }

  /** Lowest first. */
  private int urgency() {
    if (health.health().isWell() && new NodeStatus(health).hasLowBattery()) {
      return 4;
    }
    return switch (health.health()) {
      case FAULT -> 0;
      case STALE -> health.unproven() ? 3 : 1;
      case OFFLINE -> 2;
      case UNKNOWN -> 3;
      case ASLEEP -> node().refusal().isPresent() ? 5 : 6;
      case OK -> node().refusal().isPresent() ? 5 : 7;
    };
  }

  String name() {
    return node().id().name();
  }

  NodeView node() {
    return health.node();
  }

  /** The text must be in lower case. */
  boolean shows(String text) {
    String words =
        String.join(
            "\n",
            name(),
            health.health().toString(),
            node().digest().orElse(""),
            String.join("; ", remarks()),
            String.join("\n", cells().values()));
    return words.toLowerCase(Locale.ROOT).contains(text);
  }

  private Map<String, String> cells() {
    NodeView node = node();
    boolean onTrial =
        node.status().filter(status -> status.state() == PolicyStatus.State.TRIAL).isPresent();
    return Map.of(
        "table",
        node.digest()
            .map(TableFile::shortDigest)
            .orElse(node.status().isEmpty() ? NONE : "no table"),
        "version",
        node.digest().isEmpty() ? "" : "version " + node.version() + (onTrial ? ", on trial" : ""),
        "battery",
        Double.isFinite(node.batteryPercent()) ? Math.round(node.batteryPercent()) + "%" : NONE,
        "earned",
        rate(node.shown(node.earnedRate())),
        "promised",
        rate(node.shown(node.promisedRate())) + (node.hertz() > 0 ? " bit/s" : ""),
        "heard",
        health
            .lastHeard()
            .map(date -> Times.span(Duration.between(date, health.now())) + " ago")
            .orElse(NONE));
  }

  /** To three digits. A search formats every row, for which String.format is too slow. */
  private static String rate(double rate) {
    if (!(rate >= 0 && rate < LARGEST_RATE)) {
      return NONE;
    }
    int decimals = rate == 0 ? 2 : (int) Math.max(0, Math.min(6, 2 - Math.floor(Math.log10(rate))));
    return BigDecimal.valueOf(Math.round(rate * Math.pow(10, decimals)), decimals).toPlainString();
  }

  /** Why the node is not ok, and anything else to know of it. */
  private List<String> remarks() {
    List<String> remarks = new ArrayList<>(new NodeStatus(health).notes());
    if (health.health() == Health.ASLEEP) {
      remarks.add(
          0,
          "due in " + Times.span(Duration.between(health.now(), health.dueBack().orElseThrow())));
    } else if (!health.cause().isEmpty()) {
      remarks.add(0, health.cause());
    }
    return remarks;
  }

  Map<String, @Nullable Object> toJson() {
    NodeStatus status = new NodeStatus(health);
    Map<String, @Nullable Object> json = status.fields();
    json.remove("telemetry");
    json.put("notes", status.notes());
    json.put("remarks", remarks());
    json.put("cells", cells());
    json.put("warned", status.hasLowBattery() || node().refusal().isPresent());
    json.put("low_battery", status.hasLowBattery());
    json.put("share_of_promise", node().shareOfPromise());
    return json;
  }
}
