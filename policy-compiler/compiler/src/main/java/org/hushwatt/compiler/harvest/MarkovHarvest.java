package org.hushwatt.compiler.harvest;

import java.util.Arrays;
import org.hushwatt.compiler.channel.MarkovChain;

/**
 * A harvest whose state steps once a slot.
 *
 * @param amounts the quanta that each state gives, all different
 */
public record MarkovHarvest(int[] amounts, MarkovChain chain) {
  /** Its long-run law. */
  public Arrivals arrivals() {
    double[] probabilities = new double[Arrays.stream(amounts).max().orElseThrow() + 1];
    double[] shares = chain.stationary();
    for (int state = 0; state < amounts.length; state++) {
      probabilities[amounts[state]] = shares[state];
    }
    return Arrivals.table(probabilities);
  }

  /** The same harvest, counted in quanta that are so many times smaller. */
  public MarkovHarvest inParts(int parts) {
    return new MarkovHarvest(Arrays.stream(amounts).map(amount -> parts * amount).toArray(), chain);
  }
}
