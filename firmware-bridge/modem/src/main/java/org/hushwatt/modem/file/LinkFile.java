package org.hushwatt.modem.file;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import org.hushwatt.files.InputException;
import org.hushwatt.files.JsonTree;
import org.hushwatt.files.WholeFile;
import org.hushwatt.modem.ModemProfile;
import org.hushwatt.modem.channel.EavesdropperGains;
import org.hushwatt.modem.channel.MeasuredLink;

/**
 * The JSON file of a measured link. docs/modem.md lists its keys.
 *
 * @param sampleRate of the sounding; 0 if it is not known
 * @param measured when the sounding was recorded, or when the file was last changed if earlier
 * @param warning what the file lacks, if that matters
 */
public record LinkFile(
    MeasuredLink link, double sampleRate, Instant measured, Optional<String> warning) {
  /** Keys may be added without raising it, since a reader skips those that it does not know. */
  private static final int VERSION = 1;

  public static void write(Path file, MeasuredLink link, double sampleRate, Instant measured)
      throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JsonGenerator json = new JsonFactory().createGenerator(bytes).useDefaultPrettyPrinter()) {
      json.writeStartObject();
      json.writeNumberField("hushwatt_link", VERSION);
      json.writeStringField("measured", measured.truncatedTo(ChronoUnit.MILLIS).toString());
      if (sampleRate > 0) {
        json.writeNumberField("sample_rate", sampleRate);
      }
      json.writeNumberField("scale", link.scale());
      json.writeNumberField("assurance", link.assurance());
      json.writeNumberField("wideband_gain", link.widebandGain());
      json.writeFieldName("gains");
      json.writeArray(link.gains(), 0, link.gains().length);
      json.writeFieldName("eavesdropper_gains");
      json.writeArray(link.eavesdropperGains(), 0, link.eavesdropperGains().length);
      json.writeEndObject();
      json.writeRaw('\n');
    }
    WholeFile.write(file, bytes.toByteArray());
  }

  /**
   * Reads a link, and restates its gains for this modem's level of samples. One from another sample
   * rate is refused: the noise in a sub-carrier goes with its width, and so do the echoes.
   */
  public static LinkFile read(Path file, ModemProfile modem) {
    JsonTree fields = JsonTree.object(file);
    double version = fields.numberOr(0, "hushwatt_link");
    if (version != VERSION) {
      throw InputException.in(
          file,
          version > VERSION
              ? "is from a newer hushwatt"
              : "is not a measured link; make one with hushwatt modem measure");
    }
    double scale = fields.numberOr(0, "scale");
    double assurance = fields.numberOr(0, "assurance");
    if (scale < 1e-30 || assurance == 0 || assurance > 1) {
      throw InputException.in(
          file, "expected a scale above 0, and an assurance above 0 and at most 1");
    }
    double[] gains = list(file, fields, "gains", modem);
    double[] overheard = list(file, fields, "eavesdropper_gains", modem);
    double wideband =
        fields.numberOr(
            EavesdropperGains.mostWideband(modem.numerology(), overheard), "wideband_gain");
    MeasuredLink link =
        new MeasuredLink(gains, assurance, overheard, wideband, scale).at(modem.scale());
    double rate = fields.numberOr(0, "sample_rate");
    if (modem.rateDiffersFrom(rate)) {
      throw InputException.in(
          file,
          "was measured at a sample rate of %.0f Hz, and its gains do not hold at %.0f Hz; sound and measure the link at that rate"
              .formatted(rate, modem.sampleRate()));
    }
    String time = fields.get("measured").text();
    if (!time.isEmpty() && Sigmf.time(time).isEmpty()) {
      throw InputException.in(
          file,
          "measured: expected a time such as 2026-05-01T12:00:00Z, found "
              + InputException.quote(time));
    }
    // A time after the file's last change came from a wrong clock, and would outlast any limit.
    Instant changed = Sigmf.modified(file);
    Instant measured = Sigmf.time(time).filter(changed::isAfter).orElse(changed);
    return new LinkFile(
        link, rate, measured, lack(time.isEmpty(), rate, modem).map(text -> file + ": " + text));
  }

  private static Optional<String> lack(boolean undated, double rate, ModemProfile modem) {
    if (undated) {
      return Optional.of(
          "has no "
              + (rate > 0 ? "" : "sample rate and no ")
              + "time, so it is dated by the file's last change; an earlier hushwatt wrote it, and did not check the sounding for lost samples; measure the link again");
    }
    return rate > 0 || modem.sampleRate() == 0
        ? Optional.empty()
        : Optional.of(
            "has no sample rate, and holds only if it was measured at %.0f Hz; give modem measure --sample-rate"
                .formatted(modem.sampleRate()));
  }

  private static double[] list(Path file, JsonTree fields, String key, ModemProfile modem) {
    double[] gains = fields.numbers(key);
    if (gains.length != modem.layout().subcarriers()) {
      throw InputException.in(
          file,
          key
              + ": has "
              + gains.length
              + " sub-carriers, and the scenario has "
              + modem.layout().subcarriers());
    }
    return gains;
  }
}
