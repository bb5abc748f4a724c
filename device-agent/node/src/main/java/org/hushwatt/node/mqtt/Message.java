package org.hushwatt.node.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

/**
 * One MQTT message. All travel at QoS 1.
 *
 * @apiNote Stable API.
 */
public record Message(String topic, byte[] payload, boolean retained) {
  /** A message of text for the broker to keep. */
  public static Message retained(String topic, String text) {
    return new Message(topic, text.getBytes(UTF_8), true);
  }

  public String text() {
    return new String(payload, UTF_8);
  }
}
