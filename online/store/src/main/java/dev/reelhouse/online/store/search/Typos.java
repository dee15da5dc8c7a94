package dev.reelhouse.online.store.search;

import java.util.ArrayList;
import java.util.List;

/**
 * Matches words that are one edit apart with plain term look-ups, where a fuzzy query would build
 * an automaton for each word. The index holds "cat", "_at", "c_t" and "ca_", and a search for "cut"
 * or "ct" asks for "c_t". Folded text never contains an underscore.
 */
final class Typos {
  /** The shortest word that may have a typo. Shorter ones are one edit from too many words. */
  private static final int SHORTEST = 3;

  /** The longest word that may have a typo. The terms' size grows with the square of the length. */
  private static final int LONGEST = 40;

  private Typos() {}

  static boolean areForgiven(String word) {
    int length = word.codePointCount(0, word.length());
    return length >= SHORTEST && length <= LONGEST;
  }

  /** Returns the terms to index: the word, and the word with each letter replaced by "_". */
  static List<String> indexed(String word) {
    int[] letters = word.codePoints().toArray();
    if (letters.length < SHORTEST - 1 || letters.length > LONGEST + 1) {
      return List.of();
    }
    List<String> terms = new ArrayList<>(List.of(word));
    for (int at = 0; at < letters.length; at++) {
      terms.add(replace(letters, at, at + 1, "_"));
    }
    return terms;
  }

  /**
   * Returns the terms to search for, which match words with one letter inserted, deleted, changed
   * or swapped with the next.
   */
  static List<String> sought(String word) {
    int[] letters = word.codePoints().toArray();
    List<String> terms = new ArrayList<>(List.of(word + "_"));
    for (int at = 0; at < letters.length; at++) {
      terms.add(replace(letters, at, at, "_"));
      terms.add(replace(letters, at, at + 1, ""));
      terms.add(replace(letters, at, at + 1, "_"));
      if (at > 0) {
        String swapped = Character.toString(letters[at]) + Character.toString(letters[at - 1]);
        terms.add(replace(letters, at - 1, at + 1, swapped));
      }
    }
    return terms;
  }

  private static String replace(int[] letters, int from, int to, String text) {
    return new String(letters, 0, from) + text + new String(letters, to, letters.length - to);
  }
}
