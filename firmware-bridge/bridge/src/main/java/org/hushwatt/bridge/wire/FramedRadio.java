package org.hushwatt.bridge.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.LongSupplier;
import org.hushwatt.bridge.Capabilities;
import org.hushwatt.bridge.Emission;
import org.hushwatt.bridge.Estimate;
import org.hushwatt.bridge.PowerGrid;
import org.hushwatt.bridge.Radio;
import org.hushwatt.bridge.RadioEvent;
import org.hushwatt.bridge.RadioEvents;
import org.hushwatt.bridge.RadioSettings;
import org.hushwatt.bridge.link.Link;
import org.jspecify.annotations.Nullable;

/**
 * A radio that speaks the wire protocol. All its work happens in the caller's thread.
 *
 * @apiNote Stable API.
 */
public final class FramedRadio implements Radio {
  private static final int STALE_IN_A_ROW = 3;
  private static final String TOO_OLD =
      "the radio's estimates are too old when they arrive, or its clock runs at the wrong rate; use"
          + " a faster link or a longer slot, or allow a greater age";

  private final Link link;
  private final RadioSettings settings;
  private final LongSupplier nanoClock;
  private final RadioEvents events = new RadioEvents();
  private final FrameWriter out;
  private final FrameReader in;
  private final Session session;

  /** More than can come between two polls, unless the node stalls; the rest are dropped. */
  private final Emission[] emissions = new Emission[16];

  private int emissionsHeard;
  private int emissionsTaken;

  /** The last FAULT since an estimate. It stays bytes, as the control thread makes no string. */
  private final byte[] fault = new byte[Protocol.MAX_FAULT_BYTES];

  private volatile int faultLength;
  private Capabilities radio = Capabilities.unlimited(1);
  private List<Double> levels = List.of();
  private double airShare = 1;
  private PowerGrid grid = new PowerGrid(radio);
  private Estimate estimate = new Estimate(1);
  private long connection;
  private boolean anyHeard;
  private boolean arrived;
  private long measuredMicros;
  private boolean answerable;
  private boolean transmitting;
  private volatile int staleInARow;

  /** The radio owns the link, and closes it. {@code nanoClock} is monotonic. */
  public FramedRadio(Link link, RadioSettings settings, LongSupplier nanoClock) {
    // Random, so that an answer meant for an earlier run of the node matches nothing.
    this(link, settings, nanoClock, ThreadLocalRandom.current().nextInt());
  }

  FramedRadio(Link link, RadioSettings settings, LongSupplier nanoClock, int firstToken) {
    this.link = link;
    this.settings = settings;
    this.nanoClock = nanoClock;
    out = new FrameWriter(link);
    in = new FrameReader(link, this::accept, () -> events.add(RadioEvent.DAMAGED_FRAME));
    session = new Session(link, out, settings, events, firstToken);
    Arrays.setAll(emissions, place -> new Emission());
  }

  @Override
  public @Nullable Estimate poll() {
    arrived = false;
    answerable = false;
    emissionsHeard = 0;
    emissionsTaken = 0;
    in.drain();
    long now = nanoClock.getAsLong();
    session.keepAlive(now);
    if (!arrived || !session.isOpen()) {
      return null;
    }
    long age = session.ageAtMost(measuredMicros, now);
    if (age < 0 || age > settings.maxAge().toNanos()) {
      events.add(RadioEvent.STALE_ESTIMATE);
      staleInARow = Math.min(staleInARow + 1, STALE_IN_A_ROW);
      return null;
    }
    staleInARow = 0;
    answerable = true;
    return estimate;
  }

  @Override
  public @Nullable Capabilities capabilities() {
    return session.capabilities();
  }

  @Override
  public double round(double[] powers) {
    return grid.round(powers);
  }

  @Override
  public boolean transmit(Estimate answered, double[] powers, double @Nullable [] codeRates) {
    return transmit(answered, powers, codeRates, null);
  }

