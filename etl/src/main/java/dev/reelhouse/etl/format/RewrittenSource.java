package dev.reelhouse.etl.format;

import dev.reelhouse.etl.column.Columns;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/**
 * A source whose rows get more cells, or of which only some rows are read.
 *
 * @param note what is done, for the summary
 */
public record RewrittenSource(Source source, Columns columns, String note, Rewrite rewrite)
    implements Source {
  /** What is done to each row. */
  public interface Rewrite extends Serializable {
    /** Null for a row that is another table's. */
    @Nullable RawRow apply(RawRow row);
  }

  @Override
  public String name() {
    return source.name();
  }

  @Override
  public boolean isHeaded() {
    return source.isHeaded();
  }

  @Override
  public List<Span> spans() {
    return source.spans();
  }

  @Override
  public RowReader open(Span span, Configuration hadoop) throws IOException {
    RowReader rows = source.open(span, hadoop);
    return new RowReader() {
      @Override
      public @Nullable RawRow next() throws IOException {
        for (RawRow row = rows.next(); row != null; row = rows.next()) {
          RawRow rewritten = rewrite.apply(row);
          if (rewritten != null) {
            return rewritten;
          }
        }
        return null;
      }

      @Override
      public void close() throws IOException {
        rows.close();
      }
    };
  }

  @Override
  public String describe() {
    return source.describe() + ", " + note;
  }
}
