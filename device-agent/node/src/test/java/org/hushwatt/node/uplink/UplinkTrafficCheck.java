package org.hushwatt.node.uplink;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.hushwatt.node.Offers;
import org.hushwatt.node.Rig;
import org.hushwatt.node.mqtt.Authority;
import org.hushwatt.node.mqtt.Broker;
import org.hushwatt.testing.Mosquitto;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Measures the bytes and the time online of one hour, with Mosquitto and mutual TLS, and prints
 * them for a day. The node's clock runs in real time during a visit, and fast otherwise.
 */
@Timeout(600)
class UplinkTrafficCheck {
  private static final long HOUR_NANOS = Duration.ofHours(1).toNanos();

  private final Rig rig = new Rig();
  private final AtomicLong bytes = new AtomicLong();
  private boolean linkOn;
  private long onlineNanos;

  @ParameterizedTest
  @CsvSource({"false, 10, 12000", "false, 60, 3000", "true, 10, 7000", "true, 600, 300"})
  void aDayCosts(boolean sleeps, int reportSeconds, int mostKilobytes, @TempDir Path folder)
      throws IOException {
    Authority ca = new Authority(folder).withBroker().issue("ridge-7");
    String demand = "\nrequire_certificate true\ncafile " + ca.file("ca.crt");
    try (Mosquitto mosquitto = Mosquitto.start(folder, port -> ca.listener(port) + demand);
        ServerSocket relay = new ServerSocket(0, 5, InetAddress.getLoopbackAddress())) {
      daemon(() -> relay(relay, mosquitto.port()));
      Broker broker =
          Broker.at("mqtts://127.0.0.1:" + relay.getLocalPort())
              .withAuthority(ca.file("ca.crt"))
              .withCertificate(ca.file("ridge-7.crt"), ca.file("ridge-7.key"));
      rig.with(
          builder -> {
            builder.broker(broker).initialTable(Offers.STEADY);
            builder.telemetryEvery(Duration.ofSeconds(reportSeconds));
            return sleeps
                ? builder.connectEvery(Duration.ofHours(1)).linkSwitch(this::turn)
                : builder;
          });
      rig.boot();
      // The first visit is longer, and loads the classes of TLS.
      runUntil(rig.nanos + 60_000_000_000L);
      awaitQuiet();
      bytes.set(0);
      onlineNanos = 0;
      runUntil(rig.nanos + HOUR_NANOS);
      awaitQuiet();
      long kilobytes = 24 * bytes.get() / 1000;
      long seconds = sleeps ? 24 * onlineNanos / 1_000_000_000 : 86_400;
      rig.node.close();

      System.out.printf(
          "sleeps: %s, reports every %d s: %d kB and %d s online a day%n",
          sleeps, reportSeconds, kilobytes, seconds);
      assertThat(kilobytes).isBetween(mostKilobytes / 2L, (long) mostKilobytes);
    }
  }

  private CompletableFuture<?> turn(boolean on) {
    linkOn = on;
    return CompletableFuture.completedFuture(null);
  }

  private void runUntil(long endNanos) {
    for (int slot = 0; rig.nanos - endNanos < 0; slot++) {
      if (linkOn) {
        long start = System.nanoTime();
        LockSupport.parkNanos(2_000_000);
        rig.node.serve();
        long passed = System.nanoTime() - start;
        rig.nanos += passed;
        onlineNanos += passed;
      } else {
        rig.tick();
        if (slot % 1000 == 0) {
          rig.node.serve();
          // An uplink that is always on has each report answered before the next.
          LockSupport.parkNanos(10_000_000);
        }
      }
    }
  }

  private void awaitQuiet() {
    long before;
    do {
      before = bytes.get();
      rig.node.serve();
      LockSupport.parkNanos(1_000_000_000);
    } while (before != bytes.get() || before == 0);
  }

  private void relay(ServerSocket relay, int brokerPort) {
    try {
      while (true) {
        Socket node = relay.accept();
        Socket broker = new Socket(InetAddress.getLoopbackAddress(), brokerPort);
        daemon(() -> copy(node, broker));
        daemon(() -> copy(broker, node));
      }
    } catch (IOException closed) {
      // The measurement is over.
    }
  }

  private void copy(Socket from, Socket to) {
    byte[] buffer = new byte[16_384];
    try (to) {
      to.setTcpNoDelay(true);
      InputStream in = from.getInputStream();
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        bytes.addAndGet(count);
        to.getOutputStream().write(buffer, 0, count);
      }
    } catch (IOException closed) {
      // One end has left.
    }
  }

  private static void daemon(Runnable work) {
    Thread thread = new Thread(work);
    thread.setDaemon(true);
    thread.start();
  }
}
