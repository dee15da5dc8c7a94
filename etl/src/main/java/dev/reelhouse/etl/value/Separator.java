package dev.reelhouse.etl.value;

import dev.reelhouse.etl.file.Refusals;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A field delimiter, which splits a line into cells.
 *
 * <p>CSV libraries read past an unclosed quote, or repair it silently. This class reports it, so
 * that only one line is rejected and the next is read as a row again.
 */
public record Separator(String mark) implements Serializable {
  private static final Map<String, String> NAMES =
      Map.of(",", "comma", ";", "semicolon", "\t", "tab", "|", "pipe", " ", "space", "\1", "\\001");

  /** ASCII's unit separator, which joins the cells of a structured format without quoting. */
  public static final Separator CELLS = new Separator("\37");

  /** ASCII's record separator, for a line break inside such a cell. */
  public static final char LINE_BREAK = '\36';

  /** The separators that detection tries. Of two that score equally, the earlier wins. */
  public static final List<Separator> USUAL =
      Stream.of("\1", "::", "\t", ",", ";", "^", "|", " ").map(Separator::new).toList();

  /** Whether a line's quotes were well formed. */
  public enum Quotes {
    SOUND,
    /** A cell starts with a quoted part and goes on after it, so its quotes are plain text. */
    LITERAL,
    UNCLOSED
  }

  /** Cells, not yet trimmed, and which of them were in quotes. */
  public record Cells(List<String> values, Set<Integer> quoted, Quotes quotes) {}

  /** Parses {@code --separator}. */
  public static Separator parse(String option) {
    if (option.isEmpty() || option.matches("(?s).*[\"\\r\\n].*")) {
      throw Refusals.option(
          "--separator", option, "the text between fields, such as ';' or '::', or tab");
    }
    return USUAL.stream()
        .filter(usual -> option.equalsIgnoreCase(NAMES.get(usual.mark)))
        .findFirst()
        .orElse(
            new Separator(option.replace("\\t", "\t").replaceAll("\\\\(u0001|x01)|\\^A", "\1")));
  }

  /**
   * Returns whether cells may be quoted. In Hive's text and in "::" and "^" files, quotes are plain
   * text.
   */
  public boolean hasQuoting() {
    return !is('^') && mark.charAt(0) != '\1' && !isOfCells() && !isColons();
  }

  /** Returns whether this is {@link #CELLS}, which never occurs inside a cell. */
  public boolean isOfCells() {
    return is('\37');
  }

  public boolean isColons() {
    return mark.length() == 2 && mark.equals("::");
  }

  /** Joins the cells of a structured format into one line, with {@link #CELLS} between them. */
  public static String line(List<?> cells) {
    return cells.stream()
        .map(
            cell ->
                CellText.of(cell).replace(CELLS.mark, " ").replaceAll("\r\n?|\n", "" + LINE_BREAK))
        .collect(Collectors.joining(CELLS.mark));
  }

  /** Makes a line from {@link #line} readable, for a message or {@code rejected_rows}. */
  public static String shown(String line) {
    return line.replace(CELLS.mark, ",").replace(LINE_BREAK, '\n');
  }

  public Cells split(String line) {
    String text = is(' ') ? line.strip() : line;
    if (hasQuoting() && text.indexOf('"') >= 0) {
      return splitQuoted(text);
    }
    return splitPlain(text);
  }

  /** Splits a line, treating quotes as plain text. */
  public Cells splitPlain(String text) {
    List<String> values = new ArrayList<>();
    for (int start = 0; start <= text.length(); ) {
      int end = endOfCell(text, start);
      values.add(text.substring(start, end));
      start = nextCell(text, end);
    }
    return new Cells(values, Set.of(), Quotes.SOUND);
  }

  @Override
  public String toString() {
    return isOfCells() ? "cells" : NAMES.getOrDefault(mark, '"' + mark + '"') + "-separated";
  }

  private Cells splitQuoted(String text) {
    List<String> values = new ArrayList<>();
    Set<Integer> quoted = new HashSet<>();
    Quotes quotes = Quotes.SOUND;
    for (int start = 0; start <= text.length(); ) {
      int open = skipPadding(text, start);
      int end = -1;
      if (text.startsWith("\"", open)) {
        end = addQuoted(text, open, values);
        if (end >= 0) {
          quoted.add(values.size() - 1);
        } else if (closingQuote(text, open, '"') < 0) {
          return new Cells(values, quoted, Quotes.UNCLOSED);
        } else {
          quotes = Quotes.LITERAL;
        }
      }
      if (end < 0) {
        end = endOfCell(text, start);
        values.add(text.substring(start, end));
      }
      start = nextCell(text, end);
    }
    return new Cells(values, quoted, quotes);
  }

  /**
   * Adds the quoted cell, whose own quotes are doubled (RFC 4180) or else behind backslashes (as
   * Spark writes them). Returns its end, or -1 if it is neither.
   */
  private int addQuoted(String text, int open, List<String> values) {
    for (char escape : new char[] {'"', '\\'}) {
      int close = closingQuote(text, open, escape);
      int end = skipPadding(text, close + 1);
      if (close >= 0 && (end == text.length() || text.startsWith(mark, end))) {
        String inner = text.substring(open + 1, close);
        values.add(
            escape == '"' ? inner.replace("\"\"", "\"") : inner.replaceAll("\\\\([\"\\\\])", "$1"));
        return end;
      }
    }
    return -1;
  }

  private static int closingQuote(String text, int open, char escape) {
    int at = open + 1;
    while (at < text.length()) {
      char c = text.charAt(at);
      boolean escapes = c == escape && (escape == '\\' || text.startsWith("\"", at + 1));
      if (c == '"' && !escapes) {
        return at;
      }
      at += escapes ? 2 : 1;
    }
    return -1;
  }

  private int endOfCell(String text, int start) {
    if (mark.length() > 1) {
      int end = text.indexOf(mark, start);
      return end < 0 ? text.length() : end;
    }
    // Cells are too short for indexOf to gain by its vector instructions.
    int end = start;
    for (char one = mark.charAt(0); end < text.length() && text.charAt(end) != one; ) {
      end++;
    }
    return end;
  }

  /** A run of spaces is one separator. */
  private int nextCell(String text, int end) {
    int next = end + mark.length();
    while (is(' ') && text.startsWith(" ", next)) {
      next++;
    }
    return next;
  }

  private int skipPadding(String text, int from) {
    int at = from;
    while (at < text.length()
        && " \t\uFEFF".indexOf(text.charAt(at)) >= 0
        && !text.startsWith(mark, at)) {
      at++;
    }
    return at;
  }

  /** Compares one character, which is faster than String.equals and runs for every cell. */
  private boolean is(char one) {
    return mark.length() == 1 && mark.charAt(0) == one;
  }
}
