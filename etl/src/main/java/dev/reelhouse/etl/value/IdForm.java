package dev.reelhouse.etl.value;

import org.apache.commons.lang3.StringUtils;

/** The form of a file's ids, narrowest first. It distinguishes data rows from other lines. */
public enum IdForm {
  NUMBER,
  /** One word with a digit in it, such as an ISBN or a UUID. */
  CODE,
  WORD,
  TEXT;

  /** Returns whether a trimmed cell is an id of this form. */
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
