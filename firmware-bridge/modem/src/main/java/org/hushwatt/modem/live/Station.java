package org.hushwatt.modem.live;

import java.io.UncheckedIOException;
import java.util.Objects;
import org.hushwatt.bridge.link.Link;
import org.hushwatt.modem.ModemProfile;
import org.hushwatt.modem.frame.Segment;
import org.hushwatt.modem.receive.ByteRanges;
import org.hushwatt.modem.receive.FrameReceiver;
import org.hushwatt.modem.receive.Reception;
import org.hushwatt.modem.receive.SampleSource;
import org.hushwatt.modem.receive.SampleStream;
import org.jspecify.annotations.Nullable;

/**
 * The receiving end of a live modem: passes on what arrives, and reports its channel to the radio.
 */
public final class Station {
  private static final long ANNOUNCE_NANOS = 250_000_000;

  /** The frames that a radio sent before its end have come through the flowgraph within this. */
  private static final long IN_FLIGHT_NANOS = 5_000_000_000L;

  /** A radio gives its progress several times a second, so after this it is gone. */
  private static final long GONE_NANOS = 10_000_000_000L;

  /** A stream this near to the greatest length makes way for the next by itself. */
  private static final long ROLLS_OVER = Segment.ENDLESS - (1 << 21);

  /** Hears of a stream's bytes, in order. */
  public interface Listener {
    void arrived(byte[] bytes);

    void lost(ByteRanges.Range range);

    /** The radio stopped after so many bytes without ending its stream, so more may be lost. */
    void cutOff(long bytes);

    /** The radio has sent its last byte, or is gone. */
    void ended();

    /** Something on the air cannot be used, and why. */
    void puzzled(String reason);
  }

  private final ModemProfile modem;
  private final SideLink sideLink;
  private final Listener listener;
  private final FrameReceiver receiver;
  private int stream = -1;
  private long next;
  private boolean over = true;
  private boolean warned;

  /** How much of the stream the radio says that it has sent. */
  private long sent;

  /** The radio's last word on the side link, until the station has acted on it. */
  private SideLink.@Nullable Progress progress;

  private boolean active;
  private long quietSince;

  public Station(ModemProfile modem, Link radio, Listener listener) {
    this.modem = modem;
    this.listener = listener;
    sideLink = new SideLink(radio, modem.layout().subcarriers());
    receiver = new FrameReceiver(modem.layout());
  }

  /** Receives from each flowgraph that connects, until the port is closed. */
  public void serve(SamplePort port) {
    port.serve(
        socket -> {
          try {
            receive(new SampleStream(socket.getInputStream()));
          } catch (UncheckedIOException e) {
            throw Objects.requireNonNull(e.getCause());
          }
        });
  }

  /** Receives to the end of a stream. It announces itself only while samples come. */
  public void receive(SampleSource source) {

    receiver.receive(
        new SampleSource() {
          private long announcedAt = System.nanoTime() - ANNOUNCE_NANOS;

          @Override
          public int read(float[] into, int at, int count) {
            if (System.nanoTime() - announcedAt >= ANNOUNCE_NANOS) {
              announcedAt = System.nanoTime();
              sideLink.announce();
            }
            return source.read(into, at, count);
          }

          @Override
          public boolean isReady() {
            return source.isReady();
          }
        },
        this::take);
  }

  /**
   * Names the losses that no later frame will show: those at a stream's end. Call it several times
   * a second, from one thread.
   */
  public synchronized void watch(long nowNanos) {
    sideLink.poll(
        latest -> {
          progress = latest;
          sent = latest.stream() == stream ? latest.bytes() : sent;
          active = true;
        });
    quietSince = active ? nowNanos : quietSince;
    active = false;
    SideLink.Progress last = progress;
    if (last != null && nowNanos - quietSince >= (last.ended() ? IN_FLIGHT_NANOS : GONE_NANOS)) {
      progress = null;
      boolean ours = last.stream() == stream;
      if (ours && over) {
        return;
      }
      endStream(ours && last.ended());
      if (!ours && last.bytes() > 0) {
        listener.lost(new ByteRanges.Range(0, last.bytes()));
      }
      if (!last.ended() && !ours) {
        listener.cutOff(last.bytes());
      }
      listener.ended();
    }
  }

  private void endStream(boolean inOrder) {
    if (!over) {
      over = true;
      loseUntil(sent);
      if (!inOrder) {
        listener.cutOff(next);
      }
    }
  }

  private void loseUntil(long offset) {
    if (offset > next) {
      listener.lost(new ByteRanges.Range(next, offset));
      next = offset;
    }
  }

  private synchronized void take(Reception reception) {
    if (reception instanceof Reception.OtherLength other && !warned) {
      warned = true;
      listener.puzzled(
          "frames have %d data symbols, and the scenario's modem.symbols is %d"
              .formatted(other.symbols(), modem.layout().symbols()));
    }
    if (!(reception instanceof Reception.Heard heard)) {
      return;
    }
    sideLink.report(new SideLink.ChannelReport(heard.header().seed().high(), heard.gains()));
    active = true;
    Segment segment = heard.header().segment();
    if (segment.stream() != stream) {
      endStream(next >= ROLLS_OVER);
      stream = segment.stream();
      next = 0;
      sent = 0;
    }
    if (segment.offset() < next) {
      return;
    }
    boolean intact = heard.outcome() == Reception.Outcome.INTACT;
    loseUntil(intact ? segment.offset() : segment.end());
    if (intact) {
      listener.arrived(heard.bytes());
    }
    next = segment.end();
    over = next == segment.total();
    if (over) {
      listener.ended();
    }
  }
}
