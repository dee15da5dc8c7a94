package dev.reelhouse.etl.read;

import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The rows of one span, without titles, headers and blank lines. */
public interface RowReader extends Closeable {
  /** Returns the next row, or null after the last. */
  @Nullable RawRow next() throws IOException;
}
