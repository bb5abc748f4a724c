package org.hushwatt.node.recording;

import static java.util.concurrent.TimeUnit.SECONDS;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import org.hushwatt.bridge.Estimate;
import org.hushwatt.node.plan.Planner;
import org.hushwatt.node.plan.RadioFacts;
import org.hushwatt.node.settings.EnergyUnits;
import org.jspecify.annotations.Nullable;

/**
 * Takes down slots on the control thread, for the service loop to write. Of two buffers, one fills
 * while the other is written. If the disk falls behind, slots are left out: none is ever held up.
 */
public final class Recorder {
  /** Room for two slots of the widest radio. */
  private static final int BATCH_BYTES = 256 << 10;

  private static final long LONGEST_HOLD_NANOS = SECONDS.toNanos(1);

  /** Slots that ran under one policy and one radio. */
  private static final class Batch {
    final ByteBuffer slots = ByteBuffer.allocate(BATCH_BYTES);
    @Nullable Planner planner;
    @Nullable RadioFacts radio;
    long begunNanos;

    /** The table's memory as it stood before the first slot. */
    final double[] memory = new double[RecordingWriter.MOST_MEMORY];

    long firstSlot;
    long lastSlot;
  }

  private final RecordingWriter writer;
  private final Runnable wake;
  private Batch filling = new Batch();
  private volatile @Nullable Batch spare = new Batch();
  private volatile @Nullable Batch full;

  /** The slot after the last one that was written. */
  private long nextSlot;

  /** Where the slot being taken down starts, or -1 if it is left out. */
  private int slotStart = -1;

  public Recorder(Path file, long maxBytes, EnergyUnits energyUnits, Runnable wake) {
    writer = new RecordingWriter(file, maxBytes, energyUnits);
    this.wake = wake;
  }

  @SuppressWarnings("ReferenceEquality")
  public void inputs(
      long slot,
      long nowNanos,
      @Nullable Planner planner,
      @Nullable RadioFacts radio,
      long epochMillis,
      double battery,
      @Nullable Estimate estimate) {
    int room = RecordedSlot.mostBytes(radio == null ? 0 : radio.capabilities().subcarriers());
    boolean fits =
        planner == filling.planner
            && radio == filling.radio
            && filling.slots.remaining() >= room
            && slot == filling.lastSlot + 1;
    if (!fits
        || filling.slots.position() > BATCH_BYTES / 2
        || nowNanos - filling.begunNanos >= LONGEST_HOLD_NANOS) {
      handOver();
    }
    if (filling.slots.position() == 0) {
      filling.planner = planner;
      filling.radio = radio;
      filling.begunNanos = nowNanos;
      filling.firstSlot = slot;
      if (planner != null) {
        planner.memory.save(filling.memory);
      }
      fits = true;
    }
    slotStart = fits ? filling.slots.position() : -1;
    if (fits) {
      filling.lastSlot = slot;
      RecordedSlot.putInputs(filling.slots, slot, epochMillis, battery, estimate);
    }
  }

  /**
   * Follows {@link #inputs} with what a table's memory was told since the last slot.
   *
   * @param missed whether the timer missed slots
   * @param corrected whether the radio has set right what it drew
   */
  public void afterLastSlot(boolean missed, boolean corrected) {
    Planner planner = filling.planner;
    if (slotStart >= 0 && planner != null && planner.memory.size() > 0) {
      if (missed) {
        RecordedSlot.markAfterGap(filling.slots, slotStart);
      }
      if (corrected) {
        RecordedSlot.putCorrection(filling.slots, slotStart, planner.drawn());
      }
    }
  }

  /** Follows {@link #inputs} in a slot in which the table only followed the battery. */
  public void idle() {
    if (slotStart >= 0) {
      RecordedSlot.markIdle(filling.slots, slotStart);
    }
  }

  /** Follows {@link #inputs} in a slot in which the table was consulted. */
  public void decision(Planner planner, boolean drawn) {
    if (slotStart >= 0) {
      RecordedSlot.putDecision(filling.slots, slotStart, planner, drawn);
    }
  }

  private void handOver() {
    Batch next = spare;
    if (next != null && filling.slots.position() > 0) {
      spare = null;
      full = filling;
      filling = next;
      wake.run();
    }
  }

  /** For the service loop: writes what has been handed over. */
  public void serve() {
    Batch batch = full;
    if (batch != null) {
      writer.write(
          batch.planner,
          batch.radio,
          batch.slots.flip(),
          batch.memory,
          batch.firstSlot == nextSlot);
      nextSlot = batch.lastSlot + 1;
      batch.slots.clear();
      full = null;
      spare = batch;
    }
  }

  /** Once the control loop has stopped. */
  public void close() {
    serve();
    handOver();
    serve();
    writer.close();
  }
}
