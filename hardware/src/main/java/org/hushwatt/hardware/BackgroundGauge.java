package org.hushwatt.hardware;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Samples a gauge on a thread of its own, so that a slow or hung bus never holds up a slot. */
final class BackgroundGauge implements BatteryGauge {
  /** Each attempt after a failure opens the bus afresh, which is too costly to do more often. */
  private static final long RETRY_NANOS = 500_000_000;

  private final SampledGauge gauge;
  private final long periodNanos;
  private final SavedCharge saved;
  private final Thread thread = new Thread(this::sampleUntilClosed, "gauge");
  private @Nullable Thread writer;

  BackgroundGauge(SampledGauge gauge, long periodNanos, SavedCharge saved) {
    this.gauge = gauge;
    this.saved = saved;
    this.periodNanos = periodNanos;
    saved.take().ifPresent(gauge.model()::resume);
    thread.setDaemon(true);
    thread.start();
  }

  /** Sleeps for the whole time, unless the thread is interrupted. */
  static void sleep(long nanos) {
    long until = System.nanoTime() + nanos;
    for (long left = nanos;
        left > 0 && !Thread.currentThread().isInterrupted();
        left = until - System.nanoTime()) {
      LockSupport.parkNanos(left);
    }
  }

  private void sampleUntilClosed() {
    ChargeCheckpoints checkpoints = new ChargeCheckpoints(this::checkpoint, System.nanoTime());
    try (gauge) {
      while (!Thread.currentThread().isInterrupted()) {
        long started = System.nanoTime();
        boolean read = gauge.sample(started).isPresent();
        if (writer == null || !writer.isAlive()) {
          checkpoints.note(read ? gauge.model().count() : OptionalDouble.empty(), started);
        }
        sleep((read ? periodNanos : RETRY_NANOS) - (System.nanoTime() - started));
      }
    }
  }

  /** On a thread of its own: a sync can take longer than a reading stays fresh. */
  private void checkpoint(OptionalDouble share) {
    writer = new Thread(() -> saved.checkpoint(share), "charge");
    writer.setDaemon(true);
    writer.start();
  }

  @Override
  public double available(long nowNanos) {
    return gauge.available(nowNanos);
  }

  @Override
  public void debit(double energy) {
    gauge.debit(energy);
  }

  @Override
  public void refund(double energy) {
    gauge.refund(energy);
  }

  @Override
  public long readingNanos(long nowNanos) {
    return gauge.readingNanos(nowNanos);
  }

  @Override
  public double capacity() {
    return gauge.capacity();
  }

  @Override
  public long faults() {
    return gauge.faults();
  }

  @Override
  public Optional<String> fault() {
    return gauge.fault();
  }

  @Override
  public void close() {
    // A count that has not followed the battery up to now is not worth keeping.
    saved.stop(gauge.isCurrent(System.nanoTime()) ? gauge.model().count() : OptionalDouble.empty());
    gauge.mute();
    thread.interrupt();
  }
}
