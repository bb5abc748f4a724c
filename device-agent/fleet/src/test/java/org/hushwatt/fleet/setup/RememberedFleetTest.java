package org.hushwatt.fleet.setup;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.hushwatt.node.mqtt.Topics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RememberedFleetTest {
  @TempDir Path folder;

  @Test
  void flagsComeBackAsGivenAndAFolderReplacesThem() {
    RememberedFleet memory = new RememberedFleet(folder.resolve("config/hushwatt/operator.toml"));
    assertThat(memory.settings()).isEmpty();
    OperatorSettings flags =
        new OperatorSettings(
            "mqtt://hub",
            null,
            null,
            null,
            null,
            "o\"p\\",
            folder.resolve("a \"b\""),
            folder.resolve("k"));
    memory.remember(flags);
    assertThat(memory.settings()).contains(flags);

    FleetFolder fleet = new FleetFolder(folder.resolve("fleet"));
    fleet.create(new BrokerSite(List.of("2001:db8::1"), 9000, new Topics("site")));
    memory.remember(fleet);
    OperatorSettings settings = memory.settings().orElseThrow();
    assertThat(settings.broker()).hasToString("mqtts://[2001:db8::1]:9002");
    assertThat(settings.topics().prefix()).isEqualTo("site");
    assertThat(settings.signingKey()).isEqualTo(fleet.signingKeys().privateKey());
  }
}
