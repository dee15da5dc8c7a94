package dev.reelhouse.etl.detect.layout;

import dev.reelhouse.etl.plan.Columns;
import dev.reelhouse.etl.plan.Field;
import dev.reelhouse.etl.plan.Table;
import dev.reelhouse.etl.value.CellText;
import dev.reelhouse.etl.value.IdForm;
import dev.reelhouse.etl.value.Numbers;
import dev.reelhouse.etl.value.RatingRange;
import dev.reelhouse.etl.value.TimeFormat;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;

/**
 * Checks that a file's values are plausible for a table, beyond each row having the right shape.
 *
 * <p>With no header, two ids and a number up to 100 are ratings, unless most pairs repeat or the
 * numbers look like counts. Two ids and a time are events. Two ids and a text are tags, unless the
 * texts are dates or event types. A mostly unique id is a link if an IMDb id follows, and a movie
 * if a text does.
 */
final class PlausibilityCheck {
  /** The fewest rows from which repeated keys or a long tail can be judged. */
  private static final int ENOUGH_ROWS = 4;

  /** Matches an IMDb id with its "tt" or a leading zero. Without them it could be any number. */
  private static final Pattern IMDB_ID = Pattern.compile("tt\\d+|0\\d{6}");

  private static final Pattern KIND_OF_EVENT =
      Pattern.compile(
          "(?i)(page_?)?view|pv|click|play|watch|listen|buy|purchase|transaction|(add_?to_?)?cart|fav"
              + "|impression|(dis)?like|thumbs_?(up|down)|skip");

  private static final Pattern GENDER =
      Pattern.compile("[mfoxu]?|male|female|other|unknown", Pattern.CASE_INSENSITIVE);

  private PlausibilityCheck() {}

  /** Returns whether the cells are typical of these columns, which distinguishes the tables. */
  static boolean isTypical(Columns columns, List<?> cells) {
    return columns.holdIds(cells)
        && IntStream.range(0, columns.width())
            .allMatch(
                i ->
                    isTypical(
                        columns,
                        columns.fields().get(i),
                        CellText.trim(CellText.of(cells.get(i)))));
  }

  private static boolean isTypical(Columns columns, Field field, String cell) {
    return switch (field) {
      case RATING -> Math.abs(Numbers.decimal(cell)) <= RatingRange.WIDEST;
      case TITLE, TAG -> !cell.isEmpty() && !Numbers.isNumber(cell) && !TimeFormat.isDate(cell);
      case USER_ID, MOVIE_ID ->
          columns.idForm() == IdForm.NUMBER || Numbers.isNumber(cell) || !TimeFormat.isDate(cell);
      case GENRES -> !Numbers.isNumber(cell);
      case IMDB_ID -> cell.matches("(tt)?\\d{2,}(\\.0)?");
      case GENDER -> GENDER.matcher(cell).matches();
      default -> CellText.isMissing(cell) || isTypicalIfGiven(columns.table(), field, cell);
    };
  }

  /** Checks an optional value. A time such as 4.5 is not typical: it is a misplaced rating. */
  private static boolean isTypicalIfGiven(Table table, Field field, String cell) {
    return switch (field) {
      case TIMESTAMP ->
          table == Table.EVENTS
              ? TimeFormat.isTime(cell)
              : StringUtils.containsAny(cell, "0123456789") && !cell.matches("\\d\\d?[.,]\\d");
      case WEIGHT -> Numbers.isNumber(cell) && !TimeFormat.isTime(cell);
      case YEAR -> cell.matches("(18|19|20)\\d\\d");
      case AGE -> StringUtils.containsAny(cell, "0123456789");
      case TMDB_ID, GENRE_FLAG -> Numbers.isNumber(cell);
      default -> true;
    };
  }

  /** Finds an unused column whose values look like titles, in a catalogue that has no title. */
  static OptionalInt unnamedTitles(Reading reading) {
    return reading
        .columns()
        .free()
        .filter(i -> reading.table() == Table.MOVIES && !reading.columns().has(Field.TITLE))
        .filter(
            i ->
                reading.column(i).stream()
                            .filter(
                                cell ->
                                    cell.chars().anyMatch(Character::isLetter)
                                        && !cell.contains("://")
                                        && !cell.matches("(?i)true|false|yes|no")
                                        && !TimeFormat.isDate(cell))
                            .distinct()
                            .count()
                        * 10
                    > reading.rows().size() * 9L)
        .findFirst();
  }

  /** Returns whether the distinct keys number at least 90% of the rows. */
  static boolean hasOwnKeys(Reading reading) {
    return keys(reading) * 10 >= reading.rows().size() * 9L;
  }

  /** Returns whether the rows start with a named id, have a column of words, and none of a log. */
  static boolean describesItsKeys(Reading reading) {
    Columns columns = reading.columns();
    return columns.fields().get(0).isId()
        && !Header.plainWords(columns.names().get(0)).equals(List.of("id"))
        && !Header.namesFeedback(columns.names())
        && IntStream.range(1, columns.width())
            .mapToObj(reading::column)
            .anyMatch(
                cells ->
                    !cells.isEmpty()
                        && cells.stream()
                            .noneMatch(cell -> StringUtils.containsAny(cell, "0123456789")));
  }

