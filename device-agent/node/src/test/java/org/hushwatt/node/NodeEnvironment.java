package org.hushwatt.node;

import java.time.Duration;
import java.util.Random;
import java.util.function.LongSupplier;
import org.hushwatt.bridge.Capabilities;
import org.hushwatt.bridge.Emission;
import org.hushwatt.bridge.Radio;
import org.hushwatt.bridge.RadioSettings;
import org.hushwatt.bridge.link.Cable;
import org.hushwatt.bridge.wire.EmulatedFirmware;
import org.hushwatt.bridge.wire.FramedRadio;
import org.hushwatt.bridge.wire.Transmitter;
import org.hushwatt.hardware.BatteryGauge;

/** A battery, a fading channel and emulated firmware, with its own account of what the node did. */
public final class NodeEnvironment implements BatteryGauge, Transmitter {
  public static final Duration SLOT = Duration.ofMillis(10);

  public final Cable cable = new Cable();
  public final double[] receiver;
  public final double[] eavesdropper;
  public final double[] powers;
  public final double[] codeRates;
  private final Random random;
  private final LongSupplier clock;
  private final EmulatedFirmware firmware;

  public double capacity = 10;
  public double stored = capacity;
  public double harvest = 1;
  public double energyPerPower = 1;
  double gaugeError;

  /** Runs as the node reads its gauge, which is before it decides. */
  Runnable onReading = () -> {};

  public boolean gaugeFails;
  public boolean measures = true;
  public boolean fades = true;
  public boolean seesEavesdropper = true;

  /** What the gauge reads in place of the truth; NaN for nothing. */
  public double glitch = Double.NaN;

  /** Whether the radio sends outcomes. Set it before the node starts. */
  public boolean reports;

  public double backlog = Double.POSITIVE_INFINITY;

  /** The shares of a command's power that are radiated, and of its secret bits that are sent. */
  public double radiatedShare = 1;

  public double filledShare = 1;

  /** The power of a probe that each estimate needs; 0 for none. */
  public double probe;

  public String fault;

  private double lastSecrecy;

  public long transmissions;
  public long overdrafts;
  public double debited;
  public double spent;
  public double secrecy;
  private final long[] measuredNanos = new long[16];
  long oldestAnsweredNanos;

  NodeEnvironment(Capabilities radio, LongSupplier clock, long seed) {
    this.clock = clock;
    random = new Random(seed);
    receiver = new double[radio.subcarriers()];
    eavesdropper = new double[radio.subcarriers()];
    powers = new double[radio.subcarriers()];
    codeRates = new double[radio.subcarriers()];
    firmware = new EmulatedFirmware(cable.radioEnd(), radio, clock, this);
  }

  /** The node's end of the cable, with the handshake done. */
  Radio newRadio(RadioSettings settings) {
    Radio radio = new FramedRadio(cable.nodeEnd(), settings, clock);
    radio.allow(0);
    radio.poll();
    firmware.service();
    return radio;
  }

  void beforeSlot() {
    for (int i = 0; fades && i < receiver.length; i++) {
      receiver[i] = -4 * Math.log(1 - random.nextDouble());
      eavesdropper[i] = -Math.log(1 - random.nextDouble());
    }
    firmware.setBacklog(backlog, 0);
    if (fault != null) {
      firmware.fault(fault);
    } else if (measures && probe > firmware.allowance()) {
      firmware.starve();
    } else if (measures) {
      if (probe > 0) {
        draw(probe * energyPerPower);
        firmware.reportUnasked(probe);
      }
      long sequence = firmware.measure(receiver, seesEavesdropper ? eavesdropper : null);
      measuredNanos[(int) (sequence & 15)] = clock.getAsLong();
    }
  }

  void afterSlot() {
    firmware.service();
    stored = Math.min(capacity, stored + harvest);
  }

  @Override
  public void transmit(long sequence, double[] set, double[] rates, long nanos) {
    lastSecrecy = 0;
    transmissions++;
    long age = clock.getAsLong() - measuredNanos[(int) (sequence & 15)];
    oldestAnsweredNanos = Math.max(oldestAnsweredNanos, age);
    double energy = 0;
    for (int i = 0; i < set.length; i++) {
      powers[i] = set[i];
      codeRates[i] = rates == null ? Double.NaN : rates[i];
      energy += set[i] * energyPerPower;
      double ratio = (1 + receiver[i] * set[i]) / (1 + eavesdropper[i] * set[i]);
      lastSecrecy +=
          radiatedShare > 0 ? filledShare * Math.max(0, Math.log(ratio) / Math.log(2)) : 0;
    }
    secrecy += lastSecrecy;
    draw(radiatedShare * energy);
  }

  @Override
  public boolean reportsEmissions() {
    return reports;
  }

  @Override
  public void describe(Emission emission) {
    emission.radiated *= radiatedShare;
    emission.secrecyRate = lastSecrecy;
  }

  private void draw(double energy) {
    overdrafts += energy > stored + 1e-6 ? 1 : 0;
    stored = Math.max(0, stored - energy);
    spent += energy;
  }

  @Override
  public double available(long nowNanos) {
    onReading.run();
    return gaugeFails ? Double.NaN : glitch >= 0 ? glitch : Math.min(capacity, stored + gaugeError);
  }

  @Override
  public void debit(double energy) {
    debited += energy;
  }

  @Override
  public void refund(double energy) {
    debited -= energy;
  }

  @Override
  public double capacity() {
    return capacity;
  }
}
