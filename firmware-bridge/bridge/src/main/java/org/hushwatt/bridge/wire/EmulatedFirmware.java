package org.hushwatt.bridge.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.function.LongSupplier;
import org.hushwatt.bridge.Capabilities;
import org.hushwatt.bridge.Emission;
import org.hushwatt.bridge.link.Link;
import org.jspecify.annotations.Nullable;

/**
 * The radio's end of the protocol, by the same rules as the C library. One thread steps it: {@link
 * #measure} before the node's slot, and {@link #service} after it.
 */
public final class EmulatedFirmware {
  private static final int REMEMBERED = 4;
  private static final double SUM_TOLERANCE = 1.001;

  private final Capabilities radio;
  private final LongSupplier nanoClock;
  private final Transmitter transmitter;
  private final FrameWriter out;
  private final FrameReader in;
  private final double[] powers;
  private final double[] codeRates;
  private final double[] secretRates;
  private final long[] measuredMicros = new long[REMEMBERED];
  private final double[] levels;
  private final Emission emission = new Emission();
  private long bootNanos;
  private boolean greeted;
  private int session;
  private int sequence;
  private int answerable;
  private long intervalMicros;
  private long dueMicros;
  private boolean accounted;
  private double allowance;
  private double backlog = Double.POSITIVE_INFINITY;
  private long oldestMicros;

  public EmulatedFirmware(
      Link link, Capabilities radio, LongSupplier nanoClock, Transmitter transmitter) {
    this.radio = radio;
    this.nanoClock = nanoClock;
    this.transmitter = transmitter;
    out = new FrameWriter(link);
    in = new FrameReader(link, this::accept, () -> {});
    levels = transmitter.levels().stream().mapToDouble(Double::doubleValue).toArray();
    powers = new double[radio.subcarriers()];
    codeRates = new double[radio.subcarriers()];
    secretRates = new double[radio.subcarriers()];
    bootNanos = nanoClock.getAsLong();
  }

  /** The slot that the node last asked for, or 0 before its first hello. */
  public long slotMicros() {
    return intervalMicros;
  }

  /** Whether the node keeps an account. One that only checks its radio, or is older, does not. */
  public boolean isAccounted() {
    return accounted;
  }

  /** What is left to radiate unasked, as a power for one slot; infinite without an account. */
  public double allowance() {
    return allowance;
  }

  /** For the estimates from now on. It is endless until this is called, and NaN gives none. */
  public void setBacklog(double bits, long oldestMicros) {
    backlog = bits;
    this.oldestMicros = oldestMicros;
  }

  /** Handles all that the node has sent, calling the transmitter for each good command. */
  public void service() {
    in.drain();
  }

  /** Whether the node wants an estimate by now. A bench that steps both ends need not ask. */
  public boolean due() {
    return greeted && micros() - dueMicros >= 0;
  }

  /**
   * Handles what is waiting, then sends an estimate measured now. Gains are linear; null stands for
   * a link that the radio does not observe.
   *
   * @return its sequence number, or -1 if no node has said hello yet
   */
  public long measure(double @Nullable [] receiver, double @Nullable [] eavesdropper) {
    return estimate(receiver, eavesdropper, 0);
  }

  /** In place of a measurement, says that the allowance does not cover the probe that it needs. */
  public void starve() {
    estimate(null, null, Protocol.STARVED);
  }

  private long estimate(
      double @Nullable [] receiver, double @Nullable [] eavesdropper, int moreFlags) {
    service();
    if (!greeted) {
      return -1;
    }
    long now = micros();
    keepPhase(now);
    sequence++;
    answerable = Math.min(answerable + 1, REMEMBERED);
    measuredMicros[sequence & (REMEMBERED - 1)] = now;
    boolean queued = accounted && backlog >= 0;
    int flags =
        moreFlags
            | (queued ? Protocol.HAS_BACKLOG : 0)
            | (receiver == null ? 0 : Protocol.HAS_RECEIVER)
            | (eavesdropper == null ? 0 : Protocol.HAS_EAVESDROPPER);
    ByteBuffer body =
        out.begin(
                Protocol.ESTIMATE,
                Protocol.ESTIMATE_BYTES + Protocol.BACKLOG_BYTES + 2 * Float.BYTES * powers.length)
            .putInt(session)
            .putInt(sequence)
            .putLong(now)
            .put((byte) flags);
    if (receiver != null) {
      Floats.putRoundedDown(body, receiver, powers.length);
    }
    if (eavesdropper != null) {
      Floats.putRoundedUp(body, eavesdropper, powers.length);
    }
    if (queued) {
      body.putFloat(Floats.above(backlog)).putLong(oldestMicros);
    }
    out.send();
    return Integer.toUnsignedLong(sequence);
  }

  /** In place of an estimate, says why the radio cannot transmit and what to do about it. */
  public void fault(String cause) {
    if (greeted) {
      keepPhase(micros());
      byte[] text = cause.getBytes(UTF_8);
      int length = Math.min(text.length, Protocol.MAX_FAULT_BYTES);
      out.begin(Protocol.FAULT, Integer.BYTES + length).putInt(session).put(text, 0, length);
      out.send();
    }
  }

  private void keepPhase(long now) {
    if (now - dueMicros >= 0) {
      dueMicros =
          now - dueMicros < intervalMicros ? dueMicros + intervalMicros : now + intervalMicros;
    }
  }

  /** Tells the node of a transmission that it did not command. */
  public void reportUnasked(double meanPower) {
    report(emission.set(Emission.UNASKED, meanPower));
  }