  /** Returns whether the values support this reading, for a file whose name gives no hint. */
  static boolean holds(Reading reading) {
    if (!reading.layout().headed()
        && reading.columns().idForm() != IdForm.NUMBER
        && reading.most(Field.TIMESTAMP, cell -> !TimeFormat.isTime(cell))) {
      return false;
    }
    return holdsAsItsTable(reading);
  }

  private static boolean holdsAsItsTable(Reading reading) {
    return switch (reading.table()) {
      case RATINGS ->
          reading.layout().headed() || (!repeatsItsKeys(reading) && !hasCounts(reading));
      case TAGS -> hasTags(reading);
      case LINKS ->
          reading.layout().headed()
              || (hasOwnKeys(reading)
                  && reading.column(Field.IMDB_ID).stream().anyMatch(IMDB_ID.asMatchPredicate())
                  && !reading.most(Field.TMDB_ID, TimeFormat::isTime));
      case MOVIES, USERS -> reading.layout().headed() || !repeatsItsKeys(reading);
      case EVENTS -> true;
    };
  }

  /** Returns whether at least half the rows repeat a key, as when a log is read as a catalogue. */
  static boolean repeatsItsKeys(Reading reading) {
    return reading.rows().size() >= ENOUGH_ROWS
        && !reading.table().key().isEmpty()
        && keys(reading) * 2 <= reading.rows().size();
  }

  /** Returns whether the cell is a common word for a kind of event. */
  static boolean isKind(String cell) {
    return KIND_OF_EVENT.matcher(cell).matches();
  }

  static boolean isYear(String cell) {
    return cell.matches("(19|20)\\d\\d");
  }

  /** Returns whether the time column looks like ratings: values up to 10 that do not ascend. */
  static boolean hasRatingsForTimes(Reading reading) {
    double[] times =
        reading.column(Field.TIMESTAMP).stream().mapToDouble(Numbers::decimal).toArray();
    return times.length > 2
        && Arrays.stream(times).allMatch(time -> time <= 10)
        && IntStream.range(1, times.length).anyMatch(i -> times[i] < times[i - 1]);
  }

  /** Finds an unused column whose values look like ratings. */
  static OptionalInt unnamedRatings(Reading reading) {
    Columns columns = reading.columns();
    return columns
        .free()
        .filter(i -> ExtraColumns.label(reading).isEmpty() && mayBeRatings(columns.names().get(i)))
        .filter(i -> i != ExtraColumns.amount(reading).orElse(-1))
        .filter(i -> reading.column(i).stream().distinct().count() > 1)
        .filter(
            i ->
                reading.column(i).stream()
                    .allMatch(cell -> Math.abs(Numbers.decimal(cell)) <= RatingRange.WIDEST))
        .findFirst();
  }

  private static boolean mayBeRatings(String name) {
    List<String> words = Header.plainWords(name);
    return !words.isEmpty()
        && !words
            .get(words.size() - 1)
            .matches(".*id|index|type|position|rank|price|age|year|month|day|hour|minute|second");
  }

  /**
   * Returns whether the tag column holds tags. Numbers and event types such as "view" count only if
   * the header says "tag", and rows of id, year and title do not count.
   */
  private static boolean hasTags(Reading reading) {
    boolean headed = reading.layout().headed();
    if (headed && reading.columns().nameOf(Field.TAG).toLowerCase(Locale.ROOT).contains("tag")) {
      return true;
    }
    return !reading.most(
            Field.TAG,
            cell -> Numbers.isNumber(cell) || isKind(cell) || cell.matches("(?i)true|false"))
        && (headed
            || reading.most(Field.TIMESTAMP, TimeFormat::isTime)
            || !reading.most(Field.MOVIE_ID, PlausibilityCheck::isYear));
  }

  /**
   * Returns whether the ratings look like counts. Counts start at 1 and have a long tail, whereas
   * ratings fill the upper half of their scale.
   */
  private static boolean hasCounts(Reading reading) {
    long[] values =
        reading.column(Field.RATING).stream().mapToLong(Numbers::digits).sorted().toArray();
    if (values.length < ENOUGH_ROWS || values[0] < 1) {
      return false;
    }
    long median = values[values.length / 2];
    long nearTop = values[values.length - 1 - values.length / 20];
    return nearTop >= 4 * median
        && (nearTop > 10 || (median == 1 && values.length >= 2 * ENOUGH_ROWS));
  }

  private static long keys(Reading reading) {
    List<Integer> positions =
        reading.table().key().stream().map(reading.columns()::indexOf).toList();
    return reading.rows().stream()
        .map(row -> positions.stream().map(i -> CellText.at(row, i)).toList())
        .distinct()
        .count();
  }
}
