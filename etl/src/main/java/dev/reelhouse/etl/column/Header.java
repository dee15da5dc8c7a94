package dev.reelhouse.etl.column;

import dev.reelhouse.etl.refusal.Limits;
import dev.reelhouse.etl.refusal.Refusals;
import dev.reelhouse.etl.value.CellText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads the meaning of columns from their names. */
public final class Header {
  private static final Pattern DECORATION =
      Pattern.compile("\\(.*\\)|\\[.*]|:\\w+$|^\\w+\\.(?=\\w{3})");
  private static final Pattern WORD_BREAK =
      Pattern.compile("[^\\p{L}\\p{N}]+|(?<=\\p{Ll})(?=\\p{Lu})");
  private static final int LONGEST_NAME = 100;
  private static final int NO_MATCH = Integer.MAX_VALUE;

  /** Added to the rank of a name that matches only once a prefix is taken off. */
  private static final int PREFIXED = 100;

  private Header() {}

  /** The columns that these cells name, whether or not they suffice for the table. */
  public static Columns read(Table table, List<String> cells) {
    List<String> names =
        CellText.withoutEmptyTail(cells).stream()
            .limit(Limits.COLUMNS)
            .map(CellText::trim)
            .toList();
    List<List<String>> spellings = names.stream().map(Header::spellings).toList();
    List<Field> fields = new ArrayList<>(Collections.nCopies(names.size(), Field.IGNORED));
    for (Field field : table.fields()) {
      List<String> known = knownNames(table, field);
      IntStream.range(0, names.size())
          .boxed()
          .filter(i -> fields.get(i) == Field.IGNORED && rank(known, spellings.get(i)) < NO_MATCH)
          .min(Comparator.comparingInt(i -> rank(known, spellings.get(i))))
          .ifPresent(i -> fields.set(i, field));
    }
    if (table == Table.MOVIES && !fields.contains(Field.GENRES)) {
      for (int i = 0; i < names.size(); i++) {
        if (isGenre(names.get(i))) {
          fields.set(i, Field.GENRE_FLAG);
        }
      }
    }
    return ItemColumn.find(new Columns(table, fields, names));
  }

  /** The columns and more at their end, which fill only the fields that they lack. */
  public static Columns plus(Columns columns, List<String> names) {
    Columns all = columns;
    for (String name : names) {
      List<Field> named = read(columns.table(), List.of(name)).fields();
      all = all.plus(all.width(), Field.IGNORED, name);
      if (!named.isEmpty() && named.get(0) != Field.IGNORED && all.nameOf(named.get(0)).isEmpty()) {
        all = all.withOnly(all.width() - 1, named.get(0));
      }
    }
    return all;
  }

  /** The first table that these names suffice for. */
  public static Optional<Columns> readAny(List<String> cells) {
    return Arrays.stream(Table.values())
        .map(table -> read(table, cells))
        .filter(Columns::suffice)
        .findFirst();
  }

  /** The value of {@code --columns}. */
  public static Columns parse(String names) {
    // A misspelt rating must not turn ratings into events.
    return readAny(List.of(names.split(",", -1)))
        .filter(columns -> columns.table() != Table.EVENTS || columns.ignoredNames().isEmpty())
        .orElseThrow(
            () ->
                Refusals.option(
                    "--columns",
                    names,
                    "the columns of one table in file order, with - for one to leave out, such as"
                        + " -,movieId,userId,rating"));
  }

  /** A name that a loaded column shares with another, so that neither can be preferred. */
  public static Optional<String> repeatedName(Columns columns) {
    List<List<String>> words = columns.names().stream().map(Header::words).toList();
    return IntStream.range(0, columns.width())
        .filter(i -> columns.fields().get(i) != Field.IGNORED)
        .filter(i -> Collections.frequency(words, words.get(i)) > 1)
        .mapToObj(columns.names()::get)
        .findFirst();
  }

  /** "r_userId" gives r, user and id. */
  public static List<String> words(String name) {
    return WORD_BREAK
        .splitAsStream(name)
        .filter(word -> !word.isEmpty())
        .map(word -> word.toLowerCase(Locale.ROOT))
        .toList();
  }

  /** The words of a column's name, without its type, unit or table. */
  public static List<String> plainWords(String name) {
    boolean dottedId = name.toLowerCase(Locale.ROOT).matches("\\w+\\.(id|code|date)");
    return name.length() > LONGEST_NAME
        ? List.of()
        : words(dottedId ? name : DECORATION.matcher(name).replaceAll(""));
  }

  private static List<String> knownNames(Table table, Field field) {
    return table.key().equals(List.of(field))
        ? Stream.concat(field.names().stream(), Stream.of("id")).toList()
        : field.names();
  }

  /** The whole name, then what is left as each leading word is taken off. */
  private static List<String> spellings(String name) {
    List<String> words = plainWords(name);
    return IntStream.range(0, words.size())
        .mapToObj(from -> String.join("", words.subList(from, words.size())))
        .toList();
  }

  /** Lower is surer. Behind a prefix, only a field's two surest names count. */
  private static int rank(List<String> known, List<String> spellings) {
    for (int prefix = 0; prefix < spellings.size(); prefix++) {
      int rank = known.indexOf(spellings.get(prefix));
      if (rank >= 0 && (prefix == 0 || rank < 2)) {
        return prefix * PREFIXED + rank;
      }
    }
    return NO_MATCH;
  }

  private static boolean isGenre(String name) {
    String plain = plainGenre(name);
    return Columns.FLAGGED_GENRES.stream().anyMatch(genre -> plainGenre(genre).equals(plain));
  }

  private static String plainGenre(String name) {
    return String.join("", words(name)).replaceFirst("s$", "");
  }
}
