package org.hushwatt.benchmarks.measure;

import java.io.IOException;

/** Two commands that take turns, and the time and peak memory of each. */
public final class Race {
  /** One run of one side. */
  public interface Side {
    FinishedProcess run() throws IOException, InterruptedException;
  }

  private final Samples[] times = {new Samples(), new Samples()};
  private final Samples[] peaks = {new Samples(), new Samples()};
  private final String other;

  /** {@code other} names the second side in the table. */
  public Race(int rounds, Side ours, String other, Side theirs)
      throws IOException, InterruptedException {
    this.other = other;
    for (int turn = 0; turn < 2 * rounds; turn++) {
      FinishedProcess run = turn % 2 == 0 ? ours.run() : theirs.run();
      times[turn % 2].add(run.seconds());
      peaks[turn % 2].add(run.peakBytes());
    }
  }

  public void atMostTimes(Results results, String work, double ratio) {
    results.atMostTimes(work, times[0].seconds(), times[1].seconds().of(other), ratio);
  }

  public void faster(Results results, String work, double ratio) {
    results.faster(work, times[0].seconds(), times[1].seconds().of(other), ratio);
  }

  /** Our side had ten times the input. */
  public void growth(Results results, String work) {
    atMostTimes(results, work, 15);
    results.atMostTimes("Its peak memory", peaks[0].bytes(), peaks[1].bytes(), 15);
  }
}
