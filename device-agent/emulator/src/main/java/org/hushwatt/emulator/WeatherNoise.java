package org.hushwatt.emulator;

import java.util.Arrays;
import org.hushwatt.compiler.channel.ChannelDraws;
import org.hushwatt.compiler.check.CaptureLength;
import org.hushwatt.compiler.scenario.Problem;
import org.hushwatt.table.Coding;
import org.hushwatt.table.LinkModel;

/**
 * How far a run through weather may differ by the luck of its channel. The weather itself is no
 * random sample, so the spread between parts of the run would show the seasons and not that.
 */
final class WeatherNoise {
  private static final int DRAWS = 2000;
  private static final double NORMAL_95 = 1.96;

  private final Problem problem;
  private double last;
  private double squaredSteps;
  private long decided;

  // Worked out when first needed.
  private double spell = Double.NaN;
  private double spread;

  WeatherNoise(Problem problem) {
    this.problem = problem;
  }

  void add(double earned) {
    squaredSteps += decided++ == 0 ? 0 : (earned - last) * (earned - last);
    last = earned;
  }

  /** From the fading between one decision and the next, and from the channel's longer spells. */
  double halfWidth(double rate) {
    if (decided < 2) {
      return Double.NaN;
    }
    if (Double.isNaN(spell)) {
      spell = CaptureLength.longestSpell(problem);
      spread = spell > 1 ? spread() : 0;
    }
    double quick = Math.sqrt(squaredSteps / 2) / (double) decided;
    return NORMAL_95
        * Math.hypot(quick, rate * spread * Math.sqrt(Math.min(1, 2 * spell / (double) decided)));
  }

  /** The deviation of a slot's rate at a quarter of full power, as a share of its mean. */
  private double spread() {
    int subcarriers = problem.regime().subcarriers();
    double[] receiver = new double[subcarriers];
    double[] eavesdropper = new double[subcarriers];
    double[] powers = new double[subcarriers];
    Arrays.fill(powers, problem.maxPower() / 4 / subcarriers);
    ChannelDraws draws = problem.channel().memoryless().draws(0);
    double sum = 0;
    double squares = 0;
    for (int draw = 0; draw < DRAWS; draw++) {
      draws.next(receiver, eavesdropper);
      double rate = LinkModel.secrecyRate(Coding.VARIABLE, receiver, eavesdropper, powers);
      sum += rate;
      squares += rate * rate;
    }
    return sum > 0 ? Math.sqrt(Math.max(0, DRAWS * squares / (sum * sum) - 1)) : 0;
  }
}
