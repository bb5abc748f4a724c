package org.hushwatt.node.recording;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32;
import org.hushwatt.bridge.Capabilities;
import org.hushwatt.files.InputException;
import org.hushwatt.node.plan.Planner;
import org.hushwatt.node.plan.RadioFacts;
import org.hushwatt.node.settings.EnergyUnits;
import org.hushwatt.table.AdaptivePrices;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/**
 * Writes a recording, big-endian: "HWRC" and an int version, then chunks, each a kind (byte), a
 * length (int), a body and the body's CRC-32. A {@link RecordedSetup} holds for the chunks of
 * {@link RecordedSlot}s after it. Each file starts with one, and so can be replayed alone. For a
 * table with memory, a chunk of its doubles follows each setup, and each gap where slots were left
 * out.
 */
final class RecordingWriter {
  static final int MAGIC = 0x48575243;
  static final int VERSION = 2;
  static final int SETUP = 1;
  static final int SLOTS = 2;
  static final int MEMORY = 3;

  /** Above the size of any table's memory. */
  static final int MOST_MEMORY = 2 * AdaptivePrices.MAX_LEARNT_PRICES;

  /** Half of this holds the largest table and a batch of slots. */
  static final long MIN_BYTES = 4 << 20;

  private static final int FRAME_BYTES = 9;

  private final Path file;
  private final long maxFileBytes;
  private final EnergyUnits energyUnits;
  private @Nullable DataOutputStream out;
  private long size;
  private @Nullable RecordedSetup written;

  RecordingWriter(Path file, long maxBytes, EnergyUnits energyUnits) {
    if (maxBytes < MIN_BYTES) {
      throw InputException.in(file, "a recording needs a limit of at least 4 MiB");
    }
    this.file = file;
    this.maxFileBytes = maxBytes / 2;
    this.energyUnits = energyUnits;
    try {
      if (Files.exists(file, NOFOLLOW_LINKS) && !isRecording(file)) {
        throw InputException.in(file, "exists and is not a recording; name a new file");
      }
      out = begin();
    } catch (IOException e) {
      throw InputException.cannot("write", file, e);
    }
  }

  private static boolean isRecording(Path file) throws IOException {
    if (!Files.isRegularFile(file, NOFOLLOW_LINKS)) {
      return false;
    }
    try (InputStream in = Files.newInputStream(file)) {
      // A power cut can leave a new file empty, or full of zeros.
      int magic = ByteBuffer.wrap(Arrays.copyOf(in.readNBytes(4), 4)).getInt();
      return magic == MAGIC || magic == 0;
    }
  }

  /**
   * A failure ends the recording, and nothing else.
   *
   * @param memory the table's, before the first of these slots
   * @param follows true if these slots come straight after the last that were written
   */
  void write(
      @Nullable Planner planner,
      @Nullable RadioFacts facts,
      ByteBuffer slots,
      double[] memory,
      boolean follows) {
    DataOutputStream stream = out;
    if (stream == null) {
      return;
    }
    Capabilities radio = facts == null ? null : facts.capabilities();
    List<Double> levels = facts == null ? List.of() : facts.levels();
    RecordedSetup setup =
        planner == null
            ? new RecordedSetup(energyUnits, radio, levels, 0, null)
            : new RecordedSetup(energyUnits, radio, levels, planner.version, planner.table);
    try {
      long setupBytes = setup.equals(written) ? 0 : FRAME_BYTES + setup.toBytes().limit();
      int numbers = planner == null ? 0 : planner.memory.size();
      if (size + setupBytes + 2 * FRAME_BYTES + (long) Double.BYTES * numbers + slots.limit()
          > maxFileBytes) {
        stream.close();
        stream = begin();
        out = stream;
      }
      boolean continues = follows && setup.equals(written);
      if (!setup.equals(written)) {
        append(stream, SETUP, setup.toBytes());
        written = setup;
      }
      if (numbers > 0 && !continues) {
        ByteBuffer state = ByteBuffer.allocate(Double.BYTES * numbers);
        state.asDoubleBuffer().put(memory, 0, numbers);
        append(stream, MEMORY, state);
      }
      append(stream, SLOTS, slots);
      stream.flush();
    } catch (IOException e) {
      Logger.warn("{}: the recording stops here: {}", file, InputException.reason(e));
      close();
    }
  }

  void close() {
    try {
      if (out != null) {
        out.close();
      }
    } catch (IOException reportedByWrite) {
      // Every batch was flushed, so this is the failure that has just been logged.
    }
    out = null;
  }

  /** Keeps the file that was there, which after a crash is the one that matters. */
  private DataOutputStream begin() throws IOException {
    if (Files.exists(file)) {
      Files.move(file, file.resolveSibling(file.getFileName() + ".1"), REPLACE_EXISTING);
    }
    DataOutputStream stream =
        new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)));
    stream.writeInt(MAGIC);
    stream.writeInt(VERSION);
    stream.flush();
    size = stream.size();
    written = null;
    return stream;
  }

  @SuppressWarnings("ByteBufferBackingArray") // Every body is a whole buffer on the heap.
  private void append(DataOutputStream stream, int kind, ByteBuffer body) throws IOException {
    stream.writeByte(kind);
    stream.writeInt(body.limit());
    stream.write(body.array(), 0, body.limit());
    stream.writeInt(checksum(body.array(), body.limit()));
    size += FRAME_BYTES + body.limit();
  }

  static int checksum(byte[] body, int length) {
    CRC32 crc = new CRC32();
    crc.update(body, 0, length);
    return (int) crc.getValue();
  }
}
