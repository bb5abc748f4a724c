package org.hushwatt.fleet.setup;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.cert.CRL;
import java.security.cert.CRLException;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509CRL;
import java.security.cert.X509CRLEntry;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x509.BasicConstraints;
import org.bouncycastle.asn1.x509.CRLNumber;
import org.bouncycastle.asn1.x509.CRLReason;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.GeneralName;
import org.bouncycastle.asn1.x509.GeneralSubtree;
import org.bouncycastle.asn1.x509.NameConstraints;
import org.bouncycastle.cert.X509CertificateHolder;
import org.bouncycastle.cert.X509v2CRLBuilder;
import org.bouncycastle.cert.X509v3CertificateBuilder;
import org.bouncycastle.operator.OperatorCreationException;
import org.hushwatt.files.InputException;
import org.hushwatt.files.WholeFile;
import org.hushwatt.node.mqtt.NodeId;
import org.hushwatt.node.mqtt.Pem;

/**
 * Keeps each certificate that a node is given, as {@code issued/NODE/SERIAL.crt} and once revoked
 * under {@code revoked/}, and writes the files by which the broker refuses the revoked ones.
 *
 * <p>A revocation list names serial numbers, and a folder may have lost some. So the broker's copy
 * of the authority also excludes each revoked node's subject, {@code CN=NODE}, by a name constraint
 * (RFC 5280, 4.2.1.10). That matches the start of a subject, so a node that is enrolled again gets
 * one that starts with another attribute.
 */
record Revocations(Path fleet, TlsIdentity authority) {
  static final String LIST = "revoked.crl";

  /** RFC 5280's date for "never". OpenSSL refuses every client once a list has expired. */
  private static final Instant NEVER = Instant.parse("9999-12-31T23:59:59Z");

  private static final int MAX_LIST_BYTES = 16 << 20;
  private static final int CRL_SIGN_BIT = 6;

  /** Keeps a copy of the node's present certificate, if it has one. */
  void record(NodeId node, TlsIdentity identity) {
    if (Files.exists(identity.certificateFile())) {
      SetupFiles.drafts(issued(node)).forEach(SetupFiles::delete);
      String name = identity.certificate().getSerialNumber().abs().toString(16) + ".crt";
      WholeFile.write(
          SetupFiles.createPrivateFolder(issued(node)).resolve(name),
          SetupFiles.read(identity.certificateFile()));
    }
  }

  boolean knows(NodeId node) {
    return Files.exists(issued(node)) || Files.exists(revoked(node.name()));
  }

  /** Marks the node's name, and every certificate on record for it, as revoked. */
  void add(NodeId node) {
    Path folder = SetupFiles.createPrivateFolder(revoked(node.name()));
    for (String serial : SetupFiles.names(issued(node), ".crt")) {
      SetupFiles.move(issued(node).resolve(serial + ".crt"), folder.resolve(serial + ".crt"));
    }
  }

  List<Path> revokedCertificates(String name) {
    return SetupFiles.names(revoked(name), ".crt").stream()
        .map(serial -> revoked(name).resolve(serial + ".crt"))
        .toList();
  }

  boolean isRevoked(NodeId node, byte[] certificate) {
    return revokedCertificates(node.name()).stream()
        .anyMatch(file -> Arrays.equals(SetupFiles.read(file), certificate));
  }

  /** The subject for a node's next certificate. OpenSSL compares names in any letter case. */
  String subject(NodeId node) {
    boolean excluded = names().stream().anyMatch(node.name()::equalsIgnoreCase);
    return (excluded ? "OU=enrolled again," : "") + "CN=" + node;
  }

  private List<String> names() {
    return SetupFiles.names(fleet.resolve("revoked"), "");
  }

  private Path issued(NodeId node) {
    return fleet.resolve("issued").resolve(node.name());
  }

  private Path revoked(String name) {
    return fleet.resolve("revoked").resolve(name);
  }

  /** True if the file is a list by this fleet's authority, which {@link #write} can take over. */
  boolean isOwnList(Path file) {
    return read(file).stream()
        .allMatch(
            list ->
                list.getIssuerX500Principal()
                    .equals(authority.certificate().getSubjectX500Principal()));
  }

