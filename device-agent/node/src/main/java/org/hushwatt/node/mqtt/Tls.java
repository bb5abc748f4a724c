package org.hushwatt.node.mqtt;

import java.io.IOException;
import java.net.Socket;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import org.hushwatt.files.InputException;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/**
 * TLS 1.2 or later. The broker's name is always checked against its certificate. Files are read
 * when they are named and again at each connection, so a renewed certificate needs no restart.
 */
public final class Tls {
  private static final char[] IN_MEMORY_ONLY = {};

  private record Identity(KeyManager[] keys, X509Certificate certificate, Path file) {}

  /** What some files held when they were last sound. */
  private static final class Reloaded<T> {
    private final Supplier<T> load;
    private volatile T latest;
    private @Nullable String failure;

    Reloaded(Supplier<T> load) {
      this.load = load;
      latest = load.get();
    }

    synchronized T reload() {
      try {
        latest = load.get();
        failure = null;
      } catch (InputException e) {
        if (!Objects.equals(failure, e.getMessage())) {
          failure = e.getMessage();
          Logger.warn("{}; using what was read before", failure);
        }
      }
      return latest;
    }
  }

  private final @Nullable Reloaded<TrustManager[]> trust;
  private final @Nullable Reloaded<Identity> identity;

  private Tls(@Nullable Reloaded<TrustManager[]> trust, @Nullable Reloaded<Identity> identity) {
    this.trust = trust;
    this.identity = identity;
  }

  public static Tls withSystemAuthorities() {
    return new Tls(null, null);
  }

  public Tls trusting(Path authorities) {
    return new Tls(new Reloaded<>(() -> readTrust(authorities)), identity);
  }

  public Tls presenting(Path certificate, Path key) {
    return new Tls(trust, new Reloaded<>(() -> readIdentity(certificate, key)));
  }

  private static TrustManager[] readTrust(Path authorities) {
    try {
      KeyStore store = emptyStore();
      for (Certificate authority : Pem.certificates(authorities)) {
        store.setCertificateEntry("authority-" + store.size(), authority);
      }
      TrustManagerFactory factory = TrustManagerFactory.getInstance("PKIX");
      factory.init(store);
      return factory.getTrustManagers();
    } catch (GeneralSecurityException | IOException e) {
      throw InputException.in(authorities, "cannot be used: " + e.getMessage());
    }
  }

  private static Identity readIdentity(Path certificate, Path key) {
    try {
      List<Certificate> chain = Pem.certificates(certificate);
      KeyStore store = emptyStore();
      store.setKeyEntry(
          "client",
          Pem.privateKey(key, chain.get(0).getPublicKey()),
          IN_MEMORY_ONLY,
          chain.toArray(Certificate[]::new));
      KeyManagerFactory factory = KeyManagerFactory.getInstance("SunX509");
      factory.init(store, IN_MEMORY_ONLY);
      return new Identity(factory.getKeyManagers(), (X509Certificate) chain.get(0), certificate);
    } catch (GeneralSecurityException | IOException e) {
      throw InputException.in(certificate, "cannot be used: " + e.getMessage());
    }
  }

  /** Of the client certificate that was last read, if there is one. */
  public Optional<Instant> certificateExpiry() {
    return Optional.ofNullable(identity)
        .map(files -> files.latest.certificate.getNotAfter().toInstant());
  }

  /** Why a broker would refuse that certificate today, if its dates say so. */
  Optional<String> certificateProblem() {
    return Optional.ofNullable(identity)
        .map(files -> files.latest)
        .flatMap(own -> dateProblem(own.file, own.certificate, Instant.now()));
  }

  /** In words, if the certificate is not valid at this time. */
  public static Optional<String> dateProblem(Path file, X509Certificate certificate, Instant now) {
    Instant start = certificate.getNotBefore().toInstant();
    Instant end = certificate.getNotAfter().toInstant();
    if (now.isAfter(end)) {
      return Optional.of("the certificate " + file + " expired at " + end + "; renew it");
    }
    return now.isBefore(start)
        ? Optional.of(
            "the certificate " + file + " is valid only from " + start + "; check this clock")
        : Optional.empty();
  }

  /** Makes the handshake over a connected socket. */
  Socket secure(Socket plain, String host, int port) throws IOException {
    try {
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(
          identity == null ? null : identity.reload().keys,
          trust == null ? null : trust.reload(),
          null);
      SSLSocket socket =
          (SSLSocket) context.getSocketFactory().createSocket(plain, host, port, true);
      SSLParameters parameters = socket.getSSLParameters();
      parameters.setProtocols(new String[] {"TLSv1.3", "TLSv1.2"});
      parameters.setEndpointIdentificationAlgorithm("HTTPS");
      socket.setSSLParameters(parameters);
      socket.startHandshake();
      return socket;
    } catch (GeneralSecurityException e) {
      throw new IOException("this Java has no TLS", e);
    }
  }

  /** JKS, because PKCS12 takes a Pi a second to derive a key, and this store is only in memory. */
  private static KeyStore emptyStore() throws GeneralSecurityException, IOException {
    KeyStore store = KeyStore.getInstance("JKS");
    store.load(null, null);
    return store;
  }
}
