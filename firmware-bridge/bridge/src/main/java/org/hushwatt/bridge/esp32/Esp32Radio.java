package org.hushwatt.bridge.esp32;

import java.util.function.LongSupplier;
import org.hushwatt.bridge.Capabilities;
import org.hushwatt.bridge.Estimate;
import org.hushwatt.bridge.PowerGrid;
import org.hushwatt.bridge.Radio;
import org.hushwatt.bridge.RadioEvent;
import org.hushwatt.bridge.RadioEvents;
import org.hushwatt.bridge.RadioSettings;
import org.hushwatt.bridge.link.Link;
import org.hushwatt.captures.Esp32Fields;
import org.hushwatt.captures.Esp32Packet;
import org.jspecify.annotations.Nullable;

/**
 * An ESP32 with stock CSI firmware, read live. It measures the receiver's 52 sub-carriers but
 * cannot set their powers, so commands are counted and never sent.
 */
public final class Esp32Radio implements Radio {
  private static final Capabilities RADIO = Capabilities.unlimited(Esp32Packet.SUBCARRIERS);
  private static final int MAX_LINE = 8192;
  private static final int MAX_CHUNKS_AT_ONCE = 128;
  private static final int MAX_LEAD = 32;
  private static final long QUIET_NANOS = 2_000_000_000L;
  private static final String NO_PACKETS =
      "no CSI_DATA lines from the ESP32; check the baud rate (often 921600), and that it receives packets";

  private final Link link;
  private final RadioSettings settings;
  private final LongSupplier nanoClock;
  private final RadioEvents events = new RadioEvents();
  private final Esp32Packet packet = new Esp32Packet();
  private final Esp32Lag lag = new Esp32Lag();
  private final PowerGrid grid = new PowerGrid(RADIO);
  private final Estimate estimate = new Estimate(Esp32Packet.SUBCARRIERS);
  private final byte[] chunk = new byte[2048];
  private final StringBuilder line = new StringBuilder(MAX_LINE);
  private long mainKind;
  private int lead;
  private boolean arrived;
  private long timestamp;
  private long lastPoll;
  private long lastHeard;
  private @Nullable String lastFault;
  private volatile boolean hearing;
  private volatile @Nullable String problem = NO_PACKETS;

  /** The radio owns the link, and closes it. {@code nanoClock} is monotonic. */
  public Esp32Radio(Link link, RadioSettings settings, LongSupplier nanoClock) {
    this.link = link;
    this.settings = settings;
    this.nanoClock = nanoClock;
    lastPoll = nanoClock.getAsLong();
  }

  @Override
  public @Nullable Estimate poll() {
    arrived = false;
    drain();
    long now = nanoClock.getAsLong();
    long waited = now - lastPoll;
    lastPoll = now;
    if (!arrived) {
      if (!hearing || now - lastHeard > QUIET_NANOS) {
        hearing = false;
        problem = lastFault == null ? NO_PACKETS : lastFault;
      }
      return null;
    }
    if (!hearing) {
      events.add(RadioEvent.CONNECTION);
    }
    hearing = true;
    problem = null;
    lastFault = null;
    lastHeard = now;
    if (lag.isStale(timestamp, now, waited, settings.maxAge().toNanos())) {
      events.add(RadioEvent.STALE_ESTIMATE);
      return null;
    }
    estimate.complete(events.count(RadioEvent.ESTIMATE), true, false, 0, settings.marginDb());
    return estimate;
  }

  @Override
  public @Nullable Capabilities capabilities() {
    return events.count(RadioEvent.CONNECTION) > 0 ? RADIO : null;
  }

  @Override
  public double round(double[] powers) {
    return grid.round(powers);
  }

  @Override
  public boolean transmit(Estimate answered, double[] powers, double @Nullable [] codeRates) {
    events.add(RadioEvent.COMMAND);
    return true;
  }

  @Override
  public void silence() {}

  @Override
  public boolean advisory() {
    return true;
  }

  @Override
  public long count(RadioEvent event) {
    return events.count(event);
  }

  @Override
  public @Nullable String problem() {
    String down = link.problem();
    return down == null ? problem : down;
  }

  @Override
  public void close() {
    link.close();
  }

  private void drain() {
    int count = 1;
    for (int chunks = 0; count > 0 && chunks < MAX_CHUNKS_AT_ONCE; chunks++) {
      count = link.read(chunk);
      for (int i = 0; i < count; i++) {
        char c = (char) (chunk[i] & 0xFF);
        line.append(c);
        // The bracket ends a record, so one is taken even if its line end is lost.
        if (c == ']' || c == '\n' || c == '\r' || line.length() == MAX_LINE) {
          takeLine();
          line.setLength(0);
        }
      }
    }
  }

  private void takeLine() {
    int start = Esp32Fields.findMark(line, 0);
    if (start < 0 || start + Esp32Fields.MARK.length() + 1 >= line.length()) {
      return;
    }
    for (int next = Esp32Fields.findMark(line, start + 1);
        next >= 0;
        next = Esp32Fields.findMark(line, start + 1)) {
      events.add(RadioEvent.DAMAGED_FRAME);
      start = next;
    }
    String fault = packet.read(line, start, line.length());
    if (fault != null) {
      lastFault = fault;
      events.add(RadioEvent.DAMAGED_FRAME);
    } else if (isMainClass(packet.kind())) {
      System.arraycopy(packet.gains(), 0, estimate.receiver(), 0, Esp32Packet.SUBCARRIERS);
      timestamp = packet.timestamp();
      arrived = true;
      events.add(RadioEvent.ESTIMATE);
    }
  }

  /** A running majority vote, capped so that a sender that has left is soon replaced. */
  private boolean isMainClass(long kind) {
    if (lead == 0) {
      mainKind = kind;
    }
    lead = kind == mainKind ? Math.min(lead + 1, MAX_LEAD) : lead - 1;
    return kind == mainKind;
  }
}
