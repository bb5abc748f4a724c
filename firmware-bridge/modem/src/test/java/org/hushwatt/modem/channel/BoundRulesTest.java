package org.hushwatt.modem.channel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hushwatt.modem.ModemProfile;
import org.hushwatt.modem.TestLink;
import org.hushwatt.modem.code.LeakageBound;
import org.hushwatt.modem.frame.FrameLayout;
import org.hushwatt.modem.frame.FramePlan;
import org.hushwatt.modem.ofdm.Fourier;
import org.hushwatt.modem.ofdm.Numerology;
import org.hushwatt.modem.ofdm.Tones;
import org.junit.jupiter.api.Test;

/**
 * The leakage bound against the waveform that is really sent, and the rules on the eavesdropper's
 * gains.
 */
public class BoundRulesTest {
  private static final int SYMBOLS = 3;

  private final Numerology numerology = new Numerology(48);
  private final Fourier fourier = new Fourier(numerology.fftSize());
  private final SplittableRandom random = new SplittableRandom(5);

  @Test
  public void theBoundIsAboveTheExactLogDeterminantOfRandomChannels() {
    double tightest = Double.POSITIVE_INFINITY;
    for (int trial = 0; trial < 6; trial++) {
      double[][] antennas = new double[1 + trial % 3][];
      // Up to 60 taps, so some echoes outlast the prefix and symbols overlap.
      int taps = 1 + random.nextInt(trial % 2 == 0 ? 10 : 60);
      double level = Math.pow(10, random.nextDouble(-1.5, 1));
      Arrays.setAll(
          antennas,
          antenna ->
              DoubleStream.generate(() -> random.nextGaussian() * Math.sqrt(level / (2 * taps)))
                  .limit(2L * taps)
                  .toArray());
      double[] powers =
          DoubleStream.generate(() -> random.nextInt(3) == 0 ? 0 : random.nextDouble(3))
              .limit(48)
              .toArray();
      double[] gains = new double[48];
      for (double[] antenna : antennas) {
        double[] own = new Multipath(numerology, fourier, antenna).eavesdropperGains();
        Arrays.setAll(gains, i -> gains[i] + own[i]);
      }
      LeakageBound bound = LeakageBound.of(SYMBOLS, powers, gains);
      double[][] columns = responses(antennas, powers);
      for (int i = 0; i < 48; i++) {
        assertThat(Tones.energy(columns[i]))
            .as("one symbol's energy")
            .isCloseTo(powers[i] * gains[i], within(1e-5 * (1 + gains[i])));
      }
      double exact = logDeterminant(columns, bound.order());
      assertThat(bound.information()).isGreaterThanOrEqualTo(exact);
      tightest = Math.min(tightest, bound.information() / exact);
    }
    assertThat(tightest).as("how close it can come").isLessThan(1.02);
  }

  @Test
  public void theBoundCountsRoundingAsASecondSignal() {
    double[] taps = {3, 1, -2, 0.5, 0, 1};
    double variance = 0.02;
    double[] gains = new Multipath(numerology, fourier, taps).eavesdropperGains();
    double[] powers = DoubleStream.generate(() -> 1).limit(48).toArray();
    // At a scale of 1 over the FFT's size, her mean gain is the energy of her taps.
    ModemProfile modem =
        new ModemProfile(
            new FrameLayout(numerology, 16), 1, OptionalDouble.empty(), 1, 0.04 * 128, 1, 0);
    FramePlan plan =
        modem.plan(
            powers,
            DoubleStream.generate(() -> 1e3).limit(48).toArray(),
            gains,
            variance,
            Tones.energy(taps));
    double[][] symbols = responses(new double[][] {taps}, powers);
    double[][] errors = new double[SYMBOLS * numerology.symbolSamples()][symbols[0].length];
    for (int sample = 0; sample < errors.length; sample++) {
      for (int i = 0; i < taps.length; i++) {
        errors[sample][2 * sample + i] = taps[i] * Math.sqrt(variance);
      }
    }
    double order = plan.bound().order();
    double exact =
        logDeterminant(
            Stream.concat(Stream.of(symbols), Stream.of(errors)).toArray(double[][]::new), order);
    assertThat(LeakageBound.atOrder(order, SYMBOLS, powers, gains).information()).isLessThan(exact);
    assertThat(plan.bound().information() * SYMBOLS / plan.dataSymbols())
        .isBetween(exact, 1.3 * exact);
  }

