package dev.reelhouse.etl.plan;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;

/**
 * A column of a catalogue or a file of users that the base table has no place for.
 *
 * @param name its name in the table of attributes
 * @param given its name in the file
 * @param position its index among the file's columns
 */
public record Attribute(String name, String given, int position) implements Serializable {
  /** Hive holds 128 characters, which leaves room for a suffix. */
  private static final int LONGEST_NAME = 120;

  /** A catalogue's ids on other sites are matched with links, and are no columns of movies. */
  private static final Set<Field> FIELDS = Set.of(Field.ATTRIBUTE, Field.IMDB_ID, Field.TMDB_ID);

  /**
   * Returns a file's attributes in its order. A name that is taken, in any case, gets the suffix _2
   * or the next free one. The base columns come first for a name, and then the columns that have it
   * without any change.
   */
  public static List<Attribute> of(Columns columns) {
    Table table = columns.table();
    Set<String> taken = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    table.fields().forEach(field -> taken.add(field.column()));
    taken.add(table.singular() + "Key");
    List<Attribute> wanted =
        IntStream.range(0, columns.width())
            .filter(i -> table.hasAttributes() && FIELDS.contains(columns.fields().get(i)))
            .mapToObj(
                i -> new Attribute(valid(columns.names().get(i), i), columns.names().get(i), i))
            .sorted(Comparator.comparing(one -> !one.name.equals(one.given)))
            .toList();
    List<Attribute> all = new ArrayList<>();
    for (Attribute one : wanted) {
      String name = one.name;
      for (int copy = 2; !taken.add(name); copy++) {
        name = one.name + "_" + copy;
      }
      all.add(new Attribute(name, one.given, one.position));
    }
    all.sort(Comparator.comparingInt(Attribute::position));
    return all;
  }

  /** Returns a name that Hive and SQL take, without the type that RecBole adds to it. */
  private static String valid(String given, int position) {
    String name =
        StringUtils.strip(
            StringUtils.stripAccents(given.replaceFirst(":(token|float)(_seq)?$", ""))
                .replaceAll("[^A-Za-z0-9]+", "_"),
            "_");
    if (name.isEmpty()) {
      return "column_" + (position + 1);
    }
    return StringUtils.left(
        Character.isDigit(name.charAt(0)) ? "column_" + name : name, LONGEST_NAME);
  }
}
