package org.hushwatt.console.demo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.InputStream;
import java.net.URI;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.hushwatt.compiler.Compiler;
import org.hushwatt.compiler.Scenario;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
@Tag("slow")
class DemoFleetTest {
  @Test
  void itServesARunningFleetUntilItIsStopped() throws Exception {
    Scenario scenario = Scenario.paperDefaults();
    DemoFleet fleet = new DemoFleet(scenario.problem(), Compiler.compile(scenario).table());
    fleet.run(
        0,
        url ->
            await()
                .atMost(Duration.ofSeconds(60))
                .untilAsserted(
                    () -> {
                      try (InputStream in = URI.create(url + "data").toURL().openStream()) {
                        assertThat(new String(in.readAllBytes(), UTF_8))
                            .contains("\"total\":12", "\"ok\":");
                      }
                    }),
        CompletableFuture.completedFuture(null));
  }
}
