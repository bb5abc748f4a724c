package org.hushwatt.fleet.setup;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Stream;
import org.hushwatt.files.InputException;
import org.hushwatt.files.Section;
import org.hushwatt.files.Settings;
import org.hushwatt.files.TextFile;
import org.hushwatt.files.WholeFile;
import org.hushwatt.fleet.Resources;
import org.hushwatt.fleet.setup.TlsIdentity.Subject;
import org.hushwatt.modem.message.LinkKey;
import org.hushwatt.node.install.NodeBundle;
import org.hushwatt.node.mqtt.NodeId;
import org.hushwatt.node.mqtt.Topics;
import org.hushwatt.node.update.KeyFiles;
import org.hushwatt.table.Keys;

/** The folder that holds a fleet's keys, its broker's files and its nodes' certificates. */
public record FleetFolder(Path path) {
  private static final Duration LIFETIME = Duration.ofDays(30 * 365);
  private static final int MAX_FILE_BYTES = 32 << 10;

  /**
   * A node's bundle.
   *
   * @param renewed true if the node already had a key, which the new certificate keeps
   */
  public record Enrolment(NodeId node, Path bundle, Instant expires, boolean renewed) {}

  public FleetFolder {
    String absolute = path.toAbsolutePath().toString();
    if (absolute.chars().anyMatch(Character::isISOControl)) {
      throw new InputException(
          InputException.quote(absolute) + ": a fleet's folder cannot have a control character");
    }
  }

  public boolean exists() {
    return Files.exists(settingsFile());
  }

  public Path settingsFile() {
    return path.resolve("fleet.toml");
  }

  public Path brokerFolder() {
    return path.resolve("broker");
  }

  /** The {@code agent.toml} from which each node's is made. */
  public Path template() {
    return path.resolve(NodeBundle.CONFIG);
  }

  public SigningKeyPair signingKeys() {
    return SigningKeyPair.named(path.resolve("operator"));
  }

  public Path authorityKey() {
    return authority().keyFile();
  }

  private TlsIdentity authority() {
    return TlsIdentity.in(path, "ca");
  }

  /** Makes the keys that are missing, and writes the broker's certificate and configuration. */
  public void create(BrokerSite site) {
    createPrivateFolder(path);
    if (authority().exists()) {
      authority().keys();
    } else {
      String name = "hushwatt fleet " + UUID.randomUUID().toString().substring(0, 8);
      authority().issue(new Subject(name, true, List.of(), LIFETIME), null);
    }
    SigningKeyPair signing = signingKeys();
    if (Files.exists(signing.privateKey()) || Files.exists(signing.publicKey())) {
      KeyFiles.readPublic(signing.publicKey());
    } else {
      signing.create();
    }
    TlsIdentity login = TlsIdentity.in(path, "login");
    if (!Files.exists(login.keyFile())) {
      login.issue(Subject.client("operator", LIFETIME), null);
    }

    Path broker = createPrivateFolder(brokerFolder());
    TlsIdentity.in(broker, "broker")
        .issue(new Subject("broker", false, site.hosts(), LIFETIME), authority());
    WholeFile.write(broker.resolve("ca.crt"), read(authority().certificateFile()));
    if (!Files.exists(broker.resolve("operators.crt"))) {
      WholeFile.write(broker.resolve("operators.crt"), read(login.certificateFile()));
    }
    MosquittoFiles.write(broker, site);
    if (!Files.exists(template())) {
      WholeFile.write(template(), Resources.text("setup/agent.toml").getBytes(UTF_8));
    }
    // Written last, so that a run that failed can simply be repeated.
    WholeFile.write(settingsFile(), settings(site).getBytes(UTF_8));
  }

  private static String settings(BrokerSite site) {
    return """
        # Paths are relative to this file.
        signing_key = "operator.key"

        # How this machine reaches the broker.
        [broker]
        url = "%s"
        prefix = "%s"
        authority = "ca.crt"
        certificate = "login.crt"
        key = "login.key"

        # How nodes reach it. To change this, run `hushwatt init --renew`.
        [nodes]
        hosts = ["%s"]
        port = %d
        """
        .formatted(
            site.operatorUrl(),
            site.topics().prefix(),
            String.join("\", \"", site.hosts()),
            site.port());
  }

  /** The site that {@link #create} was last given. */
  public BrokerSite site() {
    Section root = settings();
    Section nodes = root.section("nodes").allow("hosts", "port");
    return new BrokerSite(
        nodes.list("hosts", 16).stream().map(String::valueOf).toList(),
        nodes.integer("port", 1, 65_533),
        new Topics(root.section("broker").text("prefix", Topics.DEFAULT.prefix())));
  }

