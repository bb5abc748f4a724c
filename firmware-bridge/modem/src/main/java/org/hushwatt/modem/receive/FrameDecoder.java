package org.hushwatt.modem.receive;

import java.util.stream.DoubleStream;
import org.hushwatt.modem.code.WiretapDecoder;
import org.hushwatt.modem.frame.FrameHeader;
import org.hushwatt.modem.frame.FrameLayout;
import org.hushwatt.modem.frame.Segment;

/**
 * Measures the channel of a frame whose header is known, and decodes its body. The result depends
 * on that frame alone. For one thread.
 */
final class FrameDecoder {
  private final FrameLayout layout;
  private final HeaderReader headers;
  private final BodyDemodulator demodulator;
  private final WiretapDecoder decoder = new WiretapDecoder();

  FrameDecoder(FrameLayout layout) {
    this.layout = layout;
    headers = new HeaderReader(layout);
    demodulator = new BodyDemodulator(layout);
  }

  /** The frame at this place in the stream, which may end before the frame is {@code whole}. */
  Reception.Heard decode(long place, FrameHeader header, SymbolReader reader, boolean whole) {
    Synchroniser sync = headers.learn(reader, header);
    ChannelSmoother.Response channel = sync.refresh();
    double perPower = channel.assurance() * layout.subcarriers() / header.power();
    double[] gains = DoubleStream.of(channel.ratios()).map(ratio -> ratio * perPower).toArray();
    if (header.isProbe()) {
      return new Reception.Heard(place, header, gains, Reception.Outcome.EMPTY, new byte[0]);
    }
    Segment segment = header.segment();
    WiretapDecoder.Decoded decoded =
        demodulator
            .demodulate(header, sync, channel)
            .map(
                ratios ->
                    decoder.decode(
                        header.size(layout),
                        segment.digest(),
                        header.seed(),
                        ratios,
                        segment.length()))
            .orElseGet(() -> new WiretapDecoder.Decoded(new byte[segment.length()], false));
    Reception.Outcome failure = whole ? Reception.Outcome.DAMAGED : Reception.Outcome.CUT;
    return new Reception.Heard(
        place,
        header,
        gains,
        decoded.intact() ? Reception.Outcome.INTACT : failure,
        decoded.bytes());
  }
}
