package org.hushwatt.node.install;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.hushwatt.files.InputException;
import org.hushwatt.files.WholeFile;

/** What a node needs to join a fleet: a zip file of files that belong in /etc/hushwatt. */
public record NodeBundle(Map<String, byte[]> files) {
  public static final String CONFIG = "agent.toml";
  public static final String AUTHORITY = "ca.crt";
  public static final String CERTIFICATE = "node.crt";
  public static final String KEY = "node.key";
  public static final String TRUSTED_KEY = "operator.pub";

  /** The one file that a bundle may lack. An agent that does not know it leaves it out. */
  public static final String LINK_KEY = "node.link";

  /** In the order of installation. The configuration names the others, so it comes last. */
  private static final List<String> NAMES =
      List.of(AUTHORITY, TRUSTED_KEY, KEY, LINK_KEY, CERTIFICATE, CONFIG);

  static final int MAX_FILE_BYTES = 64 << 10;
  private static final int MAX_BYTES = 1 << 20;

  public byte[] file(String name) {
    return Objects.requireNonNull(files.get(name));
  }

  /** The files that this bundle has, in the order of installation. */
  List<String> names() {
    return NAMES.stream().filter(files::containsKey).toList();
  }

  /** Writes a file that only its owner can read. */
  public void write(Path bundle) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (String name : names()) {
        zip.putNextEntry(new ZipEntry(name));
        zip.write(file(name));
      }
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    WholeFile.writeSecret(bundle, bytes.toByteArray());
  }

  /** Takes only the known names, so an entry's name never chooses a path. */
  public static NodeBundle read(Path bundle) {
    Map<String, byte[]> files = new HashMap<>();
    byte[] bytes = WholeFile.read(bundle, MAX_BYTES);
    try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(bytes))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        byte[] content = zip.readNBytes(MAX_FILE_BYTES + 1);
        String name = InputException.quote(entry.getName());
        if (content.length > MAX_FILE_BYTES) {
          throw InputException.in(bundle, name + " is over the limit of 64 KiB");
        }
        if (NAMES.contains(entry.getName())) {
          files.put(entry.getName(), content);
        }
      }
    } catch (IOException | IllegalArgumentException damaged) {
      throw InputException.in(bundle, "is damaged or cut short; copy it again");
    }
    for (String name : NAMES) {
      if (!files.containsKey(name) && !name.equals(LINK_KEY)) {
        throw InputException.in(
            bundle, "holds no " + name + "; expected a bundle from `hushwatt enrol`");
      }
    }
    return new NodeBundle(files);
  }
}
