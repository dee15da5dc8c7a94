package dev.reelhouse.etl.clean;

import static java.util.Objects.requireNonNull;

import dev.reelhouse.etl.file.Limits;
import dev.reelhouse.etl.plan.Columns;
import dev.reelhouse.etl.plan.Field;
import dev.reelhouse.etl.plan.FilePlan;
import dev.reelhouse.etl.plan.Notation;
import dev.reelhouse.etl.plan.Table;
import dev.reelhouse.etl.read.RawRow;
import dev.reelhouse.etl.read.RowFault;
import dev.reelhouse.etl.value.CellText;
import dev.reelhouse.etl.value.IdForm;
import dev.reelhouse.etl.value.Numbers;
import dev.reelhouse.etl.value.TimeFormat;
import dev.reelhouse.warehouse.SiteUsers;
import dev.reelhouse.warehouse.Wording;
import dev.reelhouse.warehouse.keys.KeyTable;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * Parses the cells of a row into the typed values of its table.
 *
 * <p>A row is bad if a required field is empty, an id is not a whole number (unless ids are text),
 * a rating is not finite, a weight is negative or a time is unreadable. A missing time is NULL, and
 * a missing weight is 1. Text is trimmed and otherwise kept: "NULL" and "007" are valid tags.
 */
public final class RowParser {
  /** The size from which a spreadsheet writes an id as 1.23457E+11, losing its last digits. */
  private static final BigDecimal ROUNDED_FROM = new BigDecimal("1e11");

  private static final double LARGEST_EXACT_DOUBLE = 0x1p53;

  private final Cleaning cleaning;
  private final FilePlan file;
  private final Notation notation;
  private final Descriptions descriptions;
  private final AttributeCells attributes;

  private final Map<Table, Slot[]> slots = new EnumMap<>(Table.class);

  private final List<String> noRating;
  private final boolean hasTimeParts;
  private final boolean textUsers;
  private final boolean textMovies;

  /** A field of the table, and the position of its column; -1 if the file has none. */
  private record Slot(Field field, int position, boolean isRequired) {}

  RowParser(Cleaning cleaning, FilePlan file) {
    this.cleaning = cleaning;
    this.file = file;
    this.notation = cleaning.source().notation();
    this.descriptions = new Descriptions(cleaning, file);
    this.attributes = new AttributeCells(cleaning.attributes(), file);
    this.hasTimeParts = file.columns().has(Field.TIME_YEAR);

    this.noRating = cleaning.source().noRating();
    this.textUsers = cleaning.textIds().contains(KeyTable.USERS);
    this.textMovies = cleaning.textIds().contains(KeyTable.MOVIES);
    for (Table table : cleaning.source().tables()) {
      slots.put(
          table,
          table.parsedFields().stream().map(field -> slot(table, field)).toArray(Slot[]::new));
    }
  }

  /** Returns the row's table: the source's, or events if its rating is a "not rated" value. */
  public Table tableOf(RawRow row) {
    if (noRating.isEmpty() || row.fault() != null) {
      return cleaning.source().table();
    }
    String cell = row.cell(file, Field.RATING);
    double rating = Numbers.decimal(cell);
    return noRating.stream()
            .anyMatch(value -> value.equals(cell) || Numbers.decimal(value) == rating)
        ? Table.EVENTS
        : Table.RATINGS;
  }

  /**
   * Returns the values in the order of {@link Table#parsedFields}. Text ids are not yet numbered.
   *
   * @param unread receives the field of each optional value that becomes NULL since it cannot be
   *     read
   */
  public @Nullable Object[] parse(RawRow row, Table table, Consumer<Field> unread)
      throws BadRowException {
    if (row.fault() != null) {
      throw new BadRowException(row.fault());
    }
    Slot[] wanted = requireNonNull(slots.get(table));
    @Nullable Object[] values = new Object[wanted.length];
    for (int i = 0; i < wanted.length; i++) {
      Slot slot = wanted[i];
      Object cell = row.value(file, slot.position());
      if (slot.isRequired() && cell instanceof String text && text.isEmpty()) {
        throw new BadRowException(slot.field(), "", "");
      }
      values[i] = value(slot.field(), cell, row, unread);
    }
    return values;
  }

  /** Returns a user's id as it is compared with the erased ones; the cell itself if it is no id. */
  String userKey(Object cell) {
    try {
      return textUsers ? CellText.of(cell) : whole(Field.USER_ID, cell).toString();
    } catch (BadRowException noNumber) {
      return CellText.of(cell);
    }
  }

  /** Finds a field's column. A catalogue with no title column uses its ids as titles. */
  private Slot slot(Table table, Field field) {
    Columns columns = file.columns();
    Field given = field == Field.TITLE && !columns.has(field) ? Field.MOVIE_ID : field;
    return new Slot(field, columns.indexOf(given), table.required().contains(field));
  }

  private @Nullable Object value(Field field, Object cell, RawRow row, Consumer<Field> unread)
      throws BadRowException {
    return switch (field) {
      case USER_ID -> textUsers ? key(field, CellText.of(cell)) : userId(cell);
      case MOVIE_ID -> textMovies ? key(field, CellText.of(cell)) : movieId(cell);
      case RATING -> rating(cell);
      case WEIGHT -> weight(cell);
      case TIMESTAMP -> time(hasTimeParts ? timeFromParts(row) : cell);
      case KIND -> kind(CellText.of(cell));
      case ATTRIBUTE -> attributes.cells(row);
      case TAG -> tag(CellText.of(cell));
      default -> descriptions.value(field, cell, row, unread);
    };
  }

