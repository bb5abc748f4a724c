package org.hushwatt.node.mqtt;

import java.io.IOException;
import java.net.Socket;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Optional;
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import org.hushwatt.files.InputException;
import org.jspecify.annotations.Nullable;

/** TLS 1.2 or later. The broker's name is always checked against its certificate. */
final class Tls {
  private static final char[] IN_MEMORY_ONLY = {};

  private final TrustManager @Nullable [] trust;
  private final KeyManager @Nullable [] identity;

  private final @Nullable X509Certificate presented;

  private Tls(
      TrustManager @Nullable [] trust,
      KeyManager @Nullable [] identity,
      @Nullable X509Certificate presented) {
    this.presented = presented;
    this.trust = trust;
    this.identity = identity;
  }

  static Tls withSystemAuthorities() {
    return new Tls(null, null, null);
  }

  Tls trusting(Path authorities) {
    try {
      KeyStore store = emptyStore();
      for (Certificate authority : Pem.certificates(authorities)) {
        store.setCertificateEntry("authority-" + store.size(), authority);
      }
      TrustManagerFactory factory = TrustManagerFactory.getInstance("PKIX");
      factory.init(store);
      return new Tls(factory.getTrustManagers(), identity, presented);
    } catch (GeneralSecurityException | IOException e) {
      throw InputException.in(authorities, "cannot be used: " + e.getMessage());
    }
  }

  Tls presenting(Path certificate, Path key) {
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
      return new Tls(trust, factory.getKeyManagers(), (X509Certificate) chain.get(0));
    } catch (GeneralSecurityException | IOException e) {
      throw InputException.in(certificate, "cannot be used: " + e.getMessage());
    }
  }

  Optional<X509Certificate> certificate() {
    return Optional.ofNullable(presented);
  }

  /** Shakes hands over a connected socket. */
  Socket secure(Socket plain, String host, int port) throws IOException {
    try {
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(identity, trust, null);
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
