package org.hushwatt.modem.file;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.hushwatt.files.InputException;
import org.hushwatt.modem.ModemProfile;
import org.hushwatt.modem.ofdm.BurstPreamble;
import org.hushwatt.modem.ofdm.Numerology;
import org.hushwatt.modem.receive.Mistuning;
import org.hushwatt.modem.receive.PreambleSearch;
import org.hushwatt.modem.receive.SampleSource;
import org.hushwatt.modem.receive.SampleStream;
import org.hushwatt.modem.receive.SampleWindow;

/** A recording that is being read, and the reasons why it may hold nothing of use. */
public final class SampleFile implements SampleSource, AutoCloseable {
  /** Another signal is looked for in so many samples from the start. */
  private static final long SEARCHED = 1 << 24;

  private final Path file;
  private final ModemProfile modem;
  private final DoubleConsumer progress;
  private final InputStream in;
  private final SampleStream stream;
  private final long bytes;
  private final Sigmf.Facts facts;

  /**
   * Opens either file of a SigMF recording, or raw samples. {@code progress} hears the part read.
   *
   * @param format what the user says, if anything
   */
  public SampleFile(
      Path given, Optional<SampleFormat> format, ModemProfile modem, DoubleConsumer progress) {
    Sigmf.Pair files = Sigmf.find(given);
    file = files.data();
    this.modem = modem;
    this.progress = progress;
    if (Files.isDirectory(file)) {
      throw InputException.in(file, "is a folder; expected a recording");
    }
    facts = Sigmf.read(files, format, modem);
    try {
      bytes = Files.size(file);
      refuseContainers();
      in = Files.newInputStream(file);
    } catch (IOException e) {
      throw InputException.cannot("read", file, e);
    }
    stream = new SampleStream(facts.format().asFloats(in));
  }

  public Path path() {
    return file;
  }

  /** The modem's, or else the one in the metadata; 0 if neither gives one. */
  public double sampleRate() {
    return facts.sampleRate();
  }

  /** When it was recorded: the earliest of its metadata's time, its last change and now. */
  public Instant recorded() {
    Instant now = Instant.now();
    Instant changed = Files.isRegularFile(file) ? Sigmf.modified(file) : now;
    return Collections.min(List.of(facts.started().orElse(now), changed, now));
  }

  @Override
  public int read(float[] into, int at, int count) {
    progress.accept(
        bytes == 0 ? 0 : (double) facts.format().sampleBytes() * stream.samples() / bytes);
    try {
      return stream.read(into, at, count);
    } catch (UncheckedIOException e) {
      throw InputException.cannot("read", file, Objects.requireNonNull(e.getCause()));
    }
  }

  /** What to say of samples that were NaN or infinite, if any may lie in this span. */
  public Optional<String> notFiniteWithin(long from, long to) {
    return stream.notFiniteWithin(from, to);
  }

  /** What was wrong with the samples that were read, apart from their content. */
  public List<String> flaws() {
    List<String> flaws = new ArrayList<>();
    stream.notFinite().ifPresent(flaws::add);
    if (stream.isRagged()) {
      flaws.add("the file is cut short, in the middle of a sample");
    }
    return flaws;
  }

  /**
   * Why a recording that was read to its end did not hold what was wanted.
   *
   * @param sounding whether that was a sounding, or else frames
   * @throws InputException if its bytes are no samples at all
   */
  public String whyNothing(boolean sounding) {
    if (stream.samples() == 0) {
      throw InputException.in(file, "is empty: it has no samples");
    }
    refuseOtherFormat(sounding);
    String wanted = sounding ? "no sounding" : "no frame";
    if (stream.isSilent()) {
      return wanted + " was found: the recording is silent, with every sample 0";
    }
    if (stream.notFinite().isPresent()) {
      return wanted + " was found: " + stream.notFinite().get();
    }
    if (stream.samples()
        < modem.layout().headerStart(1) * (long) modem.numerology().symbolSamples()) {
      return wanted + " was found: the recording is cut short, at " + stream.samples() + " samples";
    }
    return mistuning(sounding)
        .or(() -> otherSignal(sounding))
        .orElse(
            wanted
                + " was found: the recording holds only noise, or a signal that is too weak or at another sample rate");
  }

