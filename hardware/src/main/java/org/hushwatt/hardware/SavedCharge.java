package org.hushwatt.hardware;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.OptionalDouble;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hushwatt.files.InputException;
import org.hushwatt.files.WholeFile;
import org.tinylog.Logger;

/**
 * Carries a charge count over a restart, as one line: the format, the date and the share of the
 * charge in millionths. Format 1 is written at an orderly stop. Format 2 is a checkpoint, which is
 * found only after a kill or a power cut.
 */
final class SavedCharge {
  /** Enough for a reboot. Nobody counted meanwhile, so an older figure is not believed. */
  private static final Duration LIFE = Duration.ofMinutes(15);

  /** A node draws nothing while its power is cut, so then the count holds much longer. */
  private static final Duration LONGEST_POWER_CUT = Duration.ofDays(30);

  private static final double SELF_DISCHARGE_A_DAY = 0.001;

  private static final Pattern LINE = Pattern.compile("([12]) (\\d{1,15}) (\\d{1,6}) end\n");
  private static final int MAX_BYTES = 64;
  private static final int WHOLE = 1_000_000;

  private final Path file;
  private final LongSupplier epochMillis;
  private final Supplier<Duration> uptime;
  private boolean stopped;
  private boolean failureLogged;

  SavedCharge(Path stateFolder, LongSupplier epochMillis) {
    this(stateFolder, epochMillis, SavedCharge::systemUptime);
  }

  SavedCharge(Path stateFolder, LongSupplier epochMillis, Supplier<Duration> uptime) {
    this.file = stateFolder.resolve("charge");
    this.epochMillis = epochMillis;
    this.uptime = uptime;
  }

  /** The share that was left by the last run. One from an orderly stop is given only once. */
  OptionalDouble take() {
    if (!Files.isRegularFile(file)) {
      return OptionalDouble.empty();
    }
    try {
      Matcher line = LINE.matcher(new String(WholeFile.read(file, MAX_BYTES), US_ASCII));
      OptionalDouble share = line.matches() ? believed(line) : OptionalDouble.empty();
      if (share.isEmpty() || line.group(1).equals("1")) {
        Files.delete(file);
      }
      return share;
    } catch (IOException | InputException e) {
      Logger.warn("The saved charge count is not used: {}", e.getMessage());
      return OptionalDouble.empty();
    }
  }

  private OptionalDouble believed(Matcher line) {
    Duration age = Duration.ofMillis(epochMillis.getAsLong() - Long.parseLong(line.group(2)));
    double share = (double) Integer.parseInt(line.group(3)) / WHOLE;
    if (line.group(1).equals("1")) {
      return isWithin(age, LIFE) ? OptionalDouble.of(share) : OptionalDouble.empty();
    }
    // A Pi with no real-time clock comes back with a date from before the cut.
    boolean powerWasCut = isWithin(uptime.get(), LIFE) && isWithin(age.abs(), LONGEST_POWER_CUT);
    if (!powerWasCut && !isWithin(age, LIFE.plus(ChargeCheckpoints.LONGEST_GAP))) {
      return OptionalDouble.empty();
    }
    double lost = ChargeCheckpoints.STEP + SELF_DISCHARGE_A_DAY * age.abs().toDays();
    return OptionalDouble.of(Math.max(0, share - lost));
  }

  /** Replaces the checkpoint, or removes it if there is no count. Ignored after {@link #stop}. */
  synchronized void checkpoint(OptionalDouble share) {
    if (!stopped) {
      write(2, share);
    }
  }

  /** For an orderly stop. */
  synchronized void stop(OptionalDouble share) {
    stopped = true;
    write(1, share);
  }

  private void write(int format, OptionalDouble share) {
    try {
      if (share.isPresent()) {
        int millionths = (int) (share.getAsDouble() * (WHOLE - 1));
        String line = format + " " + epochMillis.getAsLong() + " " + millionths + " end\n";
        WholeFile.write(file, line.getBytes(US_ASCII));
      } else if (Files.isRegularFile(file)) {
        Files.delete(file);
      }
      failureLogged = false;
    } catch (IOException | InputException e) {
      if (!failureLogged) {
        failureLogged = true;
        Logger.warn("The charge count is not saved: {}", e.getMessage());
      }
    }
  }

  private static boolean isWithin(Duration time, Duration limit) {
    return !time.isNegative() && time.compareTo(limit) <= 0;
  }

  /** Negative where the system does not say. */
  private static Duration systemUptime() {
    try {
      String seconds = Files.readString(Path.of("/proc/uptime")).split("[. ]")[0];
      return Duration.ofSeconds(Long.parseLong(seconds));
    } catch (IOException | NumberFormatException unknown) {
      return Duration.ofSeconds(-1);
    }
  }
}
