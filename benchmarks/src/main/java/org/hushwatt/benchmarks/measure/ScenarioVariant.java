package org.hushwatt.benchmarks.measure;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.hushwatt.files.Settings;
import org.hushwatt.testing.Needs;

/** One of the example scenarios with some keys changed, to be written as a file. */
public record ScenarioVariant(Settings settings) {
  public static ScenarioVariant paper() {
    return new ScenarioVariant(Settings.read(Needs.checkout("examples/paper.toml")));
  }

  public static ScenarioVariant solar() {
    return new ScenarioVariant(Settings.read(Needs.checkout("examples/solar.toml")));
  }

  /** Partial knowledge of 52 sub-carriers, with the receiver's channel from a capture. */
  public static ScenarioVariant captured(Path capture) {
    if (!Files.exists(capture)) {
      throw new MissingTool("the capture is absent (--capture)");
    }
    return paper()
        .continuous()
        .subcarriers(52)
        .with("radio.csi", "partial")
        .without("channel.receiver")
        .with("channel.receiver.model", "trace")
        .with("channel.receiver.file", capture.toString())
        .with("channel.receiver.mean", "3 dB");
  }

  public ScenarioVariant with(String key, Object value) {
    return new ScenarioVariant(settings.with(key, value));
  }

  public ScenarioVariant without(String key) {
    return new ScenarioVariant(settings.without(key));
  }

  public ScenarioVariant continuous() {
    return without("channel.levels");
  }

  public ScenarioVariant withContext() {
    return with("policy.context", true);
  }

  public ScenarioVariant subcarriers(int count) {
    return with("radio.subcarriers", (long) count);
  }

  public ScenarioVariant battery(int quanta) {
    return with("battery.capacity", (long) quanta);
  }

  public ScenarioVariant wholeQuanta() {
    return with("radio.split", "whole");
  }

  public Path write(Workspace lab) throws IOException {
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
