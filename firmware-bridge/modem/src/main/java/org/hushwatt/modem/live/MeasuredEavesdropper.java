package org.hushwatt.modem.live;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.hushwatt.files.InputException;
import org.jspecify.annotations.Nullable;

/**
 * An eavesdropper who is known only by a measurement. That holds for a limited time, and her files
 * are read again each second, so that a new one takes over.
 */
public final class MeasuredEavesdropper implements LiveRadio.Eavesdropper {
  private static final long READ_EVERY_NANOS = 1_000_000_000;

  /** She may have been measured on another computer, whose clock is this far ahead. */
  private static final Duration CLOCK_ERROR = Duration.ofMinutes(1);

  /** Her gains for the leakage bound, and when the oldest of them was measured. */
  public static final class Measurement {
    private final double[] gains;
    private final Instant time;

    public Measurement(double[] gains, Instant time) {
      this.gains = gains;
      this.time = time;
    }
  }

  private final Supplier<Measurement> files;
  private final Duration maxAge;
  private final Consumer<String> warn;
  private final InstantSource date;
  private final LongSupplier nanoClock;
  private Measurement latest;
  private long firstReadNanos;
  private long lastReadNanos;
  private @Nullable String warned;

  /** {@code files} throws an {@link InputException} when they cannot be read. */
  public MeasuredEavesdropper(
      Supplier<Measurement> files,
      Duration maxAge,
      Consumer<String> warn,
      InstantSource date,
      LongSupplier nanoClock) {
    this.files = files;
    this.maxAge = maxAge;
    this.warn = warn;
    this.date = date;
    this.nanoClock = nanoClock;
    latest = files.get();
    firstReadNanos = nanoClock.getAsLong();
    lastReadNanos = firstReadNanos;
  }

  @Override
  public double @Nullable [] boundGains() {
    long now = nanoClock.getAsLong();
    if (now - lastReadNanos >= READ_EVERY_NANOS) {
      read(now);
    }
    Duration age = Duration.between(latest.time, date.instant());
    // The date can be set back, and the monotonic clock can stand still through a suspend.
    boolean fresh =
        age.compareTo(maxAge) <= 0
            && age.compareTo(CLOCK_ERROR.negated()) >= 0
            && now - firstReadNanos <= maxAge.toNanos();
    return fresh ? latest.gains : null;
  }

  private void read(long now) {
    lastReadNanos = now;
    try {
      Measurement found = files.get();
      firstReadNanos = found.time.equals(latest.time) ? firstReadNanos : now;
      latest = found;
      warned = null;
    } catch (InputException e) {
      String cause = e.getMessage() + "; her last measurement holds until it is too old";
      if (!cause.equals(warned)) {
        warned = cause;
        warn.accept(cause);
      }
    }
  }
}
