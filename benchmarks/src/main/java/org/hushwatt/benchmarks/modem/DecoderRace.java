package org.hushwatt.benchmarks.modem;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.hushwatt.benchmarks.measure.FinishedProcess;
import org.hushwatt.benchmarks.measure.MissingTool;
import org.hushwatt.benchmarks.measure.ResultChecks;
import org.hushwatt.benchmarks.measure.Results;
import org.hushwatt.benchmarks.measure.Samples;
import org.hushwatt.benchmarks.measure.Workspace;
import org.hushwatt.modem.code.Bits;
import org.hushwatt.modem.code.CodeSize;
import org.hushwatt.modem.code.Interleaver;
import org.hushwatt.modem.code.LdpcCode;
import org.hushwatt.modem.code.LdpcDecoder;
import org.hushwatt.modem.ofdm.Demapper;
import org.hushwatt.modem.ofdm.Pam;
import org.hushwatt.testing.Needs;

/**
 * The LDPC decoder and IT++'s, on the same code and the same frames of 8-PAM in noise. Ours stops
 * when a word's CRC holds, as in the receiver, and IT++ when every check does.
 */
final class DecoderRace {
  /** A frame of 208 sub-carriers and 250 symbols, and a short one. */
  private static final int LONG_CODE = 312_000;

  private static final int SHORT_CODE = 34_560;
  private static final int BITS = 3;
  private static final double SNR_DB = 15;

  private static final int TIMED_BITS = 200_000;
  private static final int WATERFALL_FRAMES = 16;
  private static final int REPEATS = 20;
  private static final double STEP_DB = 0.01;

  /** IT++ updates all checks at once, which needs twice the passes of a layered decoder. */
  private static final int PEER_ITERATIONS = 2 * LdpcDecoder.MAX_ITERATIONS;

  private final Workspace lab;
  private final Pam pam = Pam.of(BITS);
  private final LdpcCode code;
  private final LdpcDecoder decoder;
  private final Path peer;

  private record NoisyWord(byte[] bits, float[] ratios) {}

  /** A race at the modem's own distance from capacity for a code of this length. */
  private DecoderRace(Workspace lab, Path peer, int length, double gapDb) {
    this.lab = lab;
    this.peer = peer;
    code = new LdpcCode(length, (int) (pam.information(linear(SNR_DB - gapDb)) * length / BITS));
    decoder = new LdpcDecoder(code);
  }

  static void run(Workspace lab, Results results) throws IOException, InterruptedException {
    Path peer = lab.newFile("itpp_decoder");
    try {
      lab.run(
          lab.command(
              "g++",
              "-O2",
              Needs.checkout("benchmarks/peers/itpp_decoder.cpp"),
              "-litpp",
              "-o",
              peer));
    } catch (IOException e) {
      throw new MissingTool("the peer needs g++ and libitpp-dev");
    }
    DecoderRace small = new DecoderRace(lab, peer, SHORT_CODE, 0.86);
    // This goes first, since it also warms the JVM up.
    small.compareLosses(results);
    small.compareSpeeds(results);
    new DecoderRace(lab, peer, LONG_CODE, 0.76).compareSpeeds(results);
  }

  /**
   * Finds where half the frames are lost, and then the ratio at which ours loses no more than IT++
   * does there.
   */
  private void compareLosses(Results results) throws IOException, InterruptedException {
    double waterfall = SNR_DB - 0.2;
    while (lost(frames(WATERFALL_FRAMES, waterfall)) < WATERFALL_FRAMES / 2) {
      waterfall -= 5 * STEP_DB;
    }
    double theirs = runPeer(frames(WATERFALL_FRAMES, waterfall)).number("lost");
    ResultChecks.require(
        theirs > 0 && theirs < WATERFALL_FRAMES,
        "IT++ lost " + theirs + " frames, so its waterfall is elsewhere");
    int steps = -5;
    while (lost(frames(WATERFALL_FRAMES, waterfall + steps * STEP_DB)) > theirs) {
      steps++;
    }
    results.judged(
        "The signal that it needs beyond IT++, to lose no more of the same "
            + WATERFALL_FRAMES
            + " frames",
        "%+.2f dB".formatted(steps * STEP_DB),
        "IT++ lost %.0f".formatted(theirs),
        "at most 0.1 dB",
        steps * STEP_DB <= 0.1);
  }

