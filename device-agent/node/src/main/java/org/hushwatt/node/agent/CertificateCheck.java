package org.hushwatt.node.agent;

import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.naming.InvalidNameException;
import javax.naming.ldap.LdapName;
import org.hushwatt.files.InputException;
import org.hushwatt.node.mqtt.NodeId;
import org.hushwatt.node.mqtt.Pem;
import org.hushwatt.node.mqtt.Tls;

/**
 * Compares the node's certificate with its id and with the date.
 *
 * @param hasLogin true if the broker may know the node by a user name instead
 */
record CertificateCheck(Path file, NodeId id, boolean hasLogin) {
  private static final Duration WARNING = Duration.ofDays(30);

  /** What is wrong or doubtful, worst first. */
  List<CheckResult> run(Instant now) {
    X509Certificate certificate;
    try {
      certificate = (X509Certificate) Pem.certificates(file).get(0);
    } catch (InputException e) {
      return List.of(CheckResult.fail("broker", String.valueOf(e.getMessage())));
    }
    List<CheckResult> results = new ArrayList<>();
    Optional<String> invalid = Tls.dateProblem(file, certificate, now);
    invalid.ifPresent(cause -> results.add(CheckResult.fail("broker", cause)));
    commonName(certificate)
        .filter(name -> !name.equals(id.name()))
        .ifPresent(name -> results.add(mismatch(name)));
    Instant end = certificate.getNotAfter().toInstant();
    if (invalid.isEmpty() && now.plus(WARNING).isAfter(end)) {
      results.add(
          CheckResult.warn(
              "broker", "the certificate " + file + " expires at " + end + "; renew it"));
    }
    return results;
  }

  private CheckResult mismatch(String name) {
    String cause =
        "the certificate %s is for %s, but node.id is %s; a broker that knows nodes by their certificates will ignore this one, or take it for the other. Enrol this node, or correct node.id"
            .formatted(file, InputException.quote(name), InputException.quote(id.name()));
    // A name that no node can have, such as a cloud service's, is not meant as an id.
    return hasLogin || !NodeId.isPlain(name)
        ? CheckResult.warn("broker", cause)
        : CheckResult.fail("broker", cause);
  }

  private static Optional<String> commonName(X509Certificate certificate) {
    try {
      return new LdapName(certificate.getSubjectX500Principal().getName())
          .getRdns().stream()
              .filter(part -> part.getType().equalsIgnoreCase("CN"))
              .map(part -> String.valueOf(part.getValue()))
              .findFirst();
    } catch (InvalidNameException e) {
      return Optional.empty();
    }
  }
}