  @Test
  public void aLinkWithoutAWidebandGainGetsOneThatNoChannelExceeds() {
    for (int subcarriers : new int[] {48, 53, 417}) {
      Numerology grid = new Numerology(subcarriers);
      Fourier transform = new Fourier(grid.fftSize());
      // The worst channels pass one frequency, far from the sub-carriers.
      for (int bin = 0; bin < grid.fftSize(); bin += grid.fftSize() / 32) {
        double[] spectrum = new double[grid.fftSize()];
        spectrum[bin] = grid.fftSize();
        assertThat(
                EavesdropperGains.mostWideband(
                    grid, EavesdropperGains.measured(grid, transform, spectrum)))
            .isGreaterThan(1);
      }
    }
  }

  @Test
  public void aCapCoversEveryChannelUnderIt() {
    for (int taps : new int[] {1, 2, 8}) {
      double[] response = DoubleStream.generate(random::nextGaussian).limit(2L * taps).toArray();
      double[] spectrum =
          new Fourier(4096)
              .toTones(Arrays.copyOf(response, 8192), IntStream.range(0, 4096).toArray());
      double peak =
          IntStream.range(0, 4096).mapToDouble(i -> Tones.power(spectrum, i)).max().orElseThrow()
              * 4096
              * 4096;
      double[][] columns =
          responses(new double[][] {response}, DoubleStream.generate(() -> 1).limit(48).toArray());
      double cap = EavesdropperGains.capped(numerology, peak)[0];
      assertThat(Stream.of(columns).mapToDouble(Tones::energy).max().orElseThrow())
          .isLessThanOrEqualTo(cap * (1 + 1e-5));
    }
  }

  @Test
  public void aFrameMeetsTheSecurityLevelOnlyUpToItsMargin() {
    TestLink link = new TestLink(208, 250, 100);
    ModemProfile modem =
        new ModemProfile(link.layout, Math.pow(10, 0.05), OptionalDouble.of(3), 1, 208, 1, 0);
    FramePlan plan =
        modem.plan(link.filled(1), link.channel.gains(), modem.boundGains(null).orElseThrow());
    DoubleUnaryOperator strongerBy =
        db ->
            LeakageBound.atOrder(
                    plan.bound().order(),
                    plan.dataSymbols(),
                    plan.powers(),
                    link.filled(3 * 17 / 16.0 * Math.pow(10, db / 10)))
                .log2Distance(link.send(plan, new byte[0]).header().randomBits());
    assertThat(strongerBy.applyAsDouble(0.4999)).isBetween(-81.0, -80.0);
    assertThat(strongerBy.applyAsDouble(0.8)).as("a void bound").isPositive();
  }

  @Test
  public void withNeitherAMeasurementNorACapThereIsNoBoundAndWithBothTheHigherCounts() {
    FrameLayout layout = new FrameLayout(numerology, 16);
    assertThat(new ModemProfile(layout, 1, OptionalDouble.empty(), 1, 1, 1, 0).boundGains(null))
        .isEmpty();
    double[] measured = new double[48];
    measured[0] = 9;
    assertThat(
            new ModemProfile(layout, 1, OptionalDouble.of(4), 1, 1, 1, 0)
                .boundGains(measured)
                .orElseThrow())
        .startsWith(9, 5, 5);
  }

  @Test
  public void aFrameWithNoRoomForASecretIsNotSent() {
    TestLink link = new TestLink(52, 50, 10);
    FramePlan plan = link.plan(10);
    assertThat(plan.verdict()).isEqualTo(FramePlan.Verdict.NO_ROOM);
    assertThatThrownBy(() -> link.send(plan, new byte[0]))
        .isInstanceOf(IllegalArgumentException.class);
    assertThat(link.plan(Double.NaN).secretBits()).isZero();
  }

