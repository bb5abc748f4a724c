package org.hushwatt.node.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.SECONDS;

import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/**
 * One publish in MQTT 5, whose answers say what those of 3.1.1 cannot.
 *
 * @param denied true if the broker's access rules refuse the topic
 * @param maxPacketBytes the largest packet that the broker takes; Long.MAX_VALUE if it names none
 */
public record PublishProbe(boolean denied, long maxPacketBytes) {
  private static final int CONNECT = 0x10;
  private static final int CONNACK = 0x20;
  private static final int PUBLISH_QOS_1 = 0x32;
  private static final int PUBACK = 0x40;
  private static final int DISCONNECT = 0xE0;
  private static final int CLEAN_START = 0x02;
  private static final int USER_AND_PASSWORD = 0xC0;
  private static final int NOT_AUTHORIZED = 0x87;
  private static final int MAXIMUM_PACKET_SIZE = 0x27;
  private static final byte[] NO_PROPERTIES = {0};
  private static final int TIMEOUT_SECONDS = 10;

  /** Publishes the message, not retained. Empty if the broker does not speak MQTT 5. */
  public static Optional<PublishProbe> run(Endpoint broker, String clientId, Message message) {
    try (BrokerSocket socket = new BrokerSocket(broker, 0)) {
      CompletableFuture.delayedExecutor(TIMEOUT_SECONDS, SECONDS).execute(socket::cut);
      socket.open();
      OutputStream out = socket.getOutputStream();
      InputStream in = socket.getInputStream();
      out.write(connect(broker, clientId));
      ByteBuffer accepted = read(in, CONNACK);
      if ((accepted.getShort() & 0xFF) != 0) {
        return Optional.empty();
      }
      long maxPacketBytes = maxPacketBytes(accepted);
      byte[] id = {0, 1};
      out.write(packet(PUBLISH_QOS_1, text(message.topic()), id, NO_PROPERTIES, message.payload()));
      ByteBuffer answer = read(in, PUBACK);
      out.write(packet(DISCONNECT));
      boolean denied = answer.limit() > 2 && (answer.get(2) & 0xFF) == NOT_AUTHORIZED;
      return Optional.of(new PublishProbe(denied, maxPacketBytes));
    } catch (IOException | BufferUnderflowException | IllegalArgumentException noAnswer) {
      return Optional.empty();
    }
  }

  private static byte[] connect(Endpoint broker, String clientId) {
    Endpoint.Login login = broker.login();
    byte flags = (byte) (CLEAN_START | (login == null ? 0 : USER_AND_PASSWORD));
    return packet(
        CONNECT,
        text("MQTT"),
        new byte[] {5, flags, 0, TIMEOUT_SECONDS},
        NO_PROPERTIES,
        text(clientId),
        login == null ? new byte[0] : text(login.user()),
        login == null ? new byte[0] : text(login.password()));
  }

  /** From the properties of a CONNACK. Each one's identifier gives its size. */
  private static long maxPacketBytes(ByteBuffer properties) {
    while (properties.get() < 0) {
      // Their total length is that of the rest of the packet.
    }
    while (properties.hasRemaining()) {
      int identifier = properties.get();
      if (identifier == MAXIMUM_PACKET_SIZE) {
        return Integer.toUnsignedLong(properties.getInt());
      }
      switch (identifier) {
        case 0x24, 0x25, 0x28, 0x29, 0x2A -> properties.get();
        case 0x13, 0x21, 0x22 -> properties.getShort();
        case 0x11 -> properties.getInt();
        case 0x26 -> skipText(skipText(properties));
        default -> skipText(properties);
      }
    }
    return Long.MAX_VALUE;
  }

  private static ByteBuffer skipText(ByteBuffer bytes) {
    int length = bytes.getChar();
    return bytes.position(bytes.position() + length);
  }

  /** {@link BoundedPackets} has already limited the length. */
  private static ByteBuffer read(InputStream in, int type) throws IOException {
    DataInputStream wire = new DataInputStream(in);
    if (wire.readUnsignedByte() != type) {
      throw new IOException("another packet came");
    }
    return ByteBuffer.wrap(wire.readNBytes(BoundedPackets.readLength(wire)));
  }

  private static byte[] text(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    return ByteBuffer.allocate(2 + bytes.length).putChar((char) bytes.length).put(bytes).array();
  }

  private static byte[] packet(int type, byte[]... parts) {
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    for (byte[] part : parts) {
      body.writeBytes(part);
    }
    ByteBuffer packet = ByteBuffer.allocate(5 + body.size()).put((byte) type);
    BoundedPackets.putLength(packet, body.size());
    packet.put(body.toByteArray());
    return Arrays.copyOf(packet.array(), packet.position());
  }
}
