package org.hushwatt.console.modem;

import java.io.FileInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Duration;
import java.time.InstantSource;
import java.util.concurrent.locks.LockSupport;
import org.hushwatt.bridge.link.Link;
import org.hushwatt.bridge.link.Links;
import org.hushwatt.bridge.link.TcpListener;
import org.hushwatt.console.cli.JsonObject;
import org.hushwatt.console.cli.Options;
import org.hushwatt.console.cli.StopSignal;
import org.hushwatt.files.Decimal;
import org.hushwatt.files.InputException;
import org.hushwatt.modem.ModemProfile;
import org.hushwatt.modem.live.LiveRadio;
import org.hushwatt.modem.live.MeasuredEavesdropper;
import org.hushwatt.modem.live.SamplePlayer;
import org.hushwatt.modem.live.SamplePort;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "radio",
    description =
        "Be the radio of a hushwatt-agent: send a stream of secret bytes as live samples. Every port is on loopback; 0 picks a free one.",
    footer = {"  tail -f readings.log | hushwatt modem radio examples/modem-live.toml"})
final class RadioCommand extends ModemCommand {
  private static final double DEFAULT_RATE = 1e6;
  private static final long STEP_NANOS = 500_000;

  /**
   * A state is logged once it has lasted so long, so that slots of two kinds do not fill the log.
   */
  private static final long SETTLED_NANOS = 1_000_000_000;

  private static final long LONGEST_FAREWELL_NANOS = 10_000_000_000L;

  @Option(
      names = {"-i", "--input"},
      paramLabel = "FILE",
      order = 1,
      description =
          "The payload, a file or named pipe (default: standard input). The radio stops at its end.")
  private @Nullable Path input;

  @Mixin EavesdropperOption eavesdropper = new EavesdropperOption();

  @Mixin RandomOption random = new RandomOption();

  @Option(
      names = "--eavesdropper-age",
      paramLabel = "TIME",
      order = 3,
      description =
          "Unless the scenario caps her, fall silent when her link is this old, until its file is renewed (default: 10min).")
  private String eavesdropperAge = "10min";

  @Option(
      names = "--agent",
      paramLabel = "PORT",
      order = 4,
      description = "Where the agent connects (default: 7700).")
  private int agentPort = 7700;

  @Option(
      names = "--samples",
      paramLabel = "PORT",
      order = 5,
      description = "Where the flowgraph takes samples (default: 7701).")
  private int samplePort = 7701;

  @Option(
      names = "--reports",
      paramLabel = "PORT",
      order = 6,
      description = "Where the station reports its channel (default: 7702).")
  private int reportPort = 7702;

  @Option(
      names = "--max-age",
      paramLabel = "TIME",
      order = 7,
      description = "A report is stale this long after the frame that it measured (default: 2s).")
  private String maxAge = "2s";

  @Option(
      names = "--sample-rate",
      paramLabel = "HZ",
      order = 8,
      description = "For a scenario with no bandwidth (default: 1e6).")
  private @Nullable Double sampleRate;

  @Override
  protected void run() throws IOException {
    ModemProfile modem = modem();
    LiveRadio.Eavesdropper her = eavesdropper(modem.at(sampleRate(modem)));
    Duration age = Options.duration("--max-age", maxAge);
    if (age.toMillis() < 10 || age.toHours() >= 1) {
      throw new InputException("--max-age: expected from 10 ms to under an hour");
    }
    double rate = sampleRate(modem);
    TcpListener agent = Links.listen(agentPort);
    try (Link node = agent.link();
        RandomOption source = random) {
      SecureRandom generator = source.open();
      TcpListener reports = Links.listen(reportPort);
      try (Link station = reports.link();
          SamplePort port = new SamplePort(samplePort);
          SamplePlayer player = new SamplePlayer(port, rate)) {
        terminal()
            .err()
            .printf(
                "Radio on 127.0.0.1: agent %d, samples %d, reports %d. A frame lasts %s ms at %.0f samples a second.%n",
                agent.port(),
                port.port(),
                reports.port(),
                Decimal.format(1000 * modem.layout().samples() / rate, 3),
                rate);
        LiveRadio radio =
            new LiveRadio(
                modem, her, generator, age, payload(), node, station, player, System::nanoTime);
        try (StopSignal stop = new StopSignal()) {
          follow(radio, stop);
          if (finish(radio, player, modem)) {
            stop.endedWell();
          }
        }
      }
    }
  }

