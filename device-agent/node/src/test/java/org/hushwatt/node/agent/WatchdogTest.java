package org.hushwatt.node.agent;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;

class WatchdogTest implements Watchdog.Supervisor {
  private final List<String> sent = new ArrayList<>();
  private int failures;

  @Override
  public Duration interval() {
    return Duration.ofNanos(1);
  }

  @Override
  public boolean send(String state) {
    sent.add(state);
    return sent.size() > failures;
  }

  @Test
  void isFedOnlyWhileTheNodeLives() throws InterruptedException {
    assertThat(new Watchdog(this).watch(() -> sent.size() < 3, new CountDownLatch(1))).isFalse();
    assertThat(sent).containsExactly("READY=1", "WATCHDOG=1", "WATCHDOG=1");
  }

  @Test
  void saysReadyUntilThatIsHeard() throws InterruptedException {
    failures = 1;
    new Watchdog(this).watch(() -> sent.size() < 3, new CountDownLatch(1));
    assertThat(sent).containsExactly("READY=1", "READY=1", "WATCHDOG=1");
  }

  @Test
  void aStopIsNoDeath() throws InterruptedException {
    assertThat(new Watchdog(this).watch(() -> false, new CountDownLatch(0))).isTrue();
  }

  @Test
  void feedsThreeTimesInEachTimeOut() {
    assertThat(Systemd.from(Map.of("WATCHDOG_USEC", "6000000")).interval()).hasSeconds(2);
  }
}
