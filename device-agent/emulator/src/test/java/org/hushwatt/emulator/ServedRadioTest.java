package org.hushwatt.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.time.Instant;
import org.hushwatt.bridge.RadioSettings;
import org.hushwatt.bridge.link.Links;
import org.hushwatt.bridge.link.TcpListener;
import org.hushwatt.bridge.wire.FramedRadio;
import org.hushwatt.compiler.Scenario;
import org.hushwatt.table.Csi;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class ServedRadioTest {
  @Test
  @Timeout(60)
  void withoutUnitsASlotLastsAsLongAsTheAgents() {
    World world = new World(Scenario.paperDefaults().problem(), 1, Instant.EPOCH);
    TcpListener listener = Links.listen(0);
    try (ServedRadio served = new ServedRadio(world, listener.link(), Csi.FULL, unseen -> {}, 2);
        FramedRadio agent =
            new FramedRadio(
                Links.tcp("127.0.0.1", listener.port()),
                RadioSettings.forSlot(Duration.ofMillis(50)),
                System::nanoTime)) {
      await()
          .pollInterval(Duration.ofMillis(5))
          .atMost(Duration.ofSeconds(60))
          .until(
              () -> {
                agent.poll();
                return served.finished().isDone();
              });
      assertThat(served.slotSeconds()).isEqualTo(0.05);
    }
  }
}
