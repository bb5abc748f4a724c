package org.hushwatt.console.modem;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.hushwatt.console.Run;
import org.hushwatt.console.cli.JsonObject;
import org.hushwatt.modem.channel.Multipath;
import org.hushwatt.modem.code.LeakageBound;
import org.hushwatt.modem.frame.FrameLayout;
import org.hushwatt.modem.frame.Segment;
import org.hushwatt.modem.ofdm.Fourier;
import org.hushwatt.modem.ofdm.Numerology;
import org.hushwatt.modem.receive.FrameReceiver;
import org.hushwatt.modem.receive.Reception;
import org.hushwatt.modem.receive.SampleStream;
import org.hushwatt.table.Coding;
import org.hushwatt.table.LinkModel;
import org.hushwatt.testing.Needs;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The modem's commands through GNU Radio's channel model, on random links of 4 to 10 Rayleigh taps.
 * CI runs a few links; {@code -Dhushwatt.links=25 -Dhushwatt.frames=40} is the full measurement.
 */
class GnuRadioCheck {
  private static final int LINKS = Integer.getInteger("hushwatt.links", 12);
  private static final int FRAMES = Integer.getInteger("hushwatt.frames", 3);
  private static final int SUBCARRIERS = 208;

  /** The battery's 13 quanta give every sub-carrier this power, at which the means are as named. */
  private static final double POWER = 13.0 / SUBCARRIERS;

  private final Numerology numerology = new Numerology(SUBCARRIERS);
  private final Fourier fourier = new Fourier(numerology.fftSize());
  private final SplittableRandom random = new SplittableRandom(2);

  @TempDir Path folder;
  private Process gnuRadio;
  private BufferedReader answers;
  private double noise;

  /** A link's taps, its offset in sub-carriers and its clock's error. */
  private record Air(double[] taps, double offset, double clock) {}

  @BeforeEach
  void startGnuRadio() throws IOException {
    Needs.program("grcc");
    Path script =
        Needs.checkout("console/src/test/resources/org/hushwatt/console/modem/channel_model.py");
    gnuRadio =
        new ProcessBuilder("/usr/bin/python3", script.toString())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    answers = gnuRadio.inputReader();
  }

  @AfterEach
  void stopGnuRadio() {
    if (gnuRadio != null) {
      gnuRadio.destroy();
    }
  }

  @ParameterizedTest(name = "{0} dB against {1} dB")
  @CsvSource({"15, 5, 0.72, 0.52", "10, 10, 0.52, 0.35"})
  void secretBitsReachTheirShareOfShannonsRate(
      double receiverDb, double eavesdropperDb, double least, double leastOverTheAir)
      throws IOException {
    double receiverMean = Math.pow(10, receiverDb / 10) / POWER;
    double eavesdropperMean = Math.pow(10, eavesdropperDb / 10) / POWER;
    Path scenario =
        Files.writeString(
            folder.resolve("s.toml"),
            """
            battery = { capacity = 13 }
            harvest = { model = "deterministic", mean = 13 }
            radio = { subcarriers = 208, csi = "full" }
            channel.receiver = { model = "nakagami", mean = %s }
            channel.eavesdropper = { model = "nakagami", mean = %s }
            modem = { symbols = 250, eavesdropper_margin = "0 dB" }
            """
                .formatted(receiverMean, eavesdropperMean));
    Path withMargin =
        Files.writeString(
            file("margin.toml"),
            Files.readString(scenario).replaceAll(", eavesdropper_margin.* }", " }"));
    for (Path each : List.of(scenario, withMargin)) {
      Run.of("compile", each, "-o", each + ".hwt").ok();
    }
    noise =
        Math.sqrt(
            numerology.fftSize()
                * Run.of("modem", "sound", scenario, "-o", file("probe"), "--json")
                    .ok()
                    .number("scale"));
    double shannon = 0;
    double secret = 0;
    double overTheAir = 0;
    long sent = 0;
    long arrived = 0;
    for (int link = 0; link < LINKS || sent < (long) LINKS * FRAMES; link++) {
      Air receiver = air(receiverMean, link);
      Air eavesdropper = air(eavesdropperMean, link);
      Multipath overheard = new Multipath(numerology, fourier, eavesdropper.taps());
      shannon +=
          shannon(new Multipath(numerology, fourier, receiver.taps()).gains(), overheard.gains());
      measure(scenario, receiver, "receiver.json");
      measure(scenario, eavesdropper, "eavesdropper.json");
      Run usual = send(withMargin, new byte[0]);
      if (usual.exit() == 0) {
        // The whole frame, prefixes included, in periods of a sub-carrier.
        double periods =
            usual.number("frames", 0, "symbols")
                * numerology.symbolSamples()
                / numerology.fftSize();
        overTheAir += usual.number("frames", 0, "secret_bits") / periods;
      }
      Run first = send(scenario, new byte[0]);
      if (first.exit() != 0) {
        assertThat(first.err()).contains("no room for a secret");
        continue;
      }
      double[] powers =
          ((List<?>) first.json("frames", 0, "powers"))
              .stream().mapToDouble(Double.class::cast).toArray();
      int symbols = (int) first.number("frames", 0, "data_symbols");
      assertThat(LeakageBound.of(symbols, powers, overheard.eavesdropperGains()).randomBits())
          .as("the bound on her true channel")
          .isLessThanOrEqualTo((int) first.number("frames", 0, "random_bits"));
      secret += first.number("frames", 0, "secret_bits") / symbols;
      byte[] message = new byte[FRAMES * ((int) first.number("frames", 0, "secret_bits") / 8)];
      // Not from the links' generator, or they would change with the size of a frame.
      new SplittableRandom(link).nextBytes(message);
      send(scenario, message).ok();
      pass(receiver, "tx", "rx");
      sent += FRAMES;
      arrived += intactFrames(scenario, message);
      System.out.printf(
          "Link %d: %d of %d frames so far, at %.1f%%%n",
          link, arrived, sent, 100 * secret / shannon);
    }
    System.out.printf(
        "%.0f dB against %.0f dB: %.1f%% of Shannon's secrecy rate over the air, %.1f%% in data symbols with no margin; %d of %d frames lost%n",
        receiverDb,
        eavesdropperDb,
        100 * overTheAir / shannon,
        100 * secret / shannon,
        sent - arrived,
        sent);
    assertThat(overTheAir / shannon).isGreaterThanOrEqualTo(leastOverTheAir);
    assertThat(secret / shannon).isGreaterThanOrEqualTo(least);
    assertThat(sent - arrived).isLessThanOrEqualTo(Math.max(1, sent / 100));
  }

