package org.hushwatt.files;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.AbstractList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The one place where bytes become text: UTF-8, UTF-16 or UTF-32 with or without a byte-order mark,
 * or else Windows-1252, with any line ends, compressed or not.
 */
public final class TextFile {
  private static final int SNIFFED_BYTES = 1024;
  private static final int MAX_LINES = 10_000_000;
  private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\p{Cf}]");

  private TextFile() {}

  /** Text from outside, with {@code ?} for each control or formatting character. */
  public static String printable(String text) {
    return UNPRINTABLE.matcher(text).replaceAll("?");
  }

  /** The file's text, with every line end as {@code \n}. */
  public static String read(Path file, int maxBytes) {
    return decode(bytes(file, maxBytes));
  }

  /** The file's bytes, unpacked if it is compressed. The limit holds before and after that. */
  public static byte[] bytes(Path file, int maxBytes) {
    return Unpacker.unpack(file, WholeFile.read(file, maxBytes), maxBytes);
  }

  /** The file's lines, blank ones included: line n is at index n - 1. */
  public static List<String> lines(Path file, int maxBytes) {
    return lines(file, read(file, maxBytes));
  }

  /** The lines of a text that was already read from {@code file}. */
  public static List<String> lines(Path file, String text) {
    int[] ends =
        IntStream.iterate(endOfLine(text, 0), end -> end >= 0, end -> endOfLine(text, end + 1))
            .limit(MAX_LINES + 1L)
            .toArray();
    if (ends.length > MAX_LINES) {
      throw InputException.in(file, "has more than the limit of " + MAX_LINES + " lines");
    }
    // Lines are cut out on demand: a list of short strings takes three times the memory.
    return new AbstractList<>() {
      @Override
      public String get(int index) {
        return text.substring(index == 0 ? 0 : ends[index - 1] + 1, ends[index]);
      }

      @Override
      public int size() {
        return ends.length;
      }
    };
  }

  /** Where the line that starts here ends; -1 if the text is over. */
  private static int endOfLine(String text, int start) {
    int end = text.indexOf('\n', start);
    return end < 0 && start < text.length() ? text.length() : end;
  }

  /** The text in these bytes, with every line end as {@code \n}. */
  public static String decode(byte[] bytes) {
    Charset charset = charset(bytes);
    String text = new String(bytes, charset);
    if (charset.equals(UTF_8)
        && text.indexOf('\uFFFD') >= 0
        && !startsWith(bytes, 0xEF, 0xBB, 0xBF)) {
      text = new String(bytes, Charset.forName("windows-1252"));
    }
    // Joined files carry marks in the middle; DOS tools end a file with Ctrl-Z.
    return text.replace("\uFEFF", "")
        .replace("\u001A", "")
        .replace("\r\r\n", "\n")
        .replace("\r\n", "\n")
        .replace('\r', '\n');
  }

  /** The encoding that a text starting with these bytes is in; UTF-8 unless they show another. */
  public static Charset charset(byte[] head) {
    if (startsWith(head, 0xFF, 0xFE, 0, 0)) {
      return Charset.forName("UTF-32LE");
    }
    if (startsWith(head, 0, 0, 0xFE, 0xFF)) {
      return Charset.forName("UTF-32BE");
    }
    if (startsWith(head, 0xFF, 0xFE) || mostlyZero(head, 1)) {
      return UTF_16LE;
    }
    return startsWith(head, 0xFE, 0xFF) || mostlyZero(head, 0) ? UTF_16BE : UTF_8;
  }

  /** Latin text in UTF-16 has a zero in one byte of nearly every pair, and none in the other. */
  private static boolean mostlyZero(byte[] bytes, int half) {
    int pairs = Math.min(bytes.length, SNIFFED_BYTES) / 2;
    int zeros = 0;
    for (int pair = 0; pair < pairs; pair++) {
      if (bytes[2 * pair + half] == 0 && bytes[2 * pair + 1 - half] != 0) {
        zeros++;
      }
    }
    return zeros * 4 > pairs * 3;
  }

  /** Whether the bytes begin with these unsigned values. */
  public static boolean startsWith(byte[] bytes, int... prefix) {
    for (int i = 0; i < prefix.length; i++) {
      if (i >= bytes.length || (bytes[i] & 0xFF) != prefix[i]) {
        return false;
      }
    }
    return true;
  }
}
