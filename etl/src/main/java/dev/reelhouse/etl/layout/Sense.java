package dev.reelhouse.etl.layout;

import java.util.Locale;

import dev.reelhouse.etl.value.CellText;
import dev.reelhouse.etl.value.TimeFormat;
import dev.reelhouse.etl.value.Numbers;
import java.util.regex.Pattern;
import java.util.OptionalInt;
import dev.reelhouse.etl.column.Header;
import dev.reelhouse.etl.column.Field;
import java.util.stream.IntStream;
import java.util.List;
import dev.reelhouse.etl.column.Columns;


/** Whether the values of a file make sense as a table, beyond each row's having the right shape. */
final class Sense {
  /** With fewer rows, repeats and tails say nothing. */
  private static final int ENOUGH_ROWS = 4;

  private static final Pattern IMDB_ID = Pattern.compile("tt\\d+|\\d{5,8}(\\.0)?");
  private static final Pattern KIND_OF_EVENT =
      Pattern.compile("(?i)(page_?)?view|pv|click|play|watch|listen|buy|purchase|transaction|(add_?to_?)?cart|fav");

  private Sense() {}

  /** For a file whose name says nothing of its table. */
  static boolean holds(Reading reading) {
    return switch (reading.table()) {
      case RATINGS -> reading.layout().headed() || (!repeatsItsKeys(reading) && !hasCounts(reading));
      case TAGS -> hasTags(reading);
      case LINKS ->
          reading.layout().headed()
              || (keys(reading) * 10 >= reading.rows().size() * 9L
                  && reading.most(Field.IMDB_ID, IMDB_ID.asMatchPredicate())
                  && !reading.most(Field.TMDB_ID, TimeFormat::isTime));
      case MOVIES, USERS -> reading.layout().headed() || !repeatsItsKeys(reading);
      case EVENTS -> true;
    };
  }

  /** Whether most rows would be superseded, as when a log is read as a list. */
  static boolean repeatsItsKeys(Reading reading) {
    return reading.rows().size() >= ENOUGH_ROWS
        && !reading.table().key().isEmpty()
        && keys(reading) * 2 <= reading.rows().size();
  }

  /** A column that is left out, although its values look like ratings. */
  static OptionalInt unnamedRatings(Reading reading) {
    Columns columns = reading.columns();
    return IntStream.range(0, columns.width())
        .filter(i -> columns.fields().get(i) == Field.IGNORED && mayBeRatings(columns.names().get(i)))
        .filter(i -> reading.column(i).stream().distinct().count() > 1)
        .filter(i -> reading.column(i).stream().allMatch(cell -> Math.abs(Numbers.decimal(cell)) <= 10))
        .findFirst();
  }

  private static boolean mayBeRatings(String name) {
    List<String> words = Header.plainWords(name);
    return !words.isEmpty()
        && !words.get(words.size() - 1).matches(".*id|index|type|position|rank|year|month|day|hour|minute|second");
  }

  /** Numbers, "view" or "buy" are no tags unless the header says so, nor is a title after its year. */
  private static boolean hasTags(Reading reading) {
    boolean headed = reading.layout().headed();
    if (headed && reading.columns().nameOf(Field.TAG).toLowerCase(Locale.ROOT).contains("tag")) {
      return true;
    }
    return !reading.most(Field.TAG, cell -> Numbers.isNumber(cell) || KIND_OF_EVENT.matcher(cell).matches())
        && (headed || reading.columns().has(Field.TIMESTAMP) || !reading.most(Field.MOVIE_ID, cell -> cell.matches("(19|20)\\d\\d")));
  }

  /** Counts start at 1 and have a long tail, where ratings fill the upper half of their scale. */
  private static boolean hasCounts(Reading reading) {
    long[] values = reading.column(Field.RATING).stream().mapToLong(Numbers::digits).sorted().toArray();
    if (values.length < ENOUGH_ROWS || values[0] < 1) {
      return false;
    }
    long median = values[values.length / 2];
    long nearTop = values[values.length - 1 - values.length / 20];
    return nearTop > 10 && nearTop >= 4 * median;
  }

  private static long keys(Reading reading) {
    List<Integer> positions = reading.table().key().stream().map(reading.columns()::indexOf).toList();
    return reading.rows().stream()
        .map(row -> positions.stream().map(i -> CellText.at(row, i)).toList())
        .distinct()
        .count();
  }
}
