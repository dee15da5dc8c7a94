package dev.reelhouse.etl.read;

import dev.reelhouse.etl.file.Refusals;
import dev.reelhouse.etl.plan.FilePlan;
import dev.reelhouse.etl.plan.Format;
import dev.reelhouse.etl.plan.Span;
import dev.reelhouse.etl.plan.StoredFile;
import java.io.IOException;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/** The rows of some spans of text, JSON or Avro files, one span after another. */
public final class SpanRows implements TaskRows {
  private final List<FilePlan> files;
  private final Iterator<Part> parts;
  private final Configuration hadoop;
  private @Nullable RowReader rows;
  private int file;
  private int part;

  /** A span of the file that has this index. */
  public record Part(int file, Span span) implements Serializable {}

  public SpanRows(List<FilePlan> files, Iterator<Part> parts, Configuration hadoop) {
    this.files = files;
    this.parts = parts;
    this.hadoop = hadoop;
  }

  /** Opens a JSON, Avro or block file, whose columns are its {@linkplain StoredFile#keys keys}. */
  static RowReader open(StoredFile file, Span span, Configuration hadoop) throws IOException {
    if (file.format() == Format.AVRO) {
      return Refusals.unlessDamaged(file.name(), () -> new AvroRows(file, span, hadoop));
    }
    return new LineRows(
        LineScanner.open(file, span, hadoop),
        span,
        file.format() == Format.JSON
            ? line -> JsonRows.row(line, file.keys())
            : new MovieBlocks()::row);
  }

  @Override
  public @Nullable RawRow next() throws IOException {
    RawRow row = rows == null ? null : rows.next();
    while (row == null && parts.hasNext()) {
      close();
      Part next = parts.next();
      FilePlan plan = files.get(next.file());
      file = next.file();
      part++;
      rows =
          plan.file().format() == Format.TEXT
              ? new TextRows(
                  plan.file().name(),
                  LineScanner.open(plan.file(), next.span(), hadoop),
                  plan.layout(),
                  next.span())
              : open(plan.file(), next.span(), hadoop);
      row = rows.next();
    }
    return row;
  }

  @Override
  public int file() {
    return file;
  }

  @Override
  public int part() {
    return part;
  }

  @Override
  public void close() throws IOException {
    if (rows != null) {
      rows.close();
    }
  }
}
