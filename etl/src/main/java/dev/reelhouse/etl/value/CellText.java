package dev.reelhouse.etl.value;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Converts cells to trimmed text, and recognises missing values. */
public final class CellText {
  private static final Set<String> MISSING =
      Set.of("", "na", "n/a", "#n/a", "<na>", "nan", "nat", "null", "none", "\\n", "-");

  private static final Pattern WORD_BREAK =
      Pattern.compile("[^\\p{L}\\p{N}]+|(?<=\\p{Ll})(?=\\p{Lu})");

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

  /** Returns a trimmed cell; empty if it is absent or is the NULL marker of Hive and MySQL. */
  public static String at(List<?> cells, int index) {
    return trimmed(index >= 0 && index < cells.size() ? cells.get(index) : null);
  }

  /** Returns a cell's trimmed text; empty for null and for the NULL marker of Hive and MySQL. */
  public static String trimmed(@Nullable Object cell) {
    String text = trim(of(cell));
    return text.equals("\\N") ? "" : text;
  }

  /** Returns a cell as text. It may be null, a String, Long, Double, Instant, LocalDate or List. */
  public static String of(@Nullable Object cell) {
    if (cell instanceof String text) {
      return text;
    }
    return cell instanceof List<?> items
        ? StringUtils.join(items, '|')
        : Objects.toString(cell, "");
  }

  /** Returns the cells' texts, with inner lists flattened. */
  public static List<String> items(Stream<?> cells) {
    return cells
        .flatMap(cell -> cell instanceof List<?> inner ? inner.stream() : Stream.of(of(cell)))
        .map(CellText::of)
        .toList();
  }

  /** Decodes bytes as UTF-8, or as hexadecimal if they are invalid, so that ids stay distinct. */
  public static String ofBytes(byte[] value) {
    String text = new String(value, UTF_8);
    return text.indexOf('\uFFFD') < 0 || Arrays.equals(text.getBytes(UTF_8), value)
        ? text
        : HexFormat.of().formatHex(value);
  }

  /** Splits a name into lower-case words: "r_userId" gives r, user and id. */
  public static List<String> words(String text) {
    return WORD_BREAK
        .splitAsStream(text)
        .filter(word -> !word.isEmpty())
        .map(word -> word.toLowerCase(Locale.ROOT))
        .toList();
  }

  public static boolean isBlank(String text) {
    return trim(text).isEmpty();
  }

  /** Returns whether a number or time cell is empty, or a marker such as NA, NaN or NULL. */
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

  /** Matches any kind of space, and what exports leave behind: NUL, Ctrl-Z and byte-order marks. */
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
