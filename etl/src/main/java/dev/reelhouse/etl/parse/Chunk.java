package dev.reelhouse.etl.parse;

import dev.reelhouse.etl.format.RowReader;
import dev.reelhouse.etl.format.Source;
import dev.reelhouse.etl.format.Span;
import dev.reelhouse.etl.value.RatingRange;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/**
 * The work of one task: a span of a file, and all that is needed to parse it.
 *
 * <p>A row's position is its chunk's index in the upper half of a long and its line within the
 * chunk in the lower half, so that positions sort as the rows stand in the input.
 *
 * @param linesBefore those of earlier files that go by the same name, as a query's parts do
 */
public record Chunk(int index, Source source, Notation notation, Span span, long linesBefore)
    implements Serializable {
  public static int indexOf(long position) {
    return (int) (position >>> Integer.SIZE);
  }

  public long position(long line) {
    return (long) index << Integer.SIZE | Math.toIntExact(line - span.firstLine());
  }

  /** As the user is told it. */
  public long line(long position) {
    return linesBefore + span.firstLine() + (int) position;
  }

  public RowReader open(Configuration hadoop) throws IOException {
    return source.open(span, hadoop);
  }

  public RowParser parser(IdNumbers numbers) {
    return new RowParser(source.columns(), notation, numbers);
  }

  /** All that was detected of its file, for the summary. */
  public String describe(IdNumbers numbers, @Nullable RatingRange scale) {
    List<String> parts = new ArrayList<>(List.of(source.describe()));
    parts.addAll(notation.description());
    numbers.text().stream()
        .sorted()
        .filter(ids -> source.columns().has(IdNumbers.fieldOf(ids)))
        .forEach(ids -> parts.add(ids.idColumn() + " as text"));
    if (scale != null) {
      parts.add("scale " + scale);
    }
    return String.join(", ", parts);
  }
}
