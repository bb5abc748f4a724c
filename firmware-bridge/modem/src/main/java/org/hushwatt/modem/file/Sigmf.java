package org.hushwatt.modem.file;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.Optional;
import java.util.stream.Stream;
import org.hushwatt.files.InputException;
import org.hushwatt.files.JsonTree;
import org.hushwatt.files.WholeFile;
import org.hushwatt.modem.ModemProfile;

/** The metadata beside a recording, as the Signal Metadata Format defines it. */
public final class Sigmf {
  private static final String DATA = ".sigmf-data";
  private static final String META = ".sigmf-meta";
  private static final int CHUNK_PARTS = 1 << 16;

  /**
   * What is known of a recording.
   *
   * @param sampleRate 0 if it is not
   * @param started by the recorder's clock
   */
  record Facts(SampleFormat format, double sampleRate, Optional<Instant> started) {}

  private Sigmf() {}

  /** The two files of a recording. The metadata need not exist. */
  public record Pair(Path data, Path meta) {
    public Stream<Path> both() {
      return Stream.of(data, meta);
    }
  }

  /** Finds a recording from either of its files, following {@code core:dataset}. */
  public static Pair find(Path given) {
    String name = String.valueOf(given.getFileName());
    if (name.endsWith(META)) {
      String dataset = dataset(given);
      if (dataset.contains("/") || dataset.contains("\\") || dataset.contains("\0")) {
        throw InputException.in(
            given,
            "core:dataset: expected the name of a file in the same folder, found "
                + InputException.quote(dataset));
      }
      return new Pair(dataset.isEmpty() ? dataOf(given) : given.resolveSibling(dataset), given);
    }
    Path meta = metaOf(given);
    Path byStem = given.resolveSibling(name.replaceFirst("\\.[^.]*$", "") + META);
    boolean claimed = !Files.exists(meta) && Files.exists(byStem) && dataset(byStem).equals(name);
    return new Pair(given, claimed ? byStem : meta);
  }

  private static String dataset(Path meta) {
    return JsonTree.object(meta).get("global", "core:dataset").text();
  }

  /** Where to write the samples, given either name of a recording. */
  public static Path dataOf(Path file) {
    String name = String.valueOf(file.getFileName());
    return name.endsWith(META)
        ? file.resolveSibling(name.substring(0, name.length() - META.length()) + DATA)
        : file;
  }

  /** The metadata of a file of samples. */
  public static Path metaOf(Path data) {
    String name = String.valueOf(data.getFileName());
    return data.resolveSibling(
        (name.endsWith(DATA) ? name.substring(0, name.length() - DATA.length()) : name) + META);
  }

  /**
   * Writes a recording whole or not at all: the bursts one after another, with silence around them.
   * Only its owner may read it, since whoever has the samples has no noise.
   */
  public static void write(
      Path data,
      SampleFormat format,
      ModemProfile modem,
      String description,
      Iterable<float[]> bursts)
      throws IOException {
    float[] silence = new float[2 * leadSamples(modem)];
    SecureRandom rounding = new SecureRandom();
    WholeFile.writeSecret(
        data,
        out -> {
          append(silence, format, rounding, out);
          for (float[] burst : bursts) {
            append(burst, format, rounding, out);
          }
          append(silence, format, rounding, out);
        });
    if (Files.isRegularFile(data)
        && (!data.toAbsolutePath().startsWith("/dev")
            || data.toAbsolutePath().startsWith("/dev/shm"))) {
      WholeFile.write(metaOf(data), metadata(data, format, modem, description));
    }
  }

  /** The silence before the first burst, in which a player can settle. */
  public static int leadSamples(ModemProfile modem) {
    return 2 * modem.numerology().symbolSamples();
  }

  /** Refuses a recording whose metadata, if it has any, shows that this modem cannot read it. */
  static Facts read(Pair files, Optional<SampleFormat> stated, ModemProfile modem) {
    Path meta = files.meta();
    if (!Files.exists(meta)) {
      return new Facts(
          stated.orElseGet(() -> SampleFormat.byEnding(files.data())),
          modem.sampleRate(),
          Optional.empty());
    }
    JsonTree fields = JsonTree.object(meta);
    String type = fields.get("global", "core:datatype").text();
    Optional<SampleFormat> format = type.isEmpty() ? stated : SampleFormat.named(type);
    if (format.isEmpty() || (stated.isPresent() && !stated.equals(format))) {
      String found =
          type.isEmpty()
              ? "gives no sample format (core:datatype)"
              : "the sample format is " + InputException.quote(type);
      throw InputException.in(
          meta,
          found
              + (format.isEmpty()
                  ? "; expected " + SampleFormat.NAMES
                  : ", and --format gives another; correct the one that is wrong"));
    }
    if (fields.numberOr(1, "global", "core:num_channels") != 1) {
      throw InputException.in(meta, "the recording has several channels; expected one");
    }
    if (fields.numberOr(0, "captures", "core:header_bytes") > 0) {
      throw InputException.in(
          meta,
          "the recording has headers among its samples (core:header_bytes); expected samples alone");
    }
    double rate = fields.numberOr(0, "global", "core:sample_rate");
    if (modem.rateDiffersFrom(rate)) {
      throw InputException.in(
          meta,
          "the sample rate is %.0f Hz, and the modem's is %.0f Hz; record at that rate, or resample"
              .formatted(rate, modem.sampleRate()));
    }
    return new Facts(
        format.get(),
        modem.sampleRate() > 0 ? modem.sampleRate() : rate,
        time(fields.get("captures").item(0).get("core:datetime").text()));
  }

  /** A time as RFC 3339 writes it; empty for any other text. */
  static Optional<Instant> time(String text) {
    try {
      return Optional.of(OffsetDateTime.parse(text).toInstant());
    } catch (DateTimeParseException e) {
      return Optional.empty();
    }
  }

  static Instant modified(Path file) {
    try {
      return Files.getLastModifiedTime(file).toInstant();
    } catch (IOException e) {
      throw InputException.cannot("read", file, e);
    }
  }

  private static void append(
      float[] samples, SampleFormat format, SecureRandom rounding, FileChannel out)
      throws IOException {
    for (int from = 0; from < samples.length; from += CHUNK_PARTS) {
      ByteBuffer bytes =
          format.encode(samples, from, Math.min(samples.length - from, CHUNK_PARTS), rounding);
      while (bytes.hasRemaining()) {
        out.write(bytes);
      }
    }
  }

  private static byte[] metadata(
      Path data, SampleFormat format, ModemProfile modem, String description) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JsonGenerator json = new JsonFactory().createGenerator(bytes).useDefaultPrettyPrinter()) {
      json.writeStartObject();
      json.writeObjectFieldStart("global");
      json.writeStringField("core:datatype", format.toString());
      json.writeStringField("core:version", "1.0.0");
      if (modem.sampleRate() > 0) {
        json.writeNumberField("core:sample_rate", modem.sampleRate());
      }
      if (!data.toString().endsWith(DATA)) {
        json.writeStringField("core:dataset", String.valueOf(data.getFileName()));
      }
      json.writeStringField("core:recorder", "hushwatt");
      json.writeStringField(
          "core:description",
          description + ", on " + modem.layout().subcarriers() + " sub-carriers");
      json.writeEndObject();
      json.writeArrayFieldStart("captures");
      json.writeStartObject();
      json.writeNumberField("core:sample_start", 0);
      json.writeEndObject();
      json.writeEndArray();
      json.writeArrayFieldStart("annotations");
      json.writeEndArray();
      json.writeEndObject();
      json.writeRaw('\n');
    }
    return bytes.toByteArray();
  }
}