  @Override
  public boolean takesSecretRates() {
    return session.takesSecretRates();
  }

  @Override
  public boolean transmit(
      Estimate answered,
      double[] powers,
      double @Nullable [] codeRates,
      double @Nullable [] secretRates) {
    if (!answerable) {
      return false;
    }
    answerable = false;
    int count = radio.subcarriers();
    double[] secret = codeRates != null && takesSecretRates() ? secretRates : null;
    int flags =
        (codeRates == null ? 0 : Protocol.HAS_CODE_RATES)
            | (secret == null ? 0 : Protocol.HAS_SECRET_RATES);
    ByteBuffer body =
        out.begin(Protocol.TRANSMIT, Protocol.TRANSMIT_BYTES + 3 * Float.BYTES * count)
            .putInt(session.id())
            .putInt((int) answered.sequence())
            .putLong(settings.maxAge().toNanos() / 1000)
            .putLong((long) (settings.slot().toNanos() * airShare) / 1000)
            .put((byte) flags);
    Floats.putRoundedDown(body, powers, count);
    if (codeRates != null) {
      Floats.putRoundedDown(body, codeRates, count);
      if (secret != null) {
        Floats.putSecretRates(body, codeRates, secret, count);
      }
    }
    if (!out.send()) {
      return false;
    }
    transmitting = true;
    events.add(RadioEvent.COMMAND);
    return true;
  }

  @Override
  public void allow(double power) {
    session.allow(power);
  }

  @Override
  public boolean reportsEmissions() {
    return session.reportsOutcomes();
  }

  /**
   * {@inheritDoc}
   *
   * @apiNote Internal.
   */
  @Override
  public @Nullable Emission nextEmission() {
    return emissionsTaken < emissionsHeard ? emissions[emissionsTaken++] : null;
  }

  /**
   * {@inheritDoc}
   *
   * @apiNote Internal.
   */
  @Override
  public List<Double> levels() {
    return levels;
  }

  /**
   * {@inheritDoc}
   *
   * @apiNote Internal.
   */
  @Override
  public void setAirShare(double share) {
    airShare = share;
  }

  @Override
  public void silence() {
    if (transmitting) {
      out.begin(Protocol.SILENCE, 0);
      transmitting = !out.send();
    }
  }

  @Override
  public boolean advisory() {
    return false;
  }

  @Override
  public long count(RadioEvent event) {
    return events.count(event);
  }

  @Override
  public @Nullable String problem() {
    String problem = link.problem();
    if (problem == null) {
      problem = session.problem();
    }
    int length = faultLength;
    if (problem == null && length > 0) {
      String cause = new String(fault, 0, length, UTF_8).replaceAll("[\\p{Cc}\\p{Cf}]", "?");
      problem = "the radio cannot transmit: " + cause;
    }
    return problem == null && staleInARow == STALE_IN_A_ROW ? TOO_OLD : problem;
  }

  @Override
  public void close() {
    transmitting = true;
    silence();
    link.close();
  }

  private boolean accept(byte type, ByteBuffer body) {
    return switch (type) {
      case Protocol.WELCOME -> welcome(body);
      case Protocol.ESTIMATE -> body.remaining() >= Protocol.ESTIMATE_BYTES && estimate(body);
      case Protocol.ACK -> body.remaining() >= Protocol.ACK_BYTES && acknowledge(body);
      case Protocol.OUTCOME -> body.remaining() >= Protocol.OUTCOME_BYTES && outcome(body);
      case Protocol.FAULT -> body.remaining() > Integer.BYTES && fault(body);
      default -> true;
    };
  }