  @Test
  public void theSamplesAreLinearInTheSymbolsAndCarryThePlansPowers() {
    TestLink link = new TestLink(52, 1000, 300);
    double[] asked =
        IntStream.range(0, 52).mapToDouble(i -> i % 5 == 0 ? 0 : 0.2 + 0.3 * i).toArray();
    FramePlan plan = FramePlan.of(link.layout, asked, link.channel.gains(), link.filled(1));
    assertThat(plan.powers()).isEqualTo(asked);
    float[] samples = link.send(plan, link.message(plan)).samples();
    double[] all = IntStream.range(0, samples.length).mapToDouble(i -> samples[i]).toArray();
    assertThat(Tones.energy(all) / link.layout.samples())
        .as("over the whole frame")
        .isCloseTo(link.scale * plan.totalPower(), withinPercentage(1.5));

    int[] bins = link.numerology.bins();
    double[] heard = new double[52];
    for (int index = link.layout.headerStart(1); index < link.layout.length(); index++) {
      double[] body = Arrays.copyOfRange(all, 2 * (160 * index + 32), 2 * 160 * (index + 1));
      double energy = Tones.energy(body) / 128;
      double[] tones = link.fourier.toTones(body, bins);
      // Clipping would put energy outside the sub-carriers.
      assertThat(Tones.energy(tones)).isCloseTo(energy, withinPercentage(1e-4));
      Arrays.setAll(heard, i -> heard[i] + Tones.power(tones, i));
    }
    int symbols = link.layout.length() - link.layout.headerStart(1);
    for (int i = 0; i < 52; i++) {
      assertThat(heard[i] / symbols / link.scale)
          .isCloseTo(asked[i], within(0.11 * asked[i] + 1e-9));
    }
  }

  /** What she hears, at all antennas, of a unit value on each sub-carrier of each symbol. */
  private double[][] responses(double[][] antennas, double[] powers) {
    int span = 2 * ((SYMBOLS + 1) * numerology.symbolSamples());
    double[] amplitudes =
        DoubleStream.of(powers).map(power -> Math.sqrt(power / numerology.fftSize())).toArray();
    double[][] columns = new double[SYMBOLS * 48][span * antennas.length];
    for (int column = 0; column < columns.length; column++) {
      double[] tones = new double[2 * 48];
      tones[2 * (column % 48)] = 1;
      float[] sent = new float[2 * SYMBOLS * numerology.symbolSamples()];
      fourier.writeSymbol(tones, amplitudes, numerology.bins(), sent, column / 48);
      for (int antenna = 0; antenna < antennas.length; antenna++) {
        double[] taps = antennas[antenna];
        for (int tap = 0; tap < taps.length; tap += 2) {
          for (int i = 0; i < sent.length; i += 2) {
            columns[column][antenna * span + i + tap] +=
                taps[tap] * sent[i] - taps[tap + 1] * sent[i + 1];
            columns[column][antenna * span + i + tap + 1] +=
                taps[tap] * sent[i + 1] + taps[tap + 1] * sent[i];
          }
        }
      }
    }
    return columns;
  }

  /** log2 det(I + α K) for the columns' Gram matrix K, by Gram-Schmidt on them stacked over I. */
  private static double logDeterminant(double[][] columns, double order) {
    List<double[]> done = new ArrayList<>();
    double sum = 0;
    for (double[] column : columns) {
      double[] stacked =
          Arrays.copyOf(
              DoubleStream.of(column).map(part -> part * Math.sqrt(order)).toArray(),
              column.length + 2 * columns.length);
      stacked[column.length + 2 * done.size()] = 1;
      for (double[] unit : done) {
        double re = 0;
        double im = 0;
        for (int i = 0; i < unit.length; i += 2) {
          re += stacked[i] * unit[i] + stacked[i + 1] * unit[i + 1];
          im += stacked[i + 1] * unit[i] - stacked[i] * unit[i + 1];
        }
        for (int i = 0; i < unit.length; i += 2) {
          stacked[i] -= re * unit[i] - im * unit[i + 1];
          stacked[i + 1] -= re * unit[i + 1] + im * unit[i];
        }
      }
      double energy = Tones.energy(stacked);
      sum += Math.log(energy) / Math.log(2);
      done.add(DoubleStream.of(stacked).map(part -> part / Math.sqrt(energy)).toArray());
    }
    return sum;
  }
}
