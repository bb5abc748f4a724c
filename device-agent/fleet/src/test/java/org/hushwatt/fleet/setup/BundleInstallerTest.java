package org.hushwatt.fleet.setup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hushwatt.files.InputException;
import org.hushwatt.files.Settings;
import org.hushwatt.modem.message.LinkKey;
import org.hushwatt.node.install.BundleInstaller;
import org.hushwatt.node.install.NodeBundle;
import org.hushwatt.node.mqtt.NodeId;
import org.hushwatt.node.mqtt.Topics;
import org.hushwatt.testing.Needs;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BundleInstallerTest {
  @TempDir Path folder;
  private FleetFolder fleet;
  private BundleInstaller installer;
  private Path etc;

  @BeforeEach
  void makeAFleetAndAFreshlyInstalledPackage() throws IOException {
    fleet = fleet("fleet");
    installer = new BundleInstaller(folder.resolve("pi"));
    etc = Files.createDirectories(folder.resolve("pi/etc/hushwatt"));
    Files.copy(Needs.checkout("examples/agent.toml"), installer.configuration());
  }

  private FleetFolder fleet(String name) {
    FleetFolder made = new FleetFolder(folder.resolve(name));
    made.create(new BrokerSite(List.of("hub.example.org"), 8883, Topics.DEFAULT));
    return made;
  }

  private static Path enrol(FleetFolder fleet, String node, int days) {
    return fleet.enrol(new NodeId(node), Duration.ofDays(days), fleet.path()).bundle();
  }

  @Test
  void aRenewalChangesTheCertificateAndKeepsTheKeyAndTheEdits() throws IOException {
    installer.install(enrol(fleet, "ridge-7", 1), false);
    assertThat(installer.configuration())
        .content()
        .contains("\"ridge-7\"", "mqtts://hub.example.org:8883");
    assertThat(Files.getPosixFilePermissions(etc.resolve("node.key")))
        .isEqualTo(PosixFilePermissions.fromString("rw-------"));
    String key = Files.readString(etc.resolve("node.key"));
    String edited = Files.readString(installer.configuration()).replace("ttyUSB0", "ttyACM0");
    Files.writeString(installer.configuration(), edited);

    installer.install(enrol(fleet, "ridge-7", 100), false);
    assertThat(TlsIdentity.in(etc, "node").certificate().getNotAfter().toInstant())
        .isAfter(Instant.now().plus(Duration.ofDays(99)));
    assertThat(etc.resolve("node.key")).hasContent(key);
    assertThat(installer.configuration()).hasContent(edited);
  }

  @Test
  void anotherNodesOrFleetsBundleNeedsReplaceWhichKeepsTheOldKey() throws IOException {
    installer.install(enrol(fleet, "ridge-7", 1), false);
    String key = Files.readString(etc.resolve("node.key"));
    Path other = enrol(fleet, "ridge-8", 1);
    assertThatThrownBy(() -> installer.install(other, false))
        .hasMessageContaining("is for \"ridge-7\"");
    assertThatThrownBy(() -> installer.install(enrol(fleet("other"), "ridge-7", 1), false))
        .hasMessageContaining("node.key: is another key");
    assertThat(etc.resolve("node.key")).hasContent(key);

    installer.install(other, true);
    assertThat(etc.resolve("node.key.old")).hasContent(key);
    assertThat(installer.configuration()).content().contains("\"ridge-8\"");
  }

  @Test
  void aNodeAndTheFleetShareALinkKeyThatOutlastsARenewal() throws IOException {
    assertThat(fleet.linkKeys()).isEmpty();
    installer.install(enrol(fleet, "ridge-7", 1), false);
    byte[] installed = LinkKey.read(etc.resolve("node.link")).bytes();
    assertThat(Files.getPosixFilePermissions(etc.resolve("node.link")))
        .isEqualTo(PosixFilePermissions.fromString("rw-------"));
    enrol(fleet, "ridge-7", 2);
    enrol(fleet, "ridge-8", 2);
    assertThat(fleet.linkKeys().get(new NodeId("ridge-7")).bytes()).isEqualTo(installed);
    assertThat(fleet.linkKeys().get(new NodeId("ridge-8")).bytes()).isNotEqualTo(installed);
  }

  @Test
  void aBundleWithNoLinkKeyInstallsAndLeavesNoOtherNodesKeyInUse() throws IOException {
    installer.install(enrol(fleet, "ridge-7", 1), false);
    installer.install(withoutLinkKey(enrol(fleet, "ridge-7", 1)), false);
    assertThat(etc.resolve("node.link")).exists();

    installer.install(withoutLinkKey(enrol(fleet, "ridge-8", 1)), true);
    assertThat(installer.configuration()).content().contains("\"ridge-8\"");
    assertThat(etc.resolve("node.link")).doesNotExist();
    assertThat(etc.resolve("node.link.old"))
        .hasSameBinaryContentAs(fleet.path().resolve("nodes/ridge-7.link"));
  }

  private static Path withoutLinkKey(Path bundle) {
    Map<String, byte[]> files = new HashMap<>(NodeBundle.read(bundle).files());
    files.remove(NodeBundle.LINK_KEY);
    new NodeBundle(files).write(bundle);
    return bundle;
  }

  @Test
  void aBundleThatIsCutShortOrIsNoneInstallsNothing() throws IOException {
    byte[] whole = Files.readAllBytes(enrol(fleet, "ridge-7", 1));
    for (int length : new int[] {0, 10, 200, whole.length / 2}) {
      Path cut = Files.write(folder.resolve("cut.zip"), Arrays.copyOf(whole, length));
      assertThatThrownBy(() -> installer.install(cut, false))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("cut.zip");
    }
    assertThat(etc.toFile().list()).containsExactly("agent.toml");
  }

  @Test
  void theTemplateDescribesTheSameHardwareAsTheExample() {
    Map<String, Object> example =
        new HashMap<>(Settings.read(Needs.checkout("examples/agent.toml")).values());
    example.keySet().removeIf(key -> !key.matches("(gauge|battery|radio)\\..*"));
    assertThat(example).isNotEmpty();
    assertThat(Settings.read(fleet.template()).values())
        .containsAllEntriesOf(example)
        // The interval at which UplinkTrafficCheck holds a day under 3 MB.
        .containsEntry("broker.telemetry_every", "1 min");
  }

  @Test
  void aTemplateWithAFixedIdIsRefusedBeforeAKeyIsMade() throws IOException {
    Files.writeString(fleet.template(), "[node]\nid = \"same\"\n");
    assertThatThrownBy(() -> enrol(fleet, "ridge-7", 1)).hasMessageContaining("agent.toml:2");
    assertThat(fleet.path().resolve("nodes")).doesNotExist();
  }
}
