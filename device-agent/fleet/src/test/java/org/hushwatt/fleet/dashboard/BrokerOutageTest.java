package org.hushwatt.fleet.dashboard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hushwatt.fleet.Retirement;
import org.hushwatt.node.mqtt.Broker;
import org.hushwatt.node.mqtt.Message;
import org.hushwatt.node.mqtt.NodeId;
import org.hushwatt.node.mqtt.Topics;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** The page's data and the metrics, while a real Mosquitto is stopped, hung and restarted. */
@Timeout(180)
@Tag("slow")
@Execution(ExecutionMode.CONCURRENT)
class BrokerOutageTest {
  @TempDir Path folder;

  private static String is(String node, String health) {
    return "{health=\"%s\",node=\"%s\"} 1".formatted(health, node);
  }

  private static void startNodes(DashboardRig rig) {
    rig.report("live", 1, Map.of()).join();
    rig.report("dead", 1, Map.of()).join();
    rig.retain("dead/availability", "offline");
    rig.await("metrics", is("live", "ok"), is("dead", "offline"));
  }

  private static void awaitCutOff(DashboardRig rig) {
    rig.await("metrics", "broker_connected 0", is("live", "unknown"), is("dead", "unknown"));
    rig.await("data", "\"counts\":{\"unknown\":2}", "\"attention\":0", "\"median_battery\":null");
  }

  @Test
  void aBrokerThatLosesEverythingLosesNoNodeUntilItIsForgotten() throws Exception {
    try (DashboardRig rig = new DashboardRig(folder)) {
      startNodes(rig);
      rig.broker.stop();
      awaitCutOff(rig);
      rig.broker.restart();
      rig.await("metrics", "broker_connected 1", is("live", "unknown"), is("dead", "offline"));
      rig.reconnectNodes();
      rig.report("live", 1, Map.of()).join();
      rig.await("data", "\"ok\":1", "\"attention\":1", "since the broker lost its status");

      Retirement retirement =
          new Retirement(Broker.at(rig.broker.url()), Topics.DEFAULT, new Topics("homeassistant"));
      assertThatThrownBy(() -> retirement.forget(List.of(new NodeId("dead")), false))
          .hasMessageContaining("holds nothing of dead");
      rig.await("data", "\"total\":1,", "\"attention\":0");
    }
  }

  @Test
  void theWillsThatABrokerSavedAsItStoppedAreNotBlamedOnTheNodes() throws Exception {
    try (DashboardRig rig =
        new DashboardRig(folder, "persistence true\npersistence_location " + folder + "/")) {
      startNodes(rig);
      Message will = Message.retained("hushwatt/live/availability", "offline");
      try (var node =
          Broker.at(rig.broker.url()).open("live", Optional.of(will), 100, message -> {})) {
        node.opened().join();
        rig.broker.signal("TERM");
      }
      awaitCutOff(rig);
      rig.broker.restart();
      rig.await("metrics", "broker_connected 1", is("live", "unknown"), is("dead", "offline"));
      assertThat(rig.get("data?search=live"))
          .contains("since the broker came back", "\"availability\":\"offline\"");
      rig.reconnectNodes();
      rig.report("live", 1, Map.of()).join();
      rig.await("metrics", is("live", "ok"), is("dead", "offline"));
    }
  }

  @Test
  void aHungBrokerIsNamedAndItsNodesAreNot() throws Exception {
    try (DashboardRig rig = new DashboardRig(folder)) {
      startNodes(rig);
      rig.broker.signal("STOP");
      awaitCutOff(rig);
      assertThat(rig.get("data")).contains("does not answer");
      rig.broker.signal("CONT");
      rig.await("metrics", "broker_connected 1", is("live", "ok"), is("dead", "offline"));
    }
  }
}
