package org.hushwatt.modem.file;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.hushwatt.files.InputException;
import org.hushwatt.files.JsonTree;
import org.hushwatt.files.WholeFile;
import org.hushwatt.modem.ModemProfile;
import org.hushwatt.modem.channel.MeasuredLink;
import org.jspecify.annotations.Nullable;

/** The JSON file of a measured link. docs/modem.md lists its keys. */
public final class LinkFile {
  private static final int VERSION = 1;

  private LinkFile() {}

  public static void write(Path file, MeasuredLink link) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JsonGenerator json = new JsonFactory().createGenerator(bytes).useDefaultPrettyPrinter()) {
      json.writeStartObject();
      json.writeNumberField("hushwatt_link", VERSION);
      json.writeNumberField("scale", link.scale());
      json.writeNumberField("assurance", link.assurance());
      json.writeFieldName("gains");
      json.writeArray(link.gains(), 0, link.gains().length);
      json.writeFieldName("eavesdropper_gains");
      json.writeArray(link.eavesdropperGains(), 0, link.eavesdropperGains().length);
      json.writeEndObject();
      json.writeRaw('\n');
    }
    WholeFile.write(file, bytes.toByteArray());
  }

  /** Reads a link, and restates its gains for this modem's level of samples. */
  public static MeasuredLink read(Path file, ModemProfile modem) {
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
    return new MeasuredLink(
            list(file, fields, "gains", modem),
            assurance,
            list(file, fields, "eavesdropper_gains", modem),
            scale)
        .at(modem.scale());
  }

  /**
   * The gains for the leakage bound of one eavesdropper with an antenna for each file; null for
   * none.
   */
  public static double @Nullable [] readEavesdropper(List<Path> antennas, ModemProfile modem) {
    double[] sum = new double[modem.layout().subcarriers()];
    for (Path file : antennas) {
      double[] gains = read(file, modem).eavesdropperGains();
      Arrays.setAll(sum, i -> sum[i] + gains[i]);
    }
    return antennas.isEmpty() ? null : sum;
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
