package org.hushwatt.modem.live;

import java.io.InputStream;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.function.LongSupplier;
import org.hushwatt.bridge.Capabilities;
import org.hushwatt.bridge.link.Link;
import org.hushwatt.bridge.wire.EmulatedFirmware;
import org.hushwatt.modem.ModemProfile;
import org.hushwatt.modem.code.PublicSeed;
import org.hushwatt.modem.frame.FrameLayout;
import org.hushwatt.modem.frame.FramePlan;
import org.hushwatt.modem.frame.FrameSender;
import org.hushwatt.modem.frame.Segment;
import org.hushwatt.modem.ofdm.Pam;

/**
 * The modem as a node's radio. In each slot it gives the node the station's last report, and sends
 * one frame of the payload at the powers that come back. With no fresh report, no payload or no
 * room for a secret, it sends no frame. One thread steps it.
 */
public final class LiveRadio {
  /** What the radio is doing. */
  public enum State {
    NO_NODE("waiting for the agent"),
    NO_PAYLOAD("waiting for bytes to send"),
    NO_AIR("silent: no flowgraph takes the samples"),
    NO_STATION("silent: no station is on the side link"),
    STALE("silent: the station has no fresh report of its channel"),
    READY("waiting for the node to spend"),
    SHORT_SLOT(
        "silent: a frame lasts longer than the agent's slot; raise node.slot, or the sample rate"),
    TOO_WEAK("silent: at the node's powers, the station could not hear a frame"),
    NO_ROOM("silent: at the node's powers, a frame has no room for a secret"),
    SENDING("sending");

    private final String words;

    State(String words) {
      this.words = words;
    }

    @Override
    public String toString() {
      return words;
    }
  }

  /** What has been sent so far. */
  public record Sent(long frames, long probes, long bytes) {}

  private static final int PROBE_REPEATS = 4;

  /** The air takes a slot's burst at once, so a wait this long means that it is not there. */
  private static final int PATIENT_SLOTS = 3;

  private final ModemProfile modem;
  private final double[] boundGains;
  private final Air air;
  private final LongSupplier nanoClock;
  private final EmulatedFirmware firmware;
  private final SideLink sideLink;
  private final ChannelReports reports;
  private final Payload payload;
  private final FrameSender sender;
  private final SecureRandom labels = new SecureRandom();
  private State state = State.NO_NODE;
  private int busySlots;
  private int stream = Segment.newStream();
  private long offset;
  private Sent sent = new Sent(0, 0, 0);

  /**
   * Starts reading the payload.
   *
   * @param boundGains the eavesdropper's, from {@link ModemProfile#boundGains}
   * @param maxAge of the station's report, counted from the frame that it was measured on
   */
  public LiveRadio(
      ModemProfile modem,
      double[] boundGains,
      Duration maxAge,
      InputStream input,
      Link node,
      Link station,
      Air air,
      LongSupplier nanoClock) {
    this.modem = modem;
    this.boundGains = boundGains;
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
    firmware =
        new EmulatedFirmware(
            node,
            capabilities,
            nanoClock,
            (sequence, powers, codeRates, duration) -> transmit(powers, duration));
    sideLink = new SideLink(station, layout.subcarriers());
    reports = new ChannelReports(maxAge);
    sender = new FrameSender(layout, modem.scale());
    payload = new Payload(input, 2 * Pam.MAX_BITS * layout.subcarriers() * layout.symbols() / 4);
    payload.start();
  }

  /** Does what is due. Call it every millisecond or so. */
  public void step() {
    long now = nanoClock.getAsLong();
    sideLink.poll(() -> reports.announced(now), reports::take);
    firmware.service();
    if (!firmware.due()) {
      return;
    }
    double[] gains = reports.fresh(now);
    busySlots = air.isReady() ? 0 : busySlots + 1;
    boolean idle = !payload.isWaiting();
    if (!idle && air.isReady() && reports.stationListens(now) && reports.needProbe(now)) {
      probe(Segment.ENDLESS);
    }
    if (idle || busySlots > PATIENT_SLOTS) {
      state = idle ? State.NO_PAYLOAD : State.NO_AIR;
      // Gains of 0 make the node keep its energy, and are no fault of the radio's.
      firmware.measure(new double[boundGains.length], modem.tableGains(boundGains));
    } else if (gains == null) {
      state = reports.stationListens(now) ? State.STALE : State.NO_STATION;
      firmware.measure(null, null);
    } else {
      state = state.compareTo(State.READY) < 0 ? State.READY : state;
      firmware.measure(gains, modem.tableGains(boundGains));
    }
  }

  /** Whether the whole payload has been sent. */
  public boolean isFinished() {
    return payload.isFinished();
  }

  /** Tells the station, if one listens, how long the stream was, so that it notices a lost end. */
  public void signOff() {
    if (air.isReady() && reports.stationListens(nanoClock.getAsLong())) {
      probe(offset);
    }
  }

  public State state() {
    return state;
  }

  public Sent sent() {
    return sent;
  }

  private void transmit(double[] powers, long durationNanos) {
    double[] gains = reports.fresh(nanoClock.getAsLong());
    if (gains == null || !payload.isWaiting() || !air.isReady()) {
      return;
    }
    FramePlan plan = modem.plan(powers, gains, boundGains);
    // The node has set aside the energy of one slot, to the microsecond.
    if (1e9 * modem.layout().samples() / air.sampleRate() > durationNanos + 1000) {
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
    sent = new Sent(sent.frames(), sent.probes() + 1, sent.bytes());
  }

  private void play(FrameSender.Burst burst) {
    reports.sent(burst.header().seed().high(), nanoClock.getAsLong());
    air.play(burst.samples());
  }
}
