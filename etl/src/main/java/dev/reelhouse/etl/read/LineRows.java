package dev.reelhouse.etl.read;

import dev.reelhouse.etl.plan.Span;
import dev.reelhouse.etl.value.CellText;
import java.io.IOException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads a format in which every row is a single line. */
record LineRows(LineScanner lines, Span span, Function<TextLine, @Nullable RawRow> rowOf)
    implements RowReader {

  @Override
  public @Nullable RawRow next() throws IOException {
    RawRow row = null;
    while (row == null && lines.advance() && lines.number() < span.endLine()) {
      TextLine line = lines.line();
      if (!line.decoded()) {
        return line.undecoded(lines.charset());
      }
      row = CellText.isBlank(line.text()) ? null : rowOf.apply(line);
    }
    return row;
  }

  @Override
  public void close() throws IOException {
    lines.close();
  }
}
