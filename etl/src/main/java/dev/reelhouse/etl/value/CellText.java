package dev.reelhouse.etl.value;

import java.util.List;
import java.util.Locale;
import java.util.Set;

/** How the text of a cell is trimmed, and which texts stand for no value. */
public final class CellText {
  private static final Set<String> MISSING =
      Set.of("", "na", "n/a", "#n/a", "<na>", "nan", "nat", "null", "none", "\\n", "-");

  private CellText() {}

  public static String trim(String text) {
    int start = 0;
    int end = text.length();
    while (start < end && isPadding(text.charAt(start))) {
      start++;
    }
    while (end > start && isPadding(text.charAt(end - 1))) {
      end--;
    }
    return text.substring(start, end);
  }

  /** A cell, trimmed. Empty if there is none, or it is the NULL of Hive and MySQL. */
  public static String at(List<String> cells, int index) {
    String cell = index >= 0 && index < cells.size() ? trim(cells.get(index)) : "";
    return cell.equals("\\N") ? "" : cell;
  }

  public static boolean isBlank(String text) {
    return trim(text).isEmpty();
  }

  /** Whether a cell that should hold a number or a time says that there is none. */
  public static boolean isMissing(String cell) {
    return cell.length() <= 4 && MISSING.contains(cell.toLowerCase(Locale.ROOT));
  }

  public static List<String> withoutEmptyTail(List<String> cells) {
    int size = cells.size();
    while (size > 0 && isBlank(cells.get(size - 1))) {
      size--;
    }
    return size == cells.size() ? cells : cells.subList(0, size);
  }

  /** Spaces of any kind, and what exports leave behind: NUL, Ctrl-Z and byte-order marks. */
  private static boolean isPadding(char c) {
    if (c > ' ' && c < 0x80) {
      return false;
    }
    return Character.isWhitespace(c)
        || Character.isSpaceChar(c)
        || c == 0
        || c == 0x1A
        || c == 0xFEFF;
  }
}
