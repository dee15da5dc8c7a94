package dev.reelhouse.etl.column;

import dev.reelhouse.etl.value.CellText;
import dev.reelhouse.etl.value.IdForm;
import dev.reelhouse.etl.value.Numbers;
import dev.reelhouse.etl.value.RatingRange;
import dev.reelhouse.etl.value.TimeFormat;
import dev.reelhouse.warehouse.Wording;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/**
 * What each column of a file means.
 *
 * @param names what the file calls each column
 */
public record Columns(Table table, List<Field> fields, List<String> names, IdForm idForm)
    implements Serializable {
  static final List<String> FLAGGED_GENRES =
      List.of(
          ("unknown Action Adventure Animation Children's Comedy Crime Documentary Drama Fantasy"
                  + " Film-Noir Horror Musical Mystery Romance Sci-Fi Thriller War Western")
              .split(" ", -1));
  private static final Pattern GENDER =
      Pattern.compile("[mfoxu]?|male|female|other|unknown", Pattern.CASE_INSENSITIVE);
  private static final Pattern IMDB_ID = Pattern.compile("(tt)?\\d{2,}(\\.0)?");

  private static final Pattern YEAR = Pattern.compile("(18|19|20)\\d\\d");

  /** With numbers for ids. */
  public Columns(Table table, List<Field> fields, List<String> names) {
    this(table, List.copyOf(fields), List.copyOf(names), IdForm.NUMBER);
  }

  public static Columns of(Table table, List<Field> fields) {
    return new Columns(table, List.copyOf(fields), fields.stream().map(Field::column).toList());
  }

  Columns withGenreFlags() {
    List<Field> flags = Collections.nCopies(FLAGGED_GENRES.size(), Field.GENRE_FLAG);
    return new Columns(
        table,
        Stream.concat(fields.stream(), flags.stream()).toList(),
        Stream.concat(names.stream(), FLAGGED_GENRES.stream()).toList());
  }

  public Columns with(IdForm form) {
    return new Columns(table, fields, names, form);
  }

  /** With another meaning for one column. */
  public Columns with(int index, Field field, String name) {
    List<Field> newFields = new ArrayList<>(fields);
    List<String> newNames = new ArrayList<>(names);
    newFields.set(index, field);
    newNames.set(index, name);
    return new Columns(table, List.copyOf(newFields), List.copyOf(newNames), idForm);
  }

  /** With one more column, at a position from 0 to the width. */
  public Columns plus(int index, Field field, String name) {
    List<Field> newFields = new ArrayList<>(fields);
    List<String> newNames = new ArrayList<>(names);
    newFields.add(index, field);
    newNames.add(index, name);
    return new Columns(table, List.copyOf(newFields), List.copyOf(newNames), idForm);
  }

  /** The same columns for another table, which leaves out the fields that it has not. */
  public Columns as(Table other) {
    return new Columns(
        other,
        fields.stream()
            .map(field -> other.fields().contains(field) ? field : Field.IGNORED)
            .toList(),
        names,
        idForm);
  }

  /** With a field in one column, and in no other. */
  public Columns withOnly(int index, Field field) {
    Columns others = has(field) ? with(indexOf(field), Field.IGNORED, "") : this;
    return others.with(index, field, names.get(index));
  }

  public boolean has(Field field) {
    return fields.contains(field);
  }

  /** What the file calls a field; empty if it has none. */
  public String nameOf(Field field) {
    return has(field) ? names.get(indexOf(field)) : "";
  }

  /** As the value of {@code --columns}. */
  public String asOption() {
    return "--columns " + fields.stream().map(Field::column).collect(Collectors.joining(","));
  }

  public int width() {
    return fields.size();
  }

  /** The position of a field, or -1. */
  public int indexOf(Field field) {
    return fields.indexOf(field);
  }

  /** Whether these are enough to fill the table: all that it requires, and more than its key. */
  public boolean suffice() {
    return fields.containsAll(table.required())
        && (table == Table.EVENTS
            || fields.stream().anyMatch(field -> field != Field.IGNORED && !field.isId()));
  }

  /** Whether there are enough cells, with ids where they belong. */
  public boolean holdIds(List<String> cells) {
    return cells.size() >= width() && startRow(cells);
  }

  /** Whether there are ids where they belong, whatever follows them. */
  public boolean startRow(List<String> cells) {
    return IntStream.range(0, width())
        .filter(i -> fields.get(i).isId())
        .allMatch(i -> i < cells.size() && idForm.accepts(CellText.trim(cells.get(i))));
  }

  /**
   * Whether the cells are typical of these columns, which tells one table's rows from another's.
   */
  public boolean resemble(List<String> cells) {
    return holdIds(cells)
        && IntStream.range(0, width())
            .allMatch(i -> isTypical(fields.get(i), CellText.trim(cells.get(i))));
  }

  /** The fields in file order, then the named columns that are not loaded. */
  public String describe() {
    String used =
        fields.stream()
            .filter(field -> field != Field.IGNORED)
            .distinct()
            .map(field -> field == Field.GENRE_FLAG ? "genre flags" : field.column())
            .collect(Collectors.joining(" "));
    List<String> ignored = ignoredNames();
    return ignored.isEmpty()
        ? used
        : used + " (ignored: " + Wording.shorten(String.join(", ", ignored)) + ")";
  }

  public List<String> ignoredNames() {
    return IntStream.range(0, width())
        .filter(i -> fields.get(i) == Field.IGNORED)
        .mapToObj(names::get)
        .filter(name -> !name.isEmpty() && !name.equals(Field.IGNORED.column()))
        .toList();
  }

  private boolean isTypical(Field field, String cell) {
    return switch (field) {
      case RATING -> Math.abs(Numbers.decimal(cell)) <= RatingRange.WIDEST;
      case TITLE, TAG -> !cell.isEmpty() && !Numbers.isNumber(cell) && !TimeFormat.isDate(cell);
      case USER_ID, MOVIE_ID ->
          idForm == IdForm.NUMBER || Numbers.isNumber(cell) || !TimeFormat.isDate(cell);
      case GENRES -> !Numbers.isNumber(cell);
      case IMDB_ID -> IMDB_ID.matcher(cell).matches();
      case GENDER -> GENDER.matcher(cell).matches();
      default -> CellText.isMissing(cell) || isTypicalIfGiven(field, cell);
    };
  }

  private boolean isTypicalIfGiven(Field field, String cell) {
    return switch (field) {
      case TIMESTAMP -> table == Table.EVENTS ? TimeFormat.isTime(cell) : mayBeTime(cell);
      case WEIGHT -> Numbers.isNumber(cell) && !TimeFormat.isTime(cell);
      case YEAR -> YEAR.matcher(cell).matches();
      case AGE, TMDB_ID, GENRE_FLAG -> Numbers.isNumber(cell);
      default -> true;
    };
  }

  /** A small number with a fraction is a rating that has slipped a column. */
  private static boolean mayBeTime(String cell) {
    return StringUtils.containsAny(cell, "0123456789") && !cell.matches("\\d\\d?[.,]\\d");
  }
}
