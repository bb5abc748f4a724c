package org.hushwatt.bridge.link;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Two links joined in memory, with the faults of a real cable on request. It has no thread.
 *
 * @apiNote Stable API.
 */
public final class Cable {
  private final ByteQueue toNode = new ByteQueue();
  private final ByteQueue toRadio = new ByteQueue();
  private final End nodeEnd = new End(toNode, toRadio);
  private final End radioEnd = new End(toRadio, toNode);
  private volatile boolean plugged = true;

  public End nodeEnd() {
    return nodeEnd;
  }

  public End radioEnd() {
    return radioEnd;
  }

  /** Plugs the cable in, or pulls it out and loses the bytes that were on their way. */
  public void plug(boolean in) {
    plugged = in;
    if (!in) {
      toNode.clear();
      toRadio.clear();
    }
  }

  /**
   * One end of the cable. Closing it does nothing, so that a restarted node can use it again.
   *
   * @apiNote Stable API.
   */
  public final class End implements Link {
    private final ByteQueue incoming;
    private final ByteQueue outgoing;
    private volatile boolean stalled;
    private int toLose;

    private End(ByteQueue incoming, ByteQueue outgoing) {
      this.incoming = incoming;
      this.outgoing = outgoing;
    }

    /** While stalled, bytes for this end wait in a buffer. */
    public void stall(boolean stalled) {
      this.stalled = stalled;
    }

    /** Loses the next bytes written at this end. Call it from the thread that writes. */
    public void lose(int count) {
      toLose += count;
    }

    @Override
    public int read(byte[] into) {
      return stalled ? 0 : incoming.take(into);
    }

    @Override
    public boolean write(byte[] bytes, int length) {
      if (!plugged) {
        return false;
      }
      int lost = Math.min(toLose, length);
      toLose -= lost;
      return outgoing.offer(
          lost == 0 ? bytes : Arrays.copyOfRange(bytes, lost, length), length - lost);
    }

    @Override
    public void reopen() {}

    @Override
    public @Nullable String problem() {
      return plugged ? null : "the cable is unplugged";
    }

    @Override
    public void close() {}
  }
}
