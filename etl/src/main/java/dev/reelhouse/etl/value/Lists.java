package dev.reelhouse.etl.value;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * Parses a list in a cell, such as genres, into the warehouse's form: joined by "|", without blank
 * or repeated items.
 */
public final class Lists {
  /** Separators for genres in a cell with no pipe or brackets. The first that occurs is used. */
  private static final List<String> GENRE_SEPARATORS = List.of(";", ",", "/");

  private static final String QUOTED =
      "(?:'((?:[^'\\\\]++|\\\\.)*+)'|\"((?:[^\"\\\\]++|\\\\.)*+)\")";
  private static final Pattern ITEM = Pattern.compile(QUOTED);
  private static final Pattern NAME = Pattern.compile("['\"]name['\"]\\s*:\\s*" + QUOTED);

  /** Matches the separator between people, but not the comma before a suffix such as "Jr". */
  private static final Pattern COMMA = Pattern.compile(";|,(?! *(?:[JS]r|I[IV]I?|Inc|Ltd)\\b)");

  private static final Pattern BRACKETED = Pattern.compile("(?s)\\[.*]|\\{.*}|\\(['\"].*\\)");

  private Lists() {}

  /**
   * Joins the items of a typed list, or of a text with pipes or in the list syntax of Python, JSON
   * or Hive. Returns null if there are no items.
   */
  public static @Nullable String of(Object cell, boolean betweenCommas) {
    if (cell instanceof List<?> items) {
      return joined(
          items.stream().flatMap(item -> Arrays.stream(StringUtils.split(CellText.of(item), '|'))));
    }
    String text = CellText.of(cell);
    return joined(betweenCommas && !isMarked(text) ? COMMA.splitAsStream(text) : items(text));
  }

  /** Splits a cell at commas and semicolons; empty if it has pipes or other list syntax. */
  public static List<String> commaParts(String cell) {
    return isMarked(cell) ? List.of() : COMMA.splitAsStream(cell).map(CellText::trim).toList();
  }

  private static boolean isMarked(String cell) {
    return StringUtils.containsAny(cell, "|\2") || BRACKETED.matcher(cell).matches();
  }

  /**
   * Like {@link #of}, but also splits at semicolons, commas or slashes.
   *
   * @param whole genres that contain such a character and must not be split
   */
  public static @Nullable String ofGenres(String cell, Set<String> whole) {
    return CellText.isMissing(cell)
        ? null
        : joined(whole.contains(cell) ? Stream.of(cell) : genres(cell));
  }

  /** Returns the genres in a list that would be split on their own, such as "Sci-Fi/Fantasy". */
  public static Stream<String> wholeGenres(String cell) {
    return genres(cell).map(CellText::trim).filter(genre -> genres(genre).count() > 1);
  }

  private static Stream<String> genres(String cell) {
    if (isMarked(cell)) {
      return items(cell);
    }
    return GENRE_SEPARATORS.stream()
        .filter(cell::contains)
        .findFirst()
        .map(separator -> Arrays.stream(cell.split(separator, -1)))
        .orElseGet(() -> Stream.of(cell));
  }

  private static Stream<String> items(String cell) {
    if (cell.contains("|") || !BRACKETED.matcher(cell).matches()) {
      return Arrays.stream(StringUtils.split(cell, "|\2"));
    }
    String inner = CellText.trim(cell.substring(1, cell.length() - 1));
    if (!inner.matches("(?s)[\\[{]*u?['\"].*")) {
      return Arrays.stream(inner.split(",", -1));
    }
    return (NAME.matcher(inner).find() ? NAME : ITEM)
        .matcher(inner)
        .results()
        .map(item -> Objects.requireNonNullElse(item.group(1), item.group(2)))
        .map(item -> item.replaceAll("\\\\(['\"\\\\/])", "$1"));
  }

  private static @Nullable String joined(Stream<String> items) {
    String list =
        items
            .map(CellText::trim)
            .filter(item -> !item.isEmpty())
            .distinct()
            .collect(Collectors.joining("|"));
    return list.isEmpty() ? null : list;
  }
}
