package org.hushwatt.node.store;

import java.io.IOException;
import java.util.List;

/** One flat folder, in the steps between which the power can fail. */
public interface Disk {
  /** For a node without a state folder: takes every write and keeps nothing. */
  Disk NONE =
      new Disk() {
        @Override
        public List<String> list() {
          return List.of();
        }

        @Override
        public byte[] read(String name, int maxBytes) throws IOException {
          throw new IOException("the node has no state folder");
        }

        @Override
        public void write(String name, byte[] bytes) {}

        @Override
        public void sync(String name) {}

        @Override
        public void rename(String from, String to) {}

        @Override
        public void delete(String name) {}

        @Override
        public void syncFolder() {}
      };

  List<String> list() throws IOException;

  /** The file's first {@code maxBytes}. */
  byte[] read(String name, int maxBytes) throws IOException;

  void write(String name, byte[] bytes) throws IOException;

  /** Makes the file's content outlast a power cut. */
  void sync(String name) throws IOException;

  /** Replaces {@code to}, atomically. */
  void rename(String from, String to) throws IOException;

  void delete(String name) throws IOException;

  /** Makes the folder's names outlast a power cut. */
  void syncFolder() throws IOException;

  /** Writes a file so that a power cut at any step leaves its old content or the new. */
  default void replace(String name, byte[] bytes) throws IOException {
    rename(draft(bytes), name);
    syncFolder();
  }

  /** Throws unless so many bytes can be stored now. It keeps none of them. */
  default void tryWriting(int bytes) throws IOException {
    delete(draft(new byte[bytes]));
  }

  private String draft(byte[] bytes) throws IOException {
    String draft = "draft";
    // After a power cut, a draft's name can still lead to the file that it was renamed to.
    delete(draft);
    write(draft, bytes);
    sync(draft);
    return draft;
  }
}
