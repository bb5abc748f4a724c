package org.hushwatt.modem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.hushwatt.files.InputException;
import org.hushwatt.modem.channel.MeasuredLink;
import org.hushwatt.modem.channel.Sounding;
import org.hushwatt.modem.file.FileReceiver;
import org.hushwatt.modem.file.LinkFile;
import org.hushwatt.modem.file.SampleFile;
import org.hushwatt.modem.frame.FrameLayout;
import org.hushwatt.modem.ofdm.Numerology;
import org.hushwatt.testing.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Version 1 of the waveform and of a link's file. Every later release must read these. */
class GoldenRecordingTest {
  private static final Path GOLDEN = Needs.checkout("firmware-bridge/modem/src/test/resources");
  private static final Instant THEN = Instant.parse("2026-03-01T10:00:00Z");
  private static final ModemProfile MODEM =
      new ModemProfile(
          new FrameLayout(new Numerology(52), 16), 1, OptionalDouble.empty(), 1, 52, 1, 0);

  @Test
  void theFirstFramesStillDecode(@TempDir Path folder) throws IOException {
    try (SampleFile recording =
        new SampleFile(
            GOLDEN.resolve("frame-v1.sigmf-data"), Optional.empty(), MODEM, part -> {})) {
      assertThat(FileReceiver.receive(MODEM, recording, folder.resolve("out")).failure()).isEmpty();
    }
    assertThat(folder.resolve("out")).hasContent("Every later release reads this frame.");
  }

  @Test
  void theSoundingIsStillTheSame() {
    float[] samples = new Sounding(MODEM.numerology(), 1, 1).samples();
    assertThat(IntStream.range(0, samples.length).mapToDouble(i -> samples[i] * Math.sin(i)).sum())
        .isCloseTo(-14.9748, within(1e-3));
  }

  @Test
  void aLinkIsRestatedForTheLevelOfTheSamples() {
    MeasuredLink link = LinkFile.read(GOLDEN.resolve("link-v1.json"), MODEM).link();
    // It was measured at a scale of 0.04 / 13, and this modem's is a quarter of that.
    assertThat(link.gains()[51]).isCloseTo(52 / 4.0, within(1e-9));
    assertThat(link.receiverGains()[51]).isCloseTo(0.98 * 52 / 4, within(1e-9));
    assertThat(link.eavesdropperGains()[0]).isCloseTo(1.25 / 4, within(1e-9));
  }

  @Test
  void aLinkWithNoTimeIsDatedByItsFileWithAWarning(@TempDir Path folder) throws IOException {
    Path file = Files.copy(GOLDEN.resolve("link-v1.json"), folder.resolve("old.json"));
    Files.setLastModifiedTime(file, FileTime.from(THEN));
    LinkFile old = LinkFile.read(file, MODEM.at(1e6));
    assertThat(old.measured()).isEqualTo(THEN);
    assertThat(old.warning().orElseThrow()).contains("old.json", "no sample rate and no time");
  }

  @Test
  void aLinkKeepsItsTimeAndHoldsOnlyAtItsSampleRate(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("new.json");
    MeasuredLink link = LinkFile.read(GOLDEN.resolve("link-v1.json"), MODEM).link();
    LinkFile.write(file, link, 250e3, THEN);
    LinkFile read = LinkFile.read(file, MODEM.at(250_001));
    assertThat(read.measured()).isEqualTo(THEN);
    assertThat(read.warning()).isEmpty();
    assertThatThrownBy(() -> LinkFile.read(file, MODEM.at(62_500)))
        .hasMessageContainingAll("new.json", "250000 Hz", "62500 Hz");
    LinkFile.write(file, link, 0, THEN);
    assertThat(LinkFile.read(file, MODEM).warning()).isEmpty();
    assertThat(LinkFile.read(file, MODEM.at(1e6)).warning().orElseThrow()).contains("sample rate");
  }

  @Test
  void aLinkIsNeverNewerThanItsFile(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("ahead.json");
    MeasuredLink link = LinkFile.read(GOLDEN.resolve("link-v1.json"), MODEM).link();
    LinkFile.write(file, link, 0, Instant.parse("2200-01-01T00:00:00Z"));
    Files.setLastModifiedTime(file, FileTime.from(THEN));
    assertThat(LinkFile.read(file, MODEM).measured()).isEqualTo(THEN);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "link\" : 1 | link\" : 2 | newer",
        "52.0 ] | -1 ] | gains: expected a number",
        "52.0 ] | 52.0, 1 ] | has 53 sub-carriers",
        "0.98 | 1.5 | assurance",
        "0.98 | 0.98, \"measured\": \"today\" | measured: expected a time",
        "} | , | not valid JSON",
        "0.98 | NaN | \"Non-standard token 'NaN'\"",
        "0.98 | null | found null",
        "0.98 | \"0.98\" | found the text \"0.98\"",
        "} | }{} | expected one JSON object",
        "eavesdropper_gains | gains | Duplicate"
      })
  void aWrongLinkIsRefusedWithItsCause(
      String right, String wrong, String said, @TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("link.json"),
            Files.readString(GOLDEN.resolve("link-v1.json")).replace(right, wrong));
    assertThatThrownBy(() -> LinkFile.read(file, MODEM))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("link.json", said);
  }
}
