package dev.reelhouse.etl;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A row as its file has it.
 *
 * @param line where it starts, from 1
 * @param cells one for each column, unless it has a fault
 * @param fault why it could not be taken apart, if so
 */
record RawRow(long line, String text, List<String> cells, @Nullable RowFault fault) {
  /** Trimmed; empty if the row has no such cell. */
  String cell(int index) {
    return index >= 0 && index < cells.size() ? Text.trim(cells.get(index)) : "";
  }
}
