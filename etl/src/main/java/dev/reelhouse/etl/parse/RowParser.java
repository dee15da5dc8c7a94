package dev.reelhouse.etl.parse;

import dev.reelhouse.etl.column.Columns;
import dev.reelhouse.etl.column.Field;
import dev.reelhouse.etl.column.Table;
import dev.reelhouse.etl.format.RawRow;
import dev.reelhouse.etl.format.RowFault;
import dev.reelhouse.etl.refusal.Limits;
import dev.reelhouse.etl.value.CellText;
import dev.reelhouse.etl.value.IdForm;
import dev.reelhouse.etl.value.Lists;
import dev.reelhouse.etl.value.Numbers;
import dev.reelhouse.warehouse.SiteUsers;
import dev.reelhouse.warehouse.Wording;
import dev.reelhouse.warehouse.keys.KeyTable;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Turns the cells of a row into the typed values of its table: the cleaning rules. */
public final class RowParser {
  private static final Pattern YEAR_IN_TITLE =
      Pattern.compile("[(（]((?:18|19|20)\\d\\d)(?: ?[-–] ?\\d{0,4} ?)?[)）]");
  private static final Pattern YEAR = Pattern.compile("(?<!\\d)((?:18|19|20)\\d\\d)(?!\\d)");
  private static final Pattern RUNTIME =
      Pattern.compile(
          "(?:(\\d{1,3}) ?h[a-z]*[ ,]*)?(\\d{1,6})?(?:\\.0+)? ?(?:m[a-z]*\\.?|分钟)?",
          Pattern.CASE_INSENSITIVE);
  private static final int IMDB_DIGITS = 7;

  /** From here on a spreadsheet writes 1.23457E+11, and the last digits are lost. */
  private static final BigDecimal ROUNDED_FROM = new BigDecimal("1e11");

  private final Columns columns;
  private final Notation notation;
  private final Field[] fields;
  private final int[] positions;
  private final int required;
  private final IdNumbers numbers;
  private final boolean textUsers;
  private final boolean textMovies;

  RowParser(Columns columns, Notation notation, IdNumbers numbers) {
    this.numbers = numbers;
    this.textUsers = numbers.text().contains(KeyTable.USERS);
    this.textMovies = numbers.text().contains(KeyTable.MOVIES);
    this.columns = columns;
    this.notation = notation;
    this.fields = columns.table().fields().toArray(Field[]::new);
    this.positions = Arrays.stream(fields).mapToInt(columns::indexOf).toArray();
    this.required = columns.table().required().size();
  }

  /** Values in the order of {@link Table#fields}. */
  public @Nullable Object[] parse(RawRow row) throws BadRowException {
    if (row.fault() != null) {
      throw new BadRowException(row.fault());
    }
    @Nullable Object[] values = new Object[fields.length];
    for (int i = 0; i < fields.length; i++) {
      String cell = row.cell(positions[i]);
      if (i < required && cell.isEmpty()) {
        throw new BadRowException(RowFault.ofLayout("no " + fields[i].column()));
      }
      values[i] = value(fields[i], cell, row);
    }
    return values;
  }

  private @Nullable Object value(Field field, String cell, RawRow row) throws BadRowException {
    return switch (field) {
      case USER_ID -> userId(cell);
      case MOVIE_ID -> movieId(cell);
      case RATING -> rating(cell);
      case WEIGHT -> weight(cell);
      case TIMESTAMP, TMDB_ID, IMDB_ID, AGE ->
          CellText.isMissing(cell) ? null : optional(field, cell);
      case YEAR -> year(cell, row);
      case RUNTIME -> minutes(cell);
      case GENRES -> genres(cell, row);
      case LANGUAGES, ACTORS, DIRECTORS -> Lists.of(cell);
      default -> cell.isEmpty() ? null : cell;
    };
  }

  private Object optional(Field field, String cell) throws BadRowException {
    return switch (field) {
      case TIMESTAMP -> time(cell);
      case IMDB_ID -> imdbId(cell);
      case AGE -> age(cell);
      default -> whole(field, cell);
    };
  }

  private long key(KeyTable ids, String cell) throws BadRowException {
    if (CellText.isMissing(cell) || cell.length() > Limits.ID_CHARACTERS) {
      throw new BadRowException(
          new RowFault(
              ids.idColumn()
                  + " "
                  + Wording.quote(cell)
                  + ", not an id of up to "
                  + Limits.ID_CHARACTERS
                  + " characters",
              RowFault.Guess.LAYOUT));
    }
    return numbers.numberOf(ids, cell);
  }

  private long movieId(String cell) throws BadRowException {
    if (textMovies) {
      return key(KeyTable.MOVIES, cell);
    }
    // Such a catalogue gets its numbers through links.
    boolean byImdb =
        columns.table() == Table.MOVIES
            && columns.idForm() != IdForm.NUMBER
            && cell.startsWith("tt");
    return whole(Field.MOVIE_ID, byImdb ? cell.substring(2) : cell);
  }