  Section settings() {
    if (!exists()) {
      throw InputException.in(path, "holds no fleet.toml; `hushwatt init` makes a fleet");
    }
    return Settings.read(settingsFile()).root();
  }

  /** Gives a node a new certificate, and writes its bundle as {@code ID.zip} in a folder. */
  public Enrolment enrol(NodeId node, Duration lifetime, Path outputFolder) {
    byte[] config = configuration(node);
    byte[] trusted = Keys.toPem(KeyFiles.readPublic(signingKeys().publicKey())).getBytes(UTF_8);
    if (!Files.isDirectory(outputFolder)) {
      throw InputException.in(outputFolder, "cannot write: no such folder");
    }
    TlsIdentity identity = TlsIdentity.in(createPrivateFolder(path.resolve("nodes")), node.name());
    boolean renewed = Files.exists(identity.keyFile());
    Path bundle = outputFolder.resolve(node + ".zip");
    if (Files.exists(bundle) && !(renewed && holdsKey(bundle, identity))) {
      throw InputException.in(bundle, "exists, and is not this node's bundle; move it away");
    }
    Path link = linkKeyFile(node);
    if (!Files.exists(link)) {
      LinkKey.generate().write(link);
    }
    LinkKey.read(link);
    identity.issue(Subject.client(node.name(), lifetime), authority());
    new NodeBundle(
            Map.of(
                NodeBundle.CONFIG,
                config,
                NodeBundle.AUTHORITY,
                read(authority().certificateFile()),
                NodeBundle.CERTIFICATE,
                read(identity.certificateFile()),
                NodeBundle.KEY,
                read(identity.keyFile()),
                NodeBundle.LINK_KEY,
                read(link),
                NodeBundle.TRUSTED_KEY,
                trusted))
        .write(bundle);
    return new Enrolment(node, bundle, identity.certificate().getNotAfter().toInstant(), renewed);
  }

  /**
   * The link key of each node that is enrolled and not revoked, as the folder is now. A node that
   * was enrolled without one gets it from its next {@link #enrol}.
   */
  public SortedMap<NodeId, LinkKey> linkKeys() {
    settings();
    SortedMap<NodeId, LinkKey> keys = new TreeMap<>();
    for (String name : names(path.resolve("nodes"), LinkKey.ENDING)) {
      NodeId node = new NodeId(name);
      keys.put(node, LinkKey.read(linkKeyFile(node)));
    }
    return keys;
  }

  private Path linkKeyFile(NodeId node) {
    return path.resolve("nodes").resolve(node + LinkKey.ENDING);
  }

  /** The plain names in a folder that have this ending, without it. None if there is no folder. */
  static List<String> names(Path folder, String ending) {
    if (!Files.exists(folder)) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .map(file -> String.valueOf(file.getFileName()))
          .filter(name -> name.endsWith(ending))
          .map(name -> name.substring(0, name.length() - ending.length()))
          .filter(NodeId::isPlain)
          .sorted()
          .toList();
    } catch (IOException e) {
      throw InputException.cannot("read", folder, e);
    }
  }

  private static boolean holdsKey(Path bundle, TlsIdentity identity) {
    return Arrays.equals(NodeBundle.read(bundle).file(NodeBundle.KEY), read(identity.keyFile()));
  }

  private byte[] configuration(NodeId node) {
    BrokerSite site = site();
    String text =
        TextFile.read(template(), MAX_FILE_BYTES)
            .replace("{node}", node.name())
            .replace("{broker}", site.nodeUrl())
            .replace("{prefix}", site.topics().prefix());
    Section table = Settings.parse(text, template()).root().section("node");
    if (!table.text("id").equals(node.name())) {
      throw table.error("id", "expected \"{node}\", which stands for each node's id");
    }
    return text.getBytes(UTF_8);
  }

  private static byte[] read(Path file) {
    return WholeFile.read(file, MAX_FILE_BYTES);
  }

  static Path createPrivateFolder(Path folder) {
    if (Files.isDirectory(folder)) {
      return folder;
    }
    if (Files.exists(folder)) {
      throw InputException.in(folder, "is a file; expected a folder");
    }
    try {
      Files.createDirectories(folder);
      if (folder.getFileSystem().supportedFileAttributeViews().contains("posix")) {
        Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwx------"));
      }
      return folder;
    } catch (IOException e) {
      throw InputException.cannot("create", folder, e);
    }
  }
}
