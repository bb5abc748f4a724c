package org.hushwatt.modem.channel;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hushwatt.modem.ofdm.Numerology;

/**
 * A random link that a sounding crosses, and what may go wrong on the way. It shares no code with
 * the measurement. The noise has variance 1, and the sender's scale is 1 over the FFT's size.
 */
final class DamagedAir {
  enum Damage {
    NONE,
    LOST,
    REPEATED,
    ZEROED,
    CLIPPED,
    COMPRESSED,
    CLIPPED_IN_TRANSMITTER,
    GAIN_STEP,
    GAIN_CONTROL,
    TRANSMIT_GAIN,
    UNDERRUN,
    WANDER,
    REFLECTOR,
    ECHO,
    INTERFERENCE
  }

  private static final int HALF_SINC = 6;
  private static final int PHASES = 2048;
  private static final int STEPS = 1 << 14;
  private static final double[] CIRCLE =
      IntStream.range(0, 2 * STEPS)
          .mapToDouble(i -> Math.cos(2 * Math.PI * (i >> 1) / STEPS - i % 2 * Math.PI / 2))
          .toArray();
  private static final float[][] SINC = sinc();

  final Numerology numerology;
  final double[] truth;
  String story;

  private final SplittableRandom random;
  private final Damage damage;
  private final int size;
  private final double gain;
  private final int pad;
  private int sounded;

  /** A link whose mean gain is so many decibels. */
  DamagedAir(int subcarriers, double decibels, Damage damage, long seed) {
    numerology = new Numerology(subcarriers);
    size = numerology.fftSize();
    this.damage = damage;
    random = new SplittableRandom(seed);
    gain = Math.pow(10, decibels / 10);
    pad = random.nextBoolean() ? 400 : 20_000;
    truth = new double[subcarriers];
    story = "%s, seed %d, %d sub-carriers, %.1f dB".formatted(damage, seed, subcarriers, decibels);
  }

  /** The recording. It also works out {@link #truth}, the gains that the bound needs. */
  float[] carry(float[] sounding) {
    sounded = sounding.length / 2;
    float[] sent = new float[sounding.length + 4 * pad];
    System.arraycopy(sounding, 0, sent, 2 * pad, sounding.length);
    float[] heard = drifted(throughEchoes(inTransmitter(sent)));
    turn(heard, carrier());
    double constant = random.nextInt(3) == 0 ? random.nextDouble(3) : 0;
    story += ", DC %.1f".formatted(constant);
    for (int i = 0; i < heard.length; i++) {
      heard[i] += (float) (constant + Math.sqrt(0.5) * random.nextGaussian());
    }
    return inRecorder(heard);
  }

  private float[] inTransmitter(float[] sent) {
    switch (damage) {
      case CLIPPED_IN_TRANSMITTER ->
          limit(sent, draw("limit", 0.8, 4), random.nextBoolean() ? 2 : 20);
      case TRANSMIT_GAIN -> changeGain(sent, Math.pow(10, -draw("dB", 0.2, 15) / 20));
      case UNDERRUN -> {
        boolean delays = random.nextBoolean();
        float[] cut = sent;
        int length = (int) draw(delays ? "delay" : "gap", 1, 30_000);
        for (int gaps = (int) draw("gaps", 1, delays ? 4 : 300_000.0 / (length + 1000));
            gaps > 0;
            gaps--) {
          cut = splice(cut, somewhere(), delays ? 0 : length, new float[2 * length]);
        }
        return cut;
      }
      default -> {}
    }
    return sent;
  }

  private float[] throughEchoes(float[] sent) {
    double[] taps = taps(1 + random.nextInt(10), gain);
    if (damage == Damage.ECHO) {
      int delay = (int) draw("delay", 33, 3000);
      double[] echo = taps(1 + random.nextInt(3), gain * draw("strength", 0.03, 2));
      taps = Arrays.copyOf(taps, 2 * delay + echo.length);
      System.arraycopy(echo, 0, taps, 2 * delay, echo.length);
    }
    float[] heard = convolve(sent, taps);
    if (damage == Damage.REFLECTOR) {
      double[] moving = new double[2 * (int) draw("delay", 1, 450) + 2];
      moving[moving.length - 2] = Math.sqrt(gain * draw("strength", 0.03, 1));
      float[] reflected = convolve(sent, moving);
      double step = 2 * Math.PI * draw("turns", 3, 300) / sounded;
      turn(reflected, i -> step * i);
      for (int i = 0; i < heard.length; i++) {
        heard[i] += reflected[i];
      }
    }
    return heard;
  }

