package org.hushwatt.node.mqtt;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * All that is needed to connect to a broker.
 *
 * @param webSocketPath null for MQTT straight over the socket
 */
record Endpoint(
    HostAddresses host,
    int port,
    @Nullable String webSocketPath,
    @Nullable Tls tls,
    @Nullable Login login,
    Duration keepAlive) {

  /** A user and password. */
  public record Login(String user, String password) {
    @Override
    public String toString() {
      return user;
    }
  }

  public Endpoint with(Tls other) {
    return new Endpoint(host, port, webSocketPath, other, login, keepAlive);
  }

  public Endpoint with(Login other) {
    return new Endpoint(host, port, webSocketPath, tls, other, keepAlive);
  }

  public Endpoint withKeepAlive(Duration other) {
    return new Endpoint(host, port, webSocketPath, tls, login, other);
  }

  /** The scheme for TLS on this transport. */
  public String secureScheme() {
    return webSocketPath == null ? "mqtts://" : "wss://";
  }

  /** The address, without any credentials. */
  @Override
  public String toString() {
    String scheme = tls != null ? secureScheme() : webSocketPath == null ? "mqtt://" : "ws://";
    return scheme + host.name() + ":" + port + (webSocketPath == null ? "" : webSocketPath);
  }
}
