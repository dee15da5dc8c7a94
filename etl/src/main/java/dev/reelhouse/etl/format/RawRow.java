package dev.reelhouse.etl.format;

import dev.reelhouse.etl.value.CellText;
import java.util.ArrayList;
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
  /** A row of a format that stores cells, with the text that a CSV export would give it. */
  public static RawRow of(long line, List<String> cells) {
    return new RawRow(line, String.join(",", cells), cells, null);
  }

  /** Trimmed; empty if the row has no such cell, or a NULL there. */
  public String cell(int index) {
    return CellText.at(cells, index);
  }

  /** With a value at a position, which may be past the last cell. */
  public RawRow with(int index, String value) {
    List<String> more = new ArrayList<>(cells);
    while (more.size() <= index) {
      more.add("");
    }
    more.set(index, value);
    return new RawRow(line, text, more, fault);
  }
}
