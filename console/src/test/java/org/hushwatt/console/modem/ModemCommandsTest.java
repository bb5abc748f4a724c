package org.hushwatt.console.modem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hushwatt.console.Run;
import org.hushwatt.modem.channel.EavesdropperGains;
import org.hushwatt.modem.channel.Multipath;
import org.hushwatt.modem.code.LeakageBound;
import org.hushwatt.modem.ofdm.Fourier;
import org.hushwatt.modem.ofdm.Numerology;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The modem's commands as a user runs them, with an emulated channel between the files. */
class ModemCommandsTest {
  private static final String SCENARIO =
      """
      battery = { capacity = 8 }
      harvest = { model = "deterministic", mean = 4 }
      radio = { subcarriers = 52, csi = "partial", max_spend = 4 }
      channel.receiver = { model = "nakagami", mean = "30 dB" }
      channel.eavesdropper = { model = "discrete", gains = ["15 dB"], probabilities = [1] }
      modem = { symbols = 40 }
      """;
  private static final Numerology NUMEROLOGY = new Numerology(52);

  @TempDir static Path folder;
  private static Path scenario;
  private static Path table;
  private static Path link;
  private static Path probe;
  private static Path secret;
  private static Run compiled;
  private static Run sent;
  private static double scale;
  private static float[] heard;

  private static final Multipath CHANNEL =
      new Multipath(NUMEROLOGY, new Fourier(128), new double[] {25, 5, 0, 0, -9, 14, 0, 0, 4, 3});

  @BeforeAll
  static void sendAFile() throws IOException {
    scenario = Files.writeString(folder.resolve("s.toml"), SCENARIO);
    table = folder.resolve("t.hwt");
    link = folder.resolve("link.json");
    probe = folder.resolve("probe.sigmf-data");
    compiled = Run.of("compile", scenario, "-o", table, "--json").ok();
    scale = Run.of("modem", "sound", scenario, "-o", probe, "--json").ok().number("scale");
    Run.of("modem", "measure", scenario, write("heard", overTheAir(probe, 1)), "-o", link).ok();
    byte[] bytes = new byte[4000];
    new Random(1).nextBytes(bytes);
    secret = Files.write(folder.resolve("secret"), bytes);
    sent = send(scenario, "--json").ok();
    // A little stronger than was measured, since the codewords differ in every run.
    heard = overTheAir(folder.resolve("tx.sigmf-data"), 1.05);
  }

  @Test
  void aFileArrivesWhole() throws IOException {
    Path out = folder.resolve("whole");
    assertThat(Run.of("modem", "receive", scenario, write("rx", heard), "-o", out).ok().out())
        .contains("4,000 bytes");
    assertThat(out).hasSameBinaryContentAs(secret);
    Run.of("modem", "receive", scenario, folder.resolve("tx.sigmf-meta"), "-o", out).ok();
  }

  @Test
  void theGainsAreInTheScenariosSenseAndThePowersAreTheTables() {
    Run measured = Run.of("modem", "measure", scenario, folder.resolve("heard"), "--json").ok();
    assertThat(measured.number("gains", 7)).isCloseTo(CHANNEL.gains()[7], withinPercentage(5));
    Run decided =
        Run.withInput(
                "{\"battery\": 8, \"receiver\": " + measured.json("gains") + "}\n", "decide", table)
            .ok();
    for (int i = 0; i < 52; i++) {
      assertThat(sent.number("frames", 0, "powers", i))
          .isCloseTo(decided.number("powers", i), within(1e-6));
    }
  }

  @Test
  void aLoopingPlayerFillsInWhatWasMissed() throws IOException {
    FloatBuffer looped =
        FloatBuffer.allocate(2 * heard.length)
            .put(heard, heard.length / 4 * 2, heard.length - heard.length / 4 * 2)
            .put(heard, 0, heard.length / 8 * 7);
    Path out = folder.resolve("looped-out");
    Run.of("modem", "receive", scenario, write("looped", looped.array()), "-o", out).ok();
    assertThat(out).hasSameBinaryContentAs(secret);
  }

