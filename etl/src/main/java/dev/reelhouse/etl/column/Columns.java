package dev.reelhouse.etl.column;

import dev.reelhouse.etl.value.CellText;
import dev.reelhouse.etl.value.Numbers;
import dev.reelhouse.etl.value.RatingRange;
import dev.reelhouse.warehouse.Wording;
import java.io.Serializable;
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
public record Columns(Table table, List<Field> fields, List<String> names) implements Serializable {
  static final List<String> FLAGGED_GENRES =
      List.of(
          ("unknown Action Adventure Animation Children's Comedy Crime Documentary Drama Fantasy"
                  + " Film-Noir Horror Musical Mystery Romance Sci-Fi Thriller War Western")
              .split(" ", -1));
  private static final Pattern GENDER =
      Pattern.compile("[mfoxu]?|male|female|other|unknown", Pattern.CASE_INSENSITIVE);
  private static final Pattern IMDB_ID = Pattern.compile("(tt)?\\d{2,}(\\.0)?");

  static Columns of(Table table, List<Field> fields) {
    return new Columns(table, List.copyOf(fields), fields.stream().map(Field::column).toList());
  }

  Columns withGenreFlags() {
    List<Field> flags = Collections.nCopies(FLAGGED_GENRES.size(), Field.GENRE_FLAG);
    return new Columns(
        table,
        Stream.concat(fields.stream(), flags.stream()).toList(),
        Stream.concat(names.stream(), FLAGGED_GENRES.stream()).toList());
  }

  public int width() {
    return fields.size();
  }

  /** The position of a field, or -1. */
  public int indexOf(Field field) {
    return fields.indexOf(field);
  }

  /** Whether these are enough to fill the table: all that it requires, and more than an id. */
  public boolean suffice() {
    return fields.containsAll(table.required())
        && fields.stream().anyMatch(field -> field != Field.IGNORED && !field.isId());
  }

  /** Whether there are enough cells, with numbers where the ids belong. */
  public boolean holdIds(List<String> cells) {
    return cells.size() >= width() && startRow(cells);
  }

  /** Whether there are numbers where the ids belong, whatever follows them. */
  public boolean startRow(List<String> cells) {
    return IntStream.range(0, width())
        .filter(i -> fields.get(i).isId())
        .allMatch(i -> i < cells.size() && Numbers.isNumber(CellText.trim(cells.get(i))));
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

  private static boolean isTypical(Field field, String cell) {
    return switch (field) {
      case RATING -> Math.abs(Numbers.decimal(cell)) <= RatingRange.WIDEST;
      case TITLE, TAG -> !cell.isEmpty() && !Numbers.isNumber(cell);
      case GENRES -> !Numbers.isNumber(cell);
      case TIMESTAMP -> cell.isEmpty() || StringUtils.containsAny(cell, "0123456789");
      case IMDB_ID -> IMDB_ID.matcher(cell).matches();
      case GENDER -> GENDER.matcher(cell).matches();
      case AGE, TMDB_ID, GENRE_FLAG -> CellText.isMissing(cell) || Numbers.isNumber(cell);
      default -> true;
    };
  }
}
