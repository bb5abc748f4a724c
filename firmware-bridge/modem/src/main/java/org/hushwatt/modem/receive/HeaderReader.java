package org.hushwatt.modem.receive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.hushwatt.modem.frame.FrameHeader;
import org.hushwatt.modem.frame.FrameLayout;
import org.hushwatt.modem.frame.HeaderCode;
import org.hushwatt.modem.ofdm.Tones;

/** Reads the copies of the header that follow a preamble. For one thread. */
final class HeaderReader {
  /** The burst has ended when so many reference symbols in a row are missing. */
  private static final int MOST_MISSING = 2;

  /** Two symbols have this share of their energy in common at about 4 dB above the noise. */
  private static final double STRONG_SHARE = 0.7;

  private final FrameLayout layout;
  private final int[] bins;
  private final ChannelSmoother smoother;
  private final HeaderCode code;

  HeaderReader(FrameLayout layout) {
    this.layout = layout;
    bins = layout.numerology().bins();
    smoother = new ChannelSmoother(layout.numerology());
    code = new HeaderCode(layout);
  }

  /** Adds up copies of the header until it decodes. */
  Optional<FrameHeader> find(SymbolReader reader) {
    if (plainlyEnds(reader)) {
      return Optional.empty();
    }
    Synchroniser sync = new Synchroniser(layout.preamble(), reader, smoother);
    Map<Integer, double[]> heard = new TreeMap<>();
    int missing = 0;
    for (int copy = 0; copy < FrameLayout.MAX_REPEATS && missing < MOST_MISSING; copy++) {
      int reference = layout.headerStart(copy + 1) - 1;
      if (!sync.hears(reference, layout.known(reference))) {
        missing++;
        continue;
      }
      missing = 0;
      readCopy(sync, copy, heard);
      Optional<FrameHeader> header = code.decode(matched(sync, heard, copy + 1));
      if (header.isPresent()) {
        return header;
      }
    }
    return Optional.empty();
  }

  /** Learns the channel from the preamble and from every copy of a header that is known. */
  Synchroniser learn(SymbolReader reader, FrameHeader header) {
    Synchroniser sync = new Synchroniser(layout.preamble(), reader, smoother);
    Map<Integer, double[]> heard = new TreeMap<>();
    for (int copy = 0; copy < header.repeats(); copy++) {
      readCopy(sync, copy, heard);
      sync.refresh();
      int index = layout.headerStart(copy);
      for (double[] sent : code.symbols(header, copy)) {
        sync.learn(index, Objects.requireNonNull(heard.get(index++)), sent);
      }
    }
    return sync;
  }

  /** A quick test, with no estimate of the channel, for a strong preamble that nothing follows. */
  private boolean plainlyEnds(SymbolReader reader) {
    int last = layout.preamble().length() - 1;
    double[] channel = heard(reader, last, layout.preamble().symbol(last));
    double level = overlap(heard(reader, last - 1, layout.preamble().symbol(last - 1)), channel);
    boolean ends = level > STRONG_SHARE * Tones.energy(channel);
    for (int copy = 0; ends && copy < MOST_MISSING; copy++) {
      int reference = layout.headerStart(copy + 1) - 1;
      ends = overlap(heard(reader, reference, layout.known(reference)), channel) < level / 2;
    }
    return ends;
  }

  private double[] heard(SymbolReader reader, int index, double[] sent) {
    return Tones.timesConjugate(reader.symbol(index, 0, bins), sent);
  }

  private static double overlap(double[] one, double[] other) {
    double[] product = Tones.timesConjugate(one, other);
    double re = 0;
    double im = 0;
    for (int i = 0; i < product.length; i += 2) {
      re += product[i];
      im += product[i + 1];
    }
    return Math.hypot(re, im);
  }

  private void readCopy(Synchroniser sync, int copy, Map<Integer, double[]> heard) {
    int reference = layout.headerStart(copy + 1) - 1;
    for (int index = layout.headerStart(copy); index < reference; index++) {
      heard.put(index, sync.read(index, bins));
    }
    sync.learn(reference, sync.read(reference, bins), layout.known(reference));
  }

  /** The symbols of so many copies, weighted by the channel; 0 for a copy that is missing. */
  private List<double[]> matched(Synchroniser sync, Map<Integer, double[]> heard, int copies) {
    ChannelSmoother.Response channel = sync.refresh();
    double[] weights = new double[2 * bins.length];
    Arrays.setAll(
        weights, i -> channel.values()[i] / (channel.noise()[i / 2] * (1 + channel.errorShare())));
    List<double[]> matched = new ArrayList<>();
    for (int copy = 0; copy < copies; copy++) {
      for (int symbol = 0; symbol < layout.headerSymbols(); symbol++) {
        int index = layout.headerStart(copy) + symbol;
        double[] tones = heard.getOrDefault(index, new double[weights.length]);
        matched.add(Tones.timesConjugate(sync.tracker().straightened(index, tones, bins), weights));
      }
    }
    return matched;
  }
}
