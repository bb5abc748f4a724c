package org.hushwatt.node.mqtt;

import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hushwatt.files.InputException;
import org.hushwatt.files.Section;
import org.hushwatt.files.TextFile;

/**
 * A broker's address and credentials. Immutable. Files are read when they are named, and a wrong
 * one is an {@link InputException}. Certificates and keys are read again at each connection.
 *
 * @apiNote Stable API.
 */
public final class Broker implements Network {
  private static final int MAX_ADDRESSES = 16;
  private static final int MAX_PASSWORD_FILE_BYTES = 4096;

  private static final Duration KEEP_ALIVE = Duration.ofSeconds(30);
  private static final int MAX_KEEP_ALIVE_SECONDS = 65_535;

  private static final Map<String, Integer> USUAL_PORTS =
      Map.of(
          "mqtt", 1883, "tcp", 1883, "mqtts", 8883, "ssl", 8883, "tls", 8883, "ws", 80, "wss", 443);

  /** So that a tool soon leaves a member that hangs. */
  private static final Duration FAILOVER_KEEP_ALIVE = Duration.ofSeconds(10);

  private final List<Endpoint> endpoints;

  private Broker(List<Endpoint> endpoints) {
    this.endpoints = endpoints;
  }

  /**
   * The broker at {@code mqtt://host:port} ({@code tcp://}, or no scheme), or with TLS at {@code
   * mqtts://host:port} ({@code ssl://}, {@code tls://}). The ports default to 1883 and 8883. Over
   * WebSocket it is {@code ws://host:port/path} or {@code wss://}, with port 80 or 443 and the path
   * {@code /mqtt} unless they are given. Up to 16 addresses, separated by commas, are the members
   * of one cluster.
   */
  public static Broker at(String url) {
    // The path of a WebSocket address may have a comma of its own.
    String comma = url.matches("(?is).*wss?://.*") ? ",(?=\\s*\\w+://)" : ",";
    String[] urls = url.split(comma, MAX_ADDRESSES + 1);
    if (urls.length > MAX_ADDRESSES) {
      throw new InputException("broker address: more than the limit of " + MAX_ADDRESSES);
    }
    if (url.contains("@")) {
      throw new InputException(
          "broker address: a user and password do not go in it; name a password file");
    }
    List<Endpoint> endpoints = Stream.of(urls).map(Broker::parse).toList();
    if (endpoints.stream().map(each -> each.tls() == null).distinct().count() > 1) {
      throw new InputException("broker address: either all have TLS or none; found both kinds");
    }
    return new Broker(endpoints);
  }

  /**
   * The address or list of addresses in a setting.
   *
   * @apiNote Internal.
   */
  public static String urlIn(Section broker) {
    return broker.value("url", "text in quotes") instanceof List
        ? String.join(",", broker.texts("url", MAX_ADDRESSES))
        : broker.text("url");
  }

  private static Endpoint parse(String url) {
    InputException wrong =
        new InputException(
            "broker address "
                + InputException.quote(url)
                + ": expected mqtt://host[:port], mqtts:// for TLS, or ws:// or wss:// for WebSocket");
    try {
      URI uri = new URI(url.contains("://") ? url.strip() : "mqtt://" + url.strip());
      String scheme = Objects.requireNonNullElse(uri.getScheme(), "").toLowerCase(Locale.ROOT);
      Integer usualPort = USUAL_PORTS.get(scheme);
      boolean secure = List.of("mqtts", "ssl", "tls", "wss").contains(scheme);
      boolean webSocket = scheme.startsWith("ws");
      // URI finds no host in a name with an underscore, which container networks do use.
      String authority = Objects.requireNonNullElse(uri.getRawAuthority(), "");
      if (usualPort == null
          || !authority.matches("([\\w.-]+|\\[[\\w:.%]+])(:\\d{1,5})?")
          || (!webSocket && uri.getRawPath().length() > 1)
          || uri.getRawQuery() != null
          || uri.getRawFragment() != null) {
        throw wrong;
      }
      String host = authority.replaceFirst(":\\d+$", "");
      int port =
          host.equals(authority)
              ? usualPort
              : Integer.parseInt(authority.substring(host.length() + 1));
      if (port < 1 || port > 65535) {
        throw wrong;
      }
      String path =
          uri.getRawPath().isEmpty() ? "/mqtt" : new URI(uri.toASCIIString()).getRawPath();
      Tls tls = secure ? Tls.withSystemAuthorities() : null;
      return new Endpoint(
          new HostAddresses(host), port, webSocket ? path : null, tls, null, KEEP_ALIVE);
    } catch (URISyntaxException malformed) {
      throw wrong;
    }
  }

