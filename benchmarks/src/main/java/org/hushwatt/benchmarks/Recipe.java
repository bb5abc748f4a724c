package org.hushwatt.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.hushwatt.files.Settings;
import org.hushwatt.testing.Needs;

/** One of the example scenarios with some keys changed, to be written as a file. */
record Recipe(Settings settings) {
  static Recipe paper() {
    return new Recipe(Settings.read(Needs.checkout("examples/paper.toml")));
  }

  static Recipe solar() {
    return new Recipe(Settings.read(Needs.checkout("examples/solar.toml")));
  }

  /** Partial knowledge of 52 sub-carriers, with the receiver's channel from a capture. */
  static Recipe captured(Path capture) {
    if (!Files.exists(capture)) {
      throw new Absent("the capture is absent (--capture)");
    }
    return paper()
        .subcarriers(52)
        .with("radio.csi", "partial")
        .without("channel.receiver")
        .with("channel.receiver.model", "trace")
        .with("channel.receiver.file", capture.toString())
        .with("channel.receiver.mean", "3 dB");
  }

  Recipe with(String key, Object value) {
    return new Recipe(settings.with(key, value));
  }

  Recipe without(String key) {
    return new Recipe(settings.without(key));
  }

  Recipe subcarriers(int count) {
    return with("radio.subcarriers", (long) count);
  }

  Recipe battery(int quanta) {
    return with("battery.capacity", (long) quanta);
  }

  Recipe wholeQuanta() {
    return with("radio.split", "whole");
  }

  Path write(Lab lab) throws IOException {
    StringBuilder toml = new StringBuilder();
    for (Map.Entry<String, Object> key : settings.values().entrySet()) {
      String quote = key.getValue() instanceof String ? "'" : "";
      toml.append(key.getKey())
          .append(" = ")
          .append(quote)
          .append(key.getValue())
          .append(quote)
          .append('\n');
    }
    return Files.writeString(lab.newFile("scenario.toml"), toml);
  }
}