  @Test
  void aLostFrameIsReportedByItsBytesAndNoFileIsLeft() throws IOException {
    float[] damaged = heard.clone();
    int second = 2 * (1000 + (int) sent.number("frames", 1, "first_sample"));
    Arrays.fill(damaged, second + 12_000, second + 18_000, Float.NaN);
    long each = (long) sent.number("frames", 0, "secret_bits") / 8;
    Run run = refused(write("damaged", damaged), 1);
    assertThat(run.err())
        .contains("lost bytes " + each + " to " + (2 * each - 1) + " of 4000", "3000 of", "NaN");
    assertThat(run.number("lost", 0, "last")).isEqualTo(2.0 * each - 1);
  }

  @Test
  void eachKindOfBadRecordingGetsItsCause() throws IOException {
    assertThat(
            refused(
                    write("noise", CHANNEL.carry(new float[2], 30_000, 0, new SplittableRandom(1))),
                    1)
                .err())
        .contains("only noise");
    assertThat(refused(write("silence", new float[60_000]), 1).err()).contains("silent");
    float[] nan = new float[60_000];
    Arrays.fill(nan, Float.NaN);
    assertThat(refused(write("nan", nan), 1).err()).contains("NaN");
    assertThat(refused(write("empty", new float[0]), 2).err()).contains("empty");
    assertThat(refused(write("cut", Arrays.copyOf(heard, heard.length / 2 | 1)), 1).err())
        .contains("cut short", "to 3999 of 4000");
    assertThat(refused(probe, 1).err()).contains("holds a sounding");
    assertThat(Run.of("modem", "measure", scenario, write("frames", heard)).err())
        .contains("holds frames");
    assertThat(
            Run.of("modem", "measure", scenario, write("half", Arrays.copyOf(read(probe), 200_000)))
                .err())
        .contains("cut short");

    ByteBuffer shorts = ByteBuffer.allocate(2 * heard.length).order(ByteOrder.LITTLE_ENDIAN);
    IntStream.range(0, heard.length).forEach(i -> shorts.putShort((short) (100 * heard[i])));
    Path integers = Files.write(folder.resolve("integers.sigmf-data"), shorts.array());
    assertThat(refused(integers, 2).err()).contains("another sample format", "--format ci16_le");
    Files.writeString(
        folder.resolve("integers.sigmf-meta"), "{\"global\": {\"core:datatype\": \"ci32_be\"}}");
    assertThat(refused(integers, 2).err()).contains("\"ci32_be\"; expected cf32_le, ci16_le");
  }

