package org.hushwatt.study.fit;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import org.hushwatt.captures.CaptureOptions;
import org.hushwatt.files.Decimal;

/** Writes the receiver's table of a scenario. */
final class ScenarioBlock {
  // All within what a scenario takes.
  static final double MIN_M = 0.5;
  static final double MAX_M = 1000;

  private static final double MAX_CORRELATION = 0.9999;
  private static final double MIN_DB = -119;
  private static final double MAX_DB = 149;
  private static final double ALIKE_DB = 0.5;
  private static final int MEANS_A_LINE = 8;

  private ScenarioBlock() {}

  static double allowedM(double m) {
    return Double.isNaN(m) ? 1 : Math.max(MIN_M, Math.min(MAX_M, m));
  }

  /** {@code spells} is true if successive packets are correlated. */
  static String trace(Path file, int subcarriers, double meanDb, boolean spells) {
    return (spells ? "[policy]\ncontext = true  # prices follow the good and bad spells\n\n" : "")
        + head(subcarriers, "trace")
        + ("file = " + quoted(file.toAbsolutePath().normalize().toString()) + "\n")
        + ("mean = "
            + level(meanDb)
            + "  # as measured; change it for another power or distance\n");
  }

  /** The lines that make a scenario read a file with these options. */
  static String keys(CaptureOptions options) {
    StringBuilder lines = new StringBuilder();
    options
        .keys()
        .forEach(
            (key, values) -> {
              String list =
                  values.stream().map(ScenarioBlock::quoted).collect(Collectors.joining(", "));
              lines
                  .append(key)
                  .append(" = ")
                  .append(values.size() == 1 ? list : "[" + list + "]")
                  .append('\n');
            });
    return lines.toString();
  }

  static String nakagami(
      double[] meansDb, double meanDb, double m, int packets, double correlation) {
    // The mean of n gamma gains has a relative standard error of 1 / sqrt(m n).
    double noiseDb = 10 * Math.log10(1 + 4 / Math.sqrt(allowedM(m) * packets));
    boolean alike =
        Arrays.stream(meansDb)
            .allMatch(own -> Math.abs(own - meanDb) <= Math.max(ALIKE_DB, noiseDb));
    return head(meansDb.length, "nakagami")
        + ("m = " + Decimal.format(allowedM(m), 3) + "\n")
        + (correlation > 0
            ? "correlation = " + Decimal.format(Math.min(MAX_CORRELATION, correlation), 4) + "\n"
            : "")
        + ("mean = " + (alike ? level(meanDb) : levels(meansDb)) + "\n");
  }

  private static String head(int subcarriers, String model) {
    return "# With subcarriers = "
        + subcarriers
        + " under [radio].\n[channel.receiver]\nmodel = \""
        + model
        + "\"\n";
  }

  private static String levels(double[] decibels) {
    StringBuilder list = new StringBuilder("[");
    for (int i = 0; i < decibels.length; i++) {
      list.append(i % MEANS_A_LINE == 0 ? "\n  " : " ").append(level(decibels[i])).append(',');
    }
    return list + "\n]";
  }

  private static String level(double decibels) {
    return String.format(Locale.ROOT, "\"%.2f dB\"", Math.max(MIN_DB, Math.min(MAX_DB, decibels)));
  }

  private static String quoted(String text) {
    return text.codePoints()
        .mapToObj(
            c ->
                Character.isISOControl(c)
                    ? String.format(Locale.ROOT, "\\u%04x", c)
                    : (c == '"' || c == '\\' ? "\\" : "") + Character.toString(c))
        .collect(Collectors.joining("", "\"", "\""));
  }
}
