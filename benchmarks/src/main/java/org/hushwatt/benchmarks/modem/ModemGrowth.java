package org.hushwatt.benchmarks.modem;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.SplittableRandom;
import org.hushwatt.benchmarks.measure.FinishedProcess;
import org.hushwatt.benchmarks.measure.Race;
import org.hushwatt.benchmarks.measure.ResultChecks;
import org.hushwatt.benchmarks.measure.Results;
import org.hushwatt.benchmarks.measure.Workspace;
import org.jspecify.annotations.Nullable;

/** What ten times the samples cost {@code modem send} and {@code modem receive}. */
public final class ModemGrowth {
  private static final String SCENARIO =
      """
      battery = { capacity = 8 }
      harvest = { model = "deterministic", mean = 4 }
      radio = { subcarriers = 208, csi = "partial", max_spend = 4 }
      channel.receiver = { model = "nakagami", mean = "33 dB" }
      channel.eavesdropper = { model = "discrete", gains = ["20 dB"], probabilities = [1] }
      modem = { symbols = 250 }
      """;
  private static final int SMALL_BYTES = 200_000;

  /** The receiver's 33 dB, as an amplitude. */
  private static final double AMPLITUDE = 45;

  private final Workspace lab;
  private final Path scenario;
  private final Path table;
  private final Path link;
  private final double gain;

  private ModemGrowth(Workspace lab) throws IOException, InterruptedException {
    this.lab = lab;
    scenario = Files.writeString(lab.newFile("modem.toml"), SCENARIO);
    table = lab.table(scenario);
    link = lab.newFile("link.json");
    Path probe = lab.newFile("probe.sigmf-data");
    FinishedProcess sound =
        lab.run(lab.hushwatt("modem", "sound", scenario, "-o", probe, "--json"));
    gain = AMPLITUDE / Math.sqrt(sound.number("fft_size") * sound.number("scale"));
    lab.run(lab.hushwatt("modem", "measure", scenario, withNoise(probe), "-o", link));
  }

  public static void run(Workspace lab, Results results) throws IOException, InterruptedException {
    ModemGrowth modem = new ModemGrowth(lab);
    Transfer large = modem.new Transfer(10 * SMALL_BYTES);
    Transfer small = modem.new Transfer(SMALL_BYTES);
    new Race(lab.rounds, large::send, "200 kB", small::send).growth(results, "`modem send`, 2 MB");
    new Race(lab.rounds, large::receive, "200 kB", small::receive)
        .growth(results, "`modem receive`, 2 MB");
  }

  /** One file of random bytes on its way. */
  private final class Transfer {
    private final Path payload = lab.newFile("payload");
    private final Path sent = lab.newFile("sent.sigmf-data");
    private final Path arrived = lab.newFile("arrived");
    private @Nullable Path heard;

    Transfer(int size) throws IOException {
      byte[] bytes = new byte[size];
      new Random(1).nextBytes(bytes);
      Files.write(payload, bytes);
    }

    FinishedProcess send() throws IOException, InterruptedException {
      return lab.watch(
          lab.hushwatt(
              "modem",
              "send",
              scenario,
              "--table",
              table,
              "--receiver",
              link,
              "-i",
              payload,
              "-o",
              sent));
    }

    FinishedProcess receive() throws IOException, InterruptedException {
      heard = heard == null ? withNoise(sent) : heard;
      FinishedProcess run =
          lab.watch(lab.hushwatt("modem", "receive", scenario, heard, "-o", arrived));
      ResultChecks.require(Files.mismatch(payload, arrived) < 0, "other bytes arrived");
      return run;
    }
  }

  /** A recording after a flat channel, with noise of power 1. */
  private Path withNoise(Path recording) throws IOException {
    ByteBuffer bytes =
        ByteBuffer.wrap(Files.readAllBytes(recording)).order(ByteOrder.LITTLE_ENDIAN);
    SplittableRandom random = new SplittableRandom(1);
    for (int at = 0; at < bytes.limit(); at += Float.BYTES) {
      bytes.putFloat(
          at, (float) (gain * bytes.getFloat(at) + Math.sqrt(0.5) * random.nextGaussian()));
    }
    return Files.write(lab.newFile("heard.sigmf-data"), bytes.array());
  }
}
