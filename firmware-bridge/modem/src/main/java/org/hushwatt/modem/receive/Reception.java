package org.hushwatt.modem.receive;

import org.hushwatt.modem.frame.FrameHeader;

/** What came of one preamble in a stream. */
public sealed interface Reception {
  /** The sample at which the frame starts. */
  long place();

  /**
   * A frame whose header was read.
   *
   * @param gains the channel's, at a power of 1, and lowered by the error of measuring them
   * @param bytes the message if the outcome is {@link Outcome#INTACT}, else the decoder's guess
   */
  record Heard(long place, FrameHeader header, double[] gains, Outcome outcome, byte[] bytes)
      implements Reception {}

  /** A frame whose header could not be read, or made no sense. */
  record Unreadable(long place) implements Reception {}

  /** A frame from a sender whose frames have another number of data symbols. */
  record OtherLength(long place, int symbols) implements Reception {}

  /** What became of the body of a frame. */
  enum Outcome {
    INTACT,
    DAMAGED,
    /** The stream ends within the frame. */
    CUT,
    /** The frame is a probe, and has no body. */
    EMPTY
  }
}