  @ParameterizedTest
  @CsvSource({
    "subcarriers = 52, subcarriers = 208, 52 sub-carriers",
    "subcarriers = 52, subcarriers = 48, sub-carriers",
    "symbols = 40, symbols = 41, 40 data symbols"
  })
  void anotherNumerologyIsNamed(String own, String other, String found) throws IOException {
    Path wrong = Files.writeString(folder.resolve("wrong.toml"), SCENARIO.replace(own, other));
    Run run = Run.of("modem", "receive", wrong, write("rx", heard), "-o", folder.resolve("never"));
    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.err()).contains("numerology", found);
  }

  @Test
  void anEavesdropperWhoIsNeitherMeasuredNorCappedIsRefused() throws IOException {
    Path fading =
        Files.writeString(
            folder.resolve("fading.toml"),
            SCENARIO.replaceAll("model = \"discrete.*}", "model = \"nakagami\", mean = 3 }"));
    for (Run run :
        List.of(
            send(fading),
            Run.of("compile", fading),
            Run.of("emulate", fading, "--slots", 1),
            Run.of("modem", "radio", fading))) {
      assertThat(run.exit()).isEqualTo(2);
      assertThat(run.err()).hasLineCount(1).contains("measure", "\"discrete\" with one gain");
    }
  }

  @Test
  void withNoRoomForASecretNothingIsSent() {
    for (Run run :
        List.of(send(scenario, "--eavesdropper", link), send(scenario, "--battery", "0"))) {
      assertThat(run.exit()).isEqualTo(1);
      assertThat(run.err()).contains("nothing was sent", "no room for a secret");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "symbols = 40 | symbols = 3 | modem.symbols",
        "symbols = 40 | eavesdropper_margin = 2 | with its unit",
        "symbols = 40 | symbol = 40 | did you mean",
        "= 52 | = 4 | such as 52 or 208",
        "partial | statistical | radio.csi"
      })
  void aWrongKeyIsNamed(String right, String wrong, String said) throws IOException {
    Run run =
        Run.of(
            "compile",
            Files.writeString(folder.resolve("key.toml"), SCENARIO.replace(right, wrong)));
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains("key.toml:", said);
  }

  @ParameterizedTest
  @CsvSource({"ci16_le, 4", "ci8, 2", "cu8, 2"})
  void integerSamplesAreWrittenAndRead(String format, int bytes, @TempDir Path own)
      throws IOException {
    Path data = own.resolve("tx.iq");
    Run rounded = sendTo(data, scenario, "--format", format, "--json").ok();
    assertThat(rounded.number("frames", 0, "secret_bits"))
        .isBetween(
            0.95 * sent.number("frames", 0, "secret_bits"),
            sent.number("frames", 0, "secret_bits") - (bytes == 2 ? 5 : 0));
    assertThat(Files.size(data))
        .isEqualTo((640L + ((List<?>) rounded.json("frames")).size() * 67L * 160) * bytes);
    Path out = own.resolve("out");
    // By either name of the metadata, which gives the samples' file as core:dataset.
    Path meta = own.resolve("tx.iq.sigmf-meta");
    Run.of("modem", "receive", scenario, meta, "-o", out).ok();
    Path byStem = Files.move(meta, own.resolve("tx.sigmf-meta"));
    Run.of("modem", "receive", scenario, data, "-o", out).ok();
    assertThat(Run.of("modem", "receive", scenario, byStem, "-o", data).err())
        .contains("is an input");
    assertThat(Run.of("modem", "receive", scenario, data, "--format", "cf32", "-o", out).err())
        .contains(format, "--format gives another");
    Files.delete(byStem);
    assertThat(Run.of("modem", "receive", scenario, data, "-o", out).err())
        .contains("--format", format);
    Run.of("modem", "receive", scenario, data, "--format", format, "-o", out).ok();
    Run.of("modem", "receive", scenario, Files.copy(data, own.resolve("raw." + format)), "-o", out)
        .ok();
    assertThat(out).hasSameBinaryContentAs(secret);
    for (Path each : List.of(data, out)) {
      assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(each)))
          .isEqualTo("rw-------");
    }
  }

  @Test
  @Tag("slow")
  void aDamagedSoundingIsRefusedWithItsCauseAndNoLinkIsWritten() throws IOException {
    float[] whole = read(folder.resolve("heard"));
    float[] overflow = whole.clone();
    System.arraycopy(whole, 532_768, overflow, 500_000, whole.length - 532_768);
    float[] clipped = whole.clone();
    float[] mirrored = whole.clone();
    for (int i = 0; i < whole.length; i++) {
      clipped[i] = Math.max(-5, Math.min(5, whole[i]));
      mirrored[i] *= i % 2 == 0 ? 1 : -1;
    }
    for (var each :
        Map.of("samples were lost", overflow, "is clipped", clipped, "Q is negated", mirrored)
            .entrySet()) {
      Path recording = write("spoilt", each.getValue());
      Run run = Run.of("modem", "measure", scenario, recording, "-o", folder.resolve("never"));
      assertThat(run.exit()).isEqualTo(1);
      assertThat(run.err()).hasLineCount(1).contains(each.getKey());
    }
    assertThat(folder.resolve("never")).doesNotExist();
  }

  @Test
  void aDatasetOutsideTheFolderIsRefused() throws IOException {
    Path meta =
        Files.writeString(
            folder.resolve("far.sigmf-meta"), "{\"global\": {\"core:dataset\": \"../x\"}}");
    assertThat(refused(meta, 2).err()).contains("core:dataset", "same folder");
  }

  @Test
  void aRecordingIsForOnePlayUnlessItIsSizedForMore(@TempDir Path own) {
    Path data = own.resolve("tx");
    assertThat(sendTo(data, scenario).ok().out()).contains("once only");
    assertThat(sendTo(data, scenario, "--plays", 4).ok().out()).contains("at most 4 times");
    Run four = sendTo(data, scenario, "--plays", 4, "--json").ok();
    double[] powers = new double[52];
    Arrays.setAll(powers, i -> four.number("frames", 0, "powers", i));
    // The mean of four plays has a quarter of the noise. The cap is 15 dB and the margin 0.5 dB.
    double[] averaged = EavesdropperGains.capped(NUMEROLOGY, 4 * Math.pow(10, 1.55));
    assertThat(four.number("frames", 0, "random_bits"))
        .isCloseTo(LeakageBound.of(40, powers, averaged).randomBits(), within(1.0));
    assertThat(sendTo(data, scenario, "--plays", 1000).err()).contains("fewer --plays");
    assertThat(sendTo(data, scenario, "--plays", 0).exit()).isEqualTo(2);
  }

  @Test
  void aLinkFromAnotherSampleRateIsRefused(@TempDir Path own) {
    Path slow = own.resolve("slow.json");
    Path fast = own.resolve("fast.json");
    Run.of(
            "modem",
            "measure",
            scenario,
            folder.resolve("heard"),
            "--sample-rate",
            62_500,
            "-o",
            slow)
        .ok();
    Run.of(
            "modem",
            "measure",
            scenario,
            folder.resolve("heard"),
            "--sample-rate",
            250e3,
            "-o",
            fast)
        .ok();
    Run run =
        Run.of(
            "modem",
            "send",
            scenario,
            "--table",
            table,
            "--receiver",
            slow,
            "--eavesdropper",
            fast,
            "-i",
            secret,
            "-o",
            own.resolve("tx"));
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains("62500 Hz", "250000 Hz");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aSourceOfRandomBitsMustBeADeviceThatWorks(@TempDir Path own) {
    Path data = own.resolve("tx");
    assertThat(sendTo(data, scenario, "--random", "/dev/zero").err()).contains("not random");
    assertThat(sendTo(data, scenario, "--random", "/dev/null").err())
        .contains("no more random bits");
    assertThat(sendTo(data, scenario, "--random", secret).err()).contains("fresh bits");
    assertThat(own).isEmptyDirectory();
    sendTo(data, scenario, "--random", "/dev/urandom").ok();
    Run.of("modem", "receive", scenario, data, "-o", own.resolve("out")).ok();
  }

  @Test
  void theBenchDeliversWhatWasCompiled() {
    Run run = Run.of("emulate", scenario, "--table", table, "--slots", 200, "--json").ok();
    assertThat(run.number("secrecy_rate"))
        .isCloseTo(compiled.number("secrecy_rate"), withinPercentage(5));
    assertThat(run.number("overdrafts")).isZero();
    // A frame of 40 data symbols is 67 in all, each 160 samples where a sub-carrier's period is
    // 128.
    assertThat(compiled.number("secret_bits_per_slot"))
        .isCloseTo(compiled.number("secrecy_rate") * 67 * 160 / 128, withinPercentage(1e-6));
  }

  private static Run send(Path from, Object... more) {
    return sendTo(folder.resolve("tx.sigmf-data"), from, more);
  }

  private static Run sendTo(Path data, Path from, Object... more) {
    return Run.of(
        Stream.concat(
                Stream.of(
                    "modem",
                    "send",
                    from,
                    "--table",
                    table,
                    "--receiver",
                    link,
                    "-i",
                    secret,
                    "-o",
                    data),
                Stream.of(more))
            .toArray());
  }

  private static Run refused(Path recording, int exit) {
    Run run =
        Run.of("modem", "receive", scenario, recording, "-o", folder.resolve("never"), "--json");
    assertThat(run.exit()).as("%s", run).isEqualTo(exit);
    assertThat(run.err()).hasLineCount(1);
    assertThat(folder).isDirectoryNotContaining("regex:.*/(never|\\.draft.*)");
    return run;
  }

  private static float[] overTheAir(Path recording, double boost) throws IOException {
    float[] samples = read(recording);
    for (int i = 0; i < samples.length; i++) {
      samples[i] *= (float) (boost / Math.sqrt(128 * scale));
    }
    return CHANNEL.carry(samples, 1000, 0.3, new SplittableRandom(3));
  }

  private static float[] read(Path recording) throws IOException {
    FloatBuffer all =
        ByteBuffer.wrap(Files.readAllBytes(recording))
            .order(ByteOrder.LITTLE_ENDIAN)
            .asFloatBuffer();
    float[] samples = new float[all.remaining()];
    all.get(samples);
    return samples;
  }

  private static Path write(String name, float[] samples) throws IOException {
    ByteBuffer bytes =
        ByteBuffer.allocate(Float.BYTES * samples.length).order(ByteOrder.LITTLE_ENDIAN);
    bytes.asFloatBuffer().put(samples);
    return Files.write(folder.resolve(name), bytes.array());
  }
}
