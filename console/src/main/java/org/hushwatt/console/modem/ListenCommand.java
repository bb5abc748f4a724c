package org.hushwatt.console.modem;

import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hushwatt.bridge.link.Link;
import org.hushwatt.bridge.link.Links;
import org.hushwatt.console.cli.Failure;
import org.hushwatt.console.cli.JsonObject;
import org.hushwatt.console.cli.StopSignal;
import org.hushwatt.files.InputException;
import org.hushwatt.modem.ModemProfile;
import org.hushwatt.modem.live.SamplePort;
import org.hushwatt.modem.live.Station;
import org.hushwatt.modem.receive.ByteRanges;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "listen",
    description =
        "Be the station: print the bytes that arrive in live samples, and report the channel to the radio.",
    footer = {"  hushwatt modem listen examples/modem-live.toml"})
final class ListenCommand extends ModemCommand implements Station.Listener {
  private static final long WATCH_NANOS = 50_000_000;
  private static final Pattern ADDRESS = Pattern.compile("(?:([\\w.-]+):)?(\\d{1,5})");

  @Option(
      names = "--samples",
      paramLabel = "PORT",
      order = 1,
      description =
          "The loopback port at which the flowgraph gives samples (default: 7703; 0 for any).")
  private int samplePort = 7703;

  @Option(
      names = "--reports",
      paramLabel = "[HOST:]PORT",
      order = 2,
      description = "The radio's side link (default: 127.0.0.1:7702).")
  private String reports = "7702";

  @Option(
      names = "--once",
      order = 3,
      description = "Stop when the radio's payload ends, with exit 1 if any of it was lost.")
  private boolean once;

  private final CompletableFuture<Void> finished = new CompletableFuture<>();
  private final AtomicLong arrived = new AtomicLong();
  private final AtomicLong lost = new AtomicLong();
  private volatile boolean cutOff;

  @Override
  protected void run() {
    ModemProfile modem = modem();
    Matcher address = ADDRESS.matcher(reports);
    if (!address.matches()
        || Integer.parseInt(address.group(2)) < 1
        || Integer.parseInt(address.group(2)) > 65_535) {
      throw new InputException(
          "--reports: expected a port, or a host and port such as localhost:7702, found "
              + InputException.quote(reports));
    }
    try (SamplePort port = new SamplePort(samplePort);
        Link radio =
            Links.tcp(
                Objects.requireNonNullElse(address.group(1), "127.0.0.1"),
                Integer.parseInt(address.group(2)));
        StopSignal stop = new StopSignal()) {
      terminal().err().println("Station on 127.0.0.1: samples " + port.port() + ".");
      Station station = new Station(modem, radio, this);
      CompletableFuture<Void> serving =
          CompletableFuture.runAsync(
              () -> station.serve(port), work -> new Thread(work, "station").start());
      CompletableFuture<?> end = CompletableFuture.anyOf(serving, finished, stop.requested());
      while (!end.isDone()) {
        station.watch(System.nanoTime());
        LockSupport.parkNanos(WATCH_NANOS);
      }
      await(end);
      // Standard output holds the payload alone.
      terminal()
          .err()
          .println(
              json()
                  ? new JsonObject().put("bytes", arrived.get()).put("lost_bytes", lost.get())
                  : "Received " + count(arrived.get(), "byte"));
      if (once && (lost.get() > 0 || cutOff || !finished.isDone())) {
        throw new Failure(
            !finished.isDone()
                ? "stopped before the payload's end"
                : lost.get() > 0
                    ? count(lost.get(), "byte") + " did not arrive"
                    : "the radio stopped before its payload's end");
      }
      stop.endedWell();
    }
  }

  private static void await(CompletableFuture<?> end) {
    try {
      end.join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  @Override
  public void arrived(byte[] bytes) {
    arrived.addAndGet(bytes.length);
    terminal().passOn(bytes);
  }

  @Override
  public void lost(ByteRanges.Range range) {
    lost.addAndGet(range.to() - range.from());
    terminal().warn("lost bytes " + range);
  }

  @Override
  public void cutOff(long bytes) {
    cutOff = true;
    terminal()
        .warn(
            "the radio stopped after "
                + count(bytes, "byte")
                + " without ending its payload, and any more were lost");
  }

  @Override
  public void ended() {
    if (once) {
      finished.complete(null);
    }
  }

  @Override
  public void puzzled(String reason) {
    terminal().warn(reason);
  }
}
