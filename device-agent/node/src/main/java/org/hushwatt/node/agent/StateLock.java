package org.hushwatt.node.agent;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import org.hushwatt.files.InputException;
import org.hushwatt.node.store.FolderDisk;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/** Keeps a second agent off a state folder. The system frees the lock when its process ends. */
final class StateLock implements AutoCloseable {
  private static final String FILE = "lock";

  /** {@link #isHeld} holds the lock for a moment, which must not stop an agent from starting. */
  private static final int ATTEMPTS = 5;

  private static final long RETRY_MILLIS = 50;

  private final @Nullable FileChannel file;

  private StateLock(@Nullable FileChannel file) {
    this.file = file;
  }

  /**
   * Makes the folder if need be. One that cannot be locked does not stop the node.
   *
   * @throws InputException if another agent holds the lock
   */
  static StateLock acquire(Path folder) throws InterruptedException {
    try {
      new FolderDisk(folder).make();
      FileChannel file = FileChannel.open(folder.resolve(FILE), CREATE, WRITE);
      for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
        if (file.tryLock() != null) {
          return new StateLock(file);
        }
        Thread.sleep(RETRY_MILLIS);
      }
      file.close();
    } catch (IOException e) {
      Logger.warn("{} cannot be locked: {}", folder, InputException.reason(e));
      return new StateLock(null);
    }
    throw InputException.in(
        folder, "another agent is running on this state folder; stop it, or change node.state");
  }

  /** True if an agent in another process is running on the folder. Writes nothing. */
  static boolean isHeld(Path folder) {
    try (FileChannel file = FileChannel.open(folder.resolve(FILE), READ)) {
      return file.tryLock(0, Long.MAX_VALUE, true) == null;
    } catch (IOException noLock) {
      return false;
    }
  }

  @Override
  public void close() {
    try {
      if (file != null) {
        file.close();
      }
    } catch (IOException e) {
      Logger.debug("The lock ends with the process: {}", e.getMessage());
    }
  }
}
