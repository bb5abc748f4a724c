package org.hushwatt.bridge.link;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Random;
import org.awaitility.core.ConditionFactory;
import org.hushwatt.testing.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LinksTest {
  @TempDir Path folder;

  private static ConditionFactory soon() {
    return await().pollInterval(Duration.ofMillis(10)).atMost(Duration.ofSeconds(60));
  }

  private static void assertCarries(Link from, Link to, String word) {
    StringBuilder heard = new StringBuilder();
    byte[] chunk = new byte[4096];
    soon()
        .untilAsserted(
            () -> {
              from.write(word.getBytes(US_ASCII), word.length());
              heard.append(new String(chunk, 0, to.read(chunk), US_ASCII));
              assertThat(heard).contains(word);
            });
  }

  @Test
  void tcpReopensWhenTheRadioComesBack() {
    TcpListener first = Links.listen(0);
    try (Link node = Links.tcp("127.0.0.1", first.port())) {
      assertCarries(node, first.link(), "out");
      assertThatThrownBy(() -> Links.listen(first.port())).hasMessageContaining("cannot listen");
      first.link().close();
      soon().until(() -> node.problem() != null);

      try (Link radio = Links.listen(first.port()).link()) {
        assertCarries(radio, node, "back");
        assertThat(node.problem()).isNull();
      }
    }
  }

  @Test
  void bytesStayInOrderWhoeverReadsThem() {
    TcpListener listener = Links.listen(0);
    try (Link radio = listener.link();
        Link node = Links.tcp("127.0.0.1", listener.port())) {
      soon().until(() -> node.problem() == null && radio.problem() == null);
      Random random = new Random(1);
      // The reading thread begins, the caller takes over, and a large burst hands it back.
      for (int round = 0; round < 200; round++) {
        byte[] burst = new byte[round == 150 ? 100_000 : 1 + random.nextInt(5000)];
        random.nextBytes(burst);
        assertThat(radio.write(burst, burst.length)).isTrue();
        ByteBuffer heard = ByteBuffer.allocate(burst.length);
        byte[] chunk = new byte[2048];
        soon()
            .pollInterval(Duration.ofMillis(1))
            .until(() -> !heard.put(chunk, 0, node.read(chunk)).hasRemaining());
        assertThat(heard.array()).isEqualTo(burst);
      }
    }
  }

  @Test
  void closingSendsWhatWasQueued() {
    TcpListener listener = Links.listen(0);
    try (Link radio = listener.link()) {
      try (Link node = Links.tcp("127.0.0.1", listener.port())) {
        soon().until(() -> node.write(new byte[] {1, 2, 3}, 3));
      }
      soon().until(() -> radio.read(new byte[3]) == 3);
    }
  }

  @Test
  void aSerialDeviceThatIsUnpluggedAndPluggedInAgainReopens() throws Exception {
    Path left = folder.resolve("left");
    Path right = folder.resolve("right");
    ProcessBuilder socat =
        new ProcessBuilder(
            Needs.program("socat").toString(),
            "pty,raw,echo=0,link=" + left,
            "pty,raw,echo=0,link=" + right);
    try (Link node = Links.serial(left.toString(), 921_600);
        Link radio = Links.serial(right.toString(), 921_600)) {
      for (String word : new String[] {"\0first\r\n\21", "\0second\r\n\23"}) {
        soon().untilAsserted(() -> assertThat(node.problem()).contains("no such device"));
        Process cable = socat.start();
        try {
          assertCarries(node, radio, word);
          assertCarries(radio, node, word);
        } finally {
          cable.destroy();
          cable.waitFor();
        }
      }
    }
  }

  @Test
  void aFileIsNoSerialPort() throws IOException {
    Path file = Files.createFile(folder.resolve("notes"));
    try (Link link = Links.serial(file.toString(), 9600)) {
      soon().untilAsserted(() -> assertThat(link.problem()).contains("notes: not a serial port"));
    }
  }

  @Test
  void aFullQueueRefusesWritesAndDropsItsOldestInput() {
    ByteQueue queue = new ByteQueue();
    assertThat(queue.offer(new byte[ByteQueue.LIMIT], ByteQueue.LIMIT)).isTrue();
    assertThat(queue.offer(new byte[] {7}, 1)).isFalse();
    queue.push(new byte[] {8}, 1);
    byte[] taken = new byte[2];
    assertThat(queue.take(taken)).isOne();
    assertThat(taken).startsWith(8);
  }
}
