package org.hushwatt.modem.file;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.Optional;
import org.hushwatt.files.InputException;
import org.hushwatt.files.JsonTree;
import org.hushwatt.files.WholeFile;
import org.hushwatt.modem.ModemProfile;

/** The metadata beside a recording, as the Signal Metadata Format defines it. */
public final class Sigmf {
  private static final String DATA = ".sigmf-data";
  private static final String META = ".sigmf-meta";
  private static final String FORMAT = "cf32_le";

  /**
   * What is known of a recording.
   *
   * @param sampleRate 0 if it is not
   * @param started by the recorder's clock
   */
  record Facts(double sampleRate, Optional<Instant> started) {}

  private Sigmf() {}

  /** The file of samples, given either file of a recording. */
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
   */
  public static void write(
      Path data, ModemProfile modem, String description, Iterable<float[]> bursts)
      throws IOException {
    float[] silence = new float[2 * leadSamples(modem)];
    WholeFile.write(
        data,
        out -> {
          ByteBuffer bytes = ByteBuffer.allocateDirect(1 << 18).order(ByteOrder.LITTLE_ENDIAN);
          append(silence, bytes, out);
          for (float[] burst : bursts) {
            append(burst, bytes, out);
          }
          append(silence, bytes, out);
        });
    if (Files.isRegularFile(data) && !data.toAbsolutePath().startsWith("/dev")) {
      WholeFile.write(metaOf(data), metadata(data, modem, description));
    }
  }

  /** The silence before the first burst, in which a player can settle. */
  public static int leadSamples(ModemProfile modem) {
    return 2 * modem.numerology().symbolSamples();
  }

  /** Refuses a recording whose metadata, if it has any, shows that this modem cannot read it. */
  static Facts read(Path data, ModemProfile modem) {
    Path meta = metaOf(data);
    if (!Files.exists(meta)) {
      return new Facts(modem.sampleRate(), Optional.empty());
    }
    JsonTree fields = JsonTree.object(meta);
    String format = fields.get("global", "core:datatype").text();
    if (!format.equals(FORMAT)) {
      String found =
          format.isEmpty()
              ? "gives no sample format (core:datatype)"
              : "the sample format is " + InputException.quote(format);
      throw InputException.in(
          meta, found + "; expected " + FORMAT + ", which is pairs of little-endian 32-bit floats");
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

  private static void append(float[] samples, ByteBuffer bytes, FileChannel out)
      throws IOException {
    for (int from = 0; from < samples.length; from += bytes.capacity() / Float.BYTES) {
      int count = Math.min(samples.length - from, bytes.capacity() / Float.BYTES);
      bytes.clear().asFloatBuffer().put(samples, from, count);
      bytes.limit(count * Float.BYTES);
      while (bytes.hasRemaining()) {
        out.write(bytes);
      }
    }
  }

  private static byte[] metadata(Path data, ModemProfile modem, String description)
      throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JsonGenerator json = new JsonFactory().createGenerator(bytes).useDefaultPrettyPrinter()) {
      json.writeStartObject();
      json.writeObjectFieldStart("global");
      json.writeStringField("core:datatype", FORMAT);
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
