package org.hushwatt.benchmarks.agent;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hushwatt.benchmarks.measure.Workspace;
import org.hushwatt.node.mqtt.Pem;

/** The certificates that {@code init} and {@code enrol} make for a broker and the measured node. */
record TlsFiles(Path fleet) {
  private static final String PASSWORD = "benchmark";

  static TlsFiles make(Workspace lab) throws IOException, InterruptedException {
    Path fleet = lab.newFile("fleet");
    lab.run(lab.hushwatt("init", fleet, "--host", "127.0.0.1", "--no-remember"));
    lab.run(lab.hushwatt("enrol", Operator.NODE, "--fleet", fleet, "-o", fleet));
    return new TlsFiles(fleet);
  }

  /** Mosquitto's lines for a port that requires a client's certificate. */
  String listener(int port) {
    return "listener %d 127.0.0.1\nrequire_certificate true\ncafile %s\ncertfile %s\nkeyfile %s"
        .formatted(
            port,
            authority(),
            fleet.resolve("broker/broker.crt"),
            fleet.resolve("broker/broker.key"));
  }

  String agentKeys() {
    return "authority = '%s', certificate = '%s', key = '%s'"
        .formatted(authority(), node(".crt"), node(".key"));
  }

  /**
   * Gives a JVM the same identity in the way that costs it least: a JKS file that it reads itself.
   */
  String jvmFlags() throws IOException, GeneralSecurityException {
    List<Certificate> chain = Pem.certificates(node(".crt"));
    KeyStore store = KeyStore.getInstance("JKS");
    store.load(null, null);
    store.setCertificateEntry("authority", Pem.certificates(authority()).get(0));
    store.setKeyEntry(
        "node",
        Pem.privateKey(node(".key"), chain.get(0).getPublicKey()),
        PASSWORD.toCharArray(),
        chain.toArray(Certificate[]::new));
    try (OutputStream out = Files.newOutputStream(node(".jks"))) {
      store.store(out, PASSWORD.toCharArray());
    }
    return Stream.of("key", "trust")
        .map(kind -> "-Djavax.net.ssl." + kind + "Store")
        .map(
            key ->
                "%1$s='%2$s' %1$sType=JKS %1$sPassword=%3$s".formatted(key, node(".jks"), PASSWORD))
        .collect(Collectors.joining(" "));
  }

  private Path authority() {
    return fleet.resolve("ca.crt");
  }

  private Path node(String ending) {
    return fleet.resolve("nodes/" + Operator.NODE + ending);
  }
}