  private boolean welcome(ByteBuffer body) {
    boolean sound = session.welcome(body, nanoClock.getAsLong());
    Capabilities stated = session.capabilities();
    if (stated != null && !(stated.equals(radio) && levels.equals(session.levels()))) {
      radio = stated;
      levels = session.levels();
      grid = new PowerGrid(stated, levels);
      estimate = new Estimate(stated.subcarriers());
      arrived = false;
      anyHeard = false;
    }
    if (connection != events.count(RadioEvent.CONNECTION)) {
      connection = events.count(RadioEvent.CONNECTION);
      faultLength = 0;
      arrived = false;
      anyHeard = false;
    }
    return sound;
  }

  private boolean estimate(ByteBuffer body) {
    if (body.getInt() != session.id() || !session.isOpen()) {
      // The radio has restarted, or was talking to an earlier run of the node.
      arrived = false;
      events.add(RadioEvent.STALE_ESTIMATE);
      return true;
    }
    int sequence = body.getInt();
    // Only a repeat is dropped: demanding a higher number would let one wild one strand the node.
    if (anyHeard && sequence == (int) estimate.sequence()) {
      return true;
    }
    long measured = body.getLong();
    int flags = body.get();
    boolean receiver = (flags & Protocol.HAS_RECEIVER) != 0;
    boolean eavesdropper = (flags & Protocol.HAS_EAVESDROPPER) != 0;
    boolean backlog = (flags & Protocol.HAS_BACKLOG) != 0;
    int lists = (receiver ? 1 : 0) + (eavesdropper ? 1 : 0);
    arrived =
        body.remaining()
                == lists * Float.BYTES * radio.subcarriers()
                    + (backlog ? Protocol.BACKLOG_BYTES : 0)
            && (!receiver || Floats.get(body, estimate.receiver()))
            && (!eavesdropper || Floats.get(body, estimate.eavesdropper()))
            && (!backlog || body.getFloat(body.position()) >= 0);
    if (arrived) {
      anyHeard = true;
      measuredMicros = measured;
      estimate.complete(
          Integer.toUnsignedLong(sequence),
          receiver,
          eavesdropper,
          radio.referencePower(),
          settings.marginDb());
      if (backlog) {
        estimate.setBacklog(body.getFloat(), body.getLong());
      }
      if ((flags & Protocol.STARVED) != 0) {
        estimate.markStarved();
      }
      faultLength = 0;
      events.add(RadioEvent.ESTIMATE);
    }
    return arrived;
  }

  private boolean acknowledge(ByteBuffer body) {
    long answered = Integer.toUnsignedLong(body.getInt());
    boolean accepted = body.get() == Protocol.ACCEPTED;
    events.add(accepted ? RadioEvent.ACCEPTED_COMMAND : RadioEvent.REFUSED_COMMAND);
    if (!accepted && emissionsHeard < emissions.length) {
      emissions[emissionsHeard++].set(answered, 0);
    }
    return true;
  }

  private boolean outcome(ByteBuffer body) {
    if (body.getInt() != session.id() || emissionsHeard == emissions.length) {
      return true;
    }
    long answered = Integer.toUnsignedLong(body.getInt());
    boolean unasked = (body.get() & Protocol.UNASKED) != 0;
    Emission emission =
        emissions[emissionsHeard].set(unasked ? Emission.UNASKED : answered, figure(body));
    emission.drawn = figure(body);
    emission.secretBits = figure(body);
    emission.secrecyRate = figure(body);
    boolean sound = emission.radiated >= 0;
    emissionsHeard += sound ? 1 : 0;
    if (sound && unasked) {
      session.spend(emission.radiated);
    }
    return sound;
  }

  private static double figure(ByteBuffer body) {
    float value = body.getFloat();
    return value >= 0 && value <= Float.MAX_VALUE ? value : Double.NaN;
  }

  private boolean fault(ByteBuffer body) {
    if (body.getInt() == session.id()) {
      int length = Math.min(body.remaining(), fault.length);
      body.get(fault, 0, length);
      faultLength = length;
      // An estimate that came just before no longer holds.
      arrived = false;
    }
    return true;
  }
}
