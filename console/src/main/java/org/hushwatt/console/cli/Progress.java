package org.hushwatt.console.cli;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.function.DoubleConsumer;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** Takes the fraction of the work that is done, from any thread. Closing it wipes the bar. */
public final class Progress implements DoubleConsumer, AutoCloseable {
  private static final long PATIENCE_NANOS = 700_000_000;
  private static final int STEPS = 1000;
  private static final int COLUMNS = 78;

  private final String task;
  private final PrintWriter screen;
  private final boolean visible;
  private final long started = System.nanoTime();
  private @Nullable ProgressBar bar;
  private boolean closed;

  Progress(String task, PrintWriter screen, boolean visible) {
    this.task = task;
    this.screen = screen;
    this.visible = visible;
  }

  @Override
  public void accept(double fraction) {
    if (visible && System.nanoTime() - started > PATIENCE_NANOS) {
      show(Math.round(STEPS * Math.max(0, Math.min(1, fraction))));
    }
  }

  private synchronized void show(long step) {
    if (bar != null) {
      bar.stepTo(step);
    } else if (!closed && step < STEPS) {
      bar =
          new ProgressBarBuilder()
              .setTaskName(task)
              .setInitialMax(STEPS)
              .startsFrom(step, Duration.ZERO)
              .setStyle(ProgressBarStyle.UNICODE_BLOCK)
              .setUpdateIntervalMillis(200)
              .setConsumer(new DelegatingProgressBarConsumer(this::draw, COLUMNS))
              .build();
    }
  }

  private synchronized void draw(String line) {
    if (!closed) {
      screen.print("\r" + line + "\033[K");
      screen.flush();
    }
  }

  @Override
  public void close() {
    ProgressBar shown;
    synchronized (this) {
      shown = bar;
      if (shown != null) {
        draw("");
      }
      closed = true;
    }
    if (shown != null) {
      shown.close();
    }
  }
}
