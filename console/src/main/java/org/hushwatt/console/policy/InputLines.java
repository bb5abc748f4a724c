package org.hushwatt.console.policy;

import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.Flushable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import org.hushwatt.files.InputException;
import org.hushwatt.files.TextFile;
import org.jspecify.annotations.Nullable;

/**
 * The lines of a stream that another program may be feeding one at a time. Answers are flushed
 * before each read, so none is held back while input is awaited, and a file still costs few writes.
 */
final class InputLines {
  private static final int MAX_LENGTH = 1 << 20;
  private static final int BUFFER = 1 << 16;

  private final Reader reader;
  private final char[] buffer = new char[BUFFER];
  private final StringBuilder line = new StringBuilder();
  private int position;
  private int limit;
  private long ended;
  private long number;
  private boolean afterReturn;

  InputLines(InputStream in, Flushable answers) throws IOException {
    InputStream source = new BufferedInputStream(in, BUFFER);
    source.mark(4);
    byte[] head = source.readNBytes(4);
    source.reset();
    InputStream flushing =
        new FilterInputStream(source) {
          @Override
          public int read(byte[] bytes, int offset, int length) throws IOException {
            answers.flush();
            return super.read(bytes, offset, length);
          }
        };
    reader = new InputStreamReader(flushing, TextFile.charset(head));
  }

  /** The number of the line that was read last, from 1. */
  long number() {
    return number;
  }

  /** The next line that is not blank, or null at the end. */
  @Nullable String next() throws IOException {
    line.setLength(0);
    while (position < limit || fill()) {
      char c = buffer[position++];
      boolean lineEnd = c == '\r' || (c == '\n' && !afterReturn);
      afterReturn = c == '\r';
      if (lineEnd) {
        ended++;
        if (!line.isEmpty()) {
          return line.toString();
        }
      } else if (c != '\uFEFF' && c != '\u001A' && (c > ' ' || !line.isEmpty())) {
        number = ended + 1;
        if (line.append(c).length() > MAX_LENGTH) {
          throw new InputException(
              "the line is longer than the limit of " + MAX_LENGTH + " characters");
        }
      }
    }
    return line.isEmpty() ? null : line.toString();
  }

  private boolean fill() throws IOException {
    position = 0;
    limit = reader.read(buffer);
    return limit > 0;
  }
}
