package org.hushwatt.compiler;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The paper's process as it is written: value iteration over every battery level and every channel
 * state, with every split tried. It shares no code with the product.
 */
final class PlainSolver {
  /** Stands for a gain that the node does not observe. */
  private static final double UNSEEN = -1;

  record State(double probability, double[] receiver, double[] eavesdropper) {}

  /** A policy under test: the powers at a battery level in a channel state, and its spend. */
  interface Policy {
    int decide(int stored, State state, double[] powers);
  }

  private final SmallCase given;
  private final List<State> states = new ArrayList<>();

  PlainSolver(SmallCase given) {
    this.given = given;
    list(0, 1, new double[given.subcarriers()], new double[given.subcarriers()]);
  }

  private void list(int subcarrier, double probability, double[] receiver, double[] eavesdropper) {
    if (subcarrier == receiver.length) {
      states.add(new State(probability, receiver.clone(), eavesdropper.clone()));
      return;
    }
    boolean seesReceiver = !given.csi().equals("statistical");
    boolean seesEavesdropper = given.csi().equals("full");
    for (int g = 0; g < (seesReceiver ? given.receiver().length : 1); g++) {
      for (int h = 0; h < (seesEavesdropper ? given.eavesdropper().length : 1); h++) {
        receiver[subcarrier] = seesReceiver ? given.receiver()[g] : UNSEEN;
        eavesdropper[subcarrier] = seesEavesdropper ? given.eavesdropper()[h] : UNSEEN;
        double odds =
            (seesReceiver ? given.receiverOdds()[g] : 1)
                * (seesEavesdropper ? given.eavesdropperOdds()[h] : 1);
        list(subcarrier + 1, probability * odds, receiver, eavesdropper);
      }
    }
  }

  /** The optimal long-run rate from each battery level. */
  double[] optimum() {
    double[][] best = new double[states.size()][given.maxSpend() + 1];
    for (int s = 0; s < best.length; s++) {
      State state = states.get(s);
      Arrays.setAll(best[s], spend -> bestSplit(state, spend));
    }
    return iterate(
        (stored, s, later) -> {
          double value = Double.NEGATIVE_INFINITY;
          for (int spend = 0; spend <= Math.min(stored, given.maxSpend()); spend++) {
            value = Math.max(value, best[s][spend] + later[stored - spend]);
          }
          return value;
        });
  }

  /** A policy's long-run rate from each battery level. */
  double[] evaluate(Policy policy) {
    double[][] reward = new double[given.capacity() + 1][states.size()];
    int[][] spend = new int[given.capacity() + 1][states.size()];
    for (int stored = 0; stored <= given.capacity(); stored++) {
      for (int s = 0; s < states.size(); s++) {
        double[] powers = new double[given.subcarriers()];
        spend[stored][s] = policy.decide(stored, states.get(s), powers);
        for (int i = 0; i < powers.length; i++) {
          reward[stored][s] += rate(states.get(s), i, powers[i]);
        }
      }
    }
    return iterate((stored, s, later) -> reward[stored][s] + later[stored - spend[stored][s]]);
  }

  private interface Backup {
    double value(int stored, int state, double[] later);
  }

  /** Half steps, so that a periodic chain settles too. */
  private double[] iterate(Backup backup) {
    int size = given.capacity() + 1;
    double[][] value = new double[size][states.size()];
    double[] growth = new double[size];
    for (int round = 0; round < 3000; round++) {
      double[] later = new double[size];
      for (int left = 0; left < size; left++) {
        for (int harvest = 0; harvest < given.harvest().length; harvest++) {
          for (int s = 0; s < states.size(); s++) {
            later[left] +=
                given.harvest()[harvest]
                    * states.get(s).probability()
                    * value[Math.min(left + harvest, size - 1)][s];
          }
        }
      }
      double change = 0;
      for (int stored = 0; stored < size; stored++) {
        double before = growth[stored];
        growth[stored] = 0;
        for (int s = 0; s < states.size(); s++) {
          double step = backup.value(stored, s, later) - value[stored][s];
          value[stored][s] += step / 2;
          growth[stored] += states.get(s).probability() * step;
        }
        change = Math.max(change, Math.abs(growth[stored] - before));
      }
      if (change < 1e-12
          && Arrays.stream(growth).allMatch(each -> Math.abs(each - growth[0]) < 1e-9)) {
        break;
      }
    }
    return growth;
  }

  private double bestSplit(State state, int spend) {
    int count = given.subcarriers();
    if (given.split().equals("uniform") || count == 1) {
      double sum = 0;
      for (int i = 0; i < count; i++) {
        sum += rate(state, i, (double) spend / count);
      }
      return sum;
    }
    if (given.split().equals("whole")) {
      return bestWhole(state, 0, spend);
    }
    // Two sub-carriers: scan the first one's share, then scan again around the best.
    double best = Double.NEGATIVE_INFINITY;
    double centre = spend / 2.0;
    for (double reach = spend / 2.0, pass = 0; pass < 4; pass++, reach /= 40) {
      double around = centre;
      for (int step = -50; step <= 50; step++) {
        double share = Math.max(0, Math.min(spend, around + reach * step / 50));
        double sum = rate(state, 0, share) + rate(state, 1, spend - share);
        if (sum > best) {
          best = sum;
          centre = share;
        }
      }
    }
    return best;
  }

  private double bestWhole(State state, int subcarrier, int left) {
    if (subcarrier == given.subcarriers()) {
      return 0;
    }
    double best = 0;
    for (int share = 0; share <= left; share++) {
      best =
          Math.max(
              best,
              rate(state, subcarrier, share) + bestWhole(state, subcarrier + 1, left - share));
    }
    return best;
  }

  private double rate(State state, int subcarrier, double power) {
    double sum = 0;
    for (int i = 0; i < given.receiver().length; i++) {
      for (int j = 0; j < given.eavesdropper().length; j++) {
        double g =
            state.receiver()[subcarrier] == UNSEEN
                ? given.receiver()[i]
                : state.receiver()[subcarrier];
        double h =
            state.eavesdropper()[subcarrier] == UNSEEN
                ? given.eavesdropper()[j]
                : state.eavesdropper()[subcarrier];
        double bits = Math.log((1 + g * power) / (1 + h * power)) / Math.log(2);
        sum +=
            given.receiverOdds()[i]
                * given.eavesdropperOdds()[j]
                * (given.coding().equals("variable") ? Math.max(0, bits) : bits);
      }
    }
    return sum;
  }
}
