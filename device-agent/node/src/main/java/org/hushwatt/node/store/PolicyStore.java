package org.hushwatt.node.store;

import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hushwatt.files.InputException;
import org.hushwatt.node.mqtt.Json;
import org.hushwatt.table.SignedTable;
import org.tinylog.Logger;

/**
 * The state folder: each kept table as it was signed, and the {@link UpdateState} twice over. A
 * table is safe on disk before the state names it, so a power cut leaves the old state or the new.
 */
public final class PolicyStore {
  private static final List<String> COPIES = List.of("ledger-a", "ledger-b");
  private static final String DRAFT = "draft";
  private static final Pattern TABLE = Pattern.compile("table-(\\d{1,19})\\.hwt");

  /**
   * What the folder held at the start.
   *
   * @param state the later of the copies that could be read
   * @param damage what could not be read, in words
   * @param uneven whether the copies should be written again
   */
  public record Found(Optional<UpdateState> state, List<String> damage, boolean uneven) {}

  private final Disk disk;
  private long generation;
  private boolean readFailed;

  public PolicyStore(Disk disk) {
    this.disk = disk;
  }

  public Found load() {
    readFailed = false;
    List<UpdateState.Copy> copies = new ArrayList<>();
    List<String> damage = new ArrayList<>();
    try {
      for (String name : disk.list().stream().filter(COPIES::contains).sorted().toList()) {
        readCopy(name).ifPresentOrElse(copies::add, () -> damage.add(name + " was damaged"));
      }
    } catch (IOException e) {
      readFailed = true;
      damage.add("the state folder cannot be read: " + InputException.reason(e));
    }
    Optional<UpdateState.Copy> later =
        copies.stream().max(Comparator.comparingLong(UpdateState.Copy::generation));
    generation = later.map(UpdateState.Copy::generation).orElse(0L);
    boolean even = copies.size() == 2 && copies.get(0).equals(copies.get(1));
    return new Found(later.map(UpdateState.Copy::state), damage, later.isPresent() && !even);
  }

  private Optional<UpdateState.Copy> readCopy(String name) {
    try {
      return UpdateState.parse(read(name, Json.MAX_BYTES));
    } catch (IOException unreadable) {
      return Optional.empty();
    }
  }

  /** The versions that have a file, highest first. */
  public List<Long> versions() {
    try {
      return disk.list().stream()
          .map(TABLE::matcher)
          .filter(Matcher::matches)
          .map(name -> Long.parseUnsignedLong(name.group(1)))
          .sorted(Comparator.reverseOrder())
          .toList();
    } catch (IOException unreadable) {
      readFailed = true;
      return List.of();
    }
  }

  public byte[] readTable(long version) throws IOException {
    return read(fileOf(version), SignedTable.MAX_BYTES + 1);
  }

  private byte[] read(String name, int maxBytes) throws IOException {
    try {
      return disk.read(name, maxBytes);
    } catch (IOException e) {
      readFailed |= !(e instanceof NoSuchFileException);
      throw e;
    }
  }

  /** Whether the disk has failed a read since {@link #load} began. Unlike damage, that may pass. */
  public boolean readFailed() {
    return readFailed;
  }

  public void saveTable(long version, byte[] signed) throws IOException {
    replace(fileOf(version), signed);
  }

  /** Once the first copy is safe the state counts as saved: that is what a restart would find. */
  public void save(UpdateState state) throws IOException {
    byte[] bytes = state.toBytes(++generation);
    replace(COPIES.get(0), bytes);
    try {
      replace(COPIES.get(1), bytes);
      List<Long> needed = state.kept().stream().map(UpdateState.Entry::version).toList();
      for (long version : versions()) {
        if (!needed.contains(version)) {
          disk.delete(fileOf(version));
        }
      }
    } catch (IOException e) {
      Logger.warn("The state is saved, but without its second copy: {}", InputException.reason(e));
    }
  }

  private void replace(String name, byte[] bytes) throws IOException {
    // After a power cut, a draft's name can still lead to the file that it was renamed to.
    disk.delete(DRAFT);
    disk.write(DRAFT, bytes);
    disk.sync(DRAFT);
    disk.rename(DRAFT, name);
    disk.syncFolder();
  }

  private static String fileOf(long version) {
    return "table-" + version + ".hwt";
  }
}
