package org.hushwatt.node.update;

import static java.util.concurrent.TimeUnit.HOURS;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.zip.CRC32;
import org.hushwatt.files.InputException;
import org.hushwatt.node.plan.Planner;
import org.hushwatt.node.store.Disk;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/**
 * Keeps what the committed table has learnt in the state folder, written at most hourly. A trial
 * leaves it alone, since a revert needs it. The file is big-endian: "HWLP", an int format, the
 * policy's version as a long, the table's SHA-256, the memory's doubles, and a CRC-32. Losing it
 * costs only the time to learn again.
 */
public final class LearntPrices {
  static final String FILE = "learnt";

  private static final int MAGIC = 0x48574C50;
  private static final int FORMAT = 1;
  private static final int HEADER_BYTES = 48;
  private static final long INTERVAL_NANOS = HOURS.toNanos(1);

  private final Disk disk;
  private @Nullable Planner current;
  private boolean onDisk;
  private long dueNanos;

  /** Before the first slot: lets the committed table go on from what it had saved. */
  public LearntPrices(Disk disk, @Nullable Planner planner, long nowNanos) {
    this.disk = disk;
    current = planner;
    dueNanos = nowNanos + INTERVAL_NANOS;
    if (planner != null && planner.exchange.learns()) {
      resume(planner);
    }
  }

  private void resume(Planner planner) {
    double[] state = new double[planner.memory.size()];
    try {
      int length = HEADER_BYTES + Double.BYTES * state.length + Integer.BYTES;
      byte[] bytes = disk.read(FILE, length + 1);
      onDisk = true;
      if (bytes.length == length) {
        ByteBuffer.wrap(bytes).position(HEADER_BYTES).asDoubleBuffer().get(state);
        // Only this format, table and version, undamaged, give the same bytes again.
        if (Arrays.equals(bytes, encode(planner, state))) {
          planner.exchange.resumeFrom(state);
          return;
        }
      }
      Logger.info(
          "The saved prices are damaged or another table's, so learning starts from the table");
    } catch (IOException nothingSaved) {
      // Learning starts from the table.
    }
  }

  /** Saves if that is due, and drops what an earlier table learnt. */
  @SuppressWarnings("ReferenceEquality")
  public void serve(@Nullable Planner planner, long nowNanos) {
    try {
      if (planner != current) {
        current = planner;
        if (onDisk) {
          onDisk = false;
          disk.delete(FILE);
        }
      }
      if (planner != null && planner.exchange.learns() && nowNanos - dueNanos >= 0) {
        double[] state = planner.exchange.collect();
        if (state != null) {
          dueNanos = nowNanos + INTERVAL_NANOS;
          onDisk = true;
          disk.replace(FILE, encode(planner, state));
        }
      }
    } catch (IOException e) {
      Logger.warn("The learnt prices cannot be saved: {}", InputException.reason(e));
    }
  }

  private static byte[] encode(Planner planner, double[] state) {
    byte[] bytes = new byte[HEADER_BYTES + Double.BYTES * state.length + Integer.BYTES];
    ByteBuffer out =
        ByteBuffer.wrap(bytes)
            .putInt(MAGIC)
            .putInt(FORMAT)
            .putLong(planner.version)
            .put(HexFormat.of().parseHex(planner.table.digest()));
    Arrays.stream(state).forEach(out::putDouble);
    CRC32 crc = new CRC32();
    crc.update(bytes, 0, out.position());
    out.putInt((int) crc.getValue());
    return bytes;
  }
}
