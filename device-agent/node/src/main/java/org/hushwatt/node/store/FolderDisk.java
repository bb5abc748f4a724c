package org.hushwatt.node.store;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.hushwatt.files.InputException;

/** The state folder on a real file system. It is made when it is first needed. */
public final class FolderDisk implements Disk {
  private final Path folder;

  public FolderDisk(Path folder) {
    this.folder = folder.toAbsolutePath();
  }

  /** Makes the folder, if it is not there. */
  public void make() throws IOException {
    make(folder);
  }

  @Override
  public List<String> list() throws IOException {
    make(folder);
    try (Stream<Path> files = Files.list(folder)) {
      return files.map(file -> file.getFileName().toString()).toList();
    } catch (UncheckedIOException e) {
      throw new IOException(InputException.reason(requireNonNull(e.getCause())), e);
    }
  }

  @Override
  public byte[] read(String name, int maxBytes) throws IOException {
    try (InputStream in = Files.newInputStream(folder.resolve(name))) {
      return in.readNBytes(maxBytes);
    }
  }

  @Override
  public void write(String name, byte[] bytes) throws IOException {
    make(folder);
    Files.write(folder.resolve(name), bytes);
  }

  @Override
  public void sync(String name) throws IOException {
    try (FileChannel file = FileChannel.open(folder.resolve(name), WRITE)) {
      file.force(true);
    }
  }

  @Override
  public void rename(String from, String to) throws IOException {
    Files.move(folder.resolve(from), folder.resolve(to), ATOMIC_MOVE);
  }

  @Override
  public void delete(String name) throws IOException {
    Files.deleteIfExists(folder.resolve(name));
  }

  @Override
  public void syncFolder() throws IOException {
    syncNames(folder);
  }

  /** A new folder's own name has to be synced too, or all that is in it can vanish. */
  private static void make(Path folder) throws IOException {
    Path parent = folder.getParent();
    if (parent == null || Files.isDirectory(folder)) {
      return;
    }
    if (Files.exists(folder)) {
      throw new IOException(folder + " is not a folder");
    }
    make(parent);
    Files.createDirectories(folder);
    syncNames(parent);
  }

  private static void syncNames(Path folder) throws IOException {
    // Windows cannot open a folder.
    if (folder.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      try (FileChannel names = FileChannel.open(folder, READ)) {
        names.force(true);
      }
    }
  }
}
