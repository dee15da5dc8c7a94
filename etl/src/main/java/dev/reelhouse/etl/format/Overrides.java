package dev.reelhouse.etl.format;

import dev.reelhouse.etl.column.Columns;
import dev.reelhouse.etl.column.Table;
import dev.reelhouse.etl.value.TimeFormat;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;

/**
 * What the user has said of the input, in the place of detection.
 *
 * @param onlyTable the one table to load
 * @param separator as it was typed
 * @param columns each for the table whose columns it names
 */
public record Overrides(
    Optional<Table> onlyTable,
    Optional<Charset> charset,
    Optional<String> separator,
    List<Columns> columns,
    Optional<TimeFormat> timeFormat) {
  public Optional<Columns> columnsOf(Table table) {
    return columns.stream().filter(given -> given.table() == table).findFirst();
  }

  /** With these columns in the place of any that were given. */
  public Overrides with(Columns given) {
    return new Overrides(onlyTable, charset, separator, List.of(given), timeFormat);
  }

  public List<Table> tablesOfColumns() {
    return columns.stream().map(Columns::table).toList();
  }
}
