package org.hushwatt.table;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How a node finds its context. Each list of rising edges cuts one quantity into bins, and an empty
 * list leaves it out. The context is the bins as one number, with the harvest's state last.
 *
 * @param receiverEdges cut the receiver's gain on the first sub-carrier
 * @param eavesdropperEdges cut the eavesdropper's
 * @param rateEdges cut s, which each slot moves by {@code smoothing} * (c(probe) - s)
 * @param probe the spend whose rate is smoothed
 * @param harvests the quanta that each state of the harvest gives; empty if it has no states
 */
public record ContextMap(
    float[] receiverEdges,
    float[] eavesdropperEdges,
    float[] rateEdges,
    float smoothing,
    int probe,
    int[] harvests) {
  public static final int MAX_CONTEXTS = 1024;

  /** One context. */
  public static final ContextMap NONE =
      new ContextMap(new float[0], new float[0], new float[0], 1, 1, new int[0]);

  public ContextMap {
    long contexts = Math.max(1, harvests.length);
    for (float[] edges : List.of(receiverEdges, eavesdropperEdges, rateEdges)) {
      contexts *= edges.length + 1;
      NumberLimits.require(contexts <= MAX_CONTEXTS, "it has too many contexts");
      for (int i = 0; i < edges.length; i++) {
        NumberLimits.require(
            Float.isFinite(edges[i]) && (i == 0 || edges[i] > edges[i - 1]),
            "a context's edges must rise");
      }
    }
    NumberLimits.require(
        smoothing > 0 && smoothing <= 1 && probe >= 1, "its smoothing is out of range");
    NumberLimits.require(
        Arrays.stream(harvests).allMatch(quanta -> quanta >= 0), "a harvest is negative");
  }

  public ContextMap withHarvests(int[] amounts) {
    return new ContextMap(receiverEdges, eavesdropperEdges, rateEdges, smoothing, probe, amounts);
  }

  public int harvestStates() {
    return Math.max(1, harvests.length);
  }

  public int channelStates() {
    return (receiverEdges.length + 1) * (eavesdropperEdges.length + 1) * (rateEdges.length + 1);
  }

  public int contexts() {
    return channelStates() * harvestStates();
  }

  /** The next value of s, which is NaN before the first slot. */
  public double smoothed(double before, double rate) {
    return Double.isNaN(before) ? rate : before + smoothing * (rate - before);
  }

  /** The channel's part of the context. */
  public int channelState(double receiverGain, double eavesdropperGain, double smoothedRate) {
    int gains =
        bin(receiverEdges, receiverGain) * (eavesdropperEdges.length + 1)
            + bin(eavesdropperEdges, eavesdropperGain);
    return gains * (rateEdges.length + 1) + bin(rateEdges, smoothedRate);
  }

  private static int bin(float[] edges, double value) {
    return Schedule.lastAtMost(edges, value) + 1;
  }

  /** What the context follows, in words. */
  public String words() {
    List<String> parts = new ArrayList<>();
    if (receiverEdges.length > 0) {
      parts.add("the receiver's state");
    }
    if (eavesdropperEdges.length > 0) {
      parts.add("the eavesdropper's state");
    }
    if (rateEdges.length > 0) {
      parts.add(
          smoothing == 1
              ? "the rate on offer"
              : "the rate on offer over about " + Math.round(1 / smoothing) + " slots");
    }
    if (harvests.length > 1) {
      parts.add("the harvest's state");
    }
    return String.join(" and ", parts);
  }

  int byteLength() {
    return 4 * Character.BYTES
        + Float.BYTES
            * (2
                + receiverEdges.length
                + eavesdropperEdges.length
                + rateEdges.length
                + harvests.length);
  }

  void write(ByteBuffer out) {
    for (float[] edges : List.of(receiverEdges, eavesdropperEdges, rateEdges)) {
      out.putChar((char) edges.length);
      for (float edge : edges) {
        out.putFloat(edge);
      }
    }
    out.putFloat(smoothing).putInt(probe).putChar((char) harvests.length);
    Arrays.stream(harvests).forEach(out::putInt);
  }

  static ContextMap read(ByteBuffer in) {
    return new ContextMap(
        edges(in),
        edges(in),
        edges(in),
        in.getFloat(),
        in.getInt(),
        IntStream.generate(in::getInt).limit(in.getChar()).toArray());
  }

  private static float[] edges(ByteBuffer in) {
    float[] edges = new float[in.getChar()];
    for (int i = 0; i < edges.length; i++) {
      edges[i] = in.getFloat();
    }
    return edges;
  }
}
