package org.hushwatt.console.setup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509CRL;
import java.time.Instant;
import java.util.Random;
import java.util.stream.Stream;
import org.hushwatt.console.Run;
import org.hushwatt.fleet.setup.FleetFolder;
import org.hushwatt.node.install.NodeBundle;
import org.hushwatt.node.mqtt.Broker;
import org.hushwatt.node.mqtt.Connection;
import org.hushwatt.node.mqtt.Message;
import org.hushwatt.node.mqtt.NodeId;
import org.hushwatt.node.mqtt.Pem;
import org.hushwatt.testing.Mosquitto;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A node's life from {@code enrol} to {@code revoke}, on a real Mosquitto. */
@Timeout(120)
@Tag("slow")
class RevokeTest {
  @TempDir Path folder;
  private Path fleet;
  private int port;

  @BeforeEach
  void init() {
    fleet = folder.resolve("my $1 fleet");
    // Below the range from which the kernel picks ports, so the next two are free as well.
    port = 20_000 + new Random().nextInt(10_000);
    Run.of("init", fleet, "--host", "127.0.0.1", "--port", port, "--no-remember").ok();
  }

  private Run run(Object... arguments) {
    return Run.of(Stream.concat(Stream.of(arguments), Stream.of("--fleet", fleet)).toArray());
  }

  private Run renew() {
    return Run.of("init", fleet, "--renew", "--no-remember");
  }

  private Mosquitto start() throws IOException {
    return Mosquitto.startAsWritten(folder, fleet.resolve("broker/mosquitto.conf"), port);
  }

  /** Enrols a node, and returns a folder with the files that its card would have. */
  private Path enrol(String node) throws IOException {
    Path bundles = folder.resolve("new/bundles");
    run("enrol", node, "-o", bundles).ok();
    Path card = Files.createTempDirectory(folder, node);
    for (var file : NodeBundle.read(bundles.resolve(node + ".zip")).files().entrySet()) {
      Files.write(card.resolve(file.getKey()), file.getValue());
    }
    return card;
  }

  private Connection connect(Path card) throws IOException, InterruptedException {
    return Broker.at("mqtts://127.0.0.1:" + port)
        .withAuthority(card.resolve("ca.crt"))
        .withCertificate(card.resolve("node.crt"), card.resolve("node.key"))
        .connect(1000, message -> {});
  }

  private void assertRefused(Path... cards) {
    for (Path card : cards) {
      assertThatThrownBy(() -> connect(card).close()).isInstanceOf(IOException.class);
    }
  }

  private void assertReports(String node, Path card) throws Exception {
    try (Connection connection = connect(card)) {
      connection.publish(Message.retained("hushwatt/" + node + "/availability", "offline")).get();
    }
    assertThat(run("status").ok().out()).containsPattern("(?m)^" + node + " ");
  }

  private X509CRL list() throws IOException, GeneralSecurityException {
    try (InputStream in = Files.newInputStream(fleet.resolve("broker/revoked.crl"))) {
      return (X509CRL) CertificateFactory.getInstance("X.509").generateCRL(in);
    }
  }

  private boolean isListed(Path card) throws IOException, GeneralSecurityException {
    return list().isRevoked(Pem.certificates(card.resolve("node.crt")).get(0));
  }

  private void edit(String file, String pattern, String replacement) throws IOException {
    Path path = fleet.resolve(file);
    Files.writeString(path, Files.readString(path).replaceAll(pattern, replacement));
  }

  @Test
  void everyCertificateOfTheNodeIsRefusedForGoodAndANewEnrolmentIsNot() throws Exception {
    Path first = enrol("north");
    Path second = enrol("north");
    Path neighbour = enrol("north-2");
    try (Mosquitto broker = start()) {
      connect(first).close();
      assertThat(run("revoke", "north", "--json").ok().number("nodes", 0, "certificates"))
          .isEqualTo(2);
      assertThat(new FleetFolder(fleet).linkKeys()).containsOnlyKeys(new NodeId("north-2"));
      Path third = enrol("north");
      for (String key : new String[] {"node.key", "node.link"}) {
        assertThat(Files.mismatch(third.resolve(key), first.resolve(key))).isNotNegative();
      }
      renew().ok();
      broker.restart();
      assertRefused(first, second);
      assertThat(isListed(first) && isListed(second)).isTrue();
      assertReports("north-2", neighbour);
      assertReports("north", third);

      run("revoke", "north").ok();
      run("revoke", "north").ok();
      broker.restart();
      assertRefused(first, third);
      connect(neighbour).close();
    }
    assertThat(list().getNextUpdate()).isAfter(Instant.parse("9999-01-01T00:00:00Z"));
    assertThat(list().getThisUpdate()).isBefore(Instant.parse("2021-01-01T00:00:00Z"));
  }