  /** Trusts only the certificate authorities in this PEM file, in place of the system's. */
  public Broker withAuthority(Path certificates) {
    Tls tls = tlsFor(certificates).trusting(certificates);
    return map(each -> each.with(tls));
  }

  /** Presents this certificate (or chain) and unencrypted key, from PEM files. */
  public Broker withCertificate(Path certificate, Path key) {
    Tls tls = tlsFor(certificate).presenting(certificate, key);
    return map(each -> each.with(tls));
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
    return map(each -> each.with(new Endpoint.Login(user, lines.get(0))));
  }

  /**
   * The longest silence before the client pings the broker, in whole seconds; 30 s unless given.
   */
  public Broker withKeepAlive(Duration interval) {
    if (interval.toSeconds() < 1 || interval.toSeconds() > MAX_KEEP_ALIVE_SECONDS) {
      throw new InputException("keep-alive: expected 1 to " + MAX_KEEP_ALIVE_SECONDS + " s");
    }
    return map(each -> each.withKeepAlive(interval));
  }

  private Broker map(UnaryOperator<Endpoint> change) {
    return new Broker(endpoints.stream().map(change).toList());
  }

  /**
   * One broker for each address.
   *
   * @apiNote Internal.
   */
  @Override
  public List<Broker> members() {
    return endpoints.stream().map(each -> new Broker(List.of(each))).toList();
  }

  /**
   * The first address, for {@code check}.
   *
   * @apiNote Internal.
   */
  public Endpoint endpoint() {
    return endpoints.get(0);
  }

  private Tls tlsFor(Path file) {
    Tls tls = endpoint().tls();
    if (tls == null) {
      throw InputException.in(
          file, "is for TLS, but " + this + " is plain; use " + endpoint().secureScheme());
    }
    return tls;
  }

  /** Tries only the first address. A node and {@link #connect} use them all. */
  @Override
  public Connection open(
      String clientId, Optional<Message> will, int maxPayloadBytes, Consumer<Message> listener) {
    return PahoConnection.open(endpoint(), clientId, will, maxPayloadBytes, listener);
  }

  /**
   * For a tool: connects under a random client id, with no will, and waits for the broker's answer.
   * With several addresses, the connection moves on when one fails, and ends when all have.
   *
   * @throws IOException with a message that names the broker and says what to check
   */
  public Connection connect(int maxPayloadBytes, Consumer<Message> listener)
      throws IOException, InterruptedException {
    Connection connection =
        endpoints.size() == 1
            ? open(randomId(), Optional.empty(), maxPayloadBytes, listener)
            : Failover.open(
                withKeepAlive(FAILOVER_KEEP_ALIVE).endpoints,
                member -> PahoConnection.openAtQos0(member, randomId(), maxPayloadBytes, listener));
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

  private static String randomId() {
    return "hushwatt-" + UUID.randomUUID().toString().substring(24);
  }

  @Override
  public Optional<Instant> certificateExpiry() {
    return Optional.ofNullable(endpoint().tls()).flatMap(Tls::certificateExpiry);
  }

  /** The address, without any credentials. */
  @Override
  public String toString() {
    return endpoints.stream().map(Endpoint::toString).collect(Collectors.joining(","));
  }
}
