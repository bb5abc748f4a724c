package org.hushwatt.bridge.wire;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.hushwatt.bridge.Capabilities;
import org.hushwatt.bridge.Estimate;
import org.hushwatt.bridge.RadioSettings;
import org.hushwatt.bridge.link.Cable;

/** A node's radio and emulated firmware on one cable and one hand-driven clock. */
final class WireRig {
  static final Duration SLOT = Duration.ofMillis(10);

  record Command(long sequence, double[] powers, double[] codeRates) {}

  final Cable cable = new Cable();
  final List<Command> commands = new ArrayList<>();
  final FramedRadio radio;
  final EmulatedFirmware firmware;
  private final Duration slot;
  // Near the end of the range, so that every test crosses the clock's wrap.
  long now = Long.MAX_VALUE - 15_000_000;

  WireRig(int subcarriers) {
    this(Capabilities.unlimited(subcarriers), RadioSettings.forSlot(SLOT));
  }

  WireRig(Capabilities capabilities, RadioSettings settings) {
    slot = settings.slot();
    radio = new FramedRadio(cable.nodeEnd(), settings, () -> now);
    firmware =
        new EmulatedFirmware(
            cable.radioEnd(),
            capabilities,
            () -> now,
            (sequence, powers, rates, duration) ->
                commands.add(
                    new Command(sequence, powers.clone(), rates == null ? null : rates.clone())));
    radio.poll();
    firmware.service();
  }

  /** Runs a slot up to the node's decision. */
  Estimate slot(double[] receiver, double[] eavesdropper) {
    now += slot.toNanos();
    firmware.measure(receiver, eavesdropper);
    Estimate estimate = radio.poll();
    firmware.service();
    return estimate;
  }

  Estimate slot(double gain) {
    return slot(new double[] {gain}, null);
  }
}
