package org.hushwatt.benchmarks.measure;

import java.util.ArrayList;
import java.util.List;
import org.opentest4j.TestAbortedException;

/** The table that is printed: a row for each measurement, with its verdict. */
public final class Results {
  public interface Attempt {
    void run() throws Exception;
  }

  private final List<String> rows = new ArrayList<>();
  private boolean allMet = true;

  public void faster(String work, MeasuredAmount ours, MeasuredAmount other, double times) {
    double ratio = other.value() / ours.value();
    String target = "at least " + MeasuredAmount.digits(times) + "×";
    add(
        work,
        ours.text(),
        other.text(),
        MeasuredAmount.digits(ratio) + "× faster",
        target,
        met(ratio >= times));
  }

  public void atMostTimes(String work, MeasuredAmount ours, MeasuredAmount other, double times) {
    double ratio = ours.value() / other.value();
    String target = "at most " + MeasuredAmount.digits(times) + "×";
    add(
        work,
        ours.text(),
        other.text(),
        MeasuredAmount.digits(ratio) + "×",
        target,
        met(ratio <= times));
  }

  public void under(String work, MeasuredAmount ours, MeasuredAmount limit) {
    judged(work, ours.text(), "", "under " + limit.text(), ours.value() < limit.value());
  }

  public void atLeast(String work, MeasuredAmount ours, MeasuredAmount least) {
    judged(work, ours.text(), "", "at least " + least.text(), ours.value() >= least.value());
  }

  public void judged(String work, String ours, String other, String target, boolean met) {
    add(work, ours, other, "", target, met(met));
  }

  /** A ratio that has no target. */
  public void compared(String work, MeasuredAmount ours, MeasuredAmount other) {
    add(
        work,
        ours.text(),
        other.text(),
        MeasuredAmount.digits(ours.value() / other.value()) + "×",
        "",
        "");
  }

  /** A figure that has no target. */
  public void given(String work, String ours) {
    add(work, ours, "", "", "", "");
  }

  /** Runs a measurement; if it cannot be made, its row says why and the others go on. */
  public void attempt(String work, Attempt attempt) {
    try {
      attempt.run();
    } catch (MissingTool | TestAbortedException e) {
      add(work, "", "", "", "", "skipped: " + e.getMessage());
    } catch (Exception e) {
      allMet = false;
      add(work, "", "", "", "", "**failed**: " + e.toString().replaceAll("[\\s|]+", " "));
    }
  }

  public boolean allMet() {
    return allMet;
  }

  public String markdown() {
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
