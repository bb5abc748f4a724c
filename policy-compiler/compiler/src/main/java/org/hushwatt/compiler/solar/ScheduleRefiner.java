package org.hushwatt.compiler.solar;

import java.util.function.DoubleConsumer;
import org.hushwatt.table.Schedule;

/** Improves a draft by gradient ascent (Adam) on the gains that {@link ScheduleGradient}s find. */
final class ScheduleRefiner {
  /** The first step, as a share of a cell's draw. It shrinks to nothing over a round. */
  private static final double STEP = 0.1;

  /** So that a silent cell can move, its step is that of this share of the usual draw. */
  private static final double NUDGE = 0.2;

  /** Gains under this many readings' worth of the usual price are taken for noise. */
  private static final double NOISE = 0.1;

  private static final int BLURS = 4;
  private static final double TO_EACH_NEIGHBOUR = 0.15;

  private final DraftSchedule draft;
  private final ScheduleGradient rehearsal;
  private final double maxWatts;
  private final double usualWatts;
  private final double noise;

  /** Running means of the gains and of their squares. */
  private final class Moments {
    final double[] mean = new double[draft.watts.length];
    final double[] square = new double[draft.watts.length];
    double meanWeight;
    double squareWeight;

    void add(double[] gains) {
      meanWeight += 0.2 * (1 - meanWeight);
      squareWeight += 0.02 * (1 - squareWeight);
      for (int cell = 0; cell < draft.watts.length; cell++) {
        mean[cell] += 0.2 * (gains[cell] - mean[cell]);
        square[cell] += 0.02 * (gains[cell] * gains[cell] - square[cell]);
      }
    }

    /** About 1 or -1 where the gains agree, and near 0 where they do not. */
    double direction(int cell) {
      return mean[cell] / meanWeight / (Math.sqrt(square[cell] / squareWeight) + noise);
    }
  }

  /** {@code usualWatts} is about what the radio will draw on average, which sets the scale. */
  ScheduleRefiner(DraftSchedule draft, WeatherRun weatherRun, double usualWatts) {
    this.draft = draft;
    this.usualWatts = usualWatts;
    rehearsal = new ScheduleGradient(draft, weatherRun);
    maxWatts = weatherRun.curve.maxWatts();
    noise = NOISE * weatherRun.curve.rate(usualWatts) / usualWatts;
  }

  /** Follows the gains as they are and also blurred, which moves cells that are seldom visited. */
  void refine(double downCost, int years, DoubleConsumer progress) {
    Moments sharp = new Moments();
    Moments blurred = new Moments();
    double[] gains = new double[draft.watts.length];
    for (int year = 0; year < years; year++) {
      rehearsal.gains(downCost, gains);
      sharp.add(gains);
      for (int blur = 0; blur < BLURS; blur++) {
        blur(gains);
      }
      blurred.add(gains);
      step(STEP * (years - year) / years, sharp, blurred);
      draft.order();
      progress.accept((year + 1.0) / years);
    }
  }

  private void step(double size, Moments sharp, Moments blurred) {
    for (int cell = 0; cell < draft.watts.length; cell++) {
      double watts = draft.watts[cell];
      watts +=
          size * (watts + NUDGE * usualWatts) * (sharp.direction(cell) + blurred.direction(cell));
      draft.watts[cell] = Math.max(0, Math.min(maxWatts, watts));
    }
  }

  /** Spreads each gain to the neighbouring hours and levels. */
  private static void blur(double[] gains) {
    double[] before = gains.clone();
    for (int row = 0; row < gains.length / DraftSchedule.LEVELS; row++) {
      int midnight = row - row % Schedule.HOURS;
      int here = row * DraftSchedule.LEVELS;
      int earlier = (midnight + (row + Schedule.HOURS - 1) % Schedule.HOURS) * DraftSchedule.LEVELS;
      int later = (midnight + (row + 1) % Schedule.HOURS) * DraftSchedule.LEVELS;
      for (int level = 0; level < DraftSchedule.LEVELS; level++) {
        double around =
            before[earlier + level]
                + before[later + level]
                + before[here + Math.max(0, level - 1)]
                + before[here + Math.min(DraftSchedule.LEVELS - 1, level + 1)];
        gains[here + level] += TO_EACH_NEIGHBOUR * (around - 4 * before[here + level]);
      }
    }
  }
}
