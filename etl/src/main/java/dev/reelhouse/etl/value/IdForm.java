package dev.reelhouse.etl.value;

import org.apache.commons.lang3.StringUtils;

/**
 * What the ids of a file look like, by which its rows are told from other lines. Narrowest first.
 */
public enum IdForm {
  NUMBER,
  /** One word with a digit in it, such as an ISBN or a UUID. */
  CODE,
  WORD,
  TEXT;

  /** For a trimmed cell. */
  public boolean accepts(String cell) {
    return switch (this) {
      case NUMBER -> Numbers.isNumber(cell);
      case CODE -> isWord(cell) && StringUtils.containsAny(cell, "0123456789");
      case WORD -> isWord(cell);
      case TEXT -> !cell.isEmpty();
    };
  }

  private static boolean isWord(String cell) {
    return !cell.isEmpty() && StringUtils.containsNone(cell, " \t,;|\"\1\37");
  }
}
