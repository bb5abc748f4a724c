package org.hushwatt.node;

import java.time.Duration;
import java.util.Random;
import java.util.function.LongSupplier;
import org.hushwatt.bridge.Capabilities;
import org.hushwatt.bridge.Radio;
import org.hushwatt.bridge.RadioSettings;
import org.hushwatt.bridge.link.Cable;
import org.hushwatt.bridge.wire.EmulatedFirmware;
import org.hushwatt.bridge.wire.FramedRadio;
import org.hushwatt.hardware.BatteryGauge;

/** A battery, a fading channel and emulated firmware, with its own account of what the node did. */
public final class NodeEnvironment implements BatteryGauge {
  public static final Duration SLOT = Duration.ofMillis(10);

  final Cable cable = new Cable();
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
    firmware =
        new EmulatedFirmware(
            cable.radioEnd(),
            radio,
            clock,
            (sequence, set, rates, nanos) -> transmit(sequence, set, rates));
  }

  /** The node's end of the cable, with the handshake done. */
  Radio newRadio(RadioSettings settings) {
    Radio radio = new FramedRadio(cable.nodeEnd(), settings, clock);
    radio.poll();
    firmware.service();
    return radio;
  }

  void beforeSlot() {
    for (int i = 0; fades && i < receiver.length; i++) {
      receiver[i] = -4 * Math.log(1 - random.nextDouble());
      eavesdropper[i] = -Math.log(1 - random.nextDouble());
    }
    if (measures) {
      long sequence = firmware.measure(receiver, seesEavesdropper ? eavesdropper : null);
      measuredNanos[(int) (sequence & 15)] = clock.getAsLong();
    }
  }

  void afterSlot() {
    firmware.service();
    stored = Math.min(capacity, stored + harvest);
  }

  private void transmit(long sequence, double[] set, double[] rates) {
    transmissions++;
    long age = clock.getAsLong() - measuredNanos[(int) (sequence & 15)];
    oldestAnsweredNanos = Math.max(oldestAnsweredNanos, age);
    double energy = 0;
    for (int i = 0; i < set.length; i++) {
      powers[i] = set[i];
      codeRates[i] = rates == null ? Double.NaN : rates[i];
      energy += set[i] * energyPerPower;
      double ratio = (1 + receiver[i] * set[i]) / (1 + eavesdropper[i] * set[i]);
      secrecy += Math.max(0, Math.log(ratio) / Math.log(2));
    }
    overdrafts += energy > stored + 1e-9 ? 1 : 0;
    stored = Math.max(0, stored - energy);
    spent += energy;
  }

  @Override
  public double available(long nowNanos) {
    onReading.run();
    return gaugeFails ? Double.NaN : Math.min(capacity, stored + gaugeError);
  }

  @Override
  public void debit(double energy) {
    debited += energy;
  }

  @Override
  public double capacity() {
    return capacity;
  }
}
