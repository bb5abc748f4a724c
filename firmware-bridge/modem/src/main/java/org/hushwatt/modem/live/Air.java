package org.hushwatt.modem.live;

/** Where a live radio puts its bursts. */
public interface Air {
  /** Whether anything takes the samples. */
  boolean isPlaying();

  /** Whether a burst would be played next, without waiting behind another. */
  boolean isReady();

  /** Plays a burst; only when ready. */
  void play(float[] samples);

  /** Samples a second. */
  double sampleRate();
}