  @Test
  void aReleasedFleetShutsOutACertificateThatItHasLostAndKeepsItsEdits() throws Exception {
    Path lost = enrol("north");
    Path latest = enrol("north");
    Path other = enrol("south");
    Files.move(fleet.resolve("issued"), folder.resolve("never kept"));
    Files.delete(fleet.resolve("broker/revoked.crl"));
    Files.delete(fleet.resolve("nodes/north.link"));
    edit("broker/mosquitto.conf", "crlfile .*\n", "# by hand\n");
    edit("broker/service.conf", "crlfile .*\n", "");
    edit("broker/service.conf", "certs/hushwatt-", "hushwatt/");

    run("revoke", "north").ok();
    assertThat(isListed(lost)).isFalse();
    assertThat(fleet.resolve("broker/mosquitto.conf")).content().contains("# by hand");
    assertThat(fleet.resolve("broker/service.conf"))
        .content()
        .contains("crlfile /etc/mosquitto/certs/hushwatt-revoked.crl")
        .doesNotContain("/etc/mosquitto/hushwatt/");
    try (Mosquitto broker = start()) {
      assertRefused(lost, latest);
      assertReports("south", other);
      assertReports("north", enrol("north"));
    }
  }

  @Test
  void aListThatWasAddedByHandOutlastsARenewalAndOneThatIsMissingStopsIt() throws Exception {
    Path card = enrol("north");
    run("revoke", "north").ok();
    Files.move(fleet.resolve("revoked"), folder.resolve("never kept"));
    Path byHand = folder.resolve("by hand.pem");
    Files.move(fleet.resolve("broker/revoked.crl"), folder.resolve("elsewhere"));
    edit("broker/mosquitto.conf", "crlfile .*", "crlfile " + byHand);
    assertThat(renew().err()).contains("by hand.pem: is the broker's `crlfile`");

    Files.move(folder.resolve("elsewhere"), byHand);
    renew().ok();
    Files.delete(byHand);
    renew().ok();
    assertThat(isListed(card)).isTrue();
  }

  @Test
  void aWrongNameOrADamagedListDeletesNoKey() throws Exception {
    enrol("north");
    enrol("North");
    assertThat(run("revoke", "north", "nroth").err()).contains("has no certificate of nroth");
    Files.writeString(fleet.resolve("broker/revoked.crl"), "-----BEGIN X509 CRL-----\nMII");
    assertThat(run("revoke", "north").err()).contains("revoked.crl: is not a revocation list");
    assertThat(fleet.resolve("nodes/north.key")).exists();

    Files.delete(fleet.resolve("broker/revoked.crl"));
    assertThat(run("revoke", "north").ok().err()).contains("will refuse North too");
    try (Mosquitto broker = start()) {
      assertReports("North", enrol("North"));
    }
  }

  @Test
  void aCommandThatWasKilledIsRunAgainAndLeavesNoDraft() throws Exception {
    enrol("north");
    Path bundles = folder.resolve("new/bundles");
    Files.move(bundles.resolve("north.zip"), bundles.resolve(".draft-1"));
    Files.writeString(bundles.resolve(".draft-2"), "another command's");
    Files.writeString(fleet.resolve("nodes/.draft-3"), "half a key");
    enrol("north");
    assertThat(bundles.toFile().list()).containsOnly("north.zip", ".draft-2");
    assertThat(fleet.resolve("nodes/.draft-3")).doesNotExist();

    Path killed = Files.createDirectory(folder.resolve("killed"));
    Files.copy(fleet.resolve("ca.crt"), killed.resolve("ca.crt"));
    Files.copy(fleet.resolve("ca.key"), killed.resolve("ca.key.unfinished"));
    Files.writeString(killed.resolve(".draft-4"), "");
    Run.of("init", killed, "--host", "hub", "--no-remember").ok();
    assertThat(killed.toFile().list()).noneMatch(name -> name.matches(".*(draft|unfinished).*"));
  }
}
