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

/**
 * The receiving end of a live modem: passes on what arrives, and reports its channel to the radio.
 */
public final class Station {
  private static final long ANNOUNCE_NANOS = 250_000_000;

  /** Hears of a stream's bytes, in order. */
  public interface Listener {
    void arrived(byte[] bytes);

    void lost(ByteRanges.Range range);

    /** The radio has sent its last byte. */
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
  private boolean warned;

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
    long[] announcedAt = {System.nanoTime() - ANNOUNCE_NANOS};
    receiver.receive(
        (into, at, count) -> {
          if (System.nanoTime() - announcedAt[0] >= ANNOUNCE_NANOS) {
            announcedAt[0] = System.nanoTime();
            sideLink.announce();
          }
          return source.read(into, at, count);
        },
        this::take);
  }

  private void take(Reception reception) {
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
    Segment segment = heard.header().segment();
    if (segment.stream() != stream) {
      stream = segment.stream();
      next = 0;
    }
    if (segment.offset() < next) {
      return;
    }
    boolean intact = heard.outcome() == Reception.Outcome.INTACT;
    long lostUntil = intact ? segment.offset() : segment.end();
    if (lostUntil > next) {
      listener.lost(new ByteRanges.Range(next, lostUntil));
    }
    if (intact) {
      listener.arrived(heard.bytes());
    }
    next = segment.end();
    if (next == segment.total()) {
      listener.ended();
    }
  }
}
