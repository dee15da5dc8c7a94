package dev.reelhouse.etl.plan;

import dev.reelhouse.etl.column.Field;
import dev.reelhouse.etl.column.Table;
import dev.reelhouse.etl.format.RewrittenSource;
import dev.reelhouse.etl.format.Source;
import dev.reelhouse.etl.value.Numbers;
import dev.reelhouse.warehouse.Wording;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.apache.commons.lang3.ArrayUtils;

/** Sends rows of the ratings' files to {@code events}. */
public final class RatingsAsEvents {
  private RatingsAsEvents() {}

  /** The rows whose rating is one of these, as {@code --no-rating} gives them. */
  public static List<TableInput> those(List<String> values, List<TableInput> inputs) {
    if (values.isEmpty()) {
      return inputs;
    }
    String listed = String.join(" or ", values.stream().map(Wording::quote).toList());
    return split(
        inputs,
        Optional.of(
            source -> selecting(source, Table.RATINGS, values, "without the rows rated " + listed)),
        source -> selecting(source, Table.EVENTS, values, "only the rows rated " + listed));
  }

  /** All rows, since all their ratings are equal. */
  public static List<TableInput> all(List<TableInput> inputs) {
    return split(
        inputs,
        Optional.empty(),
        source ->
            new RewrittenSource(
                source,
                source.columns().as(Table.EVENTS),
                "events since all its ratings are equal",
                row -> row));
  }

  private static List<TableInput> split(
      List<TableInput> inputs,
      Optional<UnaryOperator<Source>> ratings,
      UnaryOperator<Source> events) {
    Map<Table, TableInput> tables = new EnumMap<>(Table.class);
    inputs.forEach(input -> tables.put(input.table(), input));
    TableInput rated = tables.remove(Table.RATINGS);
    if (rated != null) {
      ratings.ifPresent(change -> tables.put(Table.RATINGS, rated.as(Table.RATINGS, change)));
      tables.merge(Table.EVENTS, rated.as(Table.EVENTS, events), TableInput::plus);
    }
    return List.copyOf(tables.values());
  }

  private static Source selecting(Source source, Table table, List<String> values, String note) {
    int column = source.columns().indexOf(Field.RATING);
    double[] numbers = values.stream().mapToDouble(Numbers::decimal).toArray();
    return new RewrittenSource(
        source,
        source.columns().as(table),
        note,
        row -> {
          String cell = row.cell(column);
          double rating = Numbers.decimal(cell);
          boolean isEvent =
              row.fault() == null
                  && (values.contains(cell)
                      || (!Double.isNaN(rating) && ArrayUtils.contains(numbers, rating)));
          return isEvent == (table == Table.EVENTS) ? row : null;
        });
  }
}
