package org.hushwatt.files;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a file up to a limit, and writes one so that no reader ever sees half of it. */
public final class WholeFile {
  /** A draft's name has its writer's process id, unless an earlier release wrote it. */
  private static final Pattern DRAFT =
      Pattern.compile("\\.draft-(?:([0-9]{1,18})-)?[0-9a-f]{1,16}");

  private static final Duration ABANDONED_AFTER = Duration.ofHours(1);

  private WholeFile() {}

  /** The file's bytes; a file or pipe that holds more than {@code maxBytes} is refused. */
  public static byte[] read(Path file, int maxBytes) {
    if (Files.isDirectory(file)) {
      throw InputException.in(file, "is a folder; expected a file");
    }
    try (InputStream in = Files.newInputStream(file)) {
      if (Files.size(file) <= maxBytes) {
        byte[] bytes = in.readNBytes(maxBytes);
        if (in.read() < 0) {
          return bytes;
        }
      }
    } catch (IOException e) {
      throw InputException.cannot("read", file, e);
    }
    throw InputException.in(file, "is larger than the limit of " + size(maxBytes));
  }

  static String size(int bytes) {
    return bytes >= 1 << 20 ? (bytes >> 20) + " MiB" : bytes + " bytes";
  }

  /** Writes beside the file, syncs, renames over it and syncs the folder. */
  public static void write(Path file, byte[] bytes) {
    replace(file, bytes);
  }

  /** Writes a file's content, in any order. */
  public interface Content {
    void writeTo(FileChannel draft) throws IOException;
  }

  /** The same for content too large to hold. If that throws, the file is left as it was. */
  public static void write(Path file, Content content) {
    writeLong(file, content);
  }

  private static void writeLong(Path file, Content content, FileAttribute<?>... attributes) {
    if (!Files.exists(file) || Files.isRegularFile(file) || Files.isDirectory(file)) {
      replace(file, content, true, attributes);
      return;
    }
    // A device or pipe gets nothing until the content is known to be whole.
    try (FileChannel draft =
        FileChannel.open(
            Files.createTempFile("hushwatt", null),
            READ,
            WRITE,
            StandardOpenOption.DELETE_ON_CLOSE)) {
      content.writeTo(draft);
      try (OutputStream out = Files.newOutputStream(file, WRITE)) {
        Channels.newInputStream(draft.position(0)).transferTo(out);
      }
    } catch (IOException e) {
      throw InputException.cannot("write", file, e);
    }
  }

  /** As {@link #write}, for a file that only its owner may read. */
  public static void writeSecret(Path file, byte[] bytes) {
    replace(file, bytes, ownerOnly(file));
  }

  /** The same for content too large to hold. Its draft is secret too. */
  public static void writeSecret(Path file, Content content) {
    writeLong(file, content, ownerOnly(file));
  }

  private static FileAttribute<?>[] ownerOnly(Path file) {
    return file.getFileSystem().supportedFileAttributeViews().contains("posix")
        ? new FileAttribute<?>[] {
          PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------"))
        }
        : new FileAttribute<?>[0];
  }

  private static void replace(Path file, byte[] bytes, FileAttribute<?>... attributes) {
    if (Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file)) {
      try {
        // A device or pipe, such as /dev/stdout, must be written to and never replaced.
        Files.write(file, bytes, WRITE);
      } catch (IOException e) {
        throw InputException.cannot("write", file, e);
      }
    } else {
      replace(file, draft -> Channels.newOutputStream(draft).write(bytes), false, attributes);
    }
  }

  private static void replace(
      Path file, Content content, boolean lengthy, FileAttribute<?>... attributes) {
    if (Files.isDirectory(file)) {
      throw InputException.in(file, "is a folder; expected a file name");
    }
    try {
      Path target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
      Path draft =
          target.resolveSibling(
              ".draft-"
                  + ProcessHandle.current().pid()
                  + "-"
                  + Long.toHexString(ThreadLocalRandom.current().nextLong()));
      if (lengthy) {
        // Ctrl-C would otherwise leave a large hidden file.
        draft.toFile().deleteOnExit();
        removeAbandonedDrafts(target.resolveSibling("."));
      }
      try {
        try (FileChannel out = FileChannel.open(draft, Set.of(CREATE_NEW, WRITE), attributes)) {
          content.writeTo(out);
          out.force(true);
        }
        Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(draft);
      }
      syncFolder(target.resolveSibling("."));
    } catch (IOException e) {
      throw InputException.cannot("write", file, e);
    }
  }

  /** Removes what killed writers left. */
  private static void removeAbandonedDrafts(Path folder) {
    long old = System.currentTimeMillis() - ABANDONED_AFTER.toMillis();
    for (File each : Objects.requireNonNullElse(folder.toFile().listFiles(), new File[0])) {
      Matcher name = DRAFT.matcher(each.getName());
      if (name.matches()
          && (name.group(1) == null
              ? each.lastModified() < old
              : ProcessHandle.of(Long.parseLong(name.group(1))).isEmpty())) {
        // Another user's draft may stay.
        each.delete();
      }
    }
  }

  private static void syncFolder(Path folder) {
    try (FileChannel channel = FileChannel.open(folder, READ)) {
      channel.force(true);
    } catch (IOException unsupported) {
      // Windows cannot open a folder. The file is in place all the same.
    }
  }
}
