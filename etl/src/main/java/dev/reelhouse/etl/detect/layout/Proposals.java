package dev.reelhouse.etl.detect.layout;

import dev.reelhouse.etl.plan.Columns;
import dev.reelhouse.etl.plan.Field;
import dev.reelhouse.etl.plan.ReadOptions;
import dev.reelhouse.etl.plan.Table;
import dev.reelhouse.etl.value.CellText;
import dev.reelhouse.etl.value.IdForm;
import dev.reelhouse.etl.value.Numbers;
import dev.reelhouse.etl.value.RatingRange;
import dev.reelhouse.etl.value.TimeFormat;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Guesses the columns from their values when their names do not help. The guesses are only
 * suggested to the user, never applied.
 */
record Proposals(List<Reading.Line> lines, boolean headed, ReadOptions options) {
  private static final int MOST_ID_COLUMNS = 3;

  /** Returns the options for each guess at this table's columns, the most likely first. */
  Stream<ReadOptions> of(Table table) {
    List<String> first = lines.get(0).values();
    Columns named =
        headed
            ? Header.read(table, first, options.mappings())
            : Columns.of(table, Collections.nCopies(first.size(), Field.IGNORED));
    Columns columns = named;
    // Ids are the hardest to recognise by value, so the other fields get their columns first.
    for (Field field : List.of(Field.TIMESTAMP, Field.KIND, Field.RATING, Field.TAG, Field.TITLE)) {
      if (table.fields().contains(field) && !columns.has(field)) {
        Optional<Integer> best = best(field, columns);
        columns = best.isPresent() ? columns.withOnly(best.get(), field) : columns;
      }
    }
    Stream<Columns> all = Stream.of(columns);
    for (Field id : table.fields().stream().filter(Field::isId).toList()) {
      all =
          all.flatMap(
              some -> some.has(id) ? Stream.of(some) : ids(some).map(i -> some.withOnly(i, id)));
    }
    return all.filter(Columns::suffice)
        .map(found -> headed ? asMappings(found, named) : found.asOption());
  }

  private Optional<Integer> best(Field field, Columns columns) {
    Comparator<Integer> byVariety = Comparator.comparingLong(i -> column(i).distinct().count());
    Stream<Integer> free = columns.free().boxed();
    return switch (field) {
      case TIMESTAMP -> free.filter(i -> most(i, TimeFormat::isTime)).findFirst();
      case KIND -> free.filter(i -> most(i, PlausibilityCheck::isKind)).findFirst();
      case RATING ->
          free.filter(
                  i ->
                      (headed || i > 1)
                          && !isNamedAsId(columns, i)
                          && most(i, cell -> Numbers.isNumber(cell) && !TimeFormat.isTime(cell)))
              .min(
                  Comparator.<Integer, Boolean>comparing(
                          i ->
                              Collections.disjoint(
                                  CellText.words(columns.names().get(i)), field.names()))
                      .thenComparing(
                          i ->
                              !most(
                                  i, cell -> Math.abs(Numbers.decimal(cell)) <= RatingRange.WIDEST))
                      .thenComparing(byVariety)
                      .thenComparing(Comparator.reverseOrder()));
      default ->
          free.filter(
                  i ->
                      i > 0
                          && !isNamedAsId(columns, i)
                          && most(i, cell -> !Numbers.isNumber(cell) && !TimeFormat.isDate(cell)))
              .max(byVariety);
    };
  }

  /**
   * Returns the unused columns that may hold ids. With no header it is only the first, so the user
   * comes before the movie.
   */
  private Stream<Integer> ids(Columns columns) {
    return columns
        .free()
        .boxed()
        .filter(
            i ->
                most(
                    i,
                    cell ->
                        !cell.matches("-?\\d+[.,]\\d*[1-9]")
                            && (headed || IdForm.WORD.accepts(cell))))
        .sorted(Comparator.comparing(i -> !isNamedAsId(columns, i)))
        .limit(headed ? MOST_ID_COLUMNS : 1);
  }

  private static ReadOptions asMappings(Columns found, Columns named) {
    ReadOptions mappings = ReadOptions.NONE;
    for (Field field : found.table().fields()) {
      mappings =
          found.has(field) && !named.has(field)
              ? mappings.withMap(field, found.nameOf(field))
              : mappings;
    }
    return found.table() == Table.EVENTS ? mappings.withMap(Field.RATING, "-") : mappings;
  }

  private static boolean isNamedAsId(Columns columns, int index) {
    return columns.names().get(index).matches("(?i).+id(:\\w+)?");
  }

  private Stream<String> column(int index) {
    return lines.stream()
        .skip(headed ? 1 : 0)
        .map(line -> CellText.at(line.values(), index))
        .filter(cell -> !CellText.isMissing(cell));
  }

  private boolean most(int index, Predicate<String> test) {
    return column(index).filter(test).count() * 2 > column(index).count();
  }
}
