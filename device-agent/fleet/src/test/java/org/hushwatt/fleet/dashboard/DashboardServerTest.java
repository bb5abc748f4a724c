package org.hushwatt.fleet.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.hushwatt.node.mqtt.Json;
import org.hushwatt.testing.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class DashboardServerTest {
  private static final Duration PATIENCE = Duration.ofSeconds(60);

  @TempDir Path folder;

  /** The whole response to a request such as "GET /". */
  private static String ask(DashboardRig rig, String request, String host) throws IOException {
    URI url = URI.create(rig.dashboard.url());
    try (Socket socket = new Socket(url.getHost(), url.getPort())) {
      socket
          .getOutputStream()
          .write((request + " HTTP/1.0\r\nHost: " + host + "\r\n\r\n").getBytes(UTF_8));
      return new String(socket.getInputStream().readAllBytes(), UTF_8);
    }
  }

  private static String metrics(DashboardRig rig) throws IOException {
    return ask(rig, "GET /metrics", "localhost").split("\r\n\r\n", 2)[1];
  }

  @Test
  void theMetricsPassPromtoolAndFollowTheBroker() throws Exception {
    try (DashboardRig rig = new DashboardRig(folder)) {
      rig.report("a", 3, Map.of()).join();
      await().atMost(PATIENCE).until(() -> metrics(rig).contains("{health=\"ok\",node=\"a\"} 1"));
      assertThat(metrics(rig))
          .contains(
              "hushwatt_node_health{health=\"fault\",node=\"a\"} 0",
              "hushwatt_node_battery_ratio{node=\"a\"} 0.57",
              "hushwatt_node_earned_rate{node=\"a\"} 0.49",
              "hushwatt_node_promised_rate{node=\"a\"} 0.5",
              "hushwatt_node_policy_version{node=\"a\"} 3");
      Path scraped = Files.writeString(folder.resolve("metrics"), metrics(rig));

      rig.broker.stop();
      await().atMost(PATIENCE).until(() -> metrics(rig).contains("hushwatt_broker_connected 0"));
      rig.broker.restart();
      await().atMost(PATIENCE).until(() -> metrics(rig).contains("hushwatt_broker_connected 1"));

      Process check =
          new ProcessBuilder(Needs.program("promtool").toString(), "check", "metrics")
              .redirectInput(scraped.toFile())
              .redirectErrorStream(true)
              .start();
      assertThat(new String(check.getInputStream().readAllBytes(), UTF_8)).isEmpty();
      assertThat(check.waitFor()).isZero();
    }
  }

  private static List<String> listed(DashboardRig rig, String query) throws IOException {
    String rows = rig.get("data?" + query).split("\"detail\":[{n]", 2)[0];
    return Pattern.compile("\\{\"node\":\"(\\w+)")
        .matcher(rows)
        .results()
        .map(name -> name.group(1))
        .toList();
  }

  @Test
  void theSummaryCoversNodesWithNoPromiseAndSortingAndSearchCoverEveryPage() throws Exception {
    try (DashboardRig rig = new DashboardRig(folder)) {
      for (int i = 0; i < 12; i++) {
        rig.report(
                "n" + (char) ('a' + i),
                1,
                Map.of(),
                i < 6 ? 90 : 10,
                i < 3 ? 0.52 : 0.33,
                i < 3 ? 0.5 : Double.NaN)
            .join();
      }
      Map<String, Object> summary =
          Json.read(rig.await("data", "\"ok\":12").getBytes(UTF_8)).orElseThrow();
      assertThat((double) summary.get("earned_rate")).isCloseTo(0.3775, within(1e-9));
      assertThat((double) summary.get("share_of_promise")).isCloseTo(1.04, within(1e-9));
      assertThat(summary).containsEntry("median_battery", 50.0);

      rig.report("x", 1, Map.of("storage", "disk full"), 3, 0.1, 0.5).join();
      rig.retain(
          "y/policy/status",
          "{\"version\":2,\"highest_version\":2,\"state\":\"trial\",\"digest\":\""
              + "cd".repeat(32)
              + "\"}");
      rig.retain(
          "z/policy/status",
          "{\"version\":0,\"highest_version\":0,\"state\":\"silent\",\"refused\":{\"reason\":\"unsigned\"}}");
      rig.await("data", "\"total\":15");
      assertThat(listed(rig, "rows=8"))
          .containsExactly("x", "ng", "nh", "ni", "nj", "nk", "nl", "z");
      assertThat(listed(rig, "rows=2&sort=battery")).containsExactly("x", "ng");
      assertThat(listed(rig, "rows=4&sort=-battery&page=99")).containsExactly("x", "y", "z");
      assertThat(listed(rig, "rows=1&sort=-table")).containsExactly("y");
      assertThat(listed(rig, "rows=1&sort=earned")).containsExactly("x");
      for (String shown : List.of("FAULT", "disk+full", "3%25", "0.100")) {
        assertThat(listed(rig, "search=" + shown)).as(shown).containsExactly("x");
      }
      for (String shown : List.of("trial", "version+2", "cd".repeat(32))) {
        assertThat(listed(rig, "search=" + shown)).as(shown).containsExactly("y");
      }
      assertThat(listed(rig, "search=refused")).containsExactly("z");
      assertThat(listed(rig, "health=fault")).containsExactly("x");
    }
  }

  @Test
  void aNodeWithNothingToSendIsWellAndIsNotHeldToItsPromise() throws Exception {
    try (DashboardRig rig = new DashboardRig(folder)) {
      rig.report("busy", 1, Map.of(), 57, 0.5, 0.5).join();
      rig.report("idle", 1, Map.of(), 57, 0.05, 0.5).join();
      rig.report("released", 1, Map.of(), 57, 0, 0.5).join();
      String record = "{\"policy_version\":1,\"slots\":10,\"interval_s\":1,\"secrecy_rate\":0,";
      rig.send("idle/telemetry", record + "\"idle_slots\":9}");
      rig.send("released/telemetry", record + "\"receiver_gain\":0.0}");
      String data =
          rig.await("data", "nothing to send in 90%", "nothing to send in 100%", "\"ok\":3");
      assertThat(Json.read(data.getBytes(UTF_8)).orElseThrow())
          .containsEntry("share_of_promise", 1.0);
      assertThat(metrics(rig)).contains("hushwatt_node_idle_ratio{node=\"idle\"} 0.9");
    }
  }

  @Test
  void itServesOnlyItsOwnFilesToItsOwnNameAndTakesNothing() throws Exception {
    try (DashboardRig rig = new DashboardRig(folder)) {
      assertThat(ask(rig, "GET /", "localhost:80")).contains(" 200 ", "default-src 'self'");
      assertThat(ask(rig, "GET /data?rows=-1&node=%00&x", "[::1]")).contains(" 200 ");
      assertThat(ask(rig, "POST /data", "localhost")).contains(" 405 ");
      assertThat(ask(rig, "GET /../setup/install.sh", "localhost")).contains(" 404 ");
      assertThat(ask(rig, "GET /data?" + "a".repeat(3000), "localhost")).contains(" 414 ");
      assertThat(ask(rig, "GET /data", "other.example.org")).contains(" 403 ");
    }
  }
}
