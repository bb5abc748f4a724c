package org.hushwatt.modem.live;

import java.io.InputStream;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.function.LongSupplier;
import org.hushwatt.bridge.Capabilities;
import org.hushwatt.bridge.Emission;
import org.hushwatt.bridge.link.Link;
import org.hushwatt.bridge.wire.EmulatedFirmware;
import org.hushwatt.bridge.wire.Transmitter;
import org.hushwatt.modem.ModemProfile;
import org.hushwatt.modem.code.PublicSeed;
import org.hushwatt.modem.frame.FrameLayout;
import org.hushwatt.modem.frame.FramePlan;
import org.hushwatt.modem.frame.FrameSender;
import org.hushwatt.modem.frame.Segment;
import org.hushwatt.modem.ofdm.Pam;
import org.jspecify.annotations.Nullable;

/**
 * The modem as a node's radio. In each slot it gives the node the station's last report, and sends
 * one frame of the payload at the powers that come back. With no fresh report, no payload or no
 * room for a secret, it sends no frame. It tells the node what it really sent, and why it cannot
 * transmit. One thread steps it.
 */
public final class LiveRadio {
  /** What the radio is doing. */
  public enum State {
    NO_NODE("waiting for the agent"),
    NO_PAYLOAD("waiting for bytes to send"),
    NO_AIR("no flowgraph takes the samples; start one", true),
    NO_STATION("no station is on the side link", true),
    STALE("the station has no fresh report of its channel", true),
    STARVED("waiting for the node to spare the energy of a probe"),
    OLD_EAVESDROPPER(
        "the eavesdropper's measurement is too old; measure her again, or cap her in the scenario",
        true),
    READY("waiting for the node to spend"),
    SHORT_SLOT(
        "a frame lasts longer than the agent's slot; raise node.slot, or the sample rate", true),
    TOO_WEAK("silent: at the node's powers, the station could not hear a frame"),
    NO_ROOM("silent: at the node's powers, a frame has no room for a secret"),
    SENDING("sending");

    private final String words;

    /** Whether the node is told of it as a fault. */
    private final boolean fault;

    State(String words) {
      this(words, false);
    }

    State(String words, boolean fault) {
      this.words = words;
      this.fault = fault;
    }

    @Override
    public String toString() {
      return fault ? "silent: " + words : words;
    }
  }

  /** What is known of the eavesdropper at present. */
  public interface Eavesdropper {
    /** Her gains from {@link ModemProfile#boundGains}; null if they are too old to rely on. */
    double @Nullable [] boundGains();
  }

  /** What has been sent so far. */
  public record Sent(long frames, long probes, long bytes) {}

  private static final int PROBE_REPEATS = 4;

  private static final long PROGRESS_NANOS = 250_000_000;

  private final ModemProfile modem;
  private final Eavesdropper eavesdropper;
  private final Air air;
  private final LongSupplier nanoClock;
  private final EmulatedFirmware firmware;
  private final SideLink sideLink;
  private final ChannelReports reports;
  private final Payload payload;
  private final FrameSender sender;
  private final SecureRandom labels = new SecureRandom();
  private State state = State.NO_NODE;
  private long progressAt;

  /** Of the last command: its mean power over the slot, and the payload in its frame. */
  private double radiated;

  private int bytesInFrame;

  private int stream = Segment.newStream();
  private long offset;
  private Sent sent = new Sent(0, 0, 0);

  /**
   * Starts reading the payload.
   *
   * @param generator of the bits that hide each message
   * @param maxAge of the station's report, counted from the frame that it was measured on
   */
  public LiveRadio(
      ModemProfile modem,
      Eavesdropper eavesdropper,
      SecureRandom generator,
      Duration maxAge,
      InputStream input,
      Link node,
      Link station,
      Air air,
      LongSupplier nanoClock) {
    this.modem = modem;
    this.eavesdropper = eavesdropper;
    this.air = air;
    this.nanoClock = nanoClock;
    FrameLayout layout = modem.layout();
    Capabilities capabilities =
        new Capabilities(
            layout.subcarriers(),
            modem.maxPower() * modem.referencePower(),
            0,
            0,
            false,
            modem.referencePower());
    firmware = new EmulatedFirmware(node, capabilities, nanoClock, new Frames());
    progressAt = nanoClock.getAsLong();
    sideLink = new SideLink(station, layout.subcarriers());
    reports = new ChannelReports(maxAge);
    sender = new FrameSender(layout, modem.scale(), generator);
    payload = new Payload(input, 2 * Pam.MAX_BITS * layout.subcarriers() * layout.symbols() / 4);
    payload.start();
  }

  /** Does what is due. Call it every millisecond or so. */
  public void step() {
    long now = nanoClock.getAsLong();
    sideLink.poll(() -> reports.announced(now), reports::take);
    firmware.service();
    if (now - progressAt >= PROGRESS_NANOS) {
      progressAt = now;
      sideLink.report(new SideLink.Progress(stream, offset, false));
    }
    if (firmware.due()) {
      beginSlot(now);
    }
  }