  /**
   * Compares each frame that is taken as good, which the command does not show of a partial file.
   */
  private long intactFrames(Path scenario, byte[] message) throws IOException {
    Run run = Run.of("modem", "receive", scenario, file("rx"), "-o", file("out"), "--json");
    if (run.exit() == 0) {
      assertThat(Files.readAllBytes(file("out"))).isEqualTo(message);
      return FRAMES;
    }
    try (InputStream in = Files.newInputStream(file("rx"))) {
      new FrameReceiver(new FrameLayout(numerology, 250))
          .receive(
              new SampleStream(in),
              reception -> {
                if (reception instanceof Reception.Heard heard
                    && heard.outcome() == Reception.Outcome.INTACT) {
                  Segment segment = heard.header().segment();
                  assertThat(heard.bytes())
                      .isEqualTo(
                          Arrays.copyOfRange(message, (int) segment.offset(), (int) segment.end()));
                }
              });
    }
    System.out.print(run.err());
    return (long) run.number("frames");
  }

  /** Every other link has its offsets at their limits. */
  private Air air(double mean, int link) {
    int count = 4 + random.nextInt(7);
    double[] taps =
        DoubleStream.generate(() -> random.nextGaussian() * Math.sqrt(mean / (2 * count)))
            .limit(2L * count)
            .toArray();
    DoubleUnaryOperator within =
        limit ->
            link % 2 == 0
                ? Math.copySign(limit, random.nextDouble(-1, 1))
                : random.nextDouble(-limit, limit);
    return new Air(taps, within.applyAsDouble(0.4), within.applyAsDouble(20e-6));
  }

  private void measure(Path scenario, Air air, String link) throws IOException {
    pass(air, "probe", "heard");
    Run.of("modem", "measure", scenario, file("heard"), "-o", file(link)).ok();
  }

  private Run send(Path scenario, byte[] message) throws IOException {
    Files.write(file("in"), message);
    return Run.of(
        "modem",
        "send",
        scenario,
        "--table",
        scenario + ".hwt",
        "--receiver",
        file("receiver.json"),
        "--eavesdropper",
        file("eavesdropper.json"),
        "-i",
        file("in"),
        "-o",
        file("tx"),
        "--json");
  }

  private void pass(Air air, String from, String to) throws IOException {
    JsonObject job =
        new JsonObject()
            .put("from", file(from))
            .put("to", file(to))
            .put("taps", air.taps())
            .put("noise", noise)
            .put("offset", air.offset() / numerology.fftSize())
            .put("clock", 1 + air.clock())
            .put("seed", 1 + random.nextInt(1 << 30));
    gnuRadio.getOutputStream().write((job + "\n").getBytes(UTF_8));
    gnuRadio.getOutputStream().flush();
    assertThat(answers.readLine()).isEqualTo("done");
  }

  /**
   * The secrecy capacity a symbol at the battery's whole power, by water-filling on the true gains.
   */
  private static double shannon(double[] receiver, double[] eavesdropper) {
    double[] powers = new double[SUBCARRIERS];
    double low = 1e-9;
    double high = 1e9;
    while (high > low * (1 + 1e-9)) {
      double price = Math.sqrt(low * high);
      Arrays.setAll(
          powers,
          i -> {
            double g = receiver[i];
            double h = eavesdropper[i];
            return g - h > price
                ? (Math.sqrt((g - h) * (g - h + 4 * g * h / price)) - g - h) / (2 * g * h)
                : 0;
          });
      if (DoubleStream.of(powers).sum() > POWER * SUBCARRIERS) {
        low = price;
      } else {
        high = price;
      }
    }
    return LinkModel.secrecyRate(Coding.VARIABLE, receiver, eavesdropper, powers);
  }

  private Path file(String name) {
    return folder.resolve(name);
  }
}
