package org.hushwatt.node.store;

import java.io.IOException;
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
  private static final int STATE_ROOM = 8192;
  private static final Pattern TABLE = Pattern.compile("table-(\\d{1,19})\\.hwt");

  /**
   * What the folder held at the start.
   *
   * @param state the later of the copies that could be read
   * @param versions the versions that have a file, highest first
   * @param damage what could not be read, in words
   * @param uneven whether the copies should be written again
   * @param incomplete true if a read error may have hidden a later state. Unlike damage, that may
   *     pass.
   */
  public record Found(
      Optional<UpdateState> state,
      List<Long> versions,
      List<String> damage,
      boolean uneven,
      boolean incomplete) {}

  private final Disk disk;
  private long generation;

  public PolicyStore(Disk disk) {
    this.disk = disk;
  }

  /** Throws if the folder cannot be listed. */
  public Found load() throws IOException {
    List<String> names = disk.list();
    List<UpdateState.Copy> copies = new ArrayList<>();
    List<String> damage = new ArrayList<>();
    boolean incomplete = false;
    for (String name : COPIES.stream().filter(names::contains).toList()) {
      try {
        UpdateState.parse(disk.read(name, Json.MAX_BYTES))
            .ifPresentOrElse(copies::add, () -> damage.add(name + " was damaged"));
      } catch (IOException e) {
        damage.add(name + " cannot be read: " + InputException.reason(e));
        // The first copy is written first, so the second adds nothing to a sound one.
        incomplete |= copies.isEmpty();
      }
    }
    Optional<UpdateState.Copy> later =
        copies.stream().max(Comparator.comparingLong(UpdateState.Copy::generation));
    generation = later.map(UpdateState.Copy::generation).orElse(0L);
    boolean even = copies.size() == 2 && copies.get(0).equals(copies.get(1));
    return new Found(
        later.map(UpdateState.Copy::state),
        versions(names),
        damage,
        later.isPresent() && !even,
        incomplete);
  }

  private static List<Long> versions(List<String> names) {
    return names.stream()
        .map(TABLE::matcher)
        .filter(Matcher::matches)
        .map(name -> Long.parseUnsignedLong(name.group(1)))
        .sorted(Comparator.reverseOrder())
        .toList();
  }

  public byte[] readTable(long version) throws IOException {
    return disk.read(fileOf(version), SignedTable.MAX_BYTES + 1);
  }

  public void saveTable(long version, byte[] signed) throws IOException {
    disk.replace(fileOf(version), signed);
  }

  /** Throws unless there is room for a table of this size, and for the state that names it. */
  public void tryWriting(int tableBytes) throws IOException {
    disk.tryWriting(tableBytes + STATE_ROOM);
  }

  /** Once the first copy is safe the state counts as saved: that is what a restart would find. */
  public void save(UpdateState state) throws IOException {
    byte[] bytes = state.toBytes(++generation);
    disk.replace(COPIES.get(0), bytes);
    try {
      disk.replace(COPIES.get(1), bytes);
      List<Long> needed = state.kept().stream().map(UpdateState.Entry::version).toList();
      for (long version : versions(disk.list())) {
        if (!needed.contains(version)) {
          disk.delete(fileOf(version));
        }
      }
    } catch (IOException e) {
      Logger.warn("The state is saved, but without its second copy: {}", InputException.reason(e));
    }
  }

  private static String fileOf(long version) {
    return "table-" + version + ".hwt";
  }
}
