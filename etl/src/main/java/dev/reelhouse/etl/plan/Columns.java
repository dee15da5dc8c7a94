package dev.reelhouse.etl.plan;

import dev.reelhouse.etl.value.CellText;
import dev.reelhouse.etl.value.IdForm;
import dev.reelhouse.warehouse.Wording;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What each column of a file means.
 *
 * @param names what the file calls each column
 */
public record Columns(Table table, List<Field> fields, List<String> names, IdForm idForm)
    implements Serializable {
  public static final List<String> FLAGGED_GENRES =
      List.of(
          ("unknown Action Adventure Animation Children's Comedy Crime Documentary Drama Fantasy"
                  + " Film-Noir Horror Musical Mystery Romance Sci-Fi Thriller War Western")
              .split(" ", -1));
  private static final List<Field> DESCRIBE_A_MOVIE =
      List.of(Field.GENRES, Field.GENRE_FLAG, Field.DESCRIPTION, Field.ACTORS, Field.DIRECTORS);

  /** Creates columns with numeric ids. */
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

  /** Returns a copy with the field and name of one column replaced. */
  public Columns with(int index, Field field, String name) {
    List<Field> newFields = new ArrayList<>(fields);
    List<String> newNames = new ArrayList<>(names);
    newFields.set(index, field);
    newNames.set(index, name);
    return new Columns(table, List.copyOf(newFields), List.copyOf(newNames), idForm);
  }

  /** Returns a copy with a column inserted at {@code index}. */
  public Columns plus(int index, Field field, String name) {
    List<Field> newFields = new ArrayList<>(fields);
    List<String> newNames = new ArrayList<>(names);
    newFields.add(index, field);
    newNames.add(index, name);
    return new Columns(table, List.copyOf(newFields), List.copyOf(newNames), idForm);
  }

  /** Returns a copy for another table, ignoring the fields that it does not have. */
  public Columns as(Table other) {
    return new Columns(
        other,
        fields.stream()
            .map(field -> other.fields().contains(field) ? field : Field.IGNORED)
            .toList(),
        names,
        idForm);
  }

  /** Returns a copy in which a field is moved to the column at {@code index}. */
  public Columns withOnly(int index, Field field) {
    return without(field).with(index, field, names.get(index));
  }

  public Columns without(Field field) {
    return has(field) ? with(indexOf(field), Field.IGNORED, nameOf(field)) : this;
  }

  public boolean has(Field field) {
    return fields.contains(field);
  }

  /** Returns the file's name for a field; empty if it has no such column. */
  public String nameOf(Field field) {
    return has(field) ? names.get(indexOf(field)) : "";
  }

  /** Returns the equivalent {@code --columns} option. */
  public ReadOptions asOption() {
    return ReadOptions.of(
        ReadOptions.COLUMNS, fields.stream().map(Field::column).collect(Collectors.joining(",")));
  }

  /** The positions of the columns that are not loaded. */
  public IntStream free() {
    return IntStream.range(0, width()).filter(i -> fields.get(i) == Field.IGNORED);
  }

  public int width() {
    return fields.size();
  }

  /** Returns the number of columns, without notes that follow an unnamed column in the header. */
  public int widthWithoutNotes() {
    int width = width();
    for (int i = width - 1; i > 0 && fields.get(i) == Field.IGNORED; i--) {
      width = names.get(i).isEmpty() ? i : width;
    }
    return width;
  }

  /** The position of a field, or -1. */
  public int indexOf(Field field) {
    return fields.indexOf(field);
  }

  /**
   * Returns whether these columns can fill the table: its required fields and, except for events,
   * one that is not an id. Movies need no title if they have genres, people or a description.
   */
  public boolean suffice() {
    if (table == Table.MOVIES && !has(Field.TITLE)) {
      return has(Field.MOVIE_ID) && DESCRIBE_A_MOVIE.stream().anyMatch(this::has);
    }
    return fields.containsAll(table.required())
        && (table == Table.EVENTS
            || fields.stream().anyMatch(field -> field != Field.IGNORED && !field.isId()));
  }

  /** Returns whether a row has a cell for every column, and ids in its id columns. */
  public boolean holdIds(List<?> cells) {
    return cells.size() >= width() && startRow(cells);
  }

  /** Returns whether a row has ids in its id columns, even if other cells are missing. */
  public boolean startRow(List<?> cells) {
    return IntStream.range(0, width())
        .filter(i -> fields.get(i).isId())
        .allMatch(
            i -> i < cells.size() && idForm.accepts(CellText.trim(CellText.of(cells.get(i)))));
  }

  /** Describes the fields in file order, followed by the named columns that are not loaded. */
  public String describe() {
    String used =
        IntStream.range(0, width())
            .filter(i -> fields.get(i) != Field.IGNORED && fields.get(i) != Field.ATTRIBUTE)
            .mapToObj(this::describe)
            .distinct()
            .collect(Collectors.joining(" "));
    List<String> ignored = ignoredNames();
    return ignored.isEmpty()
        ? used
        : used + " (ignored: " + Wording.shorten(String.join(", ", ignored)) + ")";
  }

  public List<String> ignoredNames() {
    return free()
        .mapToObj(names::get)
        .filter(name -> !name.isEmpty() && !name.equals(Field.IGNORED.column()))
        .toList();
  }

  /** Describes one column, adding the file's name for it if that differs. */
  private String describe(int index) {
    Field field = fields.get(index);
    if (field == Field.GENRE_FLAG || Field.TIME_PARTS.contains(field)) {
      return field == Field.GENRE_FLAG ? "genre flags" : "timestamp in parts";
    }
    String name = names.get(index);
    return name.isEmpty() || name.equalsIgnoreCase(field.column())
        ? field.column()
        : field.column() + "=" + Wording.shorten(name);
  }
}
