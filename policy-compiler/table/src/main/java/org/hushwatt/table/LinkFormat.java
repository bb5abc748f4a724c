package org.hushwatt.table;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * The bytes of a link that the node does not observe: its laws, then runs of alike sub-carriers.
 */
final class LinkFormat {
  /**
   * Gains become 32-bit floats in the direction that cannot promise secrecy where there is none.
   */
  enum Rounding {
    UP,
    DOWN;

    float apply(double value) {
      float near = (float) value;
      if (this == UP) {
        return near < value ? Math.nextUp(near) : near;
      }
      return near > value ? Math.nextDown(near) : near;
    }
  }

  private LinkFormat() {}

  static byte[] encode(List<UnseenLink> links, Rounding rounding) {
    if (links.isEmpty()) {
      return new byte[0];
    }
    List<GainLaw> laws = new ArrayList<>();
    List<Integer> runStarts = new ArrayList<>();
    int length = 2 * Character.BYTES;
    for (int i = 0; i < links.size(); i++) {
      GainLaw law = links.get(i).law();
      if (!laws.contains(law)) {
        laws.add(law);
        length += Character.BYTES + 2 * Float.BYTES * law.size();
      }
      if (i == 0 || !links.get(i).isLike(links.get(i - 1))) {
        runStarts.add(i);
        length += 2 * Character.BYTES + Float.BYTES;
      }
    }
    byte[] bytes = new byte[length];
    ByteBuffer out = TableFormat.littleEndian(bytes).putChar((char) laws.size());
    for (GainLaw law : laws) {
      out.putChar((char) law.size());
      for (int k = 0; k < law.size(); k++) {
        out.putFloat(rounding.apply(law.gain(k))).putFloat((float) law.weight(k));
      }
    }
    out.putChar((char) runStarts.size());
    runStarts.add(links.size());
    for (int run = 0; run + 1 < runStarts.size(); run++) {
      UnseenLink link = links.get(runStarts.get(run));
      out.putChar((char) (runStarts.get(run + 1) - runStarts.get(run)));
      out.putChar((char) laws.indexOf(link.law())).putFloat(rounding.apply(link.scale()));
    }
    return bytes;
  }

  static List<UnseenLink> decode(ByteBuffer in, int subcarriers) {
    GainLaw[] laws = new GainLaw[in.getChar()];
    for (int i = 0; i < laws.length; i++) {
      double[] gains = new double[in.getChar()];
      double[] weights = new double[gains.length];
      for (int k = 0; k < gains.length; k++) {
        gains[k] = in.getFloat();
        weights[k] = in.getFloat();
      }
      laws[i] = new GainLaw(gains, weights);
    }
    List<UnseenLink> links = new ArrayList<>();
    for (int runs = in.getChar(); runs > 0; runs--) {
      int count = in.getChar();
      int law = in.getChar();
      NumberLimits.require(
          law < laws.length && links.size() + count <= subcarriers,
          "a run of sub-carriers is out of range");
      links.addAll(Collections.nCopies(count, new UnseenLink(laws[law], in.getFloat())));
    }
    return links;
  }
}
