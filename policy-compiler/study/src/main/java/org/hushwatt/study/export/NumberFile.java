package org.hushwatt.study.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.hushwatt.files.WholeFile;

/**
 * A CSV file of numbers in full precision, too long to hold in memory.
 *
 * @param headings plain identifiers
 * @param rows gives each row in turn to its argument, which keeps none of them
 */
record NumberFile(String name, List<String> headings, Consumer<Consumer<double[]>> rows) {
  /** The headings {@code prefix_1} to {@code prefix_count}. */
  static List<String> numbered(String prefix, int count) {
    return IntStream.rangeClosed(1, count).mapToObj(i -> prefix + "_" + i).toList();
  }

  /** Writes all of it or nothing. */
  void write(Path file) {
    WholeFile.write(
        file,
        draft -> {
          Writer out = new BufferedWriter(Channels.newWriter(draft, UTF_8), 1 << 16);
          out.write(String.join(",", headings) + "\n");
          try {
            rows.accept(row -> writeRow(row, out));
          } catch (UncheckedIOException e) {
            throw new IOException(e.getMessage(), e);
          }
          out.flush();
        });
  }

  private static void writeRow(double[] row, Writer out) {
    StringBuilder line = new StringBuilder();
    for (double value : row) {
      if (Double.isInfinite(value)) {
        // The spelling that pandas, MATLAB and R all read.
        line.append(value > 0 ? "Inf" : "-Inf");
      } else if (value == Math.rint(value) && Math.abs(value) < 1e15) {
        line.append((long) value);
      } else {
        line.append(value);
      }
      line.append(',');
    }
    line.setCharAt(line.length() - 1, '\n');
    try {
      out.append(line);
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
  }
}