  /** Writes the broker's list and authority. No entry of its list, or of the others, is dropped. */
  void write(Path broker, List<Path> otherLists) {
    Path file = broker.resolve(LIST);
    List<Path> lists = new ArrayList<>(otherLists);
    if (Files.exists(file)) {
      lists.add(file);
    }
    Map<BigInteger, Date> serials = new TreeMap<>();
    for (X509CRL list : lists.stream().flatMap(each -> read(each).stream()).toList()) {
      for (X509CRLEntry entry :
          Objects.requireNonNullElse(list.getRevokedCertificates(), Set.<X509CRLEntry>of())) {
        serials.put(entry.getSerialNumber(), entry.getRevocationDate());
      }
    }
    Date now = Date.from(Instant.now());
    for (String name : names()) {
      for (Path each : revokedCertificates(name)) {
        serials.putIfAbsent(
            ((X509Certificate) Pem.certificates(each).get(0)).getSerialNumber(), now);
      }
    }
    try {
      X509CertificateHolder own = new X509CertificateHolder(authority.certificate().getEncoded());
      KeyPair keys = authority.keys();
      X509v2CRLBuilder list =
          new X509v2CRLBuilder(own.getSubject(), Date.from(TlsIdentity.VALID_FROM))
              .setNextUpdate(Date.from(NEVER))
              .addExtension(
                  Extension.cRLNumber, false, new CRLNumber(BigInteger.valueOf(serials.size())));
      serials.forEach((serial, date) -> list.addCRLEntry(serial, date, CRLReason.unspecified));
      WholeFile.write(
          file, TlsIdentity.pem("X509 CRL", list.build(TlsIdentity.signer(keys)).getEncoded()));
      completeChain(broker.resolve("broker.crt"));
      WholeFile.write(broker.resolve("ca.crt"), brokersAuthority(own, keys));
    } catch (GeneralSecurityException | OperatorCreationException | IOException e) {
      throw InputException.in(file, "cannot be issued: " + e.getMessage());
    }
  }

  /**
   * The same name and key, so that it vouches for the same certificates, less the revoked names.
   */
  private byte[] brokersAuthority(X509CertificateHolder own, KeyPair keys)
      throws IOException, OperatorCreationException {
    GeneralSubtree[] excluded =
        names().stream()
            .map(name -> new GeneralSubtree(new GeneralName(new X500Name("CN=" + name))))
            .toArray(GeneralSubtree[]::new);
    // An authority that the user brought may not be allowed to sign lists. This copy is.
    boolean[] usage = authority.certificate().getKeyUsage();
    if (excluded.length == 0 && (usage == null || usage[CRL_SIGN_BIT])) {
      return SetupFiles.read(authority.certificateFile());
    }
    X509v3CertificateBuilder copy =
        new X509v3CertificateBuilder(
                own.getSubject(),
                own.getSerialNumber(),
                own.getNotBefore(),
                own.getNotAfter(),
                own.getSubject(),
                own.getSubjectPublicKeyInfo())
            .addExtension(Extension.basicConstraints, true, new BasicConstraints(true));
    if (excluded.length > 0) {
      // Not critical: OpenSSL obeys it anyway, and Go's TLS would then refuse every certificate.
      copy.addExtension(Extension.nameConstraints, false, new NameConstraints(null, excluded));
    }
    return TlsIdentity.pem("CERTIFICATE", copy.build(TlsIdentity.signer(keys)).getEncoded());
  }

  /** Given no chain, OpenSSL would send each client the authority with all the revoked names. */
  private void completeChain(Path file) {
    if (Files.exists(file) && Pem.certificates(file).size() == 1) {
      String chain =
          new String(SetupFiles.read(file), UTF_8).stripTrailing()
              + "\n"
              + new String(SetupFiles.read(authority.certificateFile()), UTF_8);
      WholeFile.write(file, chain.getBytes(UTF_8));
    }
  }

  private static List<X509CRL> read(Path file) {
    List<X509CRL> lists = new ArrayList<>();
    try {
      ByteArrayInputStream bytes = new ByteArrayInputStream(WholeFile.read(file, MAX_LIST_BYTES));
      for (CRL list : CertificateFactory.getInstance("X.509").generateCRLs(bytes)) {
        lists.add((X509CRL) list);
      }
    } catch (CRLException | CertificateException damaged) {
      lists.clear();
    }
    if (lists.isEmpty()) {
      throw InputException.in(
          file,
          "is not a revocation list, or is damaged; restore it, or remove it to keep only what"
              + " `hushwatt revoke` has revoked");
    }
    return lists;
  }
}
