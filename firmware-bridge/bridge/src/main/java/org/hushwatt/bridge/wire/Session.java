package org.hushwatt.bridge.wire;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.hushwatt.bridge.Capabilities;
import org.hushwatt.bridge.PowerGrid;
import org.hushwatt.bridge.RadioEvent;
import org.hushwatt.bridge.RadioEvents;
import org.hushwatt.bridge.RadioSettings;
import org.hushwatt.bridge.link.Link;
import org.jspecify.annotations.Nullable;

/** The node's half of the handshake, which repeats to keep the link and the clocks in step. */
final class Session {
  private static final long HELLO_NANOS = 250_000_000;
  private static final long LOST_NANOS = 2_000_000_000L;
  // Long enough for a board that restarts whenever its port is opened.
  private static final long REOPEN_NANOS = 6_000_000_000L;
  private static final int PATIENCE = 3;

  /** A slot is punctual if the one before it began a slot earlier, to one part in this many. */
  private static final int PUNCTUAL = 8;

  private static final int CAPABILITY_BYTES = 19;
  private static final int FLAGS_OFFSET = 14;
  private static final String NO_ANSWER =
      "the radio does not answer; check that it is powered, runs hushwatt firmware and uses the"
          + " same baud rate";

  private final Link link;
  private final FrameWriter out;
  private final RadioSettings settings;
  private final RadioEvents events;
  private final long helloNanos;
  private final long leadNanos;
  private final RadioClock clock;
  private final byte[] heard = new byte[CAPABILITY_BYTES + 1 + 255 * Float.BYTES];
  private final byte[] described = new byte[heard.length];
  private volatile List<Double> levels = List.of();
  private volatile @Nullable Capabilities capabilities;
  private volatile @Nullable String problem = NO_ANSWER;
  private volatile int flags;

  /** NaN while the caller keeps no account. */
  private double allowance = Double.NaN;

  private int id;
  private boolean greeted;
  private long lastHello;
  private long lastSlot;
  private int unanswered;
  private long waitingSince;

  Session(Link link, FrameWriter out, RadioSettings settings, RadioEvents events, int firstToken) {
    this.link = link;
    this.out = out;
    this.settings = settings;
    this.events = events;
    clock = new RadioClock(firstToken);
    leadNanos = Math.min(settings.slot().toNanos(), settings.maxAge().toNanos()) / 2;
    // Often enough that the allowance for drift takes at most a tenth of an estimate's life.
    helloNanos = 50 * Math.min(HELLO_NANOS / 50, settings.maxAge().toNanos());
  }

  @Nullable Capabilities capabilities() {
    return capabilities;
  }

  List<Double> levels() {
    return levels;
  }

  boolean takesSecretRates() {
    return (flags & Protocol.TAKES_SECRET_RATES) != 0;
  }

  boolean reportsOutcomes() {
    return (flags & Protocol.REPORTS_OUTCOMES) != 0;
  }

  /** The radio hears of it in the next HELLO. */
  void allow(double power) {
    allowance = power > 0 ? power : 0;
  }

  /** Keeps the next HELLO from allowing again what the radio has just used. */
  void spend(double power) {
    allowance = Math.max(0, allowance - power);
  }

  @Nullable String problem() {
    return problem;
  }

  boolean isOpen() {
    return problem == null;
  }

  int id() {
    return id;
  }

  long ageAtMost(long radioMicros, long now) {
    return clock.ageAtMost(radioMicros, now);
  }