  private static String key(Field field, String cell) throws BadRowException {
    if (CellText.isMissing(cell) || cell.length() > Limits.ID_CHARACTERS) {
      throw new BadRowException(
          field, cell, "an id of up to " + Limits.ID_CHARACTERS + " characters");
    }
    return cell;
  }

  private Long userId(Object cell) throws BadRowException {
    Long id = whole(Field.USER_ID, cell);
    if (SiteUsers.contains(id)) {
      throw new BadRowException(
          Field.USER_ID, CellText.of(cell), "free: it is kept for the site's accounts");
    }
    return id;
  }

  /** Parses a movie id. A catalogue may use IMDb ids (tt0114709), later mapped through links. */
  private Long movieId(Object cell) throws BadRowException {
    boolean mayBeImdb =
        file.columns().table() == Table.MOVIES && file.columns().idForm() != IdForm.NUMBER;
    return whole(Field.MOVIE_ID, mayBeImdb ? CellText.of(cell).replaceFirst("^tt", "") : cell);
  }

  private Long whole(Field field, Object value) throws BadRowException {
    if (value instanceof Long exact) {
      return exact;
    }
    if (value instanceof Double real && real % 1 == 0 && Math.abs(real) < LARGEST_EXACT_DOUBLE) {
      return real.longValue();
    }
    String cell = CellText.of(value);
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

  private static double rating(Object cell) throws BadRowException {
    double rating =
        cell instanceof Number typed ? typed.doubleValue() : Numbers.decimal(CellText.of(cell));
    if (!Double.isFinite(rating)) {
      throw new BadRowException(Field.RATING, CellText.of(cell), "a number");
    }
    return rating;
  }

  private double weight(Object value) throws BadRowException {
    double weight =
        value instanceof Number typed && !Double.isNaN(typed.doubleValue())
            ? typed.doubleValue()
            : weightOf(CellText.of(value));
    if (!(weight >= 0) || Double.isInfinite(weight)) {
      throw new BadRowException(Field.WEIGHT, CellText.of(value), "a number from 0 up");
    }
    return weight;
  }

  private double weightOf(String cell) {
    long digits = Numbers.digits(cell);
    if (digits >= 0 || cell.equalsIgnoreCase("false")) {
      return (double) Math.max(0, digits);
    }
    if (CellText.isMissing(cell) || cell.equalsIgnoreCase("true")) {
      return 1;
    }
    BigDecimal number = Numbers.exact(cell, notation.decimalComma());
    return number == null ? Double.NaN : number.doubleValue();
  }

  private @Nullable Long time(Object cell) throws BadRowException {
    Long seconds;
    if (cell instanceof Instant time) {
      seconds = time.getEpochSecond();
    } else if (cell instanceof LocalDate day) {
      seconds = day.toEpochDay() * 86_400;
    } else if (cell instanceof Long count && notation.times() == TimeFormat.Named.EPOCH) {
      seconds = TimeFormat.Named.EPOCH.fromCount(count);
    } else if (CellText.isMissing(CellText.of(cell))) {
      return null;
    } else {
      seconds =
          (hasTimeParts ? TimeFormat.Named.TEXT : notation.times()).seconds(CellText.of(cell));
    }
    if (seconds == null) {
      throw new BadRowException(Field.TIMESTAMP, CellText.of(cell), "a time");
    }
    return seconds;
  }

  /** Joins the time's columns into a text like 2005-04-02 23:53:47; empty if there is no year. */
  private String timeFromParts(RawRow row) {
    StringBuilder time = new StringBuilder(row.cell(file, Field.TIME_YEAR));
    if (CellText.isMissing(time.toString())) {
      return "";
    }
    for (int i = 1; i < Field.TIME_PARTS.size(); i++) {
      time.append("-- ::".charAt(i - 1))
          .append(StringUtils.leftPad(row.cell(file, Field.TIME_PARTS.get(i)), 2, '0'));
    }
    return time.toString();
  }

  /** Returns a kind in lower case. A code that was written as 2.0 is the kind "2". */
  private static @Nullable String kind(String cell) throws BadRowException {
    if (cell.length() > Limits.KIND_CHARACTERS) {
      throw new BadRowException(
          Field.KIND, cell, "a kind of up to " + Limits.KIND_CHARACTERS + " characters");
    }
    String kind = cell.toLowerCase(Locale.ROOT);
    // As a kind, "none" says that the user did nothing, whereas NULL counts as interest.
    if (CellText.isMissing(kind) && !kind.equals("none")) {
      return null;
    }
    return kind.endsWith(".0") && Numbers.isNumber(kind)
        ? kind.substring(0, kind.length() - 2)
        : kind;
  }

  private String tag(String cell) throws BadRowException {
    Map<String, List<String>> texts = cleaning.lookedUp().get(Field.TAG);
    List<String> tag = texts == null ? List.of(cell) : texts.get(cell);
    if (tag == null) {
      throw new BadRowException(
          new RowFault("tag id " + Wording.quote(cell) + ", which has no text", Field.TAG, cell));
    }
    return CellText.of(tag);
  }
}
