package org.hushwatt.node;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.tinylog.core.LogEntry;
import org.tinylog.core.LogEntryValue;
import org.tinylog.writers.Writer;

/** The tinylog writer of this module's tests: it keeps the latest lines for them to read. */
public final class Log implements Writer {
  private static final int MAX_LINES = 200;
  private static final Collection<String> LINES = new ConcurrentLinkedQueue<>();

  public Log(Map<String, String> properties) {}

  /** The lines logged since the last call. */
  public static List<String> take() {
    List<String> lines = List.copyOf(LINES);
    LINES.clear();
    return lines;
  }

  @Override
  public Collection<LogEntryValue> getRequiredLogEntryValues() {
    return List.of(LogEntryValue.MESSAGE, LogEntryValue.LEVEL);
  }

  @Override
  public void write(LogEntry entry) {
    if (LINES.size() >= MAX_LINES) {
      LINES.clear();
    }
    LINES.add(entry.getLevel() + " " + entry.getMessage());
  }

  @Override
  public void flush() {}

  @Override
  public void close() {}
}
