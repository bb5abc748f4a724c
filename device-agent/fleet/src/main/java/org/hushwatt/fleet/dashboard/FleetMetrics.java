package org.hushwatt.fleet.dashboard;

import io.prometheus.metrics.expositionformats.PrometheusTextFormatWriter;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot.GaugeDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.Labels;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.hushwatt.fleet.FleetHealth;
import org.hushwatt.fleet.Health;
import org.hushwatt.fleet.NodeHealth;
import org.hushwatt.node.mqtt.NodeReport;

/** The fleet in Prometheus's text format. An unknown figure has no sample. */
final class FleetMetrics {
  static final String CONTENT_TYPE = PrometheusTextFormatWriter.CONTENT_TYPE;

  private record NodeGauge(String name, String help, ToDoubleFunction<NodeHealth> value) {}

  private static final List<NodeGauge> GAUGES =
      List.of(
          new NodeGauge(
              "battery_ratio",
              "State of charge, from 0 to 1.",
              node -> node.node().batteryPercent() / 100),
          new NodeGauge(
              "earned_rate",
              "Mean secrecy rate under the table in force, in bit/s/Hz.",
              node -> node.node().earnedRate()),
          new NodeGauge(
              "promised_rate",
              "Secrecy rate that the table was compiled to earn, in bit/s/Hz.",
              node -> node.node().promisedRate()),
          new NodeGauge(
              "idle_ratio",
              "Share of slots that had nothing to send.",
              node -> node.node().idleShare()),
          new NodeGauge(
              "policy_version",
              "Version of the table in force.",
              node ->
                  node.node().status().isPresent() ? (double) node.node().version() : Double.NaN),
          new NodeGauge(
              "last_heard_timestamp_seconds",
              "When the node was last heard from.",
              node -> seconds(node.lastHeard())),
          new NodeGauge(
              "certificate_expiry_timestamp_seconds",
              "When the node's certificate expires.",
              node -> seconds(node.node().report().flatMap(NodeReport::certificateExpires))));

  private FleetMetrics() {}

  static byte[] of(FleetHealth fleet) throws IOException {
    List<NodeHealth> nodes = fleet.nodes();
    MetricSnapshots.Builder all = MetricSnapshots.builder();
    all.metricSnapshot(
        gauge("broker_connected", "1 while the broker answers the dashboard.")
            .dataPoint(sample(Labels.EMPTY, fleet.trouble().isEmpty() ? 1 : 0))
            .build());
    GaugeSnapshot.Builder health =
        gauge("node_health", "1 for the node's health, and 0 for the others.");
    for (NodeHealth node : nodes) {
      for (Health state : Health.values()) {
        health.dataPoint(
            sample(label(node).add("health", state.toString()), node.health() == state ? 1 : 0));
      }
    }
    all.metricSnapshot(health.build());
    for (NodeGauge kind : GAUGES) {
      GaugeSnapshot.Builder gauge = gauge("node_" + kind.name, kind.help);
      nodes.stream()
          .filter(node -> Double.isFinite(kind.value.applyAsDouble(node)))
          .forEach(node -> gauge.dataPoint(sample(label(node), kind.value.applyAsDouble(node))));
      all.metricSnapshot(gauge.build());
    }
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    PrometheusTextFormatWriter.create().write(text, all.build());
    return text.toByteArray();
  }

  private static GaugeSnapshot.Builder gauge(String name, String help) {
    return GaugeSnapshot.builder().name("hushwatt_" + name).help(help);
  }

  private static Labels label(NodeHealth node) {
    return Labels.of("node", node.node().id().name());
  }

  private static GaugeDataPointSnapshot sample(Labels labels, double value) {
    return GaugeDataPointSnapshot.builder().labels(labels).value(value).build();
  }

  private static double seconds(Optional<Instant> date) {
    return date.map(known -> known.toEpochMilli() / 1e3).orElse(Double.NaN);
  }
}