  private IntToDoubleFunction carrier() {
    double step = 2 * Math.PI * random.nextDouble(-7.9, 7.9) / size;
    story += ", %.2f sub-carriers off".formatted(step * size / (2 * Math.PI));
    if (damage != Damage.WANDER) {
      return i -> step * i;
    }
    double[] walked = {0};
    int kind = random.nextInt(4);
    double amount = 2 * Math.PI * draw("wander " + kind, 1e-3, 2) / size;
    double period = sounded / draw("swings", 0.5, 50) / (2 * Math.PI);
    int jump = somewhere();
    return switch (kind) {
      case 0 -> i -> step * i + amount * i * i / (2.0 * sounded);
      case 1 -> i -> step * i + amount * period * Math.sin(i / period);
      case 2 -> i -> step * i + amount * Math.max(0, i - jump);
      default -> i -> step * i + (walked[0] += 8 * amount * random.nextGaussian());
    };
  }

  private float[] inRecorder(float[] heard) {
    switch (damage) {
      case LOST, REPEATED, ZEROED -> {
        float[] cut = heard;
        int length =
            random.nextInt(5) == 0
                ? numerology.symbolSamples() * (random.nextBoolean() ? 24 : 1 + random.nextInt(24))
                : (int) draw("samples", 1, 40_000);
        for (int times = 1 + random.nextInt(2); times > 0; times--) {
          int at = Math.min(somewhere(), cut.length / 2 - 1);
          story += ", %d at %d".formatted(length, at - pad);
          cut =
              damage == Damage.REPEATED
                  ? splice(
                      cut, at, 0, Arrays.copyOfRange(cut, 2 * Math.max(0, at - length), 2 * at))
                  : splice(cut, at, length, new float[damage == Damage.LOST ? 0 : 2 * length]);
        }
        // The recorder runs on, so that a loss does not show as a recording cut short.
        float[] noise = new float[Math.max(0, heard.length - cut.length)];
        for (int i = 0; i < noise.length; i++) {
          noise[i] = (float) (Math.sqrt(0.5) * random.nextGaussian());
        }
        return splice(cut, cut.length / 2, 0, noise);
      }
      case CLIPPED -> {
        float most = (float) (draw("limit", 0.3, 4) * Math.sqrt(meanSquare(heard) / 2));
        for (int i = 0; i < heard.length; i++) {
          heard[i] = Math.max(-most, Math.min(most, heard[i]));
        }
      }
      case COMPRESSED -> limit(heard, draw("limit", 0.8, 12), 2 << random.nextInt(3));
      case GAIN_STEP -> changeGain(heard, Math.pow(10, -draw("dB", 0.2, 20) / 20));
      case GAIN_CONTROL -> {
        double rate = 1 / draw("samples", 10, 300_000);
        double exponent = -Math.min(1, draw("depth", 0.03, 3)) / 2;
        double power = 1;
        for (int i = 0; i < heard.length; i += 2) {
          power += rate * (heard[i] * heard[i] + heard[i + 1] * heard[i + 1] - power);
          float factor = (float) Math.pow(power, exponent);
          heard[i] *= factor;
          heard[i + 1] *= factor;
        }
      }
      case INTERFERENCE -> {
        double amplitude = Math.sqrt(draw("power", 0.1, 100));
        double step = random.nextDouble(-1.5, 1.5);
        int period = (int) draw("period", 2000, 200_000);
        boolean tone = random.nextBoolean();
        story += tone ? ", a tone" : ", bursts";
        for (int i = 0; i < heard.length; i++) {
          double burst = i / 2 % period < period / 20 ? random.nextGaussian() : 0;
          heard[i] +=
              (float)
                  (amplitude * (tone ? Math.cos(step * (i >> 1) - i % 2 * Math.PI / 2) : burst));
        }
      }
      default -> {}
    }
    return heard;
  }

  /** Evenly on a logarithmic scale. */
  private double draw(String name, double least, double most) {
    double value = least * Math.pow(most / least, random.nextDouble());
    story += ", %s %.3g".formatted(name, value);
    return value;
  }

  /** A sample of the sounding, often in its preamble or its last cycle. */
  private int somewhere() {
    int ends = 60 * numerology.symbolSamples();
    return pad
        + switch (random.nextInt(6)) {
          case 0 -> random.nextInt(ends);
          case 1 -> sounded - random.nextInt(ends);
          default -> random.nextInt(sounded);
        };
  }

  /** Lowers the level on one side of a moment, which leaves a tenth or more at full level. */
  private void changeGain(float[] samples, double factor) {
    int at = 2 * (pad + (int) (sounded * random.nextDouble(0.1, 0.9)));
    boolean before = random.nextBoolean();
    for (int i = before ? 0 : at; i < (before ? at : samples.length); i++) {
      samples[i] *= (float) factor;
    }
  }

