package dev.reelhouse.etl.screen;

import dev.reelhouse.etl.column.Columns;
import dev.reelhouse.etl.column.Field;
import dev.reelhouse.etl.column.Table;
import dev.reelhouse.etl.format.RawRow;
import dev.reelhouse.etl.format.RowFault;
import dev.reelhouse.etl.format.RowReader;
import dev.reelhouse.etl.parse.BadRowException;
import dev.reelhouse.etl.parse.Chunk;
import dev.reelhouse.etl.parse.IdNumbers;
import dev.reelhouse.etl.parse.RowParser;
import dev.reelhouse.etl.refusal.Refusals;
import dev.reelhouse.etl.value.RatingRange;
import dev.reelhouse.warehouse.Wording;
import java.io.IOException;
import java.io.Serializable;
import java.util.Iterator;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.Uncheck;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.TaskContext;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.util.TaskCompletionListener;
import org.jspecify.annotations.Nullable;

/** Goes back to a chunk for the text and the reason of its rejected rows, which are seldom many. */
record RejectedRows(ExcludedRows excluded, IdNumbers numbers, @Nullable RatingRange scale)
    implements Serializable {
  /** A bad row, and its fault. */
  record BadLine(long number, RowFault fault) {}

  boolean hasAnyIn(Chunk chunk) {
    return excluded.bad().sizeIn(chunk) + excluded.superseded().sizeIn(chunk) > 0;
  }

  /** Rows of {@code rejected_rows}, read as the running task asks for them. */
  Iterator<Row> rows(Chunk chunk, Configuration hadoop) throws IOException {
    RowReader reader = chunk.open(hadoop);
    TaskContext.get()
        .addTaskCompletionListener((TaskCompletionListener) task -> IOUtils.closeQuietly(reader));
    RowParser parser = chunk.parser(numbers);
    String table = chunk.source().columns().table().toString();
    return Stream.iterate(
            Uncheck.get(reader::next), Objects::nonNull, row -> Uncheck.get(reader::next))
        .filter(row -> excluded.rejects(chunk.position(row.line())))
        .map(
            row ->
                RowFactory.create(
                    table,
                    chunk.source().name(),
                    chunk.line(chunk.position(row.line())),
                    reason(chunk, parser, row),
                    row.text()))
        .iterator();
  }

  /** The first bad row of a chunk that has one. */
  BadLine firstBad(Chunk chunk, Configuration hadoop) throws IOException {
    try (RowReader reader = chunk.open(hadoop)) {
      for (RawRow row = reader.next(); row != null; row = reader.next()) {
        if (excluded.bad().contains(chunk.position(row.line()))) {
          return new BadLine(
              chunk.line(chunk.position(row.line())), fault(chunk, chunk.parser(numbers), row));
        }
      }
    }
    throw Refusals.file(chunk.source().name(), "it changed while it was read", "Load it again");
  }

  private String reason(Chunk chunk, RowParser parser, RawRow row) {
    Columns columns = chunk.source().columns();
    if (excluded.superseded().contains(chunk.position(row.line()))) {
      return columns.table() == Table.RATINGS
          ? "superseded by a later rating of this movie by this user"
          : "superseded by a later row with this " + columns.table().key().get(0).column();
    }
    return fault(chunk, parser, row).reason();
  }

  /** A bad row that can be parsed is bad for its rating, or is a movie that links lacks. */
  private RowFault fault(Chunk chunk, RowParser parser, RawRow row) {
    try {
      parser.parse(row);
      if (scale == null) {
        return new RowFault("an id that links does not have", RowFault.Guess.NONE);
      }
      String rating = row.cell(chunk.source().columns().indexOf(Field.RATING));
      return new RowFault(
          "rating " + Wording.quote(rating) + ", off the scale of " + scale,
          RowFault.Guess.RATING_SCALE);
    } catch (BadRowException e) {
      return e.fault();
    }
  }
}
