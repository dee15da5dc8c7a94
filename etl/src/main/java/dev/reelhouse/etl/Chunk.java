package dev.reelhouse.etl;

import java.io.IOException;
import java.io.Serializable;
import org.apache.hadoop.conf.Configuration;

/**
 * The work of one task: a span of a file, and all that is needed to parse it.
 *
 * <p>A row's position is its chunk's index in the upper half of a long and its line within the
 * chunk in the lower half, so that positions sort as the rows stand in the input.
 */
record Chunk(int index, Source source, Notation notation, Span span) implements Serializable {
  static int indexOf(long position) {
    return (int) (position >>> Integer.SIZE);
  }

  long position(long line) {
    return (long) index << Integer.SIZE | Math.toIntExact(line - span.firstLine());
  }

  long line(long position) {
    return span.firstLine() + (int) position;
  }

  RowReader open(Configuration hadoop) throws IOException {
    return source.open(span, hadoop);
  }

  RowParser parser() {
    return new RowParser(source.columns(), notation);
  }
}
