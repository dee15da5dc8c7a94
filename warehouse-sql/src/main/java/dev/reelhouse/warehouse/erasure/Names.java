package dev.reelhouse.warehouse.erasure;

import dev.reelhouse.warehouse.Wording;
import java.io.Serializable;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds the ids and numbers of some users, in a cell or in free text.
 *
 * <p>A short id such as 42 also occurs as a count, a time or a line number. Hiding those would
 * damage the text, and show which id was hidden. So free text mentions a short id only where it is
 * introduced as a user's, or starts a quoted row.
 */
public final class Names implements Serializable {
  private static final long serialVersionUID = 1;
  private static final String HIDDEN = "***";
  private static final int LOOK_BEHIND = 24;
  private static final Pattern SHORT = Pattern.compile("-?\\d{1,11}|.{1,3}");
  private static final Pattern PADDED = Pattern.compile("\\+?0*(\\d+?)(\\.0*)?");
  private static final Pattern USER_WORD =
      Pattern.compile("(?i)(user(_?id|_?key)?|users(?=/))[\\s\"'`=:(/]+\\z");
  private static final Pattern NEXT_CELL = Pattern.compile("[,;|\\t]|::");

  /** The marks that join the parts of one id, as in ann.lee@example.com. */
  private static final String JOINING = "._-@+";

  private final HashSet<String> names;
  private final HashSet<Long> numbers;
  private final boolean idsAreText;

  /** The names, and the abbreviated form in which a message quotes a long one. */
  private final HashSet<String> written = new HashSet<>();

  private final int[] lengths;

  Names(Set<String> names, Set<Long> numbers, boolean idsAreText) {
    this.names = new HashSet<>(names);
    this.numbers = new HashSet<>(numbers);
    this.idsAreText = idsAreText;
    names.forEach(name -> written.addAll(List.of(name, Wording.shorten(name))));
    this.lengths =
        written.stream()
            .map(String::length)
            .distinct()
            .sorted(Comparator.reverseOrder())
            .mapToInt(Integer::intValue)
            .toArray();
  }

  /** Whether an id is long enough to mean the user wherever it stands. */
  static boolean isDistinctive(String name) {
    return !SHORT.matcher(name).matches();
  }

  Optional<String> in(long cell) {
    return numbers.contains(cell) ? Optional.of(Long.toString(cell)) : Optional.empty();
  }

  /** Returns the name that a whole cell is. Among numeric ids, 042 and 42.0 are 42. */
  Optional<String> in(String cell) {
    Matcher padded = PADDED.matcher(cell);
    String name = !idsAreText && padded.matches() ? padded.group(1) : cell;
    return Optional.of(name).filter(names::contains);
  }

  /** Returns the text with asterisks, and never more characters, in place of each mention. */
  public String hideIn(String text) {
    return hide(text, "");
  }

  /** Like {@link #hideIn}, but leaves a longer id that has one of these as a part. */
  public String hideWholeIdsIn(String text) {
    return hide(text, JOINING);
  }

  private String hide(String text, String joining) {
    StringBuilder shown = new StringBuilder();
    int copied = 0;
    for (int start = 0; start < text.length(); start++) {
      int length =
          start < copied || goesOn(text, start - 1, -1, joining)
              ? 0
              : mentionAt(text, start, joining);
      if (length > 0) {
        shown.append(text, copied, start).append(HIDDEN, 0, Math.min(length, HIDDEN.length()));
        copied = start + length;
      }
    }
    return copied == 0 ? text : shown.append(text, copied, text.length()).toString();
  }

  /** Returns the length of the mention that starts here, or 0. */
  private int mentionAt(String text, int start, String joining) {
    for (int length : lengths) {
      int end = start + length;
      if (end <= text.length() && !goesOn(text, end, 1, joining)) {
        String word = text.substring(start, end);
        if (written.contains(word) && (isDistinctive(word) || isIntroduced(text, start, end))) {
          return length;
        }
      }
    }
    return 0;
  }

  private static boolean isIntroduced(String text, int start, int end) {
    return USER_WORD.matcher(text).region(Math.max(0, start - LOOK_BEHIND), start).find()
        || (text.startsWith("\"", start - 1)
            && NEXT_CELL.matcher(text).region(end, text.length()).lookingAt());
  }

  /** Whether the word goes on at this index, in this direction. */
  private static boolean goesOn(String text, int index, int direction, String joining) {
    return index >= 0
        && index < text.length()
        && (Character.isLetterOrDigit(text.charAt(index))
            || (joining.indexOf(text.charAt(index)) >= 0
                && goesOn(text, index + direction, direction, "")));
  }
}
