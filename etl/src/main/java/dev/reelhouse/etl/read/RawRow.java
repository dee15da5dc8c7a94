package dev.reelhouse.etl.read;

import dev.reelhouse.etl.plan.Field;
import dev.reelhouse.etl.plan.FilePlan;
import dev.reelhouse.etl.value.CellText;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A row split into cells, before its values are parsed.
 *
 * @param line the line on which it starts, from 1; the row number in a typed format
 * @param text the original text; null in a format that stores typed values
 * @param cells one for each column, unless it has a fault. See {@link CellText#of} for their types
 * @param fault why it could not be split into cells; null if it could
 */
public record RawRow(long line, @Nullable String text, List<?> cells, @Nullable RowFault fault)
    implements Serializable {

  static RawRow faulty(long line, String text, String reason) {
    return new RawRow(line, text, List.of(), new RowFault(reason, Field.IGNORED, ""));
  }

  /** A cell as trimmed text; empty if the row has no such cell, or a NULL there. */
  public String cell(int index) {
    return CellText.at(cells, index);
  }

  public String cell(FilePlan file, Field field) {
    return CellText.of(value(file, file.columns().indexOf(field)));
  }

  /** Returns a cell with its type. Indexes past the file's columns give its partition values. */
  public Object value(FilePlan file, int index) {
    int partition = file.partitionValues().isEmpty() ? -1 : index - file.layout().columns().width();
    if (partition >= 0) {
      return file.partitionValues().get(partition);
    }
    Object cell = index >= 0 && index < cells.size() ? cells.get(index) : null;
    return cell == null || cell instanceof String ? CellText.trimmed(cell) : cell;
  }

  /** Returns the row's text as {@code rejected_rows} shows it. */
  public String shown() {
    return text != null ? text : cells.stream().map(CellText::of).collect(Collectors.joining(","));
  }
}
