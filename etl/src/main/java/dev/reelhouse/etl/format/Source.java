package dev.reelhouse.etl.format;

import dev.reelhouse.etl.column.Columns;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import org.apache.hadoop.conf.Configuration;

/** A file whose form is known, at a place that executors can read. */
public interface Source extends Serializable {
  /** The name that the user knows it by. */
  String name();

  Columns columns();

  /** Whether the file names its columns, so that their order is no guess. */
  boolean isHeaded();

  /** Parts that can be read side by side, and together hold each row once. */
  List<Span> spans();

  RowReader open(Span span, Configuration hadoop) throws IOException;

  default List<RawRow> firstRows(int count, Configuration hadoop) throws IOException {
    try (RowReader rows = open(Span.WHOLE_FILE, hadoop)) {
      return rows.next(count);
    }
  }

  /** What was detected, for the summary. */
  String describe();
}