  private void compareSpeeds(Results results) throws IOException, InterruptedException {
    List<NoisyWord> frames = frames(1 + TIMED_BITS / code.length(), SNR_DB);
    Samples ours = new Samples();
    Samples theirs = new Samples();
    for (int round = 0; round < lab.rounds; round++) {
      double start = ModemGroup.processorSeconds();
      for (int repeat = 0; repeat < REPEATS; repeat++) {
        ResultChecks.require(lost(frames) == 0, "a timed frame was lost");
      }
      ours.add((ModemGroup.processorSeconds() - start) / REPEATS / frames.size());
      FinishedProcess other = runPeer(frames);
      ResultChecks.require(other.number("lost") == 0, "IT++ lost a timed frame");
      theirs.add(other.number("seconds") / frames.size());
    }
    results.faster(
        "Decoding a frame of %,d bits at rate %.2f"
            .formatted(code.length(), (double) code.information() / code.length()),
        ours.seconds(),
        theirs.seconds().of("IT++"),
        100);
  }

  /** The same words and the same noise at any ratio. */
  private List<NoisyWord> frames(int count, double snrDb) {
    SplittableRandom random = new SplittableRandom(1);
    Demapper demapper = new Demapper.Cache().get(BITS, linear(snrDb));
    double deviation = 1 / Math.sqrt(linear(snrDb));
    List<NoisyWord> frames = new ArrayList<>();
    while (frames.size() < count) {
      byte[] bits = randomBits(code.information(), random);
      int checked = bits.length - CodeSize.CHECKSUM;
      Bits.put(bits, checked, CodeSize.CHECKSUM, Bits.crc(bits, checked));
      byte[] dither = randomBits(code.length(), random);
      byte[] sent = Interleaver.scatter(code.encode(bits), dither);
      float[] heard = new float[code.length()];
      for (int at = 0; at < code.length(); at += BITS) {
        demapper.demap(pam.amplitude(sent, at) + deviation * random.nextGaussian(), heard, at);
      }
      float[] ratios = new float[code.length()];
      Interleaver.gather(heard, dither, ratios);
      frames.add(new NoisyWord(bits, ratios));
    }
    return frames;
  }

  private long lost(List<NoisyWord> frames) {
    return frames.stream()
        .filter(
            frame ->
                !Arrays.equals(
                    decoder.decode(frame.ratios(), DecoderRace::checksumHolds), frame.bits()))
        .count();
  }

  private static boolean checksumHolds(byte[] bits) {
    int checked = bits.length - CodeSize.CHECKSUM;
    return Bits.crc(bits, checked) == Bits.get(bits, checked, CodeSize.CHECKSUM);
  }

  private FinishedProcess runPeer(List<NoisyWord> frames) throws IOException, InterruptedException {
    int[][] checks = code.checks();
    int bits = code.information() + checks.length;
    Path input = lab.newFile("frames.txt");
    try (PrintWriter out = new PrintWriter(Files.newBufferedWriter(input))) {
      IntStream.of(bits, checks.length, code.information(), frames.size(), PEER_ITERATIONS)
          .forEach(out::println);
      for (int[] check : checks) {
        out.println(check.length);
        IntStream.of(check).forEach(out::println);
      }
      for (NoisyWord frame : frames) {
        IntStream.range(0, code.information()).forEach(i -> out.println(frame.bits()[i]));
        IntStream.range(0, bits)
            .forEach(i -> out.println(i < code.length() ? (float) Math.log(frame.ratios()[i]) : 0));
      }
    }
    return lab.run(lab.command(peer, input));
  }

  private static byte[] randomBits(int count, SplittableRandom random) {
    byte[] packed = new byte[count / 8 + 1];
    random.nextBytes(packed);
    byte[] bits = new byte[count];
    Bits.unpack(packed, bits, 0, count);
    return bits;
  }

  private static double linear(double decibels) {
    return Math.pow(10, decibels / 10);
  }
}
