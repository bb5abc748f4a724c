package org.hushwatt.table;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hushwatt.table.LinkFormat.Rounding;

/** The bytes of a link model: the secrecy outage, then a curve for each link's estimates. */
final class LinkModelFormat {
  private LinkModelFormat() {}

  /** No bytes for ideal links. */
  static byte[] encode(LinkModel link) {
    if (link.isIdeal()) {
      return new byte[0];
    }
    byte[] receiver = encode(link.receiver(), Rounding.DOWN);
    byte[] eavesdropper = encode(link.eavesdropper(), Rounding.UP);
    byte[] bytes = new byte[Double.BYTES + receiver.length + eavesdropper.length];
    TableFormat.littleEndian(bytes).putDouble(link.secrecyOutage()).put(receiver).put(eavesdropper);
    return bytes;
  }

  private static byte[] encode(EstimateCurve curve, Rounding rounding) {
    if (curve.isExact()) {
      return new byte[1];
    }
    double[] errors = curve.errors();
    int[] edges =
        IntStream.rangeClosed(0, errors.length)
            .filter(i -> i == 0 || i == errors.length || errors[i] != errors[i - 1])
            .toArray();
    List<GainLaw> knots = curve.knots();
    int runs = edges.length - 1;
    byte[] bytes =
        new byte
            [2
                + Double.BYTES
                + 2 * Float.BYTES * knots.size() * curve.points()
                + Character.BYTES
                + runs * (Character.BYTES + Float.BYTES)];
    ByteBuffer out = TableFormat.littleEndian(bytes);
    out.put((byte) knots.size()).put((byte) curve.points()).putDouble(curve.accuracy());
    for (GainLaw knot : knots) {
      for (int k = 0; k < knot.size(); k++) {
        out.putFloat(rounding.apply(knot.gain(k))).putFloat((float) knot.weight(k));
      }
    }
    out.putChar((char) runs);
    for (int run = 0; run < runs; run++) {
      out.putChar((char) (edges[run + 1] - edges[run])).putFloat((float) errors[edges[run]]);
    }
    return bytes;
  }

  static LinkModel decode(ByteBuffer in, int subcarriers) {
    double secrecyOutage = in.getDouble();
    return new LinkModel(curve(in, subcarriers), curve(in, subcarriers), secrecyOutage);
  }

  private static EstimateCurve curve(ByteBuffer in, int subcarriers) {
    int count = Byte.toUnsignedInt(in.get());
    if (count == 0) {
      return EstimateCurve.EXACT;
    }
    double[] ratios = new double[Byte.toUnsignedInt(in.get())];
    double[] weights = new double[ratios.length];
    double accuracy = in.getDouble();
    List<GainLaw> knots = new ArrayList<>();
    while (knots.size() < count) {
      for (int k = 0; k < ratios.length; k++) {
        ratios[k] = in.getFloat();
        weights[k] = in.getFloat();
      }
      knots.add(new GainLaw(ratios, weights));
    }
    double[] errors = new double[subcarriers];
    int filled = 0;
    for (int runs = in.getChar(); runs > 0; runs--) {
      int end = filled + in.getChar();
      NumberLimits.require(end <= subcarriers, "a run of sub-carriers is out of range");
      Arrays.fill(errors, filled, end, in.getFloat());
      filled = end;
    }
    NumberLimits.require(filled == subcarriers, "a sub-carrier's estimates have no error");
    return new EstimateCurve(accuracy, errors, knots);
  }
}