  private LiveRadio.Eavesdropper eavesdropper(ModemProfile modem) {
    Duration age = Options.duration("--eavesdropper-age", eavesdropperAge);
    if (age.toSeconds() < 1 || age.toDays() > 3650) {
      throw new InputException("--eavesdropper-age: expected from a second to ten years");
    }
    EavesdropperOption.Known first = eavesdropper.read(modem);
    first.warnings().forEach(terminal()::warn);
    if (modem.cap().isPresent()) {
      // A measurement can only raise her above the cap, so its age does no harm.
      return first::gains;
    }
    return new MeasuredEavesdropper(
        () -> {
          EavesdropperOption.Known her = eavesdropper.read(modem);
          return new MeasuredEavesdropper.Measurement(her.gains(), her.measured().orElseThrow());
        },
        age,
        terminal()::warn,
        InstantSource.system(),
        System::nanoTime);
  }

  private double sampleRate(ModemProfile modem) {
    if (sampleRate == null) {
      return modem.sampleRate() > 0 ? modem.sampleRate() : DEFAULT_RATE;
    }
    if (modem.sampleRate() > 0) {
      throw new InputException(
          "--sample-rate: the scenario's radio.bandwidth sets it; leave it out");
    }
    if (!(sampleRate >= 1e3 && sampleRate <= 1e8)) {
      throw new InputException("--sample-rate: expected from 1e3 to 1e8, found " + sampleRate);
    }
    return sampleRate;
  }

  private InputStream payload() {
    if (input == null || input.toString().equals("-")) {
      return terminal().in();
    }
    Path file = input;
    if (Files.isDirectory(file) || !Files.isReadable(file)) {
      throw InputException.in(file, "cannot be read; expected a file or a named pipe");
    }
    // Opening a named pipe waits for its writer, so that is left to the thread that reads.
    return new FilterInputStream(null) {
      @Override
      public int read(byte[] into, int from, int count) throws IOException {
        in = in == null ? new FileInputStream(file.toFile()) : in;
        return in.read(into, from, count);
      }
    };
  }

  private void follow(LiveRadio radio, StopSignal stop) {
    LiveRadio.State shown = null;
    LiveRadio.State current = radio.state();
    long since = System.nanoTime();
    while (!radio.isFinished() && !stop.requested().isDone()) {
      radio.step();
      if (radio.state() != current) {
        current = radio.state();
        since = System.nanoTime();
      }
      boolean pause = current == LiveRadio.State.NO_PAYLOAD && shown == LiveRadio.State.SENDING;
      if (current != shown
          && !pause
          && (current == LiveRadio.State.SENDING || System.nanoTime() - since > SETTLED_NANOS)) {
        shown = current;
        terminal().err().println(current + " (" + count(radio.sent().bytes(), "byte") + " so far)");
      }
      LockSupport.parkNanos(STEP_NANOS);
    }
  }

  /** True if nothing was dropped. */
  private boolean finish(LiveRadio radio, SamplePlayer player, ModemProfile modem) {
    drain(player, 0);
    long dropped = radio.signOff();
    // A station looks at a whole frame's length of samples before it reads a header.
    drain(player, 2L * modem.layout().samples() + (1 << 16));
    LiveRadio.Sent sent = radio.sent();
    out()
        .println(
            json()
                ? new JsonObject()
                    .put("bytes", sent.bytes())
                    .put("frames", sent.frames())
                    .put("probes", sent.probes())
                    .put("dropped_bytes", dropped)
                : "Sent "
                    + count(sent.bytes(), "byte")
                    + " in "
                    + count(sent.frames(), "frame")
                    + ", and "
                    + count(sent.probes(), "probe"));
    out().flush();
    if (dropped > 0) {
      // A signal ends the process as soon as the command lets go of it, so this is said here.
      terminal()
          .err()
          .println("Stopped with bytes waiting: dropped " + count(dropped, "byte") + ".");
      terminal().err().flush();
    }
    return dropped == 0;
  }

  private static void drain(SamplePlayer player, long silence) {
    long start = System.nanoTime();
    while (!player.isDrained(silence) && System.nanoTime() - start < LONGEST_FAREWELL_NANOS) {
      LockSupport.parkNanos(STEP_NANOS);
    }
  }
}