  /** What is wrong with the tuning of a sounding, or else of frames, if anything is. */
  public Optional<String> mistuning(boolean sounding) {
    Numerology own = modem.numerology();
    BurstPreamble preamble = sounding ? BurstPreamble.ofSounding(own) : BurstPreamble.ofFrame(own);
    return reread(facts.format(), start -> Mistuning.find(preamble, start))
        .map(found -> found.explain(own, sampleRate()));
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  /** Refuses a recording that holds no burst as it was read, if another format explains that. */
  private void refuseOtherFormat(boolean sounding) {
    Numerology own = modem.numerology();
    BurstPreamble preamble = sounding ? BurstPreamble.ofSounding(own) : BurstPreamble.ofFrame(own);
    for (SampleFormat other : SampleFormat.values()) {
      if (other.sampleBytes() != facts.format().sampleBytes()
          && search(other, preamble, SampleFile::isCertain)) {
        throw InputException.in(
            file,
            "has another sample format than %s; give --format %s"
                .formatted(facts.format(), other.sampleBytes() == 2 ? "ci8 or cu8" : other));
      }
    }
    if (stream.looksLikeAnotherFormat()) {
      throw InputException.in(
          file,
          "has another sample format than cf32_le, to judge by its values; give --format ci16_le, ci8 or cu8");
    }
  }

  /** Looks for the other kind of burst, and for the same kind at the other FFT sizes. */
  private Optional<String> otherSignal(boolean sounding) {
    Numerology own = modem.numerology();
    if (holds(own, !sounding)) {
      return Optional.of(
          sounding
              ? "the recording holds frames, and no sounding; read it with modem receive"
              : "the recording holds a sounding, and no frames; read it with modem measure");
    }
    for (int most = 52; most <= Numerology.MAX_SUBCARRIERS; most *= 2) {
      Numerology other = new Numerology(most);
      if (!other.equals(own) && holds(other, sounding)) {
        return Optional.of(
            "the recording has another numerology: %d sub-carriers at this sample rate, and the scenario has %d"
                .formatted(most, own.subcarriers()));
      }
    }
    return mistuning(!sounding).or(() -> holdsChirps(own));
  }

  private Optional<String> holdsChirps(Numerology own) {
    for (int most = 52; most <= Numerology.MAX_SUBCARRIERS; most *= 2) {
      BurstPreamble preamble = BurstPreamble.ofFrame(new Numerology(most));
      if (search(facts.format(), preamble, search -> isCertain(search) || search.sawClearChirp())) {
        return Optional.of(
            "the recording has another numerology: its FFT has %d samples, but its sub-carriers are not the scenario's %d; or else samples were lost from its preamble"
                .formatted(preamble.numerology().fftSize(), own.subcarriers()));
      }
    }
    return Optional.empty();
  }

  private boolean holds(Numerology numerology, boolean sounding) {
    return search(
        facts.format(),
        sounding ? BurstPreamble.ofSounding(numerology) : BurstPreamble.ofFrame(numerology),
        SampleFile::isCertain);
  }

  private static boolean isCertain(PreambleSearch search) {
    return Stream.generate(search::next)
        .takeWhile(Optional::isPresent)
        .anyMatch(found -> found.get().certain());
  }

  private boolean search(
      SampleFormat format, BurstPreamble preamble, Predicate<PreambleSearch> test) {
    return reread(
            format,
            start ->
                Optional.of(new PreambleSearch(preamble, new SampleWindow(start))).filter(test))
        .isPresent();
  }

  private <T> Optional<T> reread(SampleFormat format, Function<SampleSource, Optional<T>> look) {
    if (!Files.isRegularFile(file)) {
      return Optional.empty();
    }
    try (InputStream again = Files.newInputStream(file)) {
      SampleStream start = new SampleStream(format.asFloats(again));
      SampleSource limited =
          (into, at, count) -> start.samples() < SEARCHED ? start.read(into, at, count) : -1;
      return look.apply(limited);
    } catch (IOException e) {
      throw InputException.cannot("read", file, e);
    }
  }

  private void refuseContainers() throws IOException {
    if (!Files.isRegularFile(file)) {
      return;
    }
    try (InputStream head = Files.newInputStream(file)) {
      String start = new String(head.readNBytes(262), StandardCharsets.ISO_8859_1);
      if (start.startsWith("WAVE", 8)) {
        throw InputException.in(
            file, "has another sample format: it is a WAV file; expected raw samples");
      }
      if (start.startsWith("ustar", 257)) {
        throw InputException.in(
            file, "is an archive; unpack it with tar, and give its .sigmf-data file");
      }
    }
  }
}
