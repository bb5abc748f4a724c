package org.hushwatt.fleet.setup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.hushwatt.fleet.setup.SetupFiles.createPrivateFolder;
import static org.hushwatt.fleet.setup.SetupFiles.read;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Supplier;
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

  /**
   * A node's bundle.
   *
   * @param renewed true if the node already had a key, which the new certificate keeps
   */
  public record Enrolment(NodeId node, Path bundle, Instant expires, boolean renewed) {}

  /**
   * A node that is shut out.
   *
   * @param certificates how many of its certificates the list names
   * @param alsoRefused nodes whose names differ only in letter case, until they are enrolled again
   */
  public record Revocation(NodeId node, int certificates, List<String> alsoRefused) {}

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

  private Revocations revocations() {
    return new Revocations(path, authority());
  }

  /** Makes the keys that are missing, and writes the broker's certificate and configuration. */
  public void create(BrokerSite site) {
    createPrivateFolder(path);
    change(
        () -> {
          createKeys();
          createBrokerFiles(site);
          return site;
        });
  }

  /** One command at a time, so any draft that it finds is of one that was killed. */
  private <T> T change(Supplier<T> work) {
    return SetupFiles.locked(
        path,
        () -> {
          for (Path folder : List.of(path, brokerFolder(), nodesFolder())) {
            SetupFiles.drafts(folder).forEach(SetupFiles::delete);
          }
          return work.get();
        });
  }

  private void createKeys() {
    SetupFiles.undoUnfinishedPair(authority().keyFile(), authority().certificateFile());
    if (authority().exists()) {
      authority().keys();
    } else {
      String name = "CN=hushwatt fleet " + UUID.randomUUID().toString().substring(0, 8);
      authority().issue(new Subject(name, true, List.of(), LIFETIME), null);
    }
    SigningKeyPair signing = signingKeys();
    SetupFiles.undoUnfinishedPair(signing.privateKey(), signing.publicKey());
    if (Files.exists(signing.privateKey()) || Files.exists(signing.publicKey())) {
      KeyFiles.readPublic(signing.publicKey());
    } else {
      signing.create();
    }
    if (!Files.exists(login().keyFile())) {
      login().issue(Subject.client("CN=operator", LIFETIME), null);
    }
  }

  private TlsIdentity login() {
    return TlsIdentity.in(path, "login");
  }

  private void createBrokerFiles(BrokerSite site) {
    Path broker = createPrivateFolder(brokerFolder());
    TlsIdentity.in(broker, "broker")
        .issue(new Subject("CN=broker", false, site.hosts(), LIFETIME), authority());
    if (!Files.exists(broker.resolve("operators.crt"))) {
      WholeFile.write(broker.resolve("operators.crt"), read(login().certificateFile()));
    }
    new MosquittoFiles(broker, revocations()).write(site);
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
    return change(() -> enrol(node, lifetime, config, createPrivateFolder(outputFolder)));
  }

  private Enrolment enrol(NodeId node, Duration lifetime, byte[] config, Path outputFolder) {
    byte[] trusted = Keys.toPem(KeyFiles.readPublic(signingKeys().publicKey())).getBytes(UTF_8);
    createPrivateFolder(nodesFolder());
    TlsIdentity identity = identity(node);
    boolean renewed = Files.exists(identity.keyFile());
    Path bundle = outputFolder.resolve(node + ".zip");
    if (Files.exists(bundle) && !isBundleOf(node, bundle)) {
      throw InputException.in(bundle, "exists, and is not this node's bundle; move it away");
    }
    // Other commands may be writing here, so only the drafts that hold a node's key are removed.
    SetupFiles.drafts(outputFolder).stream()
        .filter(FleetFolder::isBundle)
        .forEach(SetupFiles::delete);
    Path link = linkKeyFile(node);
    if (!Files.exists(link)) {
      LinkKey.generate().write(link);
    }
    LinkKey.read(link);
    revocations().record(node, identity);
    identity.issue(Subject.client(revocations().subject(node), lifetime), authority());
    revocations().record(node, identity);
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

  /** True if the node has ever been enrolled from this folder. */
  public boolean knows(NodeId node) {
    settings();
    return identity(node).exists() || revocations().knows(node);
  }

  /**
   * Writes the broker's files so that they refuse every certificate that the node was given, and
   * deletes its private key and link key. It can be repeated.
   */
  public Revocation revoke(NodeId node) {
    settings();
    return change(
        () -> {
          // Whatever would stop the last step stops the command before a key is deleted.
          MosquittoFiles broker = new MosquittoFiles(brokerFolder(), revocations());
          broker.writeRevocations();
          TlsIdentity identity = identity(node);
          revocations().record(node, identity);
          // The key goes first, so that it is never certified again once the node is revoked.
          Stream.of(identity.keyFile(), linkKeyFile(node), identity.certificateFile())
              .forEach(SetupFiles::delete);
          revocations().add(node);
          broker.writeRevocations();
          List<String> twins =
              SetupFiles.names(nodesFolder(), ".crt").stream()
                  .filter(node.name()::equalsIgnoreCase)
                  .toList();
          return new Revocation(node, revocations().revokedCertificates(node.name()).size(), twins);
        });
  }

  /** The list that the broker's configuration names. */
  public Path revocationList() {
    return brokerFolder().resolve(Revocations.LIST);
  }

  /** How a node that is enrolled, and not revoked, reaches the broker and logs in. */
  public OperatorSettings loginOf(NodeId node) {
    BrokerSite site = site();
    TlsIdentity identity = identity(node);
    if (!Files.exists(identity.keyFile())) {
      throw InputException.in(path, "has no key for " + node + "; `hushwatt enrol` makes one");
    }
    return new OperatorSettings(
        site.nodeUrl(),
        site.topics().prefix(),
        authority().certificateFile(),
        identity.certificateFile(),
        identity.keyFile(),
        null,
        null,
        null);
  }

  /**
   * The link key of each node that is enrolled and not revoked, as the folder is now. A node that
   * was enrolled without one gets it from its next {@link #enrol}.
   */
  public SortedMap<NodeId, LinkKey> linkKeys() {
    settings();
    SortedMap<NodeId, LinkKey> keys = new TreeMap<>();
    for (String name : SetupFiles.names(nodesFolder(), LinkKey.ENDING)) {
      NodeId node = new NodeId(name);
      keys.put(node, LinkKey.read(linkKeyFile(node)));
    }
    return keys;
  }

  private Path linkKeyFile(NodeId node) {
    return nodesFolder().resolve(node + LinkKey.ENDING);
  }

  private Path nodesFolder() {
    return path.resolve("nodes");
  }

  private TlsIdentity identity(NodeId node) {
    return TlsIdentity.in(nodesFolder(), node.name());
  }

  /** True if it holds the node's key, or one that was revoked. */
  private boolean isBundleOf(NodeId node, Path bundle) {
    NodeBundle files = NodeBundle.read(bundle);
    Path key = identity(node).keyFile();
    return (Files.exists(key) && Arrays.equals(files.file(NodeBundle.KEY), read(key)))
        || revocations().isRevoked(node, files.file(NodeBundle.CERTIFICATE));
  }

  private static boolean isBundle(Path file) {
    try {
      NodeBundle.read(file);
      return true;
    } catch (InputException other) {
      return false;
    }
  }

  private byte[] configuration(NodeId node) {
    BrokerSite site = site();
    String text =
        TextFile.read(template(), SetupFiles.MAX_FILE_BYTES)
            .replace("{node}", node.name())
            .replace("{broker}", site.nodeUrl())
            .replace("{prefix}", site.topics().prefix());
    Section table = Settings.parse(text, template()).root().section("node");
    if (!table.text("id").equals(node.name())) {
      throw table.error("id", "expected \"{node}\", which stands for each node's id");
    }
    return text.getBytes(UTF_8);
  }
}
