package org.hushwatt.node.update;

import java.util.ArrayDeque;
import org.hushwatt.node.mqtt.Message;
import org.hushwatt.table.SignedTable;
import org.jspecify.annotations.Nullable;

/** Offers on their way from the client's thread to the service loop's. A flood loses its oldest. */
public final class Inbox {
  private static final int MAX_OFFERS = 64;
  private static final int MAX_BYTES = 2 * SignedTable.MAX_BYTES;

  private final ArrayDeque<Message> offers = new ArrayDeque<>();
  private int bytes;

  public synchronized void add(Message offer) {
    offers.add(offer);
    bytes += offer.payload().length;
    while (offers.size() > MAX_OFFERS || bytes > MAX_BYTES) {
      poll();
    }
  }

  public synchronized @Nullable Message poll() {
    Message offer = offers.poll();
    bytes -= offer == null ? 0 : offer.payload().length;
    return offer;
  }
}
