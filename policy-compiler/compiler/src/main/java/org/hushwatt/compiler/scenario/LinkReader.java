package org.hushwatt.compiler.scenario;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.hushwatt.captures.Capture;
import org.hushwatt.captures.CaptureOptions;
import org.hushwatt.captures.PairedPackets;
import org.hushwatt.compiler.channel.Channel;
import org.hushwatt.compiler.channel.DiscreteFading;
import org.hushwatt.compiler.channel.FadingLaw;
import org.hushwatt.compiler.channel.FadingMemory;
import org.hushwatt.compiler.channel.LinkGains;
import org.hushwatt.compiler.channel.MarkovChain;
import org.hushwatt.compiler.channel.NakagamiFading;
import org.hushwatt.files.InputException;
import org.hushwatt.files.Quantity;
import org.hushwatt.files.Section;
import org.hushwatt.table.Regime;

/** Reads {@code [channel.receiver]} and {@code [channel.eavesdropper]}. */
final class LinkReader {
  private static final double MIN_MEAN = 1e-12;
  private static final double MAX_GAIN = 1e15;
  private static final double MAX_SHAPE = 1000;
  private static final double MAX_CORRELATION = 0.99999;
  private static final int MAX_DISCRETE_GAINS = 1000;

  private final Section radio;
  private final int subcarriers;
  private final DataFiles files;
  private final List<String> warnings;
  private final List<Capture> captures = new ArrayList<>();

  LinkReader(Section radio, int subcarriers, DataFiles files, List<String> warnings) {
    this.radio = radio;
    this.subcarriers = subcarriers;
    this.files = files;
    this.warnings = warnings;
  }

  LinkGains read(Section link) {
    if (!link.has("model")) {
      link.allow(
          CaptureOptions.KEYS,
          "model",
          "accuracy",
          "mean",
          "m",
          "gains",
          "probabilities",
          "transitions",
          "correlation",
          "file",
          "order");
    }
    return switch (link.choice("model", "nakagami", "discrete", "trace")) {
      case "nakagami" -> nakagami(link.allow("model", "accuracy", "mean", "m", "correlation"));
      case "discrete" ->
          discrete(link.allow("model", "accuracy", "gains", "probabilities", "transitions"));
      default ->
          trace(link.allow(CaptureOptions.KEYS, "model", "accuracy", "file", "mean", "order"));
    };
  }

  /** For {@code channel.paired}: keeps the packets that both links heard, to play row for row. */
  Channel paired(Section table, Channel channel) {
    if (!(channel.receiver() instanceof LinkGains.Captured receiver)
        || !(channel.eavesdropper() instanceof LinkGains.Captured eavesdropper)) {
      throw table.error("paired", "both links must have model = \"trace\"");
    }
    if (receiver.shuffled() != eavesdropper.shuffled()) {
      throw table.error("paired", "both links must have the same order");
    }
    PairedPackets pairs;
    try {
      pairs = PairedPackets.of(captures.get(0), captures.get(1));
    } catch (InputException e) {
      throw table.error("paired", String.valueOf(e.getMessage()));
    }
    warnings.addAll(pairs.warnings());
    return new Channel(
        only(receiver, pairs.first()),
        only(eavesdropper, pairs.second()),
        channel.levels(),
        true,
        channel.coarse());
  }

  private static LinkGains only(LinkGains.Captured link, int[] packets) {
    return new LinkGains.Captured(
        Arrays.stream(packets).mapToObj(i -> link.packets()[i]).toArray(double[][]::new),
        link.shuffled());
  }

  private LinkGains nakagami(Section link) {
    double[] means = means(link);
    double m = link.number("m", 0.5, MAX_SHAPE, 1);
    List<FadingLaw> laws = new ArrayList<>();
    for (int i = 0; i < subcarriers; i++) {
      laws.add(new NakagamiFading(means[i % means.length], m));
    }
    double correlation = link.number("correlation", 0, MAX_CORRELATION, 0);
    return new LinkGains.Independent(
        laws, correlation > 0 ? new FadingMemory.Correlated(correlation) : new FadingMemory.None());
  }

  private LinkGains discrete(Section link) {
    double[] gains = gains(link, "gains", MAX_DISCRETE_GAINS, 0);
    if (link.has("transitions")) {
      if (link.has("probabilities")) {
        throw link.error(
            "transitions", "they take the place of probabilities; remove one of the two");
      }
      MarkovChain chain = Probabilities.chain(link, "gains", gains.length);
      return new LinkGains.Independent(
          Collections.nCopies(subcarriers, new DiscreteFading(gains, chain.stationary())),
          new FadingMemory.Markov(gains, chain));
    }
    double[] probabilities = Probabilities.read(link, MAX_DISCRETE_GAINS);
    if (probabilities.length != gains.length) {
      throw link.error(
          "probabilities",
          "expected one for each of the " + gains.length + " gains, found " + probabilities.length);
    }
    return new LinkGains.Independent(
        Collections.nCopies(subcarriers, new DiscreteFading(gains, probabilities)));
  }

  private LinkGains trace(Section link) {
    Path file = link.path("file");
    if (!Files.exists(file)) {
      throw link.error("file", "there is no file " + file);
    }
    Capture capture = files.capture(file, CaptureOptions.of(link));
    if (capture.subcarriers() != subcarriers) {
      throw radio.error(
          "subcarriers",
          "expected " + capture.subcarriers() + ", as in " + file + ", found " + subcarriers);
    }
    capture.warnings().forEach(warning -> warnings.add(file.getFileName() + ": " + warning));
    captures.add(capture);
    double[][] packets = new double[capture.packets()][subcarriers];
    double[] measured = new double[subcarriers];
    for (int packet = 0; packet < packets.length; packet++) {
      for (int i = 0; i < subcarriers; i++) {
        packets[packet][i] = capture.gain(packet, i);
        measured[i] += packets[packet][i] / packets.length;
      }
    }
    if (link.has("mean")) {
      rescale(link, packets, measured);
    }
    return new LinkGains.Captured(
        packets,
        link.has("order") && link.choice("order", "recorded", "shuffled").equals("shuffled"));
  }

  /** One mean scales the capture as a whole, keeping its shape; a list scales each sub-carrier. */
  private void rescale(Section link, double[][] packets, double[] measured) {
    double[] means = means(link);
    double overall = Arrays.stream(measured).average().orElseThrow();
    for (int i = 0; i < subcarriers; i++) {
      double scale = means.length == 1 ? means[0] / overall : means[i] / measured[i];
      if (!Double.isFinite(scale)) {
        throw link.error(
            "mean",
            "sub-carrier "
                + (i + 1)
                + " of the capture is always 0, and cannot be scaled to a mean");
      }
      for (double[] packet : packets) {
        packet[i] *= scale;
      }
    }
  }

  private double[] means(Section link) {
    boolean list =
        link.value("mean", "a number, a level such as \"15 dB\", or a list of them")
            instanceof List<?>;
    double[] means = gains(link, "mean", Regime.MAX_SUBCARRIERS, MIN_MEAN);
    if (list && means.length != subcarriers) {
      throw link.error(
          "mean",
          "expected one entry for each of the "
              + subcarriers
              + " sub-carriers (radio.subcarriers), found "
              + means.length);
    }
    return means;
  }

  private static double[] gains(Section link, String key, int maxSize, double min) {
    List<?> items = link.list(key, maxSize);
    double[] gains = new double[items.size()];
    for (int i = 0; i < gains.length; i++) {
      gains[i] = link.quantity(key, items.get(i), Quantity.GAIN, min, MAX_GAIN);
    }
    return gains;
  }
}
