package org.hushwatt.emulator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.hushwatt.compiler.modem.ModemChannel;
import org.hushwatt.modem.ModemProfile;
import org.hushwatt.modem.channel.Multipath;
import org.hushwatt.modem.frame.FramePlan;
import org.hushwatt.modem.frame.FrameSender;
import org.hushwatt.modem.frame.Segment;
import org.hushwatt.modem.receive.FrameReceiver;
import org.hushwatt.modem.receive.Reception;
import org.hushwatt.modem.receive.SampleSource;

/**
 * The modem at both ends of a scenario's multipath, with noise and a carrier offset. For one
 * thread.
 */
public final class EmulatedModem {
  private static final double MOST_OFFSET = 0.4;
  private static final int LEAST_QUIET = 100;

  private final ModemChannel channel;
  private final FrameSender sender;
  private final FrameReceiver receiver;
  private final SplittableRandom random;

  /** On the channel of a {@code SlotSource}. */
  public EmulatedModem(ModemChannel channel, long seed) {
    this.channel = channel;
    ModemProfile modem = channel.modem();
    sender = new FrameSender(modem.layout(), 1.0 / modem.numerology().fftSize());
    receiver = new FrameReceiver(modem.layout());
    random = new SplittableRandom(~seed);
  }

  /** The samples of a frame that carries this message. */
  public float[] send(FramePlan plan, byte[] message) {
    return sender.send(plan, new Segment(0, 0, message.length, message.length), message).samples();
  }

  /**
   * What the receiver's code makes of a frame at the end of this path; empty if it reads no header.
   */
  public Optional<Reception.Heard> hear(Multipath path, float[] samples) {
    int quiet = LEAST_QUIET + random.nextInt(channel.modem().numerology().fftSize());
    List<Reception> receptions = new ArrayList<>();
    receiver.receive(
        SampleSource.of(
            path.carry(samples, quiet, random.nextDouble(-MOST_OFFSET, MOST_OFFSET), random)),
        receptions::add);
    return receptions.stream()
        .filter(Reception.Heard.class::isInstance)
        .map(Reception.Heard.class::cast)
        .findFirst();
  }

  /** Sends a frame full of random bytes, and says whether they arrived. */
  boolean delivers(FramePlan plan) {
    byte[] message = new byte[plan.secretBytes()];
    random.nextBytes(message);
    return hear(channel.receiver(), send(plan, message))
        .filter(
            heard ->
                heard.outcome() == Reception.Outcome.INTACT
                    && Arrays.equals(heard.bytes(), message))
        .isPresent();
  }
}
