package org.hushwatt.hardware;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.OptionalDouble;
import java.util.function.LongSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hushwatt.files.InputException;
import org.hushwatt.files.WholeFile;
import org.tinylog.Logger;

/**
 * Carries a charge count over an orderly restart, as one line: the format, the date and the share
 * of the charge in millionths. It is written at the stop and removed at the start, so the card is
 * not worn, and a power cut cannot leave an old count behind.
 */
final class SavedCharge {
  /** Enough for a reboot. Nobody counted meanwhile, so an older figure is not believed. */
  private static final Duration LIFE = Duration.ofMinutes(15);

  private static final Pattern LINE = Pattern.compile("1 (\\d{1,15}) (\\d{1,6}) end\n");
  private static final int MAX_BYTES = 64;
  private static final int WHOLE = 1_000_000;

  private final Path file;
  private final LongSupplier epochMillis;

  SavedCharge(Path stateFolder, LongSupplier epochMillis) {
    this.file = stateFolder.resolve("charge");
    this.epochMillis = epochMillis;
  }

  /** The share that was left by the last run, once. */
  OptionalDouble take() {
    if (!Files.isRegularFile(file)) {
      return OptionalDouble.empty();
    }
    try {
      Matcher line = LINE.matcher(new String(WholeFile.read(file, MAX_BYTES), US_ASCII));
      Files.delete(file);
      long age = line.matches() ? epochMillis.getAsLong() - Long.parseLong(line.group(1)) : -1;
      if (age >= 0 && age <= LIFE.toMillis()) {
        return OptionalDouble.of((double) Integer.parseInt(line.group(2)) / WHOLE);
      }
    } catch (IOException | InputException e) {
      Logger.warn("The saved charge count is not used: {}", e.getMessage());
    }
    return OptionalDouble.empty();
  }

  void keep(double share) {
    String line = "1 " + epochMillis.getAsLong() + " " + (int) (share * (WHOLE - 1)) + " end\n";
    try {
      WholeFile.write(file, line.getBytes(US_ASCII));
    } catch (InputException e) {
      Logger.warn("The charge count is not saved: {}", e.getMessage());
    }
  }
}
