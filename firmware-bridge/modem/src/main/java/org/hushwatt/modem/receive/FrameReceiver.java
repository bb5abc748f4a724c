package org.hushwatt.modem.receive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.hushwatt.modem.code.WiretapDecoder;
import org.hushwatt.modem.frame.FrameHeader;
import org.hushwatt.modem.frame.FrameLayout;
import org.hushwatt.modem.frame.HeaderCode;
import org.hushwatt.modem.ofdm.Numerology;
import org.hushwatt.modem.ofdm.Tones;

/** Finds and decodes the frames in a stream, holding about one frame of it. For one thread. */
public final class FrameReceiver {
  private final FrameLayout layout;
  private final int[] bins;
  private final ChannelSmoother smoother;
  private final HeaderCode headerCode;
  private final BodyDemodulator demodulator;
  private final WiretapDecoder decoder = new WiretapDecoder();

  public FrameReceiver(FrameLayout layout) {
    this.layout = layout;
    bins = layout.numerology().bins();
    smoother = new ChannelSmoother(layout.numerology());
    headerCode = new HeaderCode(layout);
    demodulator = new BodyDemodulator(layout);
  }

  /** Reads the stream to its end, and tells the listener of each frame as it comes. */
  public void receive(SampleSource source, Consumer<Reception> listener) {
    SampleWindow window = new SampleWindow(source);
    PreambleSearch search = new PreambleSearch(layout.preamble(), window);
    for (var found = search.next(); found.isPresent(); found = search.next()) {
      SymbolReader reader = found.get().reader();
      long place = Math.max(0, reader.place(0) - Numerology.PREFIX / 2);
      reader.removeConstant(layout.length());
      Synchroniser sync = new Synchroniser(layout.preamble(), reader, smoother);
      FrameHeader header = readHeader(sync).orElse(null);
      if (header != null && header.symbols() != layout.symbols()) {
        listener.accept(new Reception.OtherLength(place, header.symbols()));
      } else if (header != null && header.fits(layout)) {
        boolean whole = window.reaches(reader.place(layout.length() - 1));
        Reception.Heard heard = readBody(place, header, sync, whole);
        // Samples may be missing from a damaged frame, so the next one can start within it.
        if (heard.outcome() == Reception.Outcome.INTACT) {
          search.resumeAt(reader.place(layout.length() - 1));
        }
        listener.accept(heard);
      } else if (found.get().certain()) {
        listener.accept(new Reception.Unreadable(place));
      }
    }
  }

  /** Adds up copies of the header until it decodes, and then learns the channel from them all. */
  private Optional<FrameHeader> readHeader(Synchroniser sync) {
    Map<Integer, double[]> heard = new TreeMap<>();
    for (int copy = 0; copy < FrameLayout.MAX_REPEATS; copy++) {
      readCopy(sync, copy, heard);
      ChannelSmoother.Response channel = sync.refresh();
      double[] weights = new double[2 * bins.length];
      Arrays.setAll(
          weights,
          i -> channel.values()[i] / (channel.noise()[i / 2] * (1 + channel.errorShare())));
      List<double[]> matched = new ArrayList<>();
      heard.forEach(
          (index, tones) ->
              matched.add(
                  Tones.timesConjugate(sync.tracker().straightened(index, tones, bins), weights)));
      Optional<FrameHeader> header = headerCode.decode(matched);
      if (header.isPresent()) {
        for (int each = 0; each < header.get().repeats(); each++) {
          if (each > copy) {
            readCopy(sync, each, heard);
          }
          int index = layout.headerStart(each);
          for (double[] sent : headerCode.symbols(header.get(), each)) {
            sync.learn(index, Objects.requireNonNull(heard.get(index++)), sent);
          }
        }
        return header;
      }
    }
    return Optional.empty();
  }

  private void readCopy(Synchroniser sync, int copy, Map<Integer, double[]> heard) {
    int reference = layout.headerStart(copy + 1) - 1;
    for (int index = layout.headerStart(copy); index < reference; index++) {
      heard.put(index, sync.read(index, bins));
    }
    sync.learn(reference, sync.read(reference, bins), layout.known(reference));
  }

  private Reception.Heard readBody(
      long place, FrameHeader header, Synchroniser sync, boolean whole) {
    ChannelSmoother.Response channel = sync.refresh();
    double perPower = channel.assurance() * bins.length / header.power();
    double[] gains = DoubleStream.of(channel.ratios()).map(ratio -> ratio * perPower).toArray();
    if (header.isProbe()) {
      return new Reception.Heard(place, header, gains, Reception.Outcome.EMPTY, new byte[0]);
    }
    float[] ratios = demodulator.demodulate(header, sync, channel);
    WiretapDecoder.Decoded decoded =
        decoder.decode(
            header.size(layout),
            header.segment().digest(),
            header.seed(),
            ratios,
            header.segment().length());
    Reception.Outcome failure = whole ? Reception.Outcome.DAMAGED : Reception.Outcome.CUT;
    return new Reception.Heard(
        place,
        header,
        gains,
        decoded.intact() ? Reception.Outcome.INTACT : failure,
        decoded.bytes());
  }
}
