package dev.reelhouse.etl.parse;

import dev.reelhouse.etl.format.RowReader;
import dev.reelhouse.etl.format.Source;
import dev.reelhouse.etl.format.Span;
import java.io.IOException;
import java.io.Serializable;
import org.apache.hadoop.conf.Configuration;

/**
 * The work of one task: a span of a file, and all that is needed to parse it.
 *
 * <p>A row's position is its chunk's index in the upper half of a long and its line within the
 * chunk in the lower half, so that positions sort as the rows stand in the input.
 */
public record Chunk(int index, Source source, Notation notation, Span span)
    implements Serializable {
  public static int indexOf(long position) {
    return (int) (position >>> Integer.SIZE);
  }

  public long position(long line) {
    return (long) index << Integer.SIZE | Math.toIntExact(line - span.firstLine());
  }

  public long line(long position) {
    return span.firstLine() + (int) position;
  }

  public RowReader open(Configuration hadoop) throws IOException {
    return source.open(span, hadoop);
  }

  public RowParser parser() {
    return new RowParser(source.columns(), notation);
  }
}