  private boolean reportsOutcomes() {
    return accounted && transmitter.reportsEmissions();
  }

  private void report(Emission sent) {
    if (reportsOutcomes()) {
      allowance = sent.radiated < allowance ? allowance - sent.radiated : 0;
      boolean unasked = sent.sequence == Emission.UNASKED;
      out.begin(Protocol.OUTCOME, Protocol.OUTCOME_BYTES)
          .putInt(session)
          .putInt(unasked ? 0 : (int) sent.sequence)
          .put((byte) (unasked ? Protocol.UNASKED : 0))
          .putFloat(figure(sent.radiated))
          .putFloat(figure(sent.drawn))
          .putFloat(figure(sent.secretBits))
          .putFloat(figure(sent.secrecyRate));
      out.send();
    }
  }

  private static float figure(double value) {
    return value >= 0 ? (float) value : -1;
  }

  /** Forgets everything, as a power cut would. */
  public void restart() {
    bootNanos = nanoClock.getAsLong();
    greeted = false;
    accounted = false;
    allowance = 0;
    sequence = 0;
    answerable = 0;
    transmitter.silence();
  }

  private long micros() {
    return (nanoClock.getAsLong() - bootNanos) / 1000;
  }

  private boolean accept(byte type, ByteBuffer body) {
    if (type == Protocol.HELLO && body.remaining() >= Protocol.HELLO_BYTES) {
      welcome(body);
    } else if (type == Protocol.TRANSMIT && body.remaining() >= Protocol.TRANSMIT_BYTES) {
      int answered = body.getInt(body.position() + Integer.BYTES);
      byte status = obey(body);
      out.begin(Protocol.ACK, Protocol.ACK_BYTES).putInt(answered).put(status);
      out.send();
      if (status == Protocol.ACCEPTED && reportsOutcomes()) {
        transmitter.describe(emission.set(Integer.toUnsignedLong(answered), totalPower()));
        report(emission);
      }
    } else if (type == Protocol.SILENCE) {
      transmitter.silence();
    }
    return true;
  }

  private void welcome(ByteBuffer hello) {
    // A newer node learns our version from the answer, and decides what to do.
    int token = hello.position(hello.position() + 1).getInt();
    long now = micros();
    intervalMicros = hello.getLong();
    dueMicros = now + hello.getLong();
    accounted =
        hello.remaining() >= Protocol.ACCOUNT_BYTES && (hello.get() & Protocol.KEEPS_ACCOUNT) != 0;
    double allowed = accounted ? hello.getFloat() : Double.POSITIVE_INFINITY;
    allowance = allowed > 0 ? allowed : 0;
    if (!greeted) {
      session = token;
      greeted = true;
    }
    ByteBuffer body =
        out.begin(Protocol.WELCOME, Protocol.WELCOME_BYTES + 1 + Float.BYTES * levels.length)
            .put(Protocol.VERSION)
            .putInt(token)
            .putInt(session)
            .putLong(now)
            .putShort((short) radio.subcarriers())
            .putFloat(Floats.above(radio.maxPower()))
            .putFloat((float) radio.minPower())
            .putFloat((float) radio.step())
            .put(
                (byte)
                    ((radio.decibelSteps() ? Protocol.DECIBEL_STEPS : 0)
                        | (levels.length > 0 ? Protocol.HAS_LEVELS : 0)
                        | (reportsOutcomes() ? Protocol.REPORTS_OUTCOMES : 0)
                        | (transmitter.takesSecretRates() ? Protocol.TAKES_SECRET_RATES : 0)))
            .putFloat((float) radio.referencePower());
    if (levels.length > 0) {
      Floats.putRoundedDown(body.put((byte) levels.length), levels, levels.length);
    }
    out.send();
  }

  private byte obey(ByteBuffer command) {
    boolean ours = command.getInt() == session;
    int answered = command.getInt();
    long lifetimeMicros = command.getLong();
    long durationMicros = command.getLong();
    int flags = command.get();
    boolean coded = (flags & Protocol.HAS_CODE_RATES) != 0;
    boolean secret =
        coded && transmitter.takesSecretRates() && (flags & Protocol.HAS_SECRET_RATES) != 0;
    if (!ours || Integer.compareUnsigned(sequence - answered, answerable) >= 0) {
      return Protocol.UNKNOWN_ESTIMATE;
    }
    long age = micros() - measuredMicros[answered & (REMEMBERED - 1)];
    if (Long.compareUnsigned(age, lifetimeMicros) > 0) {
      return Protocol.EXPIRED;
    }
    if (command.remaining() != (secret ? 3 : coded ? 2 : 1) * Float.BYTES * powers.length
        || !Floats.get(command, powers)
        || (coded && !Floats.get(command, codeRates))
        || (secret && !(Floats.get(command, secretRates) && secretRatesFit()))
        || totalPower() > radio.maxPower() * SUM_TOLERANCE) {
      return Protocol.INVALID;
    }
    answerable = sequence - answered;
    long number = Integer.toUnsignedLong(answered);
    if (secret) {
      transmitter.transmit(number, powers, codeRates, secretRates, durationMicros * 1000);
    } else {
      transmitter.transmit(number, powers, coded ? codeRates : null, durationMicros * 1000);
    }
    return Protocol.ACCEPTED;
  }

  private boolean secretRatesFit() {
    for (int i = 0; i < codeRates.length; i++) {
      if (secretRates[i] > codeRates[i]) {
        return false;
      }
    }
    return true;
  }

  private double totalPower() {
    double total = 0;
    for (double power : powers) {
      total += power;
    }
    return total;
  }
}
