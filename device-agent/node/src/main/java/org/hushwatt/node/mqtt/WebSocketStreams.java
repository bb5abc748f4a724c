package org.hushwatt.node.mqtt;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.List;
import org.hushwatt.files.InputException;

/**
 * The client's side of RFC 6455, as a stream of bytes each way. Paho's own allocates whatever
 * length a frame claims; this holds no frame in memory, so {@link BoundedPackets} can sit above it.
 */
final class WebSocketStreams extends InputStream {
  private static final String ACCEPT_SUFFIX = "258EAFA5-E914-47DA-95CA-C5AB0DC85B11";
  private static final int MAX_HEADER_BYTES = 16 << 10;
  private static final int MAX_FRAME_BYTES = 8192;
  private static final int MAX_SHORT_LENGTH = 125;
  private static final int FINAL = 0x80;
  private static final int MASKED = 0x80;
  private static final int CONTINUATION = 0;
  private static final int BINARY = 2;
  private static final int CLOSE = 8;
  private static final int PING = 9;
  private static final int PONG = 10;

  private final DataInputStream wire;
  private final OutputStream out;
  private final SecureRandom random = new SecureRandom();
  private long unread;

  /** Makes the opening handshake. {@code authority} is the host and port. */
  WebSocketStreams(InputStream in, OutputStream out, String authority, String path)
      throws IOException {
    wire = new DataInputStream(new BufferedInputStream(in, 2048));
    this.out = out;
    String key = Base64.getEncoder().encodeToString(randomBytes(16));
    List<String> request =
        List.of(
            "GET " + path + " HTTP/1.1",
            "Host: " + authority,
            "Upgrade: websocket",
            "Connection: Upgrade",
            "Sec-WebSocket-Key: " + key,
            "Sec-WebSocket-Version: 13",
            "Sec-WebSocket-Protocol: mqtt",
            "\r\n");
    out.write(String.join("\r\n", request).getBytes(ISO_8859_1));
    String reply = readHeader();
    if (!reply.matches("(?s)HTTP/1\\.[01] 101\\b.*") || !reply.contains(accepted(key))) {
      throw new IOException(
          "the server answers "
              + InputException.quote(reply.lines().findFirst().orElse(""))
              + " and opens no WebSocket; check the port and the path");
    }
  }

  private String readHeader() throws IOException {
    StringBuilder text = new StringBuilder();
    while (text.length() < MAX_HEADER_BYTES && text.indexOf("\r\n\r\n", text.length() - 4) < 0) {
      text.append((char) wire.readUnsignedByte());
    }
    return text.toString();
  }

  private static String accepted(String key) throws IOException {
    try {
      byte[] text = (key + ACCEPT_SUFFIX).getBytes(ISO_8859_1);
      return Base64.getEncoder().encodeToString(MessageDigest.getInstance("SHA-1").digest(text));
    } catch (NoSuchAlgorithmException e) {
      throw new IOException("this Java has no SHA-1, which WebSocket needs", e);
    }
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    if (length == 0) {
      return 0;
    }
    while (unread == 0) {
      if (!beginFrame()) {
        return -1;
      }
    }
    int count = wire.read(into, offset, (int) Math.min(length, unread));
    if (count < 0) {
      throw new EOFException();
    }
    unread -= count;
    return count;
  }

  /** Reads a data frame's header or a whole control frame. Returns false at the end. */
  private boolean beginFrame() throws IOException {
    int first = wire.read();
    int opcode = first & 0x0F;
    if (first < 0 || opcode == CLOSE) {
      return false;
    }
    int second = wire.readUnsignedByte();
    long length =
        second == 126 ? wire.readUnsignedShort() : second == 127 ? wire.readLong() : second;
    boolean data = opcode == BINARY || opcode == CONTINUATION;
    boolean control = (opcode == PING || opcode == PONG) && length <= MAX_SHORT_LENGTH;
    if ((second & MASKED) != 0 || length < 0 || !(data || control)) {
      throw new IOException("what answers there does not speak MQTT over WebSocket");
    }
    if (data) {
      unread = length;
    } else {
      byte[] payload = wire.readNBytes((int) length);
      if (opcode == PING) {
        writeFrame(PONG, payload, 0, payload.length);
      }
    }
    return true;
  }

  void write(byte[] bytes, int offset, int length) throws IOException {
    for (int done = 0; done < length; done += MAX_FRAME_BYTES) {
      writeFrame(BINARY, bytes, offset + done, Math.min(MAX_FRAME_BYTES, length - done));
    }
  }

  /** The reading thread writes too, to answer a ping. */
  private synchronized void writeFrame(int opcode, byte[] bytes, int offset, int length)
      throws IOException {
    ByteBuffer frame = ByteBuffer.allocate(8 + length).put((byte) (FINAL | opcode));
    if (length <= MAX_SHORT_LENGTH) {
      frame.put((byte) (MASKED | length));
    } else {
      frame.put((byte) (MASKED | 126)).putShort((short) length);
    }
    byte[] mask = randomBytes(4);
    frame.put(mask);
    for (int i = 0; i < length; i++) {
      frame.put((byte) (bytes[offset + i] ^ mask[i % 4]));
    }
    out.write(frame.array(), 0, frame.position());
  }

  private byte[] randomBytes(int count) {
    byte[] bytes = new byte[count];
    random.nextBytes(bytes);
    return bytes;
  }
}
