package dev.reelhouse.etl.detect.layout;

import dev.reelhouse.etl.plan.Columns;
import dev.reelhouse.etl.plan.Field;
import dev.reelhouse.etl.plan.Table;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Finds the movie id column when it is named after the rated item: game_id, trackID, ISBN. */
public final class ItemColumn {
  private static final Set<String> CODES =
      Set.of("asin", "isbn", "isbn10", "isbn13", "sku", "ean", "upc", "stockcode");

  /** Nouns that have id columns in logs and catalogues, but are not the rated item. */
  private static final Set<String> NO_ITEMS =
      Set.of(
          ("user customer member account friend contact follower row index record val review rating"
                  + " comment tag genre category event click session visit request order invoice"
                  + " transaction channel campaign device country city region language occupation director actor")
              .split(" ", -1));

  /** Words that only happen to end in "id", as in is_kid. */
  private static final Set<String> NO_IDS = Set.of("kid", "paid", "valid", "android");

  private static final Set<String> MOVIES =
      Set.of("", "movie", "item", "film", "m", "i", "movielens");

  /** Nouns whose id may be the rated item in a log, but is never the key of a catalogue. */
  private static final Set<String> PEOPLE = Set.of("profile", "viewer", "subscriber");

  private ItemColumn() {}

  /**
   * Returns the noun in an id column's name: "game" for game_id, and "movie" for a generic name.
   */
  public static String noun(String column) {
    String noun = code(column).orElse(stem(column));
    return MOVIES.contains(noun) ? "movie" : noun;
  }

  /** Returns whether the name clearly denotes an item id, rather than just any id. */
  public static boolean isItemId(String column) {
    return code(column).isPresent()
        || Field.MOVIE_ID.names().stream()
            .anyMatch(name -> name.length() > 4 && joined(column).endsWith(name));
  }

  /** Whether a word, singular or plural, names something that is never rated. */
  public static boolean isNoItem(String word) {
    return NO_ITEMS.contains(word)
        || NO_ITEMS.contains(word.replaceFirst("ies$", "y").replaceFirst("s$", ""));
  }

  /** Fills in a missing movie id or title, if exactly one unused column qualifies. */
  static Columns find(Columns columns) {
    if (columns.table() == Table.USERS) {
      return columns;
    }
    Columns found =
        columns.has(Field.MOVIE_ID) ? columns : assign(columns, Field.MOVIE_ID, item(columns));
    if (found.table() != Table.MOVIES || found.has(Field.TITLE) || !found.has(Field.MOVIE_ID)) {
      return found;
    }
    String noun = stem(found.nameOf(Field.MOVIE_ID));
    return assign(
        found,
        Field.TITLE,
        free(
            found, name -> !noun.isEmpty() && List.of(noun, noun + "name").contains(joined(name))));
  }

  /**
   * Returns the columns that may be the item id. In a catalogue that is its first id column. In a
   * log with several, only a product code qualifies.
   */
  private static List<Integer> item(Columns columns) {
    List<Integer> ids = free(columns, ItemColumn::namesAnItemId);
    if (!columns.table().fields().contains(Field.USER_ID)) {
      return ids.stream()
          .filter(i -> !PEOPLE.contains(stem(columns.names().get(i))))
          .min(
              Comparator.comparing(
                  i -> columns.names().get(i).matches("(?i)(imdb|tmdb).*|.+\\..+")))
          .stream()
          .toList();
    }
    List<Integer> codes = free(columns, name -> CODES.contains(joined(name)));
    if (!ids.isEmpty()) {
      return ids.size() > 1 ? codes : ids;
    }
    return columns.has(Field.USER_ID) && (columns.has(Field.RATING) || columns.has(Field.WEIGHT))
        ? free(columns, ItemColumn::mayNameAnItem)
        : List.of();
  }

  private static boolean namesAnItemId(String name) {
    String whole = joined(name);
    return CODES.contains(whole)
        || code(name).isPresent()
        || whole.equals("tconst")
        || (whole.matches(".{3,}id")
            && Collections.disjoint(Header.plainWords(name), NO_IDS)
            && !isNoItem(stem(name))
            && Header.plainWords(name).stream().noneMatch(ItemColumn::isNoItem));
  }

  private static boolean mayNameAnItem(String name) {
    return !stem(name).isEmpty()
        && !isNoItem(stem(name))
        && Stream.of(Table.RATINGS, Table.TAGS, Table.EVENTS, Table.USERS)
            .flatMap(table -> table.fields().stream())
            .filter(field -> field != Field.KIND)
            .noneMatch(field -> field.names().contains(joined(name)));
  }

  private static Columns assign(Columns columns, Field field, List<Integer> positions) {
    return positions.size() == 1
        ? columns.with(positions.get(0), field, columns.names().get(positions.get(0)))
        : columns;
  }

  private static List<Integer> free(Columns columns, Predicate<String> name) {
    return columns.free().filter(i -> name.test(columns.names().get(i))).boxed().toList();
  }

  /** Returns the product code that the name ends with, such as "asin" for parent_asin. */
  private static Optional<String> code(String name) {
    return Header.plainWords(name).stream().reduce((first, last) -> last).filter(CODES::contains);
  }

  private static String stem(String name) {
    return joined(name).replaceFirst("id$", "");
  }

  private static String joined(String name) {
    return String.join("", Header.plainWords(name));
  }
}
