package org.hushwatt.compiler;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** A random scenario on discrete links, small enough for the plain solver. */
record SmallCase(
    int capacity,
    int maxSpend,
    double[] harvest,
    int subcarriers,
    String csi,
    String coding,
    String split,
    double[] receiver,
    double[] receiverOdds,
    double[] eavesdropper,
    double[] eavesdropperOdds) {

  static SmallCase of(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int capacity = random.nextInt(1, 8);
    String csi = List.of("full", "partial", "statistical").get(random.nextInt(3));
    String split = List.of("optimal", "whole", "uniform").get(random.nextInt(3));
    double scale = Math.pow(10, random.nextDouble(-1.5, 2));
    double[] receiver = gains(random, scale);
    double[] eavesdropper = gains(random, scale);
    double[] harvest = odds(random, random.nextInt(2, 5));
    if (random.nextInt(4) == 0) {
      harvest = new double[harvest.length];
      harvest[harvest.length - 1] = 1;
    }
    return new SmallCase(
        capacity,
        random.nextBoolean() ? capacity : random.nextInt(1, capacity + 1),
        harvest,
        random.nextInt(1, split.equals("optimal") ? 3 : 4),
        csi,
        csi.equals("statistical") || random.nextBoolean() ? "constant" : "variable",
        split,
        receiver,
        odds(random, receiver.length),
        eavesdropper,
        odds(random, eavesdropper.length));
  }

  private static double[] gains(SplittableRandom random, double scale) {
    return random
        .doubles(random.nextInt(1, 4), -3, 2)
        .map(exponent -> scale * Math.exp(exponent))
        .toArray();
  }

  private static double[] odds(SplittableRandom random, int size) {
    double[] weights = random.doubles(size, 0.1, 1).toArray();
    double sum = Arrays.stream(weights).sum();
    return Arrays.stream(weights).map(weight -> weight / sum).toArray();
  }

  Scenario scenario() {
    return Scenario.empty()
        .with("battery.capacity", capacity)
        .with("harvest.model", "table")
        .with("harvest.probabilities", list(harvest))
        .with("radio.subcarriers", subcarriers)
        .with("radio.max_spend", maxSpend)
        .with("radio.csi", csi)
        .with("radio.coding", coding)
        .with("radio.split", split)
        .with("channel.receiver.model", "discrete")
        .with("channel.receiver.gains", list(receiver))
        .with("channel.receiver.probabilities", list(receiverOdds))
        .with("channel.eavesdropper.model", "discrete")
        .with("channel.eavesdropper.gains", list(eavesdropper))
        .with("channel.eavesdropper.probabilities", list(eavesdropperOdds));
  }

  private static List<Double> list(double[] values) {
    return Arrays.stream(values).boxed().toList();
  }
}
