package org.hushwatt.hardware;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.hushwatt.hardware.battery.BatteryModel;
import org.hushwatt.hardware.sensor.Measurement;
import org.hushwatt.hardware.sensor.Sensor;
import org.hushwatt.hardware.sensor.SensorException;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/**
 * The latest reading, less what was spent since. One thread calls {@link #sample}, and the control
 * thread the rest; they share no lock.
 */
public final class SampledGauge implements BatteryGauge {
  /** A fault that comes and goes is logged no more often than this. */
  private static final long QUIET_NANOS = 60_000_000_000L;

  /** {@code seen} is the total of the debits that were surely drawn before the conversion began. */
  private record Reading(double joules, double seen, long startedNanos) {}

  private final Sensor sensor;
  private final ChargeEstimator estimator;
  private final long lifeNanos;
  private final AtomicLong faults = new AtomicLong();
  private final SteadyDraw draw = new SteadyDraw();

  private volatile @Nullable Reading reading;
  private volatile @Nullable String fault = "no reading yet";

  /** The total of the debits whose transmissions have surely ended. */
  private volatile double settled;

  private volatile boolean muted;

  // The control thread's.
  private double debited;
  private double debitedBeforeLastSlot;
  private long usedNanos;

  // The sampling thread's.
  private boolean faultLogged;
  private long quietSinceNanos;

  SampledGauge(Sensor sensor, ChargeEstimator estimator, long lifeNanos) {
    this.sensor = sensor;
    this.estimator = estimator;
    this.lifeNanos = lifeNanos;
  }

  /**
   * Takes a reading, waiting for the conversion.
   *
   * @return what the sensor saw; empty if the reading failed, and {@link #fault} says why
   */
  public Optional<Measurement> sample(long nowNanos) {
    double seen = settled;
    SteadyDraw.Mark began = draw.mark();
    try {
      Measurement measured = sensor.measure();
      double joules = estimator.joules(measured, seen, draw.wattsSince(began), nowNanos);
      reading = new Reading(joules, seen, nowNanos);
      fault = null;
      if (faultLogged) {
        faultLogged = false;
        Logger.info("The battery reads again; {} readings have failed since the start", faults());
      }
      return Optional.of(measured);
    } catch (SensorException e) {
      fail(String.valueOf(e.getMessage()), nowNanos);
    } catch (RuntimeException e) {
      fail("the driver failed: " + e, nowNanos);
    }
    return Optional.empty();
  }

  /** Logs no more faults, for a caller that reports them itself or is cutting a reading short. */
  public void mute() {
    muted = true;
  }

  /** Takes every debit so far as drawn, for a bench whose battery is updated between slots. */
  public void settle() {
    settled = debited;
    debitedBeforeLastSlot = debited;
  }

  private void fail(String cause, long nowNanos) {
    reading = null;
    fault = cause;
    boolean first = faults.getAndIncrement() == 0;
    if (!muted && !faultLogged && (first || nowNanos - quietSinceNanos > QUIET_NANOS)) {
      faultLogged = true;
      quietSinceNanos = nowNanos;
      Logger.warn("No battery reading, so the node is silent: {}", cause);
    }
  }

  @Override
  public double available(long nowNanos) {
    // A command takes time to reach the radio, so the last slot's transmission runs into this one.
    settled = debitedBeforeLastSlot;
    debitedBeforeLastSlot = debited;
    draw.beginSlot(nowNanos);
    Reading latest = reading;
    if (latest == null || isOld(latest, nowNanos)) {
      return Double.NaN;
    }
    usedNanos = latest.startedNanos;
    return Math.max(0, latest.joules - (debited - latest.seen));
  }

  @Override
  public void debit(double energy) {
    if (energy > 0) {
      debited += energy;
      draw.add(energy);
    }
  }

  @Override
  public void refund(double energy) {
    // A reading may have been set against any older debit already.
    double unseen = Math.min(energy, debited - debitedBeforeLastSlot);
    if (unseen > 0) {
      debited -= unseen;
      draw.add(-unseen);
    }
  }

  @Override
  public long readingNanos(long nowNanos) {
    return usedNanos;
  }

  @Override
  public double capacity() {
    return estimator.capacity();
  }

  @Override
  public long faults() {
    return faults.get();
  }

  @Override
  public Optional<String> fault() {
    return Optional.ofNullable(fault);
  }

  boolean isCurrent(long nowNanos) {
    Reading latest = reading;
    return latest != null && !isOld(latest, nowNanos);
  }

  private boolean isOld(Reading taken, long nowNanos) {
    return nowNanos - taken.startedNanos > lifeNanos;
  }

  BatteryModel model() {
    return estimator.model();
  }

  /** Closes the sensor. For the thread that samples. */
  @Override
  public void close() {
    reading = null;
    sensor.close();
  }
}
