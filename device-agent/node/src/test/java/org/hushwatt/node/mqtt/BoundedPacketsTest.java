package org.hushwatt.node.mqtt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.concurrent.Semaphore;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.MqttMessage;
import org.eclipse.paho.client.mqttv3.internal.wire.MqttPublish;
import org.eclipse.paho.client.mqttv3.internal.wire.MqttWireMessage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BoundedPacketsTest {
  private static final int LIMIT = 1000;
  private static final byte[] PING_RESPONSE = {(byte) 0xD0, 0};

  @ParameterizedTest
  @CsvSource({"0,1,0", "1000,1,1000", "1001,1,1001", "1002,0,1001", "3000000,1,1001"})
  void aPayloadIsCutToOneOverTheLimitAndTheNextPacketFollows(int sent, int qos, int arrives)
      throws IOException, MqttException {
    byte[] bytes = bounded(new ByteArrayInputStream(publishThenPing(sent, qos))).readAllBytes();

    int end = bytes.length - PING_RESPONSE.length;
    MqttPublish read = (MqttPublish) MqttWireMessage.createWireMessage(Arrays.copyOf(bytes, end));
    assertThat(read.getTopicName()).isEqualTo("a/b");
    assertThat(read.getMessageId()).isEqualTo(qos == 0 ? 0 : 0xBEEF);
    assertThat(read.getPayload()).hasSize(arrives);
    assertThat(bytes).endsWith(PING_RESPONSE);
  }

  @Test
  void aLongDownloadShowsSteadyProgress() throws IOException, MqttException {
    ByteArrayInputStream wire = new ByteArrayInputStream(publishThenPing(3_000_000, 1));
    InputStream in = bounded(wire);
    int left = wire.available();
    while (in.read(new byte[4096]) > 0) {
      assertThat(left - wire.available()).isLessThan(10_000);
      left = wire.available();
    }
    assertThat(left).isZero();
  }

  @Test
  void whatIsNotMqttOrIsCutShortEndsTheConnection() throws MqttException {
    byte[] hugeAcknowledgement = {0x40, -1, -1, -1, 0x7F};
    byte[] topicPastItsPacket = {0x30, 3, 0, 9, 'a'};
    for (byte[] bytes : new byte[][] {hugeAcknowledgement, topicPastItsPacket}) {
      assertThatThrownBy(bounded(new ByteArrayInputStream(bytes))::readAllBytes)
          .hasMessageContaining("does not speak MQTT");
    }
    byte[] half = Arrays.copyOf(publishThenPing(9000, 1), 5000);
    assertThatThrownBy(bounded(new ByteArrayInputStream(half))::readAllBytes)
        .isInstanceOf(EOFException.class);
  }

  private static InputStream bounded(InputStream wire) {
    return new BoundedPackets(wire, LIMIT, new Semaphore(1));
  }

  private static byte[] publishThenPing(int payloadBytes, int qos) throws MqttException {
    MqttMessage message = new MqttMessage(new byte[payloadBytes]);
    message.setQos(qos);
    MqttPublish packet = new MqttPublish("a/b", message);
    packet.setMessageId(0xBEEF);
    byte[] header = packet.getHeader();
    return ByteBuffer.allocate(header.length + payloadBytes + PING_RESPONSE.length)
        .put(header)
        .put(message.getPayload())
        .put(PING_RESPONSE)
        .array();
  }
}
