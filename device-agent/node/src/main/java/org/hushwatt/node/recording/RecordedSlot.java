package org.hushwatt.node.recording;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.hushwatt.bridge.Capabilities;
import org.hushwatt.bridge.Estimate;
import org.hushwatt.node.plan.Planner;
import org.jspecify.annotations.Nullable;

/**
 * One slot of a recording: two bytes of flags (one in format 1), its number, the date and the
 * battery, then the parts that the flags name. Inputs are exact doubles; powers and rates are
 * floats, as on the wire.
 */
final class RecordedSlot {
  private static final int ESTIMATE = 1;
  private static final int RECEIVER = 2;
  private static final int EAVESDROPPER = 4;
  private static final int DECIDED = 8;
  private static final int POWERS = 16;
  private static final int CODE_RATES = 32;
  private static final int SECRET_RATES = 64;

  /**
   * The command of a table with memory drew no energy: it was not sent, or the radio only listens.
   */
  private static final int NOT_DRAWN = 128;

  private static final int BACKLOG = 256;

  /** The table followed the battery, and decided nothing. */
  private static final int IDLE = 512;

  /** The radio said that it had drawn another energy since the table's last slot. */
  private static final int CORRECTED = 1024;

  /** The top bit of the slot's number: under a table with memory, slots were missed before it. */
  private static final long AFTER_GAP = Long.MIN_VALUE;

  /** Wider than a float's last digit, in which the logarithms of two processors may differ. */
  private static final double TOLERANCE = 1e-6;

  final Estimate estimate;
  long number;
  boolean afterGap;
  long epochMillis;
  double battery;

  /** What was drawn since the table's last slot, if that was set right before this one; or NaN. */
  double drawnBefore;

  double spent;
  double secrecy;

  private final double referencePower;
  private final float[] powers;
  private final float[] codeRates;
  private final float[] secretRates;
  private int flags;

  RecordedSlot(Capabilities radio) {
    estimate = new Estimate(radio.subcarriers());
    referencePower = radio.referencePower();
    powers = new float[radio.subcarriers()];
    codeRates = new float[radio.subcarriers()];
    secretRates = new float[radio.subcarriers()];
  }

  static int mostBytes(int subcarriers) {
    return Short.BYTES + 8 * Long.BYTES + subcarriers * (2 * Double.BYTES + 3 * Float.BYTES);
  }

  static void putInputs(
      ByteBuffer out, long number, long epochMillis, double battery, @Nullable Estimate estimate) {
    int start = out.position();
    out.putShort((short) 0).putLong(number).putLong(epochMillis).putDouble(battery);
    if (estimate != null) {
      flag(out, start, ESTIMATE);
      if (estimate.hasReceiver()) {
        flag(out, start, RECEIVER);
        putGains(out, estimate.receiver());
      }
      if (estimate.hasEavesdropper()) {
        flag(out, start, EAVESDROPPER);
        putGains(out, estimate.eavesdropper());
      }
      if (estimate.backlog() >= 0) {
        flag(out, start, BACKLOG);
        out.putDouble(estimate.backlog()).putLong(estimate.oldestMicros());
      }
    }
  }

  /** Marks the slot that begins at {@code start}. */
  static void markAfterGap(ByteBuffer out, int start) {
    out.putLong(start + Short.BYTES, out.getLong(start + Short.BYTES) | AFTER_GAP);
  }

  static void markIdle(ByteBuffer out, int start) {
    flag(out, start, IDLE);
  }

  /** Comes between a slot's inputs and its decision. */
  static void putCorrection(ByteBuffer out, int start, double drawnBefore) {
    flag(out, start, CORRECTED);
    out.putDouble(drawnBefore);
  }

  /** Adds to the slot that begins at {@code start}. */
  static void putDecision(ByteBuffer out, int start, Planner planner, boolean drawn) {
    flag(out, start, DECIDED | (drawn || planner.memory.size() == 0 ? 0 : NOT_DRAWN));
    if (planner.spent > 0) {
      flag(out, start, POWERS);
      putFloats(out.putDouble(planner.spent).putDouble(planner.secrecy), planner.powers);
      if (planner.codeRates != null) {
        flag(out, start, CODE_RATES);
        putFloats(out, planner.codeRates);
      }
      if (planner.secretRates != null) {
        flag(out, start, SECRET_RATES);
        putFloats(out, planner.secretRates);
      }
    }
  }

  /** Becomes the next slot in the buffer. */
  void read(ByteBuffer in, int format) {
    flags = format == 1 ? Byte.toUnsignedInt(in.get()) : in.getShort();
    long marked = in.getLong();
    number = marked & ~AFTER_GAP;
    afterGap = (marked & AFTER_GAP) != 0;
    epochMillis = in.getLong();
    battery = in.getDouble();
    getGains(in, has(RECEIVER), estimate.receiver());
    getGains(in, has(EAVESDROPPER), estimate.eavesdropper());
    // The safety margin is in the recorded gains already.
    estimate.complete(number, has(RECEIVER), has(EAVESDROPPER), referencePower, 0);
    if (has(BACKLOG)) {
      estimate.setBacklog(in.getDouble(), in.getLong());
    }
    drawnBefore = has(CORRECTED) ? in.getDouble() : Double.NaN;
    spent = has(POWERS) ? in.getDouble() : 0;
    secrecy = has(POWERS) ? in.getDouble() : 0;
    getFloats(in, has(POWERS), powers);
    getFloats(in, has(CODE_RATES), codeRates);
    getFloats(in, has(SECRET_RATES), secretRates);
  }

  boolean hasInputs() {
    return has(ESTIMATE) && battery >= 0;
  }

  /** The energy that left the battery for this slot's command. */
  double drawn() {
    return has(NOT_DRAWN) ? 0 : spent;
  }

  boolean wasIdle() {
    return has(IDLE);
  }

  boolean wasDecided() {
    return has(DECIDED);
  }

  /** Whether the planner's last plan is the command that was recorded. */
  boolean matches(Planner planner) {
    if (planner.spent == 0 || spent == 0) {
      return planner.spent == spent;
    }
    return alike(powers, planner.powers)
        && alike(CODE_RATES, codeRates, planner.codeRates)
        && alike(SECRET_RATES, secretRates, planner.secretRates);
  }

  private boolean alike(int flag, float[] recorded, double @Nullable [] replayed) {
    return replayed == null ? !has(flag) : has(flag) && alike(recorded, replayed);
  }

  private static boolean alike(float[] recorded, double[] replayed) {
    for (int i = 0; i < recorded.length; i++) {
      if (!(Math.abs(recorded[i] - replayed[i]) <= TOLERANCE * replayed[i] + Float.MIN_NORMAL)) {
        return false;
      }
    }
    return true;
  }

  private boolean has(int flag) {
    return (flags & flag) != 0;
  }

  private static void flag(ByteBuffer out, int start, int flag) {
    out.putShort(start, (short) (out.getShort(start) | flag));
  }

  private static void putGains(ByteBuffer out, double[] gains) {
    for (double gain : gains) {
      out.putDouble(gain);
    }
  }

  private static void putFloats(ByteBuffer out, double[] values) {
    for (double value : values) {
      out.putFloat((float) value);
    }
  }

  private static void getGains(ByteBuffer in, boolean present, double[] gains) {
    Arrays.setAll(gains, i -> present ? in.getDouble() : 0);
  }

  private static void getFloats(ByteBuffer in, boolean present, float[] values) {
    for (int i = 0; i < values.length; i++) {
      values[i] = present ? in.getFloat() : 0;
    }
  }
}
