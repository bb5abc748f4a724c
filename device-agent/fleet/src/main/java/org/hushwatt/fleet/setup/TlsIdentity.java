package org.hushwatt.fleet.setup;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.PublicKey;
import java.security.SecureRandom;
import java.security.cert.X509Certificate;
import java.security.spec.ECGenParameterSpec;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.Date;
import java.util.List;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x509.BasicConstraints;
import org.bouncycastle.asn1.x509.ExtendedKeyUsage;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.GeneralName;
import org.bouncycastle.asn1.x509.GeneralNames;
import org.bouncycastle.asn1.x509.KeyPurposeId;
import org.bouncycastle.asn1.x509.KeyUsage;
import org.bouncycastle.cert.X509v3CertificateBuilder;
import org.bouncycastle.cert.jcajce.JcaX509ExtensionUtils;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.operator.ContentSigner;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;
import org.bouncycastle.util.IPAddress;
import org.hushwatt.files.InputException;
import org.hushwatt.files.WholeFile;
import org.hushwatt.node.mqtt.Pem;
import org.jspecify.annotations.Nullable;

/** A certificate and its key, as {@code NAME.crt} and {@code NAME.key}. A key is never replaced. */
record TlsIdentity(Path certificateFile, Path keyFile) {
  /** A Pi has no clock of its own, and may boot with any date since its image was made. */
  static final Instant VALID_FROM = Instant.parse("2020-01-01T00:00:00Z");

  private static final SecureRandom RANDOM = new SecureRandom();

  /**
   * What a certificate says.
   *
   * @param name such as {@code CN=broker}
   * @param hosts the names and addresses of a server; empty for a client
   */
  record Subject(String name, boolean authority, List<String> hosts, Duration lifetime) {
    static Subject client(String name, Duration lifetime) {
      return new Subject(name, false, List.of(), lifetime);
    }
  }

  static TlsIdentity in(Path folder, String name) {
    return new TlsIdentity(folder.resolve(name + ".crt"), folder.resolve(name + ".key"));
  }

  boolean exists() {
    return Files.exists(certificateFile) || Files.exists(keyFile);
  }

  X509Certificate certificate() {
    return (X509Certificate) Pem.certificates(certificateFile).get(0);
  }

  KeyPair keys() {
    PublicKey certified = certificate().getPublicKey();
    return new KeyPair(certified, Pem.privateKey(keyFile, certified));
  }

  /**
   * Writes a new certificate for the existing key, or for a new key if there is none.
   *
   * @param issuer null for a certificate that signs itself
   */
  void issue(Subject subject, @Nullable TlsIdentity issuer) {
    try {
      boolean renewal = Files.exists(keyFile);
      KeyPair keys = renewal ? keys() : newKeys();
      byte[] certificate = pem("CERTIFICATE", sign(subject, keys, issuer));
      if (renewal) {
        WholeFile.write(certificateFile, certificate);
      } else {
        byte[] key = pem("PRIVATE KEY", keys.getPrivate().getEncoded());
        SetupFiles.writePair(keyFile, key, certificateFile, certificate);
      }
    } catch (GeneralSecurityException | OperatorCreationException | IOException e) {
      throw InputException.in(certificateFile, "cannot be issued: " + e.getMessage());
    }
  }

  private static KeyPair newKeys() throws GeneralSecurityException {
    KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
    generator.initialize(new ECGenParameterSpec("secp256r1"));
    return generator.generateKeyPair();
  }

  private static byte[] sign(Subject subject, KeyPair keys, @Nullable TlsIdentity issuer)
      throws GeneralSecurityException, OperatorCreationException, IOException {
    X500Name name = new X500Name(subject.name);
    KeyPair signer = issuer == null ? keys : issuer.keys();
    JcaX509ExtensionUtils identifiers = new JcaX509ExtensionUtils();
    X509v3CertificateBuilder certificate =
        new JcaX509v3CertificateBuilder(
                issuer == null
                    ? name
                    : X500Name.getInstance(
                        issuer.certificate().getSubjectX500Principal().getEncoded()),
                new BigInteger(127, RANDOM),
                Date.from(VALID_FROM),
                Date.from(Instant.now().plus(subject.lifetime)),
                name,
                keys.getPublic())
            .addExtension(Extension.basicConstraints, true, new BasicConstraints(subject.authority))
            .addExtension(
                Extension.subjectKeyIdentifier,
                false,
                identifiers.createSubjectKeyIdentifier(keys.getPublic()))
            .addExtension(
                Extension.authorityKeyIdentifier,
                false,
                identifiers.createAuthorityKeyIdentifier(signer.getPublic()));
    addPurpose(certificate, subject);
    return certificate.build(signer(signer)).getEncoded();
  }

  static ContentSigner signer(KeyPair keys) throws OperatorCreationException {
    String algorithm =
        switch (keys.getPublic().getAlgorithm()) {
          case "EC" -> "SHA256withECDSA";
          case "RSA" -> "SHA256withRSA";
          default -> "Ed25519";
        };
    return new JcaContentSignerBuilder(algorithm).build(keys.getPrivate());
  }

  private static void addPurpose(X509v3CertificateBuilder certificate, Subject subject)
      throws IOException {
    if (subject.authority) {
      certificate.addExtension(
          Extension.keyUsage, true, new KeyUsage(KeyUsage.keyCertSign | KeyUsage.cRLSign));
    } else if (subject.hosts.isEmpty()) {
      certificate.addExtension(
          Extension.extendedKeyUsage, false, new ExtendedKeyUsage(KeyPurposeId.id_kp_clientAuth));
    } else {
      GeneralName[] hosts =
          subject.hosts.stream().map(TlsIdentity::hostName).toArray(GeneralName[]::new);
      certificate
          .addExtension(Extension.subjectAlternativeName, false, new GeneralNames(hosts))
          .addExtension(
              Extension.extendedKeyUsage,
              false,
              new ExtendedKeyUsage(KeyPurposeId.id_kp_serverAuth));
    }
  }

  private static GeneralName hostName(String host) {
    return new GeneralName(
        IPAddress.isValid(host) ? GeneralName.iPAddress : GeneralName.dNSName, host);
  }

  static byte[] pem(String label, byte[] der) {
    String body = Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(der);
    return ("-----BEGIN " + label + "-----\n" + body + "\n-----END " + label + "-----\n")
        .getBytes(UTF_8);
  }
}
