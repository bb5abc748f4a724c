package org.hushwatt.node.telemetry;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.List;
import org.hushwatt.files.InputException;
import org.hushwatt.node.mqtt.Json;
import org.hushwatt.node.store.Disk;
import org.tinylog.Logger;

/**
 * Carries unsent telemetry over an orderly restart, in a file of lines: the format, then {@code
 * sent} with each payload that the broker may have, then {@code tally} with each of the rest. The
 * file is removed when it is read, so that no tally is reported twice.
 */
public final class SavedBacklog {
  private static final String FILE = "telemetry";
  private static final String FORMAT = "hushwatt telemetry 1";
  private static final String SENT = "sent ";
  private static final String TALLY = "tally ";

  /** About twice what a full backlog needs. */
  private static final int MAX_BYTES = 1 << 20;

  private final Disk disk;
  private boolean restored;

  public SavedBacklog(Disk disk) {
    this.disk = disk;
  }

  /** Puts the last run's records at the front of the backlog. A damaged line is skipped. */
  public void restore(Backlog backlog) {
    List<String> lines;
    try {
      lines = new String(disk.read(FILE, MAX_BYTES), UTF_8).lines().toList();
      disk.delete(FILE);
      disk.syncFolder();
    } catch (IOException e) {
      restored = e instanceof NoSuchFileException;
      return;
    }
    restored = true;
    if (lines.indexOf(FORMAT) != 0) {
      Logger.warn("The saved telemetry is damaged or of a newer format, and is left out");
      return;
    }
    List<Tally> later = new ArrayList<>(backlog.records);
    backlog.records.clear();
    for (String line : lines) {
      byte[] json = line.substring(line.indexOf(' ') + 1).getBytes(UTF_8);
      if (line.startsWith(TALLY)) {
        Json.read(json).map(Tally::fromFields).filter(t -> t.slots > 0).ifPresent(backlog::add);
      } else if (line.startsWith(SENT) && Json.read(json).isPresent()) {
        backlog.unconfirmed.add(json);
      }
    }
    later.forEach(backlog::add);
  }

  /** Writes nothing if the backlog is empty. */
  public void save(Backlog backlog) {
    if (!restored && !backlog.isEmpty()) {
      restore(backlog);
    }
    if (backlog.isEmpty()) {
      return;
    }
    StringBuilder text = new StringBuilder(FORMAT).append('\n');
    for (byte[] payload : backlog.unconfirmed) {
      text.append(SENT).append(new String(payload, UTF_8)).append('\n');
    }
    for (Tally tally : backlog.records) {
      text.append(TALLY).append(Json.text(tally.toFields())).append('\n');
    }
    try {
      disk.replace(FILE, text.toString().getBytes(UTF_8));
    } catch (IOException e) {
      Logger.warn("The unsent telemetry cannot be saved: {}", InputException.reason(e));
    }
  }
}