  /** Rapp's amplifier, which saturates at so many times the root mean square. */
  private static void limit(float[] samples, double level, int sharpness) {
    double most = level * level * meanSquare(samples);
    for (int i = 0; i < samples.length; i += 2) {
      double power = (samples[i] * samples[i] + samples[i + 1] * samples[i + 1]) / most;
      float factor = (float) Math.pow(1 + Math.pow(power, sharpness / 2.0), -1.0 / sharpness);
      samples[i] *= factor;
      samples[i + 1] *= factor;
    }
  }

  private static double meanSquare(float[] samples) {
    return 2
        * IntStream.range(0, samples.length)
            .mapToDouble(i -> samples[i] * samples[i])
            .average()
            .orElseThrow();
  }

  private static float[] splice(float[] samples, int at, int removed, float[] added) {
    int rest = Math.min(samples.length, 2 * (at + removed));
    float[] joined = Arrays.copyOf(samples, 2 * at + added.length + samples.length - rest);
    System.arraycopy(added, 0, joined, 2 * at, added.length);
    System.arraycopy(samples, rest, joined, 2 * at + added.length, samples.length - rest);
    return joined;
  }

  /** Rayleigh taps with this mean gain on the sub-carriers. */
  private double[] taps(int count, double mean) {
    double[] taps = random.doubles(2L * count).map(unused -> random.nextGaussian()).toArray();
    double found =
        Arrays.stream(energies(taps)).average().orElseThrow() * size / numerology.symbolSamples();
    return Arrays.stream(taps).map(tap -> tap * Math.sqrt(mean / found)).toArray();
  }

  /** The energy of one symbol on each sub-carrier, after these taps. */
  private double[] energies(double[] taps) {
    int[] used = IntStream.range(0, taps.length / 2).filter(tap -> taps[2 * tap] != 0).toArray();
    int[] bins = numerology.bins();
    double[] energies = new double[bins.length];
    for (int a : used) {
      for (int b : used) {
        double overlap = Math.max(0, numerology.symbolSamples() - Math.abs(a - b)) / (double) size;
        double re = taps[2 * a] * taps[2 * b] + taps[2 * a + 1] * taps[2 * b + 1];
        double im = taps[2 * a + 1] * taps[2 * b] - taps[2 * a] * taps[2 * b + 1];
        for (int i = 0; i < bins.length; i++) {
          double angle = 2 * Math.PI * bins[i] * (a - b) / size;
          energies[i] += overlap * (re * Math.cos(angle) + im * Math.sin(angle));
        }
      }
    }
    return energies;
  }

  private float[] convolve(float[] sent, double[] taps) {
    double[] added = energies(taps);
    Arrays.setAll(truth, i -> truth[i] + added[i]);
    float[] heard = new float[sent.length];
    for (int tap = 0; tap < taps.length; tap += 2) {
      float re = (float) taps[tap];
      float im = (float) taps[tap + 1];
      for (int i = tap; re != 0 && i < sent.length; i += 2) {
        heard[i] += re * sent[i - tap] - im * sent[i - tap + 1];
        heard[i + 1] += re * sent[i - tap + 1] + im * sent[i - tap];
      }
    }
    return heard;
  }

  /** As a clock that is up to 20 ppm off would sample it. */
  private float[] drifted(float[] samples) {
    double ratio = 1 + Math.max(-20e-6, Math.min(20e-6, random.nextDouble(-30e-6, 30e-6)));
    float[] out = new float[samples.length];
    for (int i = 40; i < samples.length / 2 - 40; i++) {
      int whole = (int) (i * ratio);
      float[] weights = SINC[(int) ((i * ratio - whole) * PHASES)];
      float re = 0;
      float im = 0;
      for (int k = 0, at = 2 * (whole - HALF_SINC + 1); k < weights.length; k++, at += 2) {
        re += weights[k] * samples[at];
        im += weights[k] * samples[at + 1];
      }
      out[2 * i] = re;
      out[2 * i + 1] = im;
    }
    return out;
  }

  private static float[][] sinc() {
    float[][] table = new float[PHASES][2 * HALF_SINC];
    for (int phase = 0; phase < PHASES; phase++) {
      for (int k = 0; k < 2 * HALF_SINC; k++) {
        double x = Math.PI * (k - HALF_SINC + 1 - (phase + 0.5) / PHASES);
        table[phase][k] = (float) (Math.sin(x) / x * Math.pow(Math.cos(x / (2 * HALF_SINC)), 2));
      }
    }
    return table;
  }

  private static void turn(float[] samples, IntToDoubleFunction phase) {
    for (int i = 0; i < samples.length; i += 2) {
      int step =
          2 * (int) (Math.round(phase.applyAsDouble(i / 2) / (2 * Math.PI) * STEPS) & (STEPS - 1));
      double cos = CIRCLE[step];
      double sin = CIRCLE[step + 1];
      float re = (float) (samples[i] * cos - samples[i + 1] * sin);
      samples[i + 1] = (float) (samples[i] * sin + samples[i + 1] * cos);
      samples[i] = re;
    }
  }
}
