package org.hushwatt.console.fleet;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.hushwatt.fleet.setup.OperatorSettings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say where a broker is and how to log in. */
public final class BrokerOptions {
  @Option(
      names = "--broker",
      paramLabel = "URL",
      order = 80,
      description =
          "mqtt://host[:port], or mqtts:// for TLS; ws:// and wss:// for WebSocket. For a cluster, repeat it or give a list with commas.")
  List<String> urls = new ArrayList<>();

  @Option(
      names = "--prefix",
      paramLabel = "NAME",
      order = 81,
      description = "The start of every topic (default: hushwatt).")
  @Nullable String prefix;

  @Option(
      names = "--ca",
      paramLabel = "PEM",
      order = 82,
      description = "Trust this certificate authority in place of the system's.")
  @Nullable Path authority;

  @Option(
      names = "--client-cert",
      paramLabel = "PEM",
      order = 83,
      description = "A certificate to present to the broker.")
  @Nullable Path certificate;

  @Option(
      names = "--client-key",
      paramLabel = "PEM",
      order = 84,
      description = "That certificate's key.")
  @Nullable Path key;

  @Option(names = "--user", paramLabel = "NAME", order = 85, description = "Log in as this user.")
  @Nullable String user;

  @Option(
      names = "--password-file",
      paramLabel = "FILE",
      order = 86,
      description = "A file whose one line is that user's password.")
  @Nullable Path passwordFile;

  /** True if any of the options asks for a broker. */
  public boolean isGiven() {
    return !urls.isEmpty() || authority != null || certificate != null || user != null;
  }

  boolean isAnyGiven() {
    return isGiven() || prefix != null || key != null || passwordFile != null;
  }

  /** The files that these options name. */
  public Stream<Path> files() {
    return Stream.of(authority, certificate, key, passwordFile).flatMap(Stream::ofNullable);
  }

  /** Only what was given. */
  public OperatorSettings settings(@Nullable Path signingKey) {
    return new OperatorSettings(
        urls.isEmpty() ? null : String.join(",", urls),
        prefix,
        authority,
        certificate,
        key,
        user,
        passwordFile,
        signingKey);
  }
}
