package org.hushwatt.captures;

/** Cuts a line of ESP32 output into fields and one bracketed list, without allocating. */
public final class Esp32Fields {
  public static final String MARK = "CSI_DATA";
  public static final long NO_NUMBER = Long.MIN_VALUE;

  private static final int MAX_FIELDS = 64;
  private static final int MAX_VALUES = 1024;
  private static final int MAX_DIGITS = 12;

  private final int[] starts = new int[MAX_FIELDS];
  private final int[] ends = new int[MAX_FIELDS];
  private final int[] values = new int[MAX_VALUES];
  private CharSequence text = "";
  private int fieldCount;
  private int listField;
  private int valueCount;

  /** Where the next record starts, or -1. */
  public static int findMark(CharSequence line, int from) {
    for (int start = from; start + MARK.length() <= line.length(); start++) {
      int matched = 0;
      while (matched < MARK.length()
          && Character.toUpperCase(line.charAt(start + matched)) == MARK.charAt(matched)) {
        matched++;
      }
      if (matched == MARK.length()) {
        return start;
      }
    }
    return -1;
  }

  /** The first of the separators that spreadsheets use, in part of a line. */
  static char findSeparator(CharSequence line, int from, int to) {
    for (int i = from; i < to; i++) {
      if (",;\t|".indexOf(line.charAt(i)) >= 0) {
        return line.charAt(i);
      }
    }
    return ',';
  }

  /** Splits part of a line; false unless it holds a whole list of whole numbers. */
  boolean split(CharSequence line, int from, int to, char separator) {
    text = line;
    fieldCount = 0;
    listField = -1;
    for (int start = from; start < to && fieldCount < MAX_FIELDS; ) {
      boolean quoted = false;
      while (start < to && isPadding(line.charAt(start))) {
        quoted ^= line.charAt(start) == '"';
        start++;
      }
      int end = start;
      if (listField < 0 && start < to && line.charAt(start) == '[') {
        listField = fieldCount;
        end = readList(start + 1, to);
        if (end < 0) {
          return false;
        }
      } else if (quoted && fieldCount > 0) {
        while (end < to && line.charAt(end) != '"') {
          end++;
        }
      }
      while (end < to && line.charAt(end) != separator) {
        end++;
      }
      int next = end + 1;
      while (end > start && isPadding(line.charAt(end - 1))) {
        end--;
      }
      starts[fieldCount] = start;
      ends[fieldCount++] = end;
      start = next;
    }
    return listField >= 0;
  }

  int listField() {
    return listField;
  }

  int valueCount() {
    return valueCount;
  }

  int value(int index) {
    return values[index];
  }

  /** The field as a whole number, or {@link #NO_NUMBER}. */
  long number(int field) {
    return field >= 0 && field < fieldCount ? number(starts[field], ends[field]) : NO_NUMBER;
  }

  /** The field's text, which allocates; empty if there is no such field. */
  String text(int field) {
    return field >= 0 && field < fieldCount
        ? text.subSequence(starts[field], ends[field]).toString()
        : "";
  }

  /** The first field shaped like a MAC address, or -1. */
  int findAddress() {
    for (int field = 0; field < listField; field++) {
      int start = starts[field];
      if (ends[field] - start == 17
          && text.charAt(start + 2) == ':'
          && text.charAt(start + 14) == ':') {
        return field;
      }
    }
    return -1;
  }

  /** A hash of the field's text in any letter case; 0 if there is no such field. */
  long hash(int field) {
    long hash = 0;
    if (field >= 0 && field < fieldCount) {
      for (int i = starts[field]; i < ends[field]; i++) {
        hash = mix(hash, Character.toLowerCase(text.charAt(i)));
      }
    }
    return hash;
  }

  /** One step of FNV-1a. */
  static long mix(long hash, long value) {
    return (hash ^ value) * 0x100000001B3L;
  }

  /** Returns the place of the closing bracket, or -1. */
  private int readList(int from, int to) {
    valueCount = 0;
    int start = from;
    for (int i = from; i < to; i++) {
      char c = text.charAt(i);
      if (c == ']' || c == ',' || c == ';' || c == '\t' || isPadding(c)) {
        if (i > start) {
          long value = number(start, i);
          if (value < Short.MIN_VALUE || value > Short.MAX_VALUE || valueCount == MAX_VALUES) {
            return -1;
          }
          values[valueCount++] = (int) value;
        }
        if (c == ']') {
          return i;
        }
        start = i + 1;
      }
    }
    return -1;
  }

  private long number(int from, int to) {
    boolean negative = from < to && (text.charAt(from) == '-' || text.charAt(from) == '\u2212');
    int first = negative ? from + 1 : from;
    long value = 0;
    int next = first;
    for (; next < to && text.charAt(next) >= '0' && text.charAt(next) <= '9'; next++) {
      value = 10 * value + text.charAt(next) - '0';
    }
    if (next == first || next - first > MAX_DIGITS) {
      return NO_NUMBER;
    }
    // Data-frame libraries write whole numbers as -54.0.
    for (int i = next; i < to; i++) {
      char c = text.charAt(i);
      if (i == next ? c != '.' && c != ',' : c != '0') {
        return NO_NUMBER;
      }
    }
    return negative ? -value : value;
  }

  private static boolean isPadding(char c) {
    return c == '"' || c == '\'' || Character.isSpaceChar(c);
  }
}
