package org.hushwatt.node.install;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.hushwatt.files.InputException;
import org.hushwatt.files.Section;
import org.hushwatt.files.Settings;
import org.hushwatt.files.TextFile;
import org.hushwatt.files.WholeFile;
import org.hushwatt.node.mqtt.Broker;
import org.hushwatt.node.mqtt.NodeId;

/** Writes a bundle's files to {@code etc/hushwatt} under a root folder. It never loses a key. */
public final class BundleInstaller {
  /** The broker in the configuration that the package installs. */
  private static final String EXAMPLE_HOST = "broker.example.org";

  private static final String USER = "hushwatt";

  private final Path root;
  private final Path folder;

  public BundleInstaller(Path root) {
    this.root = root;
    this.folder = root.resolve("etc/hushwatt");
  }

  public Path configuration() {
    return folder.resolve(NodeBundle.CONFIG);
  }

  /**
   * Installs the bundle, and returns what was done, a line each. A node that is already set up
   * keeps its configuration and trusted key, and takes only a bundle for its own id and key.
   *
   * @param replace takes every file whatever is there, and keeps the old ones beside them
   */
  public List<String> install(Path bundleFile, boolean replace) {
    NodeBundle bundle = NodeBundle.read(bundleFile);
    Section offered = parse(bundle.file(NodeBundle.CONFIG), bundleFile.resolve(NodeBundle.CONFIG));
    NodeId id = new NodeId(offered.section("node").text("id"));
    Optional<Section> current = replace ? Optional.empty() : currentConfiguration();
    if (!replace) {
      requireSameNode(bundle, id, current);
    }
    List<String> done = new ArrayList<>();
    try {
      Files.createDirectories(folder);
      Path link = folder.resolve(NodeBundle.LINK_KEY);
      if (differs(bundle, NodeBundle.KEY)
          && !bundle.names().contains(NodeBundle.LINK_KEY)
          && Files.exists(link)) {
        done.add("The earlier link key is now " + keepCopy(NodeBundle.LINK_KEY) + ".");
        Files.delete(link);
      }
      for (String name : bundle.names()) {
        boolean edited = name.equals(NodeBundle.CONFIG) || name.equals(NodeBundle.TRUSTED_KEY);
        if (!differs(bundle, name)) {
          put(name, bundle.file(name));
        } else if (edited && current.isPresent()) {
          done.add(
              "Kept " + folder.resolve(name) + ", which differs; --replace takes the bundle's.");
        } else {
          if (!name.equals(NodeBundle.CERTIFICATE) || replace) {
            done.add("The earlier " + name + " is now " + keepCopy(name) + ".");
          }
          put(name, bundle.file(name));
        }
      }
    } catch (IOException e) {
      throw InputException.cannot("write", folder, e);
    }
    done.add((current.isPresent() ? "Renewed " : "Installed ") + id + " in " + folder + ".");
    return done;
  }

  /** Empty if there is none, or it still names the example's broker. */
  private Optional<Section> currentConfiguration() {
    if (!Files.exists(configuration())) {
      return Optional.empty();
    }
    return Optional.of(parse(read(NodeBundle.CONFIG), configuration()))
        .filter(config -> !isExample(config));
  }

  private static boolean isExample(Section config) {
    return config.section("node").text("id", "").equals("node-1")
        && config.section("broker").has("url")
        && Broker.urlIn(config.section("broker")).contains(EXAMPLE_HOST);
  }

  private void requireSameNode(NodeBundle bundle, NodeId id, Optional<Section> current) {
    String advice = "; --replace installs it all the same, and keeps the old files";
    String installed = current.map(config -> config.section("node").text("id")).orElse(id.name());
    if (!installed.equals(id.name())) {
      throw InputException.in(
          configuration(),
          "is for " + InputException.quote(installed) + ", and the bundle for " + id + advice);
    }
    if (differs(bundle, NodeBundle.KEY)) {
      throw InputException.in(
          folder.resolve(NodeBundle.KEY), "is another key than the bundle's" + advice);
    }
  }

  private boolean differs(NodeBundle bundle, String name) {
    return Files.exists(folder.resolve(name)) && !Arrays.equals(read(name), bundle.file(name));
  }

  private Path keepCopy(String name) {
    Path copy = folder.resolve(name + ".old");
    for (int number = 2; Files.exists(copy); number++) {
      copy = folder.resolve(name + ".old" + number);
    }
    WholeFile.writeSecret(copy, read(name));
    return copy;
  }

  /** The agent may read the file at any moment, so it gets its owner and mode before its name. */
  private void put(String name, byte[] content) throws IOException {
    Path draft = folder.resolve("." + name + ".new");
    WholeFile.writeSecret(draft, content);
    if (name.equals(NodeBundle.KEY) || name.equals(NodeBundle.LINK_KEY)) {
      OptionalInt owner = serviceUser();
      if (owner.isPresent()) {
        Files.setAttribute(draft, "unix:uid", owner.getAsInt());
      }
    } else {
      Files.setPosixFilePermissions(draft, PosixFilePermissions.fromString("rw-r--r--"));
    }
    Files.move(draft, folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
  }

  /** Read from the root's own list of users, which for a mounted card is not this machine's. */
  private OptionalInt serviceUser() {
    Path users = root.resolve("etc/passwd");
    if (!Files.exists(users)) {
      return OptionalInt.empty();
    }
    return TextFile.lines(users, 16 << 20).stream()
        .filter(line -> line.matches(USER + ":[^:]*:\\d{1,9}:.*"))
        .mapToInt(line -> Integer.parseInt(line.split(":")[2]))
        .findFirst();
  }

  private byte[] read(String name) {
    return WholeFile.read(folder.resolve(name), NodeBundle.MAX_FILE_BYTES);
  }

  private static Section parse(byte[] config, Path file) {
    return Settings.parse(TextFile.decode(config), file).root();
  }
}
