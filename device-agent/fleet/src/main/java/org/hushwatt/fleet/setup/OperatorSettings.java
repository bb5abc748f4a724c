package org.hushwatt.fleet.setup;

import java.nio.file.Path;
import java.security.PrivateKey;
import java.util.Objects;
import org.hushwatt.files.InputException;
import org.hushwatt.files.Section;
import org.hushwatt.node.mqtt.Broker;
import org.hushwatt.node.mqtt.Topics;
import org.hushwatt.node.update.KeyFiles;
import org.jspecify.annotations.Nullable;
import org.tomlj.Toml;

/** Where an operator's broker is, how to log in, and which key signs. Any part may be absent. */
public record OperatorSettings(
    @Nullable String url,
    @Nullable String prefix,
    @Nullable Path authority,
    @Nullable Path certificate,
    @Nullable Path key,
    @Nullable String user,
    @Nullable Path passwordFile,
    @Nullable Path signingKey) {

  public static OperatorSettings of(FleetFolder fleet) {
    return read(fleet.settings().allow("signing_key", "broker", "nodes"));
  }

  static OperatorSettings read(Section root) {
    Section broker =
        root.section("broker")
            .allow("url", "prefix", "authority", "certificate", "key", "user", "password_file");
    return new OperatorSettings(
        Broker.urlIn(broker),
        text(broker, "prefix"),
        path(broker, "authority"),
        path(broker, "certificate"),
        path(broker, "key"),
        text(broker, "user"),
        path(broker, "password_file"),
        path(root, "signing_key"));
  }

  private static @Nullable String text(Section section, String key) {
    return section.has(key) ? section.text(key) : null;
  }

  private static @Nullable Path path(Section section, String key) {
    return section.has(key) ? section.path(key) : null;
  }

  /** These settings, with each absent one taken from {@code other}. */
  public OperatorSettings orElse(OperatorSettings other) {
    return new OperatorSettings(
        url != null ? url : other.url,
        prefix != null ? prefix : other.prefix,
        authority != null ? authority : other.authority,
        certificate != null ? certificate : other.certificate,
        key != null ? key : other.key,
        user != null ? user : other.user,
        passwordFile != null ? passwordFile : other.passwordFile,
        signingKey != null ? signingKey : other.signingKey);
  }

  public Topics topics() {
    return prefix == null ? Topics.DEFAULT : new Topics(prefix);
  }

  /** Reads the certificates and the password. */
  public Broker broker() {
    if (url == null) {
      throw new InputException("--broker is missing; expected a URL such as mqtt://localhost:1883");
    }
    if ((certificate == null) != (key == null)) {
      throw new InputException("--client-cert and --client-key go together");
    }
    if ((user == null) != (passwordFile == null)) {
      throw new InputException("--user and --password-file go together");
    }
    Broker broker = Broker.at(url);
    if (authority != null) {
      broker = broker.withAuthority(authority);
    }
    if (certificate != null) {
      broker = broker.withCertificate(certificate, Objects.requireNonNull(key));
    }
    return user == null ? broker : broker.withLogin(user, Objects.requireNonNull(passwordFile));
  }

  public PrivateKey readSigningKey() {
    if (signingKey == null) {
      throw new InputException("--key is missing; expected the private key to sign with");
    }
    return KeyFiles.readPrivate(signingKey);
  }

  /** As {@link #read} takes it, with absolute paths. */
  String toToml() {
    return line("signing_key", signingKey)
        + "[broker]\n"
        + line("url", url)
        + line("prefix", prefix)
        + line("authority", authority)
        + line("certificate", certificate)
        + line("key", key)
        + line("user", user)
        + line("password_file", passwordFile);
  }

  static String line(String name, @Nullable Object value) {
    if (value == null) {
      return "";
    }
    String text = (value instanceof Path path ? path.toAbsolutePath() : value).toString();
    return name + " = \"" + Toml.tomlEscape(text) + "\"\n";
  }
}