  private static double weight(String cell) throws BadRowException {
    if (CellText.isMissing(cell)) {
      return 1;
    }
    BigDecimal grouped = cell.indexOf(',') < 0 ? null : Numbers.exact(cell, false);
    double weight = grouped == null ? Numbers.decimal(cell) : grouped.doubleValue();
    if (!(weight >= 0) || Double.isInfinite(weight)) {
      throw new BadRowException(Field.WEIGHT, cell, "a number from 0 up");
    }
    return weight;
  }

  private long userId(String cell) throws BadRowException {
    if (textUsers) {
      return key(KeyTable.USERS, cell);
    }
    long id = whole(Field.USER_ID, cell);
    if (SiteUsers.contains(id)) {
      throw new BadRowException(Field.USER_ID, cell, "free: it is kept for the site's accounts");
    }
    return id;
  }

  private long whole(Field field, String cell) throws BadRowException {
    long digits = Numbers.digits(cell.endsWith(".0") ? cell.substring(0, cell.length() - 2) : cell);
    if (digits >= 0) {
      return digits;
    }
    BigDecimal number = Numbers.exact(cell, notation.decimalComma());
    if (number == null) {
      throw new BadRowException(field, cell, "a number");
    }
    if (number.scale() < 0 && number.abs().compareTo(ROUNDED_FROM) >= 0) {
      throw new BadRowException(field, cell, "exact: its last digits were rounded away");
    }
    try {
      return number.longValueExact();
    } catch (ArithmeticException e) {
      throw new BadRowException(field, cell, "a whole number of 64 bits");
    }
  }

  private static double rating(String cell) throws BadRowException {
    double rating = Numbers.decimal(cell);
    if (!Double.isFinite(rating)) {
      throw new BadRowException(Field.RATING, cell, "a number");
    }
    return rating;
  }

  private Long time(String cell) throws BadRowException {
    Long seconds = notation.times().seconds(cell);
    if (seconds == null) {
      throw new BadRowException(Field.TIMESTAMP, cell, "a time");
    }
    return seconds;
  }

  private String imdbId(String cell) throws BadRowException {
    long id = whole(Field.IMDB_ID, cell.startsWith("tt") ? cell.substring(2) : cell);
    if (id < 0) {
      throw new BadRowException(Field.IMDB_ID, cell, "an IMDb id");
    }
    String digits = Long.toString(id);
    return "0".repeat(Math.max(0, IMDB_DIGITS - digits.length())) + digits;
  }

  private int age(String cell) throws BadRowException {
    long age = whole(Field.AGE, cell);
    if (age < 0 || age > Integer.MAX_VALUE) {
      throw new BadRowException(Field.AGE, cell, "an age");
    }
    return (int) age;
  }

  /** From its own column, else the title, else the year of filming, else the release date. */
  private @Nullable Integer year(String cell, RawRow row) {
    return lastYear(YEAR, cell)
        .or(() -> lastYear(YEAR_IN_TITLE, row.cell(columns.indexOf(Field.TITLE))))
        .or(() -> lastYear(YEAR, row.cell(columns.indexOf(Field.SHOT))))
        .or(() -> lastYear(YEAR, row.cell(columns.indexOf(Field.ISSUED))))
        .orElse(null);
  }

  private static Optional<Integer> lastYear(Pattern form, String text) {
    return form.matcher(text)
        .results()
        .map(year -> Integer.valueOf(year.group(1)))
        .reduce((a, b) -> b);
  }

  private static @Nullable Integer minutes(String cell) {
    Matcher length = RUNTIME.matcher(cell);
    if (!length.matches() || (length.group(1) == null && length.group(2) == null)) {
      return null;
    }
    return 60 * Integer.parseInt(Objects.requireNonNullElse(length.group(1), "0"))
        + Integer.parseInt(Objects.requireNonNullElse(length.group(2), "0"));
  }

  private String flaggedGenres(RawRow row) {
    return IntStream.range(0, columns.width())
        .filter(i -> columns.fields().get(i) == Field.GENRE_FLAG)
        .filter(i -> Numbers.decimal(row.cell(i)) == 1 || row.cell(i).equalsIgnoreCase("true"))
        .mapToObj(columns.names()::get)
        .collect(Collectors.joining("|"));
  }

  private @Nullable String genres(String cell, RawRow row) {
    if (cell.isEmpty()) {
      return Lists.of(flaggedGenres(row));
    }
    // RecBole's type for a list of words.
    return columns.nameOf(Field.GENRES).endsWith(":token_seq")
            && !StringUtils.containsAny(cell, ",|")
        ? Lists.of(cell.replace(' ', '|'))
        : Lists.ofGenres(cell, notation.wholeGenres());
  }
}
