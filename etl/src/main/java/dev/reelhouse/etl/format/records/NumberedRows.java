package dev.reelhouse.etl.format.records;

import dev.reelhouse.etl.format.RawRow;
import dev.reelhouse.etl.format.RowReader;
import dev.reelhouse.etl.format.Span;
import dev.reelhouse.etl.refusal.Refusals;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The rows of a span, from a library's reader. Whatever that throws is blamed on the file. */
public final class NumberedRows implements RowReader {
  /** A library's reader, at the start of the span. */
  public interface Decoder {
    /** The cells of the next row; null after the last. */
    @Nullable List<String> next() throws IOException;
  }

  private final String file;
  private final Span span;
  private final Decoder decoder;
  private final Closeable resource;
  private long line;

  public NumberedRows(String file, Span span, Decoder decoder, Closeable resource) {
    this.file = file;
    this.span = span;
    this.decoder = decoder;
    this.resource = resource;
    this.line = span.firstLine();
  }

  @Override
  public @Nullable RawRow next() {
    if (line >= span.endLine()) {
      return null;
    }
    Optional<List<String>> cells =
        Refusals.unlessDamaged(file, () -> Optional.ofNullable(decoder.next()));
    if (cells.isEmpty() && span.endLine() != Long.MAX_VALUE) {
      throw Refusals.damaged(file, new EOFException());
    }
    return cells.isEmpty() ? null : RawRow.of(line++, cells.get());
  }

  @Override
  public void close() throws IOException {
    resource.close();
  }
}
