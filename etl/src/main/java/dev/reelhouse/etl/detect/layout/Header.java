package dev.reelhouse.etl.detect.layout;

import dev.reelhouse.etl.file.Limits;
import dev.reelhouse.etl.file.Refusals;
import dev.reelhouse.etl.plan.Columns;
import dev.reelhouse.etl.plan.Field;
import dev.reelhouse.etl.plan.ReadOptions;
import dev.reelhouse.etl.plan.ReadOptions.Mapping;
import dev.reelhouse.etl.plan.Table;
import dev.reelhouse.etl.value.CellText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** Maps column names to fields, in any order and case, and ignoring prefixes such as "r_". */
public final class Header {
  private static final Pattern DECORATION =
      Pattern.compile("\\(.*\\)|\\[.*]|:\\w+$|^\\w+\\.(?=\\w{3})");
  private static final Pattern DOTTED_ID = Pattern.compile("(?i)\\w+\\.(id|code|date)");
  private static final int LONGEST_NAME = 100;
  private static final int NO_MATCH = Integer.MAX_VALUE;

  /** Added to the rank of a name that matches only once a prefix is taken off. */
  private static final int PREFIXED = 100;

  /**
   * Fields that determine the table. A column mapped to one of them is never used as a field of
   * another table.
   */
  private static final Set<Field> DECIDE_THE_TABLE =
      Set.of(Field.RATING, Field.WEIGHT, Field.KIND, Field.TAG);

  private static final Set<String> PLAIN_GENRES =
      Columns.FLAGGED_GENRES.stream().map(Header::plainGenre).collect(Collectors.toSet());

  private Header() {}

  public static Columns read(Table table, List<String> cells) {
    return read(table, cells, List.of());
  }

  /** Returns the columns that a header names, whether or not they suffice for the table. */
  public static Columns read(Table table, List<String> cells, List<Mapping> mappings) {
    List<String> names =
        CellText.withoutEmptyTail(cells).stream()
            .limit(Limits.COLUMNS + 1L)
            .map(CellText::trim)
            .toList();
    List<Field> fields = new ArrayList<>(Collections.nCopies(names.size(), Field.IGNORED));
    Set<Field> leftOut = EnumSet.noneOf(Field.class);
    for (Mapping mapping : mappings) {
      int index = indexOf(mapping.column(), names);
      if (mapping.leavesOut()
          || (index >= 0
              && (table.fields().contains(mapping.field())
                  || DECIDE_THE_TABLE.contains(mapping.field())))) {
        Collections.replaceAll(fields, mapping.field(), Field.IGNORED);
        leftOut.add(mapping.field());
        if (!mapping.leavesOut()) {
          fields.set(index, mapping.field());
          leftOut.remove(mapping.field());
        }
      }
    }
    for (Field field : table.fields()) {
      if (!fields.contains(field) && !leftOut.contains(field)) {
        bestMatch(table, field, names, fields).ifPresent(i -> fields.set(i, field));
      }
    }
    Columns found = ItemColumn.find(new Columns(table, fields, names).as(table));
    return leftOut.stream().reduce(withGenreFlags(found), Columns::without, (one, other) -> other);
  }

  /** Returns the position of a {@code --map} column, ignoring case and a type suffix, or -1. */
  public static int indexOf(String column, List<String> names) {
    return Stream.<Predicate<String>>of(
            column::equals,
            column::equalsIgnoreCase,
            name -> column.equalsIgnoreCase(name.replaceFirst(":\\w+$", "")))
        .flatMapToInt(
            matches -> IntStream.range(0, names.size()).filter(i -> matches.test(names.get(i))))
        .findFirst()
        .orElse(-1);
  }

  /** Appends columns. Each fills only a field that is missing, or that is mapped to it. */
  static Columns plus(Columns columns, List<String> names, List<Mapping> mappings) {
    Columns all = columns;
    for (String name : names) {
      Field field =
          read(columns.table(), List.of(name), mappings).fields().stream()
              .findFirst()
              .orElse(Field.IGNORED);
      all = all.plus(all.width(), Field.IGNORED, name);
      if (field != Field.IGNORED
          && (!all.has(field) || mappings.contains(new Mapping(field, name)))) {
        all = all.withOnly(all.width() - 1, field);
      }
    }
    return all;
  }

  /** Returns the parsed values of {@code --columns}, last one first. */
  public static List<Columns> given(ReadOptions options) {
    List<Columns> all = new ArrayList<>();
    options.all(ReadOptions.COLUMNS).forEach(names -> all.add(0, parse(names)));
    return all;
  }

