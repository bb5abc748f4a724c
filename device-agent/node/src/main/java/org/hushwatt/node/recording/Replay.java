package org.hushwatt.node.recording;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalLong;
import org.hushwatt.bridge.Capabilities;
import org.hushwatt.bridge.PowerGrid;
import org.hushwatt.files.InputException;
import org.hushwatt.node.plan.Admission;
import org.hushwatt.node.plan.Planner;
import org.hushwatt.node.plan.RadioFacts;
import org.hushwatt.node.plan.Refused;
import org.hushwatt.node.telemetry.Tally;
import org.hushwatt.table.Table;
import org.hushwatt.table.TableException;
import org.jspecify.annotations.Nullable;

/** Decides the slots of a recording again, with the node's code. */
public final class Replay {
  private static final int MAX_CHUNK_BYTES = RecordedSetup.MOST_BYTES;

  /**
   * Means over the slots of a recording.
   *
   * @param secrecyRate in bit/s/Hz, as the node estimates it
   * @param spend joules a slot, or quanta if the node counted in those
   */
  public record Means(double secrecyRate, double spend) {}

  /**
   * What a replay found.
   *
   * @param slots how many were recorded
   * @param omittedSlots how many ran between those, while the disk was behind
   * @param decisions how many were decided again
   * @param differences in how many of those the powers or code rates are not the recorded ones
   * @param firstDifference the number of that slot, counted from the node's start
   * @param cutShort whether the file ends in a torn or damaged chunk, as after a power cut
   */
  public record Result(
      long slots,
      long omittedSlots,
      long decisions,
      long differences,
      OptionalLong firstDifference,
      Means recorded,
      Means replayed,
      boolean realUnits,
      boolean cutShort) {}

  private final @Nullable Table other;
  private final Tally recorded = new Tally();
  private final Tally replayed = new Tally();
  private @Nullable RecordedSlot slot;
  private PowerGrid grid = new PowerGrid(Capabilities.unlimited(1));
  private @Nullable Planner planner;
  private boolean realUnits;
  private long lastNumber;
  private long differences;
  private OptionalLong firstDifference = OptionalLong.empty();

  private Replay(@Nullable Table other) {
    this.other = other;
  }

  /**
   * Replays through the tables that were in force, or through {@code other}. The battery is always
   * the recorded one, whatever the other table would have left in it.
   *
   * @throws InputException if the file is no recording, or the other table does not fit its node
   */
  public static Result of(Path recording, Optional<Table> other) {
    try (DataInputStream in =
        new DataInputStream(new BufferedInputStream(Files.newInputStream(recording)))) {
      ByteBuffer head = ByteBuffer.wrap(in.readNBytes(2 * Integer.BYTES));
      if (head.limit() < 2 * Integer.BYTES || head.getInt() != RecordingWriter.MAGIC) {
        throw InputException.in(recording, "is not a recording from hushwatt-agent run --record");
      }
      int version = head.getInt();
      if (version < 1 || version > RecordingWriter.VERSION) {
        throw InputException.in(
            recording, "is a recording of format " + version + "; a newer hushwatt may read it");
      }
      Replay replay = new Replay(other.orElse(null));
      return replay.result(!replay.readChunks(in, version));
    } catch (IOException e) {
      throw InputException.cannot("read", recording, e);
    } catch (Refused e) {
      throw InputException.in(recording, "the table does not fit: " + e.refusal().detail());
    } catch (TableException | BufferUnderflowException | IllegalArgumentException e) {
      throw InputException.in(recording, "is damaged: " + e.getMessage());
    }
  }

  /** Says whether the file ended where a chunk did. */
  private boolean readChunks(DataInputStream in, int format)
      throws IOException, TableException, Refused {
    try {
      for (int kind = in.read(); kind >= 0; kind = in.read()) {
        int length = in.readInt();
        if (length <= 0 || length > MAX_CHUNK_BYTES) {
          return false;
        }
        byte[] body = in.readNBytes(length);
        if (in.readInt() != RecordingWriter.checksum(body, body.length)) {
          return false;
        } else if (kind == RecordingWriter.SETUP) {
          setUp(RecordedSetup.parse(ByteBuffer.wrap(body)));
        } else if (kind == RecordingWriter.MEMORY && planner != null) {
          restore(planner, ByteBuffer.wrap(body).asDoubleBuffer());
        } else if (kind == RecordingWriter.SLOTS && slot != null) {
          for (ByteBuffer slots = ByteBuffer.wrap(body); slots.hasRemaining(); ) {
            slot.read(slots, format);
            decide(slot);
          }
        } else {
          return false;
        }
      }
      return true;
    } catch (EOFException torn) {
      return false;
    }
  }

  /** Another table has its own memory. */
  private void restore(Planner replaying, DoubleBuffer saved) {
    double[] state = new double[saved.remaining()];
    saved.get(state);
    if (other == null && !replaying.memory.restore(state)) {
      throw new IllegalArgumentException("its memory does not fit its table");
    }
  }

  private void setUp(RecordedSetup setup) throws Refused {
    Capabilities radio = setup.radio() == null ? Capabilities.unlimited(1) : setup.radio();
    RadioFacts facts = new RadioFacts(radio, setup.levels(), true, true);
    Table table = other == null ? setup.table() : other;
    if (other != null) {
      Admission.checkUnits(0, other, setup.energyUnits());
      if (setup.radio() != null) {
        Admission.checkRadio(0, other, facts);
      }
    }
    slot = new RecordedSlot(radio);
    grid = facts.grid();
    planner = table == null ? null : new Planner(setup.version(), table, setup.energyUnits());
    realUnits = setup.energyUnits().real();
  }

  private void decide(RecordedSlot past) {
    recorded.missedSlots += recorded.slots == 0 ? 0 : past.number - lastNumber - 1;
    lastNumber = past.number;
    recorded.slots++;
    recorded.spent += past.spent;
    recorded.secrecy += past.secrecy;
    boolean wanted = other == null ? past.wasDecided() : past.hasInputs();
    if (planner == null) {
      return;
    }
    if (past.afterGap) {
      planner.memory.skip();
    }
    if (past.drawnBefore >= 0) {
      planner.drew(past.drawnBefore);
    }
    // The first format's nodes decided even on gains that stood for nothing to send.
    if (past.wasIdle() || (other != null && wanted && past.estimate.isIdle())) {
      planner.idle(past.battery, past.epochMillis);
      return;
    }
    if (!wanted || !planner.canUse(past.estimate)) {
      planner.memory.skip();
      return;
    }
    try {
      planner.plan(past.battery, past.epochMillis, past.estimate, grid::round);
    } catch (IllegalStateException unaffordable) {
      // The node would have stayed silent, and that is the plan that is left.
    }
    planner.drew(past.drawn());
    replayed.slots++;
    replayed.spent += planner.spent;
    replayed.secrecy += planner.secrecy;
    if (!past.matches(planner) && differences++ == 0) {
      firstDifference = OptionalLong.of(past.number);
    }
  }

  private Result result(boolean cutShort) {
    double slots = Math.max(1, recorded.slots);
    return new Result(
        recorded.slots,
        recorded.missedSlots,
        replayed.slots,
        differences,
        firstDifference,
        new Means(recorded.secrecy / slots, recorded.spent / slots),
        new Means(replayed.secrecy / slots, replayed.spent / slots),
        realUnits,
        cutShort);
  }
}