  /** Sends a HELLO if one is due. Called as a slot starts, which sets the radio's phase. */
  void keepAlive(long now) {
    long slot = settings.slot().toNanos();
    // A HELLO puts off the next estimate, so it must not come before that one is measured.
    long pause = isOpen() ? Math.max(helloNanos, slot - leadNanos / 2) : helloNanos;
    boolean punctual = Math.abs(now - lastSlot - slot) <= slot / PUNCTUAL;
    lastSlot = now;
    if (isOpen() && !punctual) {
      // From a late slot, it would set the radio late for all that follow; it can wait a little.
      pause = Math.max(pause, 2 * helloNanos);
    }
    if (greeted && now - lastHello < pause) {
      return;
    }
    if (unanswered >= PATIENCE && now - waitingSince >= LOST_NANOS && isOpen()) {
      problem = NO_ANSWER;
    }
    if (unanswered >= PATIENCE && now - waitingSince >= REOPEN_NANOS) {
      link.reopen();
      unanswered = 0;
    }

    ByteBuffer hello =
        out.begin(Protocol.HELLO, Protocol.HELLO_BYTES + Protocol.ACCOUNT_BYTES)
            .put(Protocol.VERSION)
            .putInt(clock.nextToken(now))
            .putLong(slot / 1000)
            .putLong((slot - leadNanos) / 1000);
    if (allowance >= 0) {
      hello.put((byte) Protocol.KEEPS_ACCOUNT).putFloat(PowerGrid.floatBelow(allowance));
    }
    greeted = out.send();
    lastHello = now;
    if (!greeted) {
      problem = NO_ANSWER;
      unanswered = 0;
    } else if (unanswered++ == 0) {
      waitingSince = now;
    }
  }

  /** Takes a WELCOME; false if it is malformed. */
  boolean welcome(ByteBuffer body, long now) {
    if (body.remaining() < 1 + Integer.BYTES) {
      return false;
    }
    boolean complete = body.remaining() >= Protocol.WELCOME_BYTES;
    int version = body.get() & 0xFF;
    int token = body.getInt();
    if (!clock.awaits(token)) {
      return true;
    }
    unanswered = 0;
    if (version != Protocol.VERSION) {
      problem =
          "the radio speaks protocol version "
              + version
              + " and this node version "
              + Protocol.VERSION
              + "; update the older one";
      return true;
    }
    if (!complete) {
      return false;
    }
    int session = body.getInt();
    long radioMicros = body.getLong();
    if (describe(body)) {
      boolean afresh = !isOpen() || session != id;
      clock.answered(token, radioMicros, now, afresh);
      if (afresh) {
        events.add(RadioEvent.CONNECTION);
      }
      id = session;
      problem = null;
    }
    return true;
  }

  private boolean describe(ByteBuffer body) {
    int length = Math.min(body.remaining(), heard.length);
    body.get(body.position(), heard, 0, length);
    int used = (heard[FLAGS_OFFSET] & Protocol.HAS_LEVELS) == 0 ? CAPABILITY_BYTES : length;
    Arrays.fill(heard, used, heard.length, (byte) 0);
    if (capabilities != null && Arrays.equals(described, heard)) {
      return true;
    }
    try {
      Capabilities stated =
          new Capabilities(
              body.getShort() & 0xFFFF,
              body.getFloat(),
              body.getFloat(),
              body.getFloat(),
              (body.get() & Protocol.DECIBEL_STEPS) != 0,
              body.getFloat());
      flags = heard[FLAGS_OFFSET];
      levels = (flags & Protocol.HAS_LEVELS) == 0 ? List.of() : levels(body);
      capabilities = stated;
      System.arraycopy(heard, 0, described, 0, heard.length);
      return true;
    } catch (IllegalArgumentException impossible) {
      problem = "the radio claims " + impossible.getMessage() + "; mend its firmware";
      return false;
    }
  }

  private static List<Double> levels(ByteBuffer body) {
    int count = body.hasRemaining() ? body.get() & 0xFF : 0;
    double[] totals = new double[count];
    if (count < 1
        || count > Protocol.MAX_LEVELS
        || body.remaining() < count * Float.BYTES
        || !Floats.get(body, totals)) {
      throw new IllegalArgumentException(
          "power levels that are not 1 to " + Protocol.MAX_LEVELS + " powers");
    }
    return Arrays.stream(totals).boxed().toList();
  }
}
