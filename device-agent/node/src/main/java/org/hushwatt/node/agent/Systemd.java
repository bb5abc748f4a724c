package org.hushwatt.node.agent;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.tinylog.Logger;

/**
 * Reports to systemd, if that started the agent. The JDK has no Unix datagram socket, and a native
 * binding would stay in memory, so each message goes through the {@code systemd-notify} program.
 */
final class Systemd implements Watchdog.Supervisor {
  private static final Duration WITHOUT_WATCHDOG = Duration.ofSeconds(20);

  /** Two messages in a row may be late before the watchdog fires. */
  private static final int MESSAGES_PER_TIME_OUT = 3;

  private static final long SEND_SECONDS = 10;

  private final boolean listening;
  private final Duration interval;
  private boolean failureLogged;

  private Systemd(boolean listening, Duration interval) {
    this.listening = listening;
    this.interval = interval;
  }

  static Systemd from(Map<String, String> environment) {
    String micros = environment.getOrDefault("WATCHDOG_USEC", "");
    return new Systemd(
        environment.containsKey("NOTIFY_SOCKET"),
        micros.matches("[1-9]\\d{0,14}")
            ? Duration.ofNanos(1000 * Long.parseLong(micros) / MESSAGES_PER_TIME_OUT)
            : WITHOUT_WATCHDOG);
  }

  @Override
  public Duration interval() {
    return interval;
  }

  @Override
  public boolean send(String state) throws InterruptedException {
    if (!listening) {
      return true;
    }
    try {
      Process notify =
          new ProcessBuilder("systemd-notify", state)
              .redirectInput(Redirect.INHERIT)
              .redirectOutput(Redirect.DISCARD)
              .redirectError(Redirect.INHERIT)
              .start();
      if (notify.waitFor(SEND_SECONDS, TimeUnit.SECONDS)) {
        return notify.exitValue() == 0;
      }
      notify.destroyForcibly();
    } catch (IOException e) {
      if (!failureLogged) {
        failureLogged = true;
        Logger.warn("Cannot report to systemd: {}", e.getMessage());
      }
    }
    return false;
  }
}