  private void beginSlot(long now) {
    double[] boundGains = eavesdropper.boundGains();
    long backlog = payload.backlog();
    firmware.setBacklog((double) Byte.SIZE * backlog, 0);
    if (!air.isPlaying()) {
      fail(State.NO_AIR);
    } else if (boundGains == null) {
      fail(State.OLD_EAVESDROPPER);
    } else if (firmware.isAccounted() && !fits(1000 * firmware.slotMicros())) {
      fail(State.SHORT_SLOT);
    } else if (backlog == 0) {
      state = State.NO_PAYLOAD;
      // Gains of 0 say the same to a node that takes no backlog.
      firmware.measure(new double[boundGains.length], modem.tableGains(boundGains));
    } else {
      estimate(now, boundGains);
    }
  }

  private void estimate(long now, double[] boundGains) {
    boolean heard = reports.stationListens(now);
    if (heard && reports.needProbe(now) && mayProbe()) {
      probe(Segment.ENDLESS);
    }
    double[] gains = reports.fresh(now);
    if (gains != null) {
      state = state.compareTo(State.READY) < 0 ? State.READY : state;
      firmware.measure(gains, modem.tableGains(boundGains));
    } else if (heard && reports.needProbe(now) && !affordsProbe()) {
      state = State.STARVED;
      firmware.starve();
    } else {
      fail(heard ? State.STALE : State.NO_STATION);
    }
  }

  private void fail(State cause) {
    state = cause;
    firmware.fault(cause.words);
  }

  /** The node sets aside the energy of one slot, to the microsecond. */
  private boolean fits(long slotNanos) {
    return nanosOf(modem.layout().samples()) <= slotNanos + 1000;
  }

  private double nanosOf(int samples) {
    return 1e9 * samples / air.sampleRate();
  }

  /** In the table's unit, the power that would radiate as much in one slot as this burst does. */
  private double meanPower(double power, int samples) {
    return power
        * modem.referencePower()
        * Math.min(1, nanosOf(samples) / (1e3 * firmware.slotMicros()));
  }

  private double probePower() {
    FrameLayout layout = modem.layout();
    return meanPower(
        modem.maxPower(), layout.headerStart(PROBE_REPEATS) * layout.numerology().symbolSamples());
  }

  private boolean affordsProbe() {
    return probePower() <= firmware.allowance();
  }

  private boolean mayProbe() {
    return air.isReady() && affordsProbe();
  }

  /** Whether the whole payload has been sent. */
  public boolean isFinished() {
    return payload.isFinished();
  }

  /**
   * Ends the stream, and tells the station how long it was, so that it notices a lost end. Bytes
   * that still wait count as part of it, and so as lost.
   *
   * @return how many were dropped, of those that had reached the input
   */
  public long signOff() {
    long dropped = payload.backlog();
    offset = Math.min(offset + dropped, Segment.ENDLESS - 1);
    sideLink.report(new SideLink.Progress(stream, offset, true));
    if (reports.stationListens(nanoClock.getAsLong()) && mayProbe()) {
      probe(offset);
    }
    return dropped;
  }

  public State state() {
    return state;
  }

  public Sent sent() {
    return sent;
  }

  private final class Frames implements Transmitter {
    @Override
    public void transmit(
        long sequence, double[] powers, double @Nullable [] codeRates, long durationNanos) {
      radiated = 0;
      bytesInFrame = 0;
      sendFrame(powers, durationNanos);
    }

    @Override
    public boolean reportsEmissions() {
      return true;
    }

    @Override
    public void describe(Emission emission) {
      emission.radiated = radiated;
      emission.secretBits = (double) Byte.SIZE * bytesInFrame;
      // Without a bandwidth, a scenario takes a slot to be one frame long.
      emission.secrecyRate =
          emission.secretBits * modem.numerology().fftSize() / modem.layout().samples();
    }
  }

  private void sendFrame(double[] powers, long durationNanos) {
    double[] boundGains = eavesdropper.boundGains();
    double[] gains = reports.fresh(nanoClock.getAsLong());
    if (gains == null || boundGains == null || !payload.isWaiting() || !air.isReady()) {
      return;
    }
    FramePlan plan = modem.plan(powers, gains, boundGains);
    if (!fits(durationNanos)) {
      state = State.SHORT_SLOT;
    } else if (plan.verdict() != FramePlan.Verdict.SEND) {
      state = plan.verdict() == FramePlan.Verdict.NO_ROOM ? State.NO_ROOM : State.TOO_WEAK;
    } else {
      state = State.SENDING;
      byte[] bytes = payload.take(plan.secretBytes());
      if (offset + bytes.length >= Segment.ENDLESS) {
        stream = Segment.newStream();
        offset = 0;
      }
      play(sender.send(plan, new Segment(stream, offset, bytes.length, Segment.ENDLESS), bytes));
      offset += bytes.length;
      radiated = meanPower(plan.totalPower(), modem.layout().samples());
      bytesInFrame = bytes.length;
      sent = new Sent(sent.frames() + 1, sent.probes(), sent.bytes() + bytes.length);
    }
  }

  private void probe(long total) {
    play(
        sender.probe(
            modem.maxPower(),
            PROBE_REPEATS,
            new PublicSeed(labels.nextLong(), 0),
            new Segment(stream, offset, 0, total)));
    firmware.reportUnasked(probePower());
    sent = new Sent(sent.frames(), sent.probes() + 1, sent.bytes());
  }

  private void play(FrameSender.Burst burst) {
    reports.sent(burst.header().seed().high(), nanoClock.getAsLong());
    air.play(burst.samples());
  }
}
