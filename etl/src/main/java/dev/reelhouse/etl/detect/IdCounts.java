package dev.reelhouse.etl.detect;

import dev.reelhouse.etl.value.IdForm;
import dev.reelhouse.etl.value.Numbers;
import java.math.BigInteger;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** Detects from a sample of an id column whether its ids are text or numbers. */
final class IdCounts {
  /**
   * The minimum length of a code. A shorter value with a letter in it is more likely a typo than an
   * ISBN or an ASIN.
   */
  private static final int SHORTEST_CODE = 6;

  private IdCounts() {}

  /**
   * Returns whether most ids are not numbers, or more than 1% are codes, which is too many to be
   * typos. A code is one word of six or more characters with a letter and a digit.
   */
  static boolean areText(Stream<String> cells) {
    List<String> all = cells.toList();
    List<String> texts = all.stream().filter(IdCounts::isText).toList();
    long codes =
        texts.stream()
            .filter(
                cell ->
                    hasLetter(cell) && cell.length() >= SHORTEST_CODE && IdForm.CODE.accepts(cell))
            .count();
    return texts.size() * 2 > all.size() || codes * 100 > all.size();
  }

  /** Returns whether the cell is not a number, or is an integer too large for a long. */
  private static boolean isText(String cell) {
    return Numbers.digits(cell) < 0
        && (StringUtils.isNumeric(cell)
            ? new BigInteger(StringUtils.left(cell, Long.SIZE)).bitLength() >= Long.SIZE
            : !Numbers.isNumber(cell));
  }

  /** Returns whether the cell has a letter other than E, which may mark an exponent. */
  private static boolean hasLetter(String cell) {
    return cell.chars().anyMatch(c -> c != 'e' && c != 'E' && Character.isLetter(c));
  }
}
