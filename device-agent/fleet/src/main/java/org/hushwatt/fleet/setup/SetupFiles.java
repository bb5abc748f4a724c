package org.hushwatt.fleet.setup;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.hushwatt.files.InputException;
import org.hushwatt.files.WholeFile;
import org.hushwatt.node.mqtt.NodeId;

/** Changes a fleet's files so that a command that was killed can simply be run again. */
final class SetupFiles {
  static final int MAX_FILE_BYTES = 32 << 10;

  private static final String UNFINISHED = ".unfinished";

  private SetupFiles() {}

  /** Does the work while no other command changes this fleet. */
  static synchronized <T> T locked(Path fleet, Supplier<T> work) {
    Path file = fleet.resolve(".lock");
    try (FileChannel channel = FileChannel.open(file, CREATE, WRITE)) {
      channel.lock();
      return work.get();
    } catch (IOException e) {
      throw InputException.cannot("write", file, e);
    }
  }

  /** Writes a new private key and its public part. The key gets its name last. */
  static void writePair(Path keyFile, byte[] key, Path publicFile, byte[] publicPart) {
    Path unfinished = Path.of(keyFile + UNFINISHED);
    WholeFile.writeSecret(unfinished, key);
    WholeFile.write(publicFile, publicPart);
    move(unfinished, keyFile);
  }

  /** Removes what a killed {@link #writePair} has left, which nothing can depend on yet. */
  static void undoUnfinishedPair(Path keyFile, Path publicFile) {
    Path unfinished = Path.of(keyFile + UNFINISHED);
    if (Files.exists(unfinished) && !Files.exists(keyFile)) {
      delete(publicFile);
      delete(unfinished);
    }
  }

  /** The drafts of {@link WholeFile} in a folder. */
  static List<Path> drafts(Path folder) {
    return list(folder).filter(name -> name.startsWith(".draft-")).map(folder::resolve).toList();
  }

  /** The plain names in a folder that have this ending, without it. None if there is no folder. */
  static List<String> names(Path folder, String ending) {
    return list(folder)
        .filter(name -> name.endsWith(ending))
        .map(name -> name.substring(0, name.length() - ending.length()))
        .filter(NodeId::isPlain)
        .toList();
  }

  private static Stream<String> list(Path folder) {
    if (!Files.exists(folder)) {
      return Stream.empty();
    }
    try (Stream<Path> files = Files.list(folder)) {
      return files.map(file -> String.valueOf(file.getFileName())).sorted().toList().stream();
    } catch (IOException e) {
      throw InputException.cannot("read", folder, e);
    }
  }

  static byte[] read(Path file) {
    return WholeFile.read(file, MAX_FILE_BYTES);
  }

  static void move(Path from, Path to) {
    try {
      Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw InputException.cannot("write", to, e);
    }
  }

  static void delete(Path file) {
    try {
      Files.deleteIfExists(file);
    } catch (IOException e) {
      throw InputException.cannot("remove", file, e);
    }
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
