package dev.reelhouse.etl.format;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows of one chunk, without titles, headers and blank lines. */
public interface RowReader extends Closeable {
  /** Null after the last row. */
  @Nullable RawRow next() throws IOException;

  /** So many rows, or all that are left. */
  default List<RawRow> next(int count) throws IOException {
    List<RawRow> rows = new ArrayList<>();
    while (rows.size() < count) {
      RawRow row = next();
      if (row == null) {
        break;
      }
      rows.add(row);
    }
    return rows;
  }
}
