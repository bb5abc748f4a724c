package org.hushwatt.files;

import java.util.Collection;
import java.util.Comparator;
import java.util.Optional;

/** Finds the word that a misspelt one was meant to be. */
public final class Spelling {
  private static final int LONGEST_WORD = 100;

  private Spelling() {}

  /** The nearest known word, if it is near enough to be a likely typing mistake. */
  public static Optional<String> nearest(String word, Collection<String> known) {
    if (word.length() > LONGEST_WORD) {
      return Optional.empty();
    }
    return known.stream()
        .filter(other -> isNear(word, other) || word.startsWith(other) || other.startsWith(word))
        .min(Comparator.comparingInt(other -> distance(word, other)));
  }

  /** Half of the letters may differ if the first is right, and otherwise a third. */
  private static boolean isNear(String word, String other) {
    int parts = word.regionMatches(true, 0, other, 0, 1) ? 2 : 3;
    return parts * distance(word, other) <= Math.max(word.length(), other.length());
  }

  /** Levenshtein's distance. */
  private static int distance(String from, String to) {
    int[] row = new int[to.length() + 1];
    for (int j = 0; j < row.length; j++) {
      row[j] = j;
    }
    for (int i = 1; i <= from.length(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j < row.length; j++) {
        int replaced = diagonal + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    return row[to.length()];
  }
}
