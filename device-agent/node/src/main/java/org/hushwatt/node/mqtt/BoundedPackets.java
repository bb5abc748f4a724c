package org.hushwatt.node.mqtt;

import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.util.concurrent.Semaphore;

/**
 * The broker's packets, with every payload cut to one byte over a limit. Paho allocates whatever
 * length a packet claims, so the limit has to lie below it.
 *
 * <p>A cut packet keeps its topic and id, and is acknowledged like any other. Its bytes are handed
 * up at the pace at which the original arrives, so Paho sees a live connection throughout a long
 * download, and does not drop it only to be sent the same packet again.
 */
final class BoundedPackets extends InputStream {
  private static final int PUBLISH = 3;
  private static final int QOS_BITS = 0x06;
  private static final int MAX_OTHER_BYTES = 1024;

  private final DataInputStream wire;
  private final int maxPayloadBytes;
  private final Semaphore mayRead;
  private final ByteBuffer head = ByteBuffer.allocate(7).flip();
  private final byte[] scratch = new byte[2048];

  /** The bytes of this packet that are still to be handed up as they are. */
  private int verbatim;

  /** For a cut payload: its whole size, what the wire has left, and what Paho is still owed. */
  private int oversize;

  private int arriving;
  private int promised;

  /** Takes a permit for each PUBLISH, so that Paho's queue of ten cannot fill with large ones. */
  BoundedPackets(InputStream wire, int maxPayloadBytes, Semaphore mayRead) {
    this.wire = new DataInputStream(wire);
    this.maxPayloadBytes = maxPayloadBytes;
    this.mayRead = mayRead;
  }

  @Override
  public int read() throws IOException {
    return read(scratch, 0, 1) < 0 ? -1 : scratch[0] & 0xFF;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    if (length == 0) {
      return 0;
    }
    if (!head.hasRemaining() && verbatim == 0 && promised == 0 && !beginPacket()) {
      return -1;
    }
    int count;
    if (head.hasRemaining()) {
      count = Math.min(length, head.remaining());
      head.get(into, offset, count);
    } else if (verbatim > 0) {
      count = readSome(into, offset, Math.min(length, verbatim));
      verbatim -= count;
    } else {
      count = Math.min(length, discardForPayload());
      promised -= count;
    }
    return count;
  }

  /** Discards from the wire until some of the stand-in payload is due, and says how much. */
  private int discardForPayload() throws IOException {
    while (arriving > 0) {

      arriving -= readSome(scratch, 0, Math.min(scratch.length, arriving));
      // Rounding up holds back the last byte until the wire has none left.
      int due = promised - (int) (((maxPayloadBytes + 1L) * arriving + oversize - 1) / oversize);
      if (due > 0) {
        return due;
      }
    }
    return promised;
  }

  private boolean beginPacket() throws IOException {
    int first = wire.read();
    if (first < 0) {
      return false;
    }
    int length = readLength(wire);
    head.clear().put((byte) first);
    if (first >> 4 == PUBLISH) {
      beginPublish(first, length);
    } else if (length <= MAX_OTHER_BYTES) {
      putLength(head, length);
      verbatim = length;
    } else {
      throw notMqtt();
    }
    head.flip();
    return true;
  }

  private void beginPublish(int first, int length) throws IOException {
    int topicBytes = wire.readUnsignedShort();
    verbatim = topicBytes + ((first & QOS_BITS) == 0 ? 0 : 2);
    int payloadBytes = length - 2 - verbatim;
    if (payloadBytes < 0) {
      throw notMqtt();
    } else if (payloadBytes > maxPayloadBytes) {
      promised = maxPayloadBytes + 1;
      arriving = payloadBytes;
      oversize = payloadBytes;
    } else {
      verbatim += payloadBytes;
    }
    putLength(head, 2 + verbatim + promised);
    head.putShort((short) topicBytes);
    try {
      mayRead.acquire();
    } catch (InterruptedException closing) {
      throw new InterruptedIOException();
    }
  }

  static int readLength(DataInputStream wire) throws IOException {
    int length = 0;
    for (int shift = 0; shift < 28; shift += 7) {
      int digit = wire.readUnsignedByte();
      length |= (digit & 0x7F) << shift;
      if (digit < 0x80) {
        return length;
      }
    }
    throw notMqtt();
  }

  static void putLength(ByteBuffer head, int length) {
    int rest = length;
    for (; rest >= 0x80; rest >>= 7) {
      head.put((byte) (rest | 0x80));
    }
    head.put((byte) rest);
  }

  private int readSome(byte[] into, int offset, int length) throws IOException {
    int count = wire.read(into, offset, length);
    if (count < 0) {
      throw new EOFException();
    }
    return count;
  }

  private static IOException notMqtt() {
    return new IOException("what answers there does not speak MQTT");
  }
}
