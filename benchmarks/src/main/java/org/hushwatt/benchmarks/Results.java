package org.hushwatt.benchmarks;

import java.util.ArrayList;
import java.util.List;
import org.opentest4j.TestAbortedException;

/** The table that is printed: a row for each measurement, with its verdict. */
final class Results {
  interface Attempt {
    void run() throws Exception;
  }

  private final List<String> rows = new ArrayList<>();
  private boolean allMet = true;

  void faster(String work, Figure ours, Figure other, double times) {
    double ratio = other.value() / ours.value();
    String target = "at least " + Figure.digits(times) + "×";
    add(
        work,
        ours.text(),
        other.text(),
        Figure.digits(ratio) + "× faster",
        target,
        met(ratio >= times));
  }

  void atMostTimes(String work, Figure ours, Figure other, double times) {
    double ratio = ours.value() / other.value();
    String target = "at most " + Figure.digits(times) + "×";
    add(work, ours.text(), other.text(), Figure.digits(ratio) + "×", target, met(ratio <= times));
  }

  void under(String work, Figure ours, Figure limit) {
    judged(work, ours.text(), "", "under " + limit.text(), ours.value() < limit.value());
  }

  void atLeast(String work, Figure ours, Figure least) {
    judged(work, ours.text(), "", "at least " + least.text(), ours.value() >= least.value());
  }

  void judged(String work, String ours, String other, String target, boolean met) {
    add(work, ours, other, "", target, met(met));
  }

  /** A figure that has no target. */
  void given(String work, String ours) {
    add(work, ours, "", "", "", "");
  }

  /** Runs a measurement; if it cannot be made, its row says why and the others go on. */
  void attempt(String work, Attempt attempt) {
    try {
      attempt.run();
    } catch (Absent | TestAbortedException e) {
      add(work, "", "", "", "", "skipped: " + e.getMessage());
    } catch (Exception e) {
      allMet = false;
      add(work, "", "", "", "", "**failed**: " + e.toString().replaceAll("[\\s|]+", " "));
    }
  }

  boolean allMet() {
    return allMet;
  }

  String markdown() {
    return "| Work | hushwatt | The other side | Ratio | Target | Met |\n|---|---|---|---|---|---|\n"
        + String.join("", rows);
  }

  private String met(boolean met) {
    allMet &= met;
    return met ? "yes" : "**no**";
  }

  private void add(String... cells) {
    String row = "| " + String.join(" | ", cells) + " |\n";
    System.err.print(row);
    rows.add(row);
  }
}
