package dev.reelhouse.etl.format;

import dev.reelhouse.etl.value.CellText;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A row as its file has it.
 *
 * @param line where it starts, from 1
 * @param cells one for each column, unless it has a fault
 * @param fault why it could not be taken apart, if so
 */
public record RawRow(long line, String text, List<String> cells, @Nullable RowFault fault) {
  /** Trimmed; empty if the row has no such cell. */
  public String cell(int index) {
    return index >= 0 && index < cells.size() ? CellText.trim(cells.get(index)) : "";
  }
}
