package org.hushwatt.node;

import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.hushwatt.node.store.Disk;

/** A folder that keeps only what POSIX promises: what was not synced is lost, torn or reordered. */
public class SimulatedDisk implements Disk {
  /** Unwinds the node as a power cut would: no handler for exceptions sees it. */
  public static final class PowerCut extends Error {}

  private static final class File {
    byte[] synced = {};
    byte[] cached = {};
  }

  private Map<String, File> names = new TreeMap<>();
  private Map<String, File> syncedNames = new TreeMap<>();
  private final List<Consumer<Map<String, File>>> unsyncedChanges = new ArrayList<>();
  private long stepsToCut = -1;
  private long stepsToFailure = -1;
  public long steps;

  /** What every change fails with; null for a healthy disk. */
  public String failure;

  public boolean readsFail;

  /** Runs in every change, as slots do on their own thread while the disk is slow. */
  public Runnable whileBusy = () -> {};

  /** The files that give a read error, while the others can be read. */
  public Predicate<String> unreadable = name -> false;

  /** The power fails in place of the change that follows so many more. */
  public void cutAfter(long more) {
    stepsToCut = more;
  }

  /** One change fails, after so many more. */
  void failAfter(long more) {
    stepsToFailure = more;
  }

  /** Leaves one of the states that a power cut could. */
  public void losePower(Random random) {
    Collections.shuffle(unsyncedChanges, random);
    unsyncedChanges.stream().filter(c -> random.nextBoolean()).forEach(c -> c.accept(syncedNames));
    unsyncedChanges.clear();
    for (File file : syncedNames.values()) {
      if (!Arrays.equals(file.synced, file.cached)) {
        file.synced =
            switch (random.nextInt(4)) {
              case 0 -> file.synced;
              case 1 -> Arrays.copyOf(file.cached, random.nextInt(file.cached.length + 1));
              case 2 -> new byte[file.cached.length];
              default -> file.cached;
            };
        file.cached = file.synced;
      }
    }
    names = new TreeMap<>(syncedNames);
    stepsToCut = -1;
  }

  /** A file's content, even while reads fail; null if absent. Each write makes a new array. */
  byte[] peek(String name) {
    File file = names.get(name);
    return file == null ? null : file.cached;
  }

  /** Flips a bit in the middle of a file, as a worn card does. */
  public void damage(String name) {
    File file = names.get(name);
    file.cached = file.cached.clone();
    file.cached[file.cached.length / 2] ^= 1;
    file.synced = file.cached;
  }

  @Override
  public List<String> list() {
    return List.copyOf(names.keySet());
  }

  @Override
  public byte[] read(String name, int maxBytes) throws IOException {
    if (readsFail || unreadable.test(name)) {
      throw new IOException("Input/output error");
    }
    byte[] bytes = find(name).cached;
    return Arrays.copyOf(bytes, Math.min(bytes.length, maxBytes));
  }

  @Override
  public void write(String name, byte[] bytes) throws IOException {
    step();
    if (!names.containsKey(name)) {
      File created = new File();
      change(folder -> folder.put(name, created));
    }
    names.get(name).cached = bytes.clone();
  }

  @Override
  public void sync(String name) throws IOException {
    step();
    find(name).synced = find(name).cached;
  }

  @Override
  public void rename(String from, String to) throws IOException {
    step();
    File file = find(from);
    change(
        folder -> {
          folder.remove(from, file);
          folder.put(to, file);
        });
  }

  @Override
  public void delete(String name) throws IOException {
    step();
    File file = names.get(name);
    change(folder -> folder.remove(name, file));
  }

  @Override
  public void syncFolder() throws IOException {
    step();
    syncedNames = new TreeMap<>(names);
    unsyncedChanges.clear();
  }

  private void change(Consumer<Map<String, File>> change) {
    change.accept(names);
    unsyncedChanges.add(change);
  }

  private File find(String name) throws IOException {
    if (!names.containsKey(name)) {
      throw new NoSuchFileException(name);
    }
    return names.get(name);
  }

  public void step() throws IOException {
    whileBusy.run();
    steps++;
    if (stepsToCut-- == 0) {
      throw new PowerCut();
    }
    if (stepsToFailure-- == 0) {
      throw new IOException("Input/output error");
    }
    if (failure != null) {
      throw new IOException(failure);
    }
  }
}