  public static Optional<Columns> given(ReadOptions options, Table table) {
    return given(options).stream().filter(columns -> columns.table() == table).findFirst();
  }

  /** Returns the name of a loaded column if another column has the same name. */
  static Optional<String> repeatedName(Columns columns) {
    List<List<String>> words = columns.names().stream().map(CellText::words).toList();
    return IntStream.range(0, columns.width())
        .filter(i -> columns.fields().get(i) != Field.IGNORED)
        .filter(i -> Collections.frequency(words, words.get(i)) > 1)
        .mapToObj(columns.names()::get)
        .findFirst();
  }

  /** Returns the words of a column's name, without its type, unit or table prefix. */
  public static List<String> plainWords(String name) {
    boolean dottedId = DOTTED_ID.matcher(name).matches();
    return name.length() > LONGEST_NAME
        ? List.of()
        : CellText.words(dottedId ? name : DECORATION.matcher(name).replaceAll(""));
  }

  /**
   * Parses one {@code --columns} value. Events and untitled movies allow no unknown names, so that
   * a misspelt "rating" does not turn ratings into events.
   */
  private static Columns parse(String names) {
    return Arrays.stream(Table.values())
        .map(table -> read(table, List.of(names.split(",", -1))))
        .filter(Columns::suffice)
        .findFirst()
        .or(
            () ->
                Optional.of(read(Table.USERS, List.of(names.split(",", -1))))
                    .filter(Header::hasOnlyAttributes))
        .filter(
            columns ->
                (columns.table() != Table.EVENTS
                        && (columns.table() != Table.MOVIES || columns.has(Field.TITLE)))
                    || columns.ignoredNames().isEmpty())
        .orElseThrow(
            () ->
                Refusals.option(
                    "--columns",
                    names,
                    "the columns of one table in file order, with - for one to leave out, such as -,movieId,userId,rating"));
  }

  /** Returns whether the columns are a user's id and attributes, and nothing that a log has. */
  private static boolean hasOnlyAttributes(Columns users) {
    return users.has(Field.USER_ID)
        && !users.ignoredNames().isEmpty()
        && !namesFeedback(users.names());
  }

  /** Returns whether a header has a rating, a weight, a tag or a time. */
  static boolean namesFeedback(List<String> names) {
    return Stream.of(Table.RATINGS, Table.TAGS, Table.EVENTS)
        .flatMap(table -> read(table, names).fields().stream())
        .anyMatch(Set.of(Field.RATING, Field.WEIGHT, Field.TAG, Field.TIMESTAMP)::contains);
  }

  /** Returns the unused column whose name best matches a field. */
  private static Optional<Integer> bestMatch(
      Table table, Field field, List<String> names, List<Field> fields) {
    List<String> known =
        table.key().equals(List.of(field))
            ? Stream.concat(field.names().stream(), Stream.of("id")).toList()
            : field.names();
    // A struct's name, as in genre.name, counts as the struct's own column, but never as an id.
    int[] ranks =
        names.stream()
            .mapToInt(
                name ->
                    Math.min(
                        rank(known, name),
                        field.isId() || !name.endsWith(".name")
                            ? NO_MATCH
                            : rank(known, StringUtils.substringBeforeLast(name, "."))))
            .toArray();
    return IntStream.range(0, names.size())
        .boxed()
        .filter(i -> fields.get(i) == Field.IGNORED && ranks[i] < NO_MATCH)
        .min(Comparator.comparingInt(i -> ranks[i]));
  }

  /** Ranks a name, lower being better. After a prefix, only a field's first two names match. */
  private static int rank(List<String> known, String name) {
    List<String> words = plainWords(name);
    for (int prefix = 0; prefix < words.size(); prefix++) {
      int rank = known.indexOf(String.join("", words.subList(prefix, words.size())));
      if (rank >= 0 && (prefix == 0 || rank < 2)) {
        return prefix * PREFIXED + rank;
      }
    }
    return NO_MATCH;
  }

  private static Columns withGenreFlags(Columns columns) {
    Columns all = columns;
    for (int i = 0;
        columns.table() == Table.MOVIES && !columns.has(Field.GENRES) && i < columns.width();
        i++) {
      String name = columns.names().get(i);
      if (columns.fields().get(i) == Field.IGNORED && PLAIN_GENRES.contains(plainGenre(name))) {
        all = all.with(i, Field.GENRE_FLAG, name);
      }
    }
    return all;
  }

  private static String plainGenre(String name) {
    return String.join("", CellText.words(name)).replaceFirst("s$", "");
  }
}
