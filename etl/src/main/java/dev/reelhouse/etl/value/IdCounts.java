package dev.reelhouse.etl.value;

import java.io.Serializable;
import java.math.BigInteger;
import org.apache.commons.lang3.StringUtils;

/**
 * How many cells of an id column are of which kind, from which it is told to be text or numbers.
 */
public final class IdCounts implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Anything shorter with a stray letter is more likely a slip than an ISBN or an ASIN. */
  private static final int SHORTEST_CODE = 6;

  private static final int DIGITS_OF_A_LONG = 19;

  private long all;
  private long texts;
  private long codes;
  private long padded;

  public void add(String cell) {
    if (Numbers.digits(cell) >= 0) {
      all++;
      padded += cell.length() > 1 && cell.charAt(0) == '0' ? 1 : 0;
    } else if (!CellText.isMissing(cell)) {
      all++;
      addOther(cell);
    }
  }

  public void addAll(IdCounts other) {
    all += other.all;
    texts += other.texts;
    codes += other.codes;
    padded += other.padded;
  }

  /** Most of the ids are no numbers, or more are codes than the one in a hundred that slips are. */
  public boolean areText() {
    return texts * 2 > all || codes * 100 > all;
  }

  /** Whether some start with a zero, which a number loses and a text keeps. */
  public boolean anyPadded() {
    return padded > 0;
  }

  private void addOther(String cell) {
    if (hasLetter(cell)) {
      texts++;
      codes += cell.length() >= SHORTEST_CODE && IdForm.CODE.accepts(cell) ? 1 : 0;
    } else if (StringUtils.isNumeric(cell)
        ? cell.length() >= DIGITS_OF_A_LONG
            && new BigInteger(StringUtils.left(cell, 2 * DIGITS_OF_A_LONG)).bitLength() >= Long.SIZE
        : !Numbers.isNumber(cell)) {
      texts++;
    }
  }

  /** Other than the E of an exponent. */
  private static boolean hasLetter(String cell) {
    for (int i = 0; i < cell.length(); i++) {
      char c = cell.charAt(i);
      if (c != 'e' && c != 'E' && Character.isLetter(c)) {
        return true;
      }
    }
    return false;
  }
}
