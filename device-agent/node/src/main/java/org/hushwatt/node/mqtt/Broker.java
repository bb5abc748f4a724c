package org.hushwatt.node.mqtt;

import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
import org.hushwatt.files.InputException;
import org.hushwatt.files.TextFile;
import org.jspecify.annotations.Nullable;

/**
 * A broker's address and credentials. Immutable. Files are read when they are named, and a wrong
 * one is an {@link InputException}.
 *
 * @apiNote Stable API.
 */
public final class Broker implements Network {
  private static final int MAX_PASSWORD_FILE_BYTES = 4096;

  /** Not a record, so that no toString can put the password in a log. */
  static final class Login {
    final String user;
    final String password;

    private Login(String user, String password) {
      this.user = user;
      this.password = password;
    }
  }

  final String host;
  final int port;
  final @Nullable Tls tls;
  final @Nullable Login login;

  private Broker(String host, int port, @Nullable Tls tls, @Nullable Login login) {
    this.host = host;
    this.port = port;
    this.tls = tls;
    this.login = login;
  }

  /**
   * The broker at {@code mqtt://host:port} ({@code tcp://}, or no scheme), or with TLS at {@code
   * mqtts://host:port} ({@code ssl://}, {@code tls://}). The ports default to 1883 and 8883.
   */
  public static Broker at(String url) {
    if (url.contains("@")) {
      throw new InputException(
          "broker address: a user and password do not go in it; name a password file");
    }
    InputException wrong =
        new InputException(
            "broker address "
                + InputException.quote(url)
                + ": expected mqtt://host[:port], or mqtts://host[:port] for TLS");
    try {
      URI uri = new URI(url.contains("://") ? url.strip() : "mqtt://" + url.strip());
      String scheme = Objects.requireNonNullElse(uri.getScheme(), "").toLowerCase(Locale.ROOT);
      boolean secure = List.of("mqtts", "ssl", "tls").contains(scheme);
      // URI finds no host in a name with an underscore, which container networks do use.
      String authority = Objects.requireNonNullElse(uri.getRawAuthority(), "");
      if (!(secure || List.of("mqtt", "tcp").contains(scheme))
          || !authority.matches("([\\w.-]+|\\[[\\w:.%]+])(:\\d{1,5})?")
          || uri.getRawPath().length() > 1
          || uri.getRawQuery() != null
          || uri.getRawFragment() != null) {
        throw wrong;
      }
      String host = authority.replaceFirst(":\\d+$", "");
      int port =
          host.equals(authority)
              ? (secure ? 8883 : 1883)
              : Integer.parseInt(authority.substring(host.length() + 1));
      if (port < 1 || port > 65535) {
        throw wrong;
      }
      return new Broker(host, port, secure ? Tls.withSystemAuthorities() : null, null);
    } catch (URISyntaxException malformed) {
      throw wrong;
    }
  }

  /** Trusts only the certificate authorities in this PEM file, in place of the system's. */
  public Broker withAuthority(Path certificates) {
    return new Broker(host, port, tlsFor(certificates).trusting(certificates), login);
  }

  /** Presents this certificate (or chain) and unencrypted key, from PEM files. */
  public Broker withCertificate(Path certificate, Path key) {
    return new Broker(host, port, tlsFor(certificate).presenting(certificate, key), login);
  }

  /** Logs in with the password that is the one line of a file. */
  public Broker withLogin(String user, Path passwordFile) {
    if (!user.matches("[^\\p{Cc}]{1,256}")) {
      throw new InputException("broker user: expected 1 to 256 printable characters");
    }
    List<String> lines =
        TextFile.lines(passwordFile, MAX_PASSWORD_FILE_BYTES).stream()
            .filter(line -> !line.isBlank())
            .toList();
    if (lines.size() != 1) {
      throw InputException.in(
          passwordFile,
          "expected the password alone on one line; found " + lines.size() + " lines");
    }
    return new Broker(host, port, tls, new Login(user, lines.get(0)));
  }

  private Tls tlsFor(Path file) {
    if (tls == null) {
      throw InputException.in(file, "is for TLS, but " + this + " is plain; use mqtts://");
    }
    return tls;
  }

  @Override
  public Connection open(
      String clientId, Optional<Message> will, int maxPayloadBytes, Consumer<Message> listener) {
    return PahoConnection.open(this, clientId, will, maxPayloadBytes, listener);
  }

  /**
   * For a tool: connects under a random client id, with no will, and waits for the broker's answer.
   *
   * @throws IOException with a message that names the broker and says what to check
   */
  public Connection connect(int maxPayloadBytes, Consumer<Message> listener)
      throws IOException, InterruptedException {
    String clientId = "hushwatt-" + UUID.randomUUID().toString().substring(24);
    Connection connection = open(clientId, Optional.empty(), maxPayloadBytes, listener);
    try {
      connection.opened().get();
      return connection;
    } catch (ExecutionException e) {
      throw new IOException("cannot connect to " + this + ": " + connection.ended().join(), e);
    } catch (InterruptedException e) {
      connection.close();
      throw e;
    }
  }

  @Override
  public Optional<Instant> certificateExpiry() {
    return tls == null ? Optional.empty() : tls.certificate().map(c -> c.getNotAfter().toInstant());
  }

  /** The address, without any credentials. */
  @Override
  public String toString() {
    return (tls == null ? "mqtt://" : "mqtts://") + host + ":" + port;
  }
}
