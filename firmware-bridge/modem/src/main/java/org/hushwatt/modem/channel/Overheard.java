package org.hushwatt.modem.channel;

import static org.hushwatt.modem.channel.HeardSounding.CYCLE;
import static org.hushwatt.modem.channel.HeardSounding.GUARD_POWER;
import static org.hushwatt.modem.channel.HeardSounding.LOUD;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hushwatt.modem.ofdm.Fourier;
import org.hushwatt.modem.ofdm.Numerology;
import org.hushwatt.modem.ofdm.Tones;
import org.hushwatt.modem.receive.ToneAverage;

/**
 * A sounding as an eavesdropper's, with every doubt settled in her favour. All energy above her
 * noise is hers, in the silences too, whether or not a steady channel explains it.
 *
 * @param ratios her signal-to-noise ratio on each sub-carrier, as the leakage bound needs it
 * @param wideband the mean ratio, had every bin been sounded at full power
 * @param distortion the noise with the signal over the noise without it
 * @param doubt the factor for changes of level and noise, and for clipping, that the ratios include
 */
record Overheard(double[] ratios, double wideband, double distortion, double doubt) {
  /**
   * However long the sounding, her noise is taken to differ by this deviation in another recording.
   */
  private static final double NOISE_DRIFT = 0.012;

  /** A bin with this many times the noise of its neighbours holds a steady tone. */
  private static final double TONE = 3;

  /** Where the model leaves this share of her signal, it may have missed part of an echo. */
  private static final double LARGE_STRAY = 0.02;

  /** Judges a sounding, given the channel's mean response on the sub-carriers. */
  static Overheard of(HeardSounding sounding, double[] response, SignalLevel level) {
    Numerology numerology = sounding.numerology();
    int[] inBand = sounding.inBand();
    double[] channel = withGuardBands(sounding, response);
    double[][] explained = explained(sounding, channel);
    double[][] left = new double[explained.length][];
    for (int index = 0; index < left.length; index++) {
      left[index] = sounding.heard()[index].clone();
      for (int i = 0; i < explained[index].length; i++) {
        left[index][i] -= explained[index][i];
      }
    }
    NoiseFloor noise = new NoiseFloor(sounding, left, Tones.energy(response) / inBand.length);
    Clipping clipping = new Clipping(sounding);
    double doubt = clipping.inRecorder(noise.withTones());
    level.requireSteady();
    doubt *= clipping.inTransmitter(explained, left, noise.withTones()) * level.rise();
    doubt *= clipping.inGainControl(explained, left, noise.withTones());

    double[] floor = noise.floor();
    double[] stray = aboveNoise(left, noise);
    double[] whole = aboveNoise(sounding.heard(), noise);
    // The deviation of one bin's energy, of which the noise's own estimate makes the most.
    double other = sounding.heard().length - noise.symbols();
    double chance = Math.sqrt(other + other * other / noise.symbols()) / (sounding.cycles() * LOUD);
    // Where stray energy is sure to exist, chance may have hidden some of it in any bin.
    boolean strays = sum(stray, inBand) > 4 * chance * Math.sqrt(inBand.length);
    double[] spectrum = new double[floor.length];
    double spilt = 0;
    for (int i = 0; i < spectrum.length; i++) {
      int found = Arrays.binarySearch(inBand, i);
      int near = inBand[found >= 0 ? found : Math.min(-found - 1, inBand.length - 1)];
      double steady = Tones.power(channel, i) * level.power() / (found >= 0 ? 1 : GUARD_POWER);
      spectrum[i] =
          steady / Math.min(floor[i], floor[near])
              + Math.max(0, stray[near] + (strays ? 1 : -3) * chance);
      spilt += found >= 0 ? 0 : stray[i] * Math.min(1, floor[i] / floor[near]);
    }
    spilt = Math.max(0, spilt - 3 * chance * Math.sqrt(floor.length - inBand.length));
    double energy = sum(whole, inBand) + spilt + 2.5 * chance * Math.sqrt(inBand.length);
    double unplaced = Math.max(0, energy - sum(spectrum, inBand)) / inBand.length;
    double deviation =
        Math.sqrt(NOISE_DRIFT * NOISE_DRIFT + 1.0 / (noise.symbols() * inBand.length));
    double raise = doubt * (1 + 3 * deviation);
    Arrays.setAll(spectrum, i -> (spectrum[i] + unplaced) * raise);

    double[] ratios =
        EavesdropperGains.measured(numerology, new Fourier(numerology.fftSize()), spectrum);
    if (strays && sum(stray, inBand) > LARGE_STRAY * energy) {
      // An echo beyond the prefix has had its peaks lowered once, by the FFT's window.
      double prefix = EavesdropperGains.capped(numerology, 1)[0];
      Arrays.setAll(ratios, i -> Math.max(ratios[i], prefix * spectrum[inBand[i]]));
    }
    return new Overheard(
        DoubleStream.of(ratios).map(ratio -> Math.max(0, ratio)).toArray(),
        HeardSounding.mean(spectrum),
        1 + sum(stray, inBand) / inBand.length,
        doubt / noise.share());
  }

  private static double[] withGuardBands(HeardSounding sounding, double[] response) {
    ToneAverage average = new ToneAverage(sounding.numerology().fftSize());
    for (int index : sounding.loud()) {
      average.add(Tones.timesConjugate(sounding.heard()[index], sounding.sent()[index]));
    }
    double[] channel = average.mean().clone();
    int[] inBand = sounding.inBand();
    for (int i = 0; i < inBand.length; i++) {
      System.arraycopy(response, 2 * i, channel, 2 * inBand[i], 2);
    }
    return channel;
  }

  /** Each loud symbol through the mean channel; nothing for a silent one. */
  private static double[][] explained(HeardSounding sounding, double[] channel) {
    double[] conjugate = channel.clone();
    Arrays.setAll(conjugate, i -> i % 2 == 0 ? channel[i] : -channel[i]);
    double[][] explained = new double[sounding.heard().length][0];
    for (int index : sounding.loud()) {
      explained[index] = Tones.timesConjugate(sounding.sent()[index], conjugate);
    }
    return explained;
  }

  /** Each bin's energy above the noise, over the noise, for each loud symbol that was sent. */
  private static double[] aboveNoise(double[][] symbols, NoiseFloor noise) {
    double[] powers = NoiseFloor.meanPowers(List.of(symbols), 0);
    double[] quiet = noise.withTones();
    double[] floor = noise.floor();
    Arrays.setAll(
        powers,
        i ->
            (powers[i] - quiet[i])
                * CYCLE
                / LOUD
                / (quiet[i] > TONE * floor[i] ? quiet[i] : floor[i]));
    return powers;
  }

  private static double sum(double[] values, int[] places) {
    return IntStream.of(places).mapToDouble(i -> values[i]).sum();
  }
}
